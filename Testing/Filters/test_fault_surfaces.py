"""Faults of a 3D field."""

import tempfile

import numpy as np
from geology import (
    FaultSwarm,
    beside_curved_fault,
    curved_fault,
    curved_fault_x,
    faulted_beds,
    folded_beds,
    sheet,
    surfaces,
)
from harness import FilterTest, cells, cloud, evaluate, lattice, measure, point_array, positions
from paraview import simple
from results import figure, output, rms

BOX = dict(DomainShape="Bounding Box", Dimension="3D")
COARSE = dict(Refinement="Fixed", CellSize=0.25, SmoothingMode="Manual", Smoothing=0.01, ComputeErrors=0, **BOX)


def wall(x, south=-1, north=2):
    return sheet(lambda u, v: (x, south + (north - south) * u, 3 * v - 1))


def slanted_x(points):
    return 0.3 + 0.3 * points[:, 2] + 0.1 * points[:, 1]


def slanted(count=1):
    return sheet(lambda y, z: (0.3 + 0.3 * z + 0.1 * y, y, z), count)


def stepped(points):
    """The slanted fault halves the cube, so the integral is 3."""
    return points[:, 2] + 5 * (points[:, 0] > slanted_x(points))


def column(proxy, name):
    return output(proxy).GetValueByName(0, name).ToDouble()


class FaultSurfaceCase(FilterTest):
    def cube(self, count=1500):
        return np.vstack([self.rng.random((count, 3)), lattice(2, 3)])

    def fit_of(self, field, faults, count=1500, kind="SimplexSplineFit", **properties):
        points = self.cube(count)
        data = cloud(points, value=field(points))
        return getattr(simple, kind)(Input=data, Faults=faults, **{**COARSE, **properties})

    def assert_exact(self, fit, field, places=None):
        places = self.rng.random((20_000, 3)) if places is None else places
        np.testing.assert_allclose(evaluate(fit, places), field(places), rtol=0, atol=1e-6)


