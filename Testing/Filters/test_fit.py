import numpy as np
from fields import franke
from harness import (
    FilterTest,
    cell_array,
    cells,
    cloud,
    evaluate,
    lattice,
    measure,
    point_array,
    polydata,
    positions,
    source,
)
from paraview import simple
from results import figure, output, rms
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet

EXACT = dict(DomainShape="Bounding Box", Refinement="Fixed", SmoothingMode="Manual", Smoothing=0)


class FitTest(FilterTest):
    def test_defaults_follow_frankes_function(self):
        points, unseen = self.rng.random((2000, 2)), 0.05 + 0.9 * self.rng.random((2000, 2))
        fit = simple.SimplexSplineFit(Input=cloud(points, value=franke(points)))
        self.assertLess(rms(evaluate(fit, unseen) - franke(unseen)), 2e-4)

    def test_defaults_remove_noise_and_report_it(self):
        points, unseen = self.rng.random((3000, 2)), 0.05 + 0.9 * self.rng.random((2000, 2))
        fit = simple.SimplexSplineFit(Input=cloud(points, value=franke(points) + self.rng.normal(0, 0.05, 3000)))
        self.assertLess(rms(evaluate(fit, unseen) - franke(unseen)), 0.012)
        self.assertAlmostEqual(figure(fit, "CrossValidationError"), 0.05, delta=0.005)

    def test_the_four_ports_agree(self):
        points = self.rng.random((600, 2))
        fit = simple.SimplexSplineFit(Input=cloud(points, value=franke(points)), Refinement="Fixed", CellSize=0.2)
        surface, model, residuals, net = (output(fit, port) for port in range(4))
        self.assertEqual(positions(surface).dtype, np.float64)
        np.testing.assert_array_equal(positions(surface)[:, 2], 0)
        np.testing.assert_array_equal(point_array(surface, "value"), evaluate(fit, positions(surface)))
        domain = output(simple.AlphaShapeDomain(Input=cloud(points)))
        self.assertAlmostEqual(measure(surface, "Area"), measure(domain, "Area"), places=12)

        residual = point_array(residuals, "Residual")
        np.testing.assert_array_equal(residual, franke(points) - evaluate(fit, points))
        self.assertAlmostEqual(figure(fit, "RMSError"), rms(residual), places=12)
        self.assertAlmostEqual(figure(fit, "MaximumError"), np.abs(residual).max(), places=12)
        corners = positions(model)[cells(model)[20], :2]
        barycentric = np.linalg.solve(np.c_[corners, np.ones(3)].T, np.c_[points, np.ones(600)].T)
        self.assertAlmostEqual(cell_array(model, "RMSError")[20], rms(residual[barycentric.min(axis=0) > 0]))

        self.assertEqual(net.GetNumberOfPoints(), figure(fit, "NumberOfCoefficients"))
        self.assertGreaterEqual(point_array(net, "value").max(), point_array(surface, "value").max())

    def test_heights_are_lifted(self):
        plan = self.rng.random((200, 2))
        fit = simple.SimplexSplineFit(Input=cloud(np.c_[plan, 5 + plan @ [2, 3]]))
        for port in 0, 3:
            x, y, z = positions(output(fit, port)).T
            np.testing.assert_allclose(z, 5 + 2 * x + 3 * y, atol=1e-11)
            np.testing.assert_array_equal(point_array(output(fit, port), "Height"), z)

    def test_vector_components_equal_separate_fits(self):
        points = self.rng.random((500, 2))
        vectors = np.c_[franke(points), points[:, 0] ** 3]
        options = dict(Refinement="Fixed", CellSize=0.2, SmoothingMode="Manual", Smoothing=0.01, Tension=0.3)
        together = simple.SimplexSplineFit(Input=cloud(points, value=vectors), **options)
        self.assertEqual(point_array(output(together), "Gradient").shape[1], 6)
        for component in 0, 1:
            alone = simple.SimplexSplineFit(Input=cloud(points, value=vectors[:, component]), **options)
            np.testing.assert_allclose(evaluate(together, points)[:, component], evaluate(alone, points), atol=1e-12)

    def test_repeated_positions_give_their_weighted_mean(self):
        points = np.vstack([lattice(6), [[2, 2]]])
        values = 1 + points @ [1, 2]
        values[[14, 36]] = 6, 8
        self.assertAlmostEqual(evaluate(simple.SimplexSplineFit(Input=cloud(points, value=values)), [[2, 2]])[0], 7)
        data = cloud(points, value=values, weight=np.r_[np.ones(36), 3])
        fit = simple.SimplexSplineFit(Input=data, Values="value", Weights=["POINTS", "weight"], CellSize=0.5, **EXACT)
        self.assertAlmostEqual(evaluate(fit, [[2, 2]])[0], 7.5, places=6)

    def test_missing_values(self):
        points = lattice(6)
        values = 1 + points @ [1, 2]
        points[14, 0] = values[21] = np.nan
        fit = simple.SimplexSplineFit(Input=cloud(points, value=values))
        self.assert_warns(fit, "2 points were left out")
        self.assertEqual((figure(fit, "PointsUsed"), figure(fit, "PointsRejected")), (34, 2))
        np.testing.assert_allclose(evaluate(fit, lattice(6)), 1 + lattice(6) @ [1, 2], atol=1e-11)

    def test_overshoot(self):
        points = lattice(21)
        in_gap = np.linalg.norm(points - [11, 10], axis=1) <= 4
        data = cloud(points[~in_gap], value=np.where(points[~in_gap, 0] < 6, 20.0, 10.0))
        gap = lattice(81, 2, 0.25)
        gap = gap[np.linalg.norm(gap - [11, 10], axis=1) <= 4]
        self.assertGreaterEqual(np.nanmin(evaluate(simple.SimplexSplineFit(Input=data), gap)), 9)
        self.assertGreaterEqual(evaluate(simple.SimplexSplineFit(Input=data, DomainShape="Convex Hull"), gap).min(), 9)

    def test_large_offset_gives_the_same_fit(self):
        points, offset = lattice(21, 2, 0.5), np.array([500000, 6700000])
        places = np.round(self.rng.random((300, 2)) * 10 * 1024) / 1024
        near = simple.SimplexSplineFit(Input=cloud(points, value=franke(points / 10)))
        far = simple.SimplexSplineFit(Input=cloud(points + offset, value=franke(points / 10)))
        np.testing.assert_allclose(evaluate(far, places + offset), evaluate(near, places), atol=1e-10)
        self.assertAlmostEqual(measure(output(far), "Area"), 100, places=6)

    def test_output_precision(self):
        points = lattice(21, 2, 0.5) + [500000, 6700000]
        fit = simple.SimplexSplineFit(Input=cloud(points, value=points[:, 0] - 500000))
        contour = output(simple.Contour(Input=fit, ContourBy=["POINTS", "value"], Isosurfaces=[2.345]))
        np.testing.assert_allclose(positions(contour)[:, 0], 500002.345, rtol=0, atol=1e-6)

    def test_scale(self):
        points, places = self.rng.random((500, 3)), 0.3 + 0.4 * self.rng.random((50, 3))
        curved = []
        for scale in 0.001, 1, 1000:
            fit = simple.SimplexSplineFit(Input=cloud(points * scale, value=1 + points.sum(axis=1)))
            np.testing.assert_allclose(evaluate(fit, places * scale), 1 + places.sum(axis=1), atol=1e-10)
            self.assertTrue(np.isnan(evaluate(fit, (places + 1) * scale)).all())
            fit = simple.SimplexSplineFit(Input=cloud(points[:, :2] * scale, value=franke(points)))
            curved.append(evaluate(fit, places * scale))
        np.testing.assert_allclose(curved, [curved[1]] * 3, atol=1e-7)

    def test_degrees_and_metres_mix(self):
        points, places = self.rng.random((1500, 3)), 0.2 + 0.6 * self.rng.random((200, 3))
        units = np.array([2, 2, 3000])

        def field(p):
            return np.sin(2 * p[:, 0]) + p[:, 1] * np.exp(-2 * p[:, 2])

        fit = simple.SimplexSplineFit(Input=cloud(points * units, value=field(points)), MaximumCoefficients=3000)
        self.assertEqual(figure(fit, "Dimension"), 3)
        self.assertLess(rms(evaluate(fit, places * units) - field(places)), 5e-4)
        domain = output(simple.AlphaShapeDomain(Input=cloud(points * units)))
        self.assertAlmostEqual(measure(output(fit), "Volume") / measure(domain, "Volume"), 1, places=9)

    def test_tolerance_is_met_in_either_norm_by_local_refinement(self):
        points = self.rng.random((8000, 2))
        data = cloud(points, value=np.exp(-300 * np.sum((points - 0.3) ** 2, axis=1)))
        fit = simple.SimplexSplineFit(Input=data, Refinement="Tolerance", Tolerance=1e-3, DomainShape="Bounding Box")
        self.assertEqual(figure(fit, "ToleranceMet"), 1)
        self.assertLessEqual(np.nanmax(cell_array(output(fit, 1), "RMSError")), 1e-3)
        self.assertLess(figure(fit, "NumberOfCoefficients"), 1500)
        fit.ErrorNorm = "Maximum"
        self.assertLessEqual(np.abs(point_array(output(fit, 2), "Residual")).max(), 1e-3)

    def test_tolerance_below_the_noise_is_met_too(self):
        self.allow("overshoots")
        points = self.rng.random((400, 2))
        data = cloud(points, value=self.rng.normal(size=400))
        fit = simple.SimplexSplineFit(Input=data, Refinement="Tolerance", Tolerance=0.01, ErrorNorm="Maximum")
        self.assertLessEqual(figure(fit, "MaximumError"), 0.01)

    def test_tolerance_out_of_reach_is_reported(self):
        self.allow("same place conflict")
        points = self.rng.random((2000, 2))
        fit = simple.SimplexSplineFit(
            Input=cloud(points, value=franke(points)), Refinement="Tolerance", Tolerance=1e-9, MaximumCoefficients=500
        )
        self.assert_warns(fit, "Raise MaximumCoefficients")
        self.assertEqual(figure(fit, "ToleranceMet"), 0)
        self.assertLessEqual(figure(fit, "NumberOfCoefficients"), 500)
        twice = cloud(np.vstack([lattice(5)] * 2), value=np.repeat([0.0, 1.0], 25))
        self.assert_warns(simple.SimplexSplineFit(Input=twice, Refinement="Tolerance", Tolerance=0.1), "disagree")

    def test_heavy_smoothing_gives_the_least_squares_plane(self):
        points = self.rng.random((300, 2))
        design = np.c_[np.ones(300), points]
        plane = design @ np.linalg.lstsq(design, franke(points), rcond=None)[0]
        fit = simple.SimplexSplineFit(Input=cloud(points, value=franke(points)), SmoothingMode="Manual", Smoothing=1e9)
        np.testing.assert_allclose(evaluate(fit, points), plane, atol=1e-4)

    def test_blocks_cell_data_and_integers(self):
        blocks = vtkMultiBlockDataSet()
        for number, points in enumerate([lattice(5), lattice(5) + [5, 0]]):
            blocks.SetBlock(number, polydata(points, value=points[:, 0].astype(np.int16)))
        fit = simple.SimplexSplineFit(Input=source(blocks))
        self.assertAlmostEqual(evaluate(fit, [[4.5, 2]])[0], 4.5)
        ramp = simple.Elevation(Input=simple.Plane(XResolution=8, YResolution=8), LowPoint=[-1] * 3, HighPoint=[1] * 3)
        centres = simple.PointDatatoCellData(Input=ramp)
        fit = simple.SimplexSplineFit(Input=centres, Values=["CELLS", "Elevation"])
        self.assertEqual(figure(fit, "PointsUsed"), 64)

    def test_value_named_like_a_result_is_not_lost(self):
        points = lattice(5)
        surface = output(simple.SimplexSplineFit(Input=cloud(points, Gradient=points[:, 0])))
        np.testing.assert_allclose(point_array(surface, "Gradient"), positions(surface)[:, 0], atol=1e-12)
        np.testing.assert_allclose(point_array(surface, "Gradient_1")[:, 0], 1)
        residuals = output(simple.SimplexSplineFit(Input=cloud(points, Residual=points[:, 0])), 2)
        np.testing.assert_array_equal(point_array(residuals, "InputResidual"), points[:, 0])

    def test_default_array_is_that_of_the_input_not_of_the_active_source(self):
        wanted, heights = cloud(lattice(5), value=np.ones(25)), cloud(np.c_[lattice(5), np.ones(25)])
        other = cloud(lattice(5), other=np.ones(25))
        for data, name in (wanted, "value"), (heights, "Height"):
            simple.SetActiveSource(other)
            np.testing.assert_allclose(point_array(output(simple.SimplexSplineFit(Input=data)), name), 1)