class JumpTest(FaultSurfaceCase):
    def test_a_curved_fault_is_followed_right_up_to_it_with_the_defaults(self):
        points = self.rng.random((4000, 3))
        fit = simple.SimplexSplineFit(Input=cloud(points, value=faulted_beds(points)), Faults=surfaces(curved_fault()))
        places = np.vstack([beside_curved_fault(self.rng, 3000), self.rng.random((10_000, 3))])
        errors = evaluate(fit, places) - faulted_beds(places)
        self.assertGreater(np.isfinite(errors).mean(), 0.9)
        self.assertLess(np.nanmax(np.abs(errors)), 0.015)
        self.assertEqual(figure(fit, "FaultShareWithoutJump"), 0)
        self.assertLess(np.nanmax(evaluate(fit, places, "StandardError")), 0.0007)

    def test_each_block_of_crossing_and_branching_faults_has_its_own_plane(self):
        def field(p):
            east, above = p[:, 0] > slanted_x(p), p[:, 2] > 0.4 + 0.2 * p[:, 1]
            block = east + 2 * above + 4 * (east & (p[:, 1] > 0.55))
            return np.cos(block) * p[:, 0] + np.sin(block) * p[:, 2] + block

        thrust = sheet(lambda x, y: (x, y, 0.4 + 0.2 * y))
        branch = sheet(lambda u, z: ((1 - u) * (0.355 + 0.3 * z) + u, 0.55, z), 3)
        for degree in 1, 2, 3:
            fit = self.fit_of(field, surfaces(slanted(), thrust, branch), Degree=degree, Tension=0.5, CellSize=0.34)
            self.assert_exact(fit, field)

    def test_faults_on_the_planes_of_the_mesh(self):
        def field(p):
            return 1.0 * (p[:, 0] > 0.5) + 2 * (p[:, 0] > p[:, 1]) + p[:, 2]

        self.allow("they lie on a fault")
        self.assert_exact(self.fit_of(field, surfaces(wall(0.5), sheet(lambda u, z: (u, u, z), 4))), field)

    def test_a_closed_body(self):
        def field(p):
            return p[:, 0] + 4 * (np.linalg.norm(p - 0.5, axis=1) < 0.3)

        def clear(p):
            return p[np.abs(np.linalg.norm(p - 0.5, axis=1) - 0.3) > 0.003]

        points = clear(self.cube())
        ball = simple.Sphere(Center=[0.5] * 3, Radius=0.3, ThetaResolution=50, PhiResolution=50)
        fit = simple.SimplexSplineFit(Input=cloud(points, value=field(points)), Faults=ball, **COARSE)
        self.assert_exact(fit, field, clear(self.rng.random((20_000, 3))))
        corners = positions(output(ball)).astype(float)[cells(output(simple.AppendDatasets(Input=ball)))]
        volume = np.linalg.det(corners).sum() / 6
        self.assertAlmostEqual(column(simple.IntegrateSpline(Input=fit), "Integral"), 0.5 + 4 * volume, delta=2e-5)

    def test_winding_repeats_and_cracks_do_not_matter(self):
        triangles = slanted(8)
        flipped = np.where(self.rng.random((len(triangles), 1, 1)) < 0.5, triangles, triangles[:, ::-1])
        shaken = triangles + self.rng.normal(0, 3e-4, triangles.shape)
        halves = [sheet(lambda u, z: (0.3 + 0.3 * z + 0.1 * (y + 0.498 * u), y + 0.498 * u, z), 3) for y in (0, 0.502)]
        points, places = (p[np.abs(p[:, 0] - slanted_x(p)) > 0.008] for p in (self.cube(), self.cube(20_000)))
        data = cloud(points, value=stepped(points))
        for sheets in [flipped], [triangles, flipped, triangles[:, [0, 0, 1]]], [shaken], halves:
            fit = simple.SimplexSplineFit(Input=data, Faults=surfaces(*sheets), **COARSE)
            self.assert_exact(fit, stepped, places)

    def test_a_branch_that_stops_just_short_still_meets_its_fault(self):
        def field(p):
            return 1.0 * (p[:, 0] > 0.45) * (1 + (p[:, 1] > 0.4))

        branch = sheet(lambda u, z: (0.453 + u, 0.4, z))
        places = self.cube(20_000)
        clear = np.hypot(places[:, 0] - 0.453, places[:, 1] - 0.4) > 0.005
        self.assert_exact(self.fit_of(field, surfaces(wall(0.45), branch)), field, places[clear])

    def test_the_throw_dies_out_at_a_tip_and_the_field_is_smooth_everywhere_else(self):
        def field(p):
            return np.sign(p[:, 0] - 0.45) * np.maximum(0.6 - p[:, 1], 0) ** 2

        points = self.cube(4000)
        fit = simple.SimplexSplineFit(
            Input=cloud(points, value=field(points)), Faults=surfaces(wall(0.45, north=0.6)), ComputeErrors=0, **BOX
        )
        places = np.c_[0.45 + self.rng.choice([-1e-7, 1e-7], 5000), self.rng.random((5000, 2))]
        self.assertLess(np.abs(evaluate(fit, places) - field(places)).max(), 0.001)
        # Along lines that miss the fault, the largest step of the gradient falls with the step along the line.
        for x, z in (0.44, 0.3), (0.47, 0.62), (0.52, 0.8):
            south_north = np.c_[np.full(100_001, x), np.linspace(0.2, 0.9, 100_001), np.full(100_001, z)]
            for line in south_north, south_north[:, [1, 0, 2]] + [0, 0.17, 0]:
                gradients = evaluate(fit, line, "Gradient", ComputeGradient=1)
                fine, coarse = (np.abs(np.diff(gradients[::step], axis=0)).max() for step in (1, 10))
                self.assertLess(fine, 0.2 * coarse)
                self.assertLess(np.abs(np.diff(evaluate(fit, line))).max(), 1e-5)

    def test_twenty_curved_faults_that_cut_each_other(self):
        self.allow("fault blocks have no measurements")
        self.allow("they lie on a fault")
        swarm = FaultSwarm(20)

        def throws(p):
            return swarm.field(p) - folded_beds(p)

        # Without tension, the slope in a block of very few points would be arbitrary.
        fit = self.fit_of(throws, surfaces(*swarm.triangles()), 20_000, Tension=0.1, Resolution=1)
        places = self.rng.random((50_000, 3))
        errors = np.abs(evaluate(fit, places) - throws(places))
        self.assertAlmostEqual(np.isnan(errors).mean(), figure(fit, "MaskedShare"), delta=0.001)
        self.assertLess(figure(fit, "MaskedShare"), 0.002)
        # Such a block has the slope of the whole field, and all others are exact.
        self.assertLess(np.mean(errors > 1e-6), 0.0004)
        self.assertLess(np.mean(errors > 0.04), 0.0002)

    def test_scaled_axes_and_map_coordinates(self):
        scale, origin = np.array([3000, 2000, 40]), np.array([512_000, 6_400_000, -900])
        points, places = self.cube(), self.rng.random((5000, 3))
        values = faulted_beds(points) + self.rng.normal(0, 0.01, len(points))
        fit = simple.SimplexSplineFit(
            Input=cloud(origin + scale * points, value=values), Faults=surfaces(origin + scale * curved_fault()), **BOX
        )
        places = places[np.abs(places[:, 0] - curved_fault_x(*places[:, 1:].T)) > 1e-3]
        errors = evaluate(fit, origin + scale * places) - faulted_beds(places)
        self.assertLess(rms(errors), 0.004)
        self.assertLess(np.abs(errors).max(), 0.025)
        self.assertAlmostEqual(np.median(evaluate(fit, origin + scale * places, "StandardError")), 0.012, delta=0.002)

    def test_the_ceiling_counts_the_coefficients_of_both_sides(self):
        self.allow("Refinement stopped")
        points = self.cube(3000)
        data, faults = cloud(points, value=np.sin(9 * faulted_beds(points))), surfaces(curved_fault(10))
        fit = simple.SimplexSplineFit(Input=data, Faults=faults, MaximumCoefficients=2000, ComputeErrors=0, **BOX)
        self.assertTrue(1500 < figure(fit, "NumberOfCoefficients") <= 2000)
        self.assert_refuses(self.fit_of(stepped, faults, MaximumCoefficients=800), "MaximumCoefficients is 800")


class OutputTest(FaultSurfaceCase):
    def test_surface_grid_integrals_and_extremes(self):
        fit = self.fit_of(stepped, surfaces(slanted(5)))
        surface = output(fit)
        np.testing.assert_allclose(point_array(surface, "value"), stepped(positions(surface)), atol=1e-6)
        self.assertLess(np.ptp(point_array(surface, "value")[cells(surface)], axis=1).max(), 0.07)
        self.assertAlmostEqual(measure(surface, "Volume"), 1, places=5)
        grid = output(simple.SplineToGrid(Input=fit, SampleDimensions=[14, 14, 14]))
        self.assertAlmostEqual(point_array(grid, "value").mean(), 3, delta=0.02)
        totals = simple.IntegrateSpline(Input=fit, Datum=2)
        for name, expected in dict(Integral=3, Minimum=0, Maximum=6).items():
            self.assertAlmostEqual(column(totals, name), expected, places=6, msg=name)
        linear = self.fit_of(stepped, surfaces(slanted()), CellSize=1, Degree=1)
        pieces = output(simple.SplineToBezierCells(Input=linear))
        corners = positions(pieces)[cells(pieces)]
        self.assertAlmostEqual(np.linalg.det(corners[:, 1:] - corners[:, :1]).sum() / 6, 1, places=9)

    def test_isosurfaces_end_on_the_fault_without_a_curtain(self):
        fit = self.fit_of(stepped, surfaces(slanted(5)))
        self.assertEqual(output(simple.MarchingSimplices(Input=fit, Isovalues=[3])).GetNumberOfPoints(), 0)
        # At the height z, the fault leaves 0.35 + 0.3 z of the square to its west.
        for level, area in (0.43, 0.35 + 0.3 * 0.43), (5.71, 0.65 - 0.3 * 0.71):
            horizon = simple.MarchingSimplices(Input=fit, Isovalues=[level])
            self.assertEqual(figure(horizon, "NumberOfComponents"), 1)
            self.assertAlmostEqual(measure(output(horizon), "Area"), area, delta=1e-4)
            np.testing.assert_allclose(stepped(positions(output(horizon))), level, atol=1e-6)

    def test_a_horizon_is_offset_along_a_curved_fault(self):
        fit = self.fit_of(faulted_beds, surfaces(curved_fault()), 4000, CellSize=0.17)
        horizon = simple.MarchingSimplices(Input=fit, Isovalues=[0.65])
        self.assertEqual(figure(horizon, "NumberOfComponents"), 2)
        corners = positions(output(horizon))[cells(output(horizon))]
        np.testing.assert_allclose(evaluate(fit, positions(output(horizon)), Outside="Nearest"), 0.65, atol=1e-9)
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        self.assertGreater(normals[:, 2].min(), 0)
        # Each vertex of an open edge lies on the fault, or on a side of the cube.
        edges = np.sort(cells(output(horizon))[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2))
        edges, uses = np.unique(edges, axis=0, return_counts=True)
        x, y, z = positions(output(horizon))[edges[uses == 1].ravel()].T
        self.assertLess(np.min(np.abs([x - curved_fault_x(y, z), x, 1 - x, y, 1 - y]), axis=0).max(), 3e-5)

    def test_intervals_hold_on_both_sides(self):
        points = self.cube(800)
        values = stepped(points) + self.rng.uniform(-0.05, 0.05, len(points))
        band = simple.IntervalSplineFit(
            Input=cloud(points, value=values),
            Faults=surfaces(slanted()),
            Refinement="Fixed",
            CellSize=0.5,
            Uncertainty=0.01,
            **BOX,
        )
        lower, upper = (evaluate(band, points, name) for name in ("Lower", "Upper"))
        self.assertTrue(np.all((lower <= values - 0.01) & (values + 0.01 <= upper)))
        self.assertLess(figure(band, "MeanWidth"), 0.1)

    def test_a_saved_model_gives_the_same_bits_and_can_be_edited(self):
        fit = self.fit_of(faulted_beds, surfaces(curved_fault(10)), ComputeErrors=1)
        places = beside_curved_fault(self.rng, 500, 0.01)
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/model.vtu", simple.OutputPort(fit, 1), DataMode="Binary")
            saved = simple.OpenDataFile(f"{folder}/model.vtu")
            self.assertEqual(figure(saved, "SimplexSplines.FormatVersion"), 6)
            for name in "value", "FieldError":
                np.testing.assert_array_equal(evaluate(saved, places, name), evaluate(fit, places, name))
            net = output(fit, 3)
            raised = simple.EditSpline(
                Input=saved,
                ControlPointIds=list(range(net.GetNumberOfPoints())),
                NewValues=list(point_array(net, "value") + 1),
            )
            np.testing.assert_allclose(evaluate(raised, places), evaluate(fit, places) + 1, atol=1e-12)


class WarningTest(FaultSurfaceCase):
    def test_a_block_without_data_is_masked(self):
        points = self.cube()
        points = points[(points[:, 0] < 0.4) | (points[:, 0] > 0.6)]
        fit = simple.SimplexSplineFit(
            Input=cloud(points, value=points[:, 2]), Faults=surfaces(wall(0.4), wall(0.6)), **COARSE
        )
        self.assert_warns(
            fit, r"1 fault block has no measurements, and so no values: (19|20)[.\d]*% of the region, at \(0\.[45]"
        )
        places = self.rng.random((5000, 3))
        for outside in {}, dict(Outside="Nearest"):
            np.testing.assert_array_equal(np.isnan(evaluate(fit, places, **outside)), np.abs(places[:, 0] - 0.5) < 0.1)
        self.assertAlmostEqual(measure(output(fit), "Volume"), 0.8, places=5)
        self.assertAlmostEqual(column(simple.IntegrateSpline(Input=fit), "Integral"), 0.4, places=7)
        horizon = simple.MarchingSimplices(Input=fit, Isovalues=[0.3])
        self.assertAlmostEqual(measure(output(horizon), "Area"), 0.8, places=3)

    def test_points_on_a_fault_are_left_out(self):
        points = lattice(7, 3, 1 / 6)
        fit = simple.SimplexSplineFit(Input=cloud(points, value=1.0 * (points[:, 0] > 0.5)), Faults=surfaces(wall(0.5)))
        self.assert_warns(fit, "49 points were left out: they lie on a fault")
        np.testing.assert_allclose(evaluate(fit, [[0.4999, 0, 0], [0.5001, 1, 0.4]]), [0, 1], atol=1e-7)

    def test_a_fault_too_small_for_the_cells(self):
        speck = sheet(lambda u, v: (0.41, 0.4 + 0.001 * u, 0.4 + 0.001 * v))
        self.assert_warns(self.fit_of(stepped, surfaces(speck)), r"does not jump on \d+% of the faults' area")

    def test_faults_that_miss_the_domain(self):
        for faults in surfaces(wall(1.2)), surfaces(slanted() + 5000):
            self.assert_warns(self.fit_of(faulted_beds, faults), "No fault passes through the domain")

    def test_surfaces_in_a_2d_fit(self):
        plan = self.rng.random((200, 2))
        fit = simple.SimplexSplineFit(Input=cloud(plan, value=plan @ [1, 2]), Faults=surfaces(slanted()))
        self.assert_warns(fit, "only the rims of the surfaces")

    def test_bad_surfaces(self):
        self.assert_refuses(self.fit_of(stepped, simple.Line()), "its faults must be surfaces")
        self.assert_refuses(self.fit_of(stepped, surfaces(slanted() * [1, np.nan, 1])), "Point 0 of the Faults")
        self.assert_refuses(self.fit_of(stepped, surfaces(wall(0.5) * [1, 1e9, 1e9])), "a million times as large")
        self.assert_refuses(self.fit_of(stepped, None, Creases=simple.Line()), "Creases are lines in a 2D field")
