import tempfile
import unittest

import numpy as np
from fields import DATA, franke
from harness import FilterTest, cells, cloud, evaluate, lattice, measure, point_array, positions, shared_table
from paraview import simple
from results import figure, output, rms
from tins import lines

BOX = dict(DomainShape="Bounding Box")
BENT = np.array([[0.3, -0.1], [0.55, 0.4], [0.4, 0.7], [0.6, 1.1]])


def right_of(line, points):
    return points[:, 0] - np.interp(points[:, 1], line[:, 1], line[:, 0])


def beside(line, count=200, distance=1e-5):
    y = np.linspace(0.02, 0.98, count)
    on = np.c_[np.interp(y, line[:, 1], line[:, 0]), y]
    return np.vstack([on - [distance, 0], on + [distance, 0]])


class FaultTest(FilterTest):
    def test_unit_throw_on_frankes_function_is_followed_right_up_to_the_fault(self):
        def field(p):
            return franke(p) + (right_of(BENT, p) > 0)

        points = self.rng.random((5000, 2))
        places = np.vstack([beside(BENT), 0.01 + 0.98 * self.rng.random((5000, 2))])
        for basis in "DMS", "Simplicial":
            fit = simple.SimplexSplineFit(
                Input=cloud(points, value=field(points)), Faults=lines(BENT), Basis=basis, **BOX
            )
            self.assertLess(np.abs(evaluate(fit, places) - field(places)).max(), 0.02, basis)

    def test_nothing_leaks_across_faults_that_cross_and_branch(self):
        def block(p):
            right, above = p[:, 0] > 0.5, p[:, 1] > 0.3 + 0.2 * p[:, 0]
            return right + 2 * above + 4 * (right & (p[:, 1] > 0.7 + 0.4 * (p[:, 0] - 0.5)))

        faults = lines([[0.5, 0], [0.5, 1]], [[-1, 0.1], [2, 0.7]], [[0.5, 0.7], [1, 0.9]])
        points, places = self.rng.random((1500, 2)), self.rng.random((3000, 2))
        settings = dict(
            Faults=faults, Refinement="Fixed", CellSize=0.15, SmoothingMode="Manual", Smoothing=1, Tension=0.5
        )
        for degree in 1, 2, 3:
            results = [
                evaluate(
                    simple.SimplexSplineFit(Input=cloud(points, value=values), Degree=degree, **settings, **BOX), places
                )
                for values in (franke(points), franke(points) + (block(points) == 3) * 100 * points[:, 0] ** 2)
            ]
            elsewhere = block(places) != 3
            np.testing.assert_allclose(results[0][elsewhere], results[1][elsewhere], atol=1e-8)

    def test_throw_dies_out_at_a_tip_and_the_field_is_smooth_beyond(self):
        def field(p):
            return np.sign(p[:, 0] - 0.5) * np.maximum(0.6 - p[:, 1], 0) ** 2

        points, line = self.rng.random((3000, 2)), np.array([[0.5, -0.2], [0.5, 0.6]])
        fit = simple.SimplexSplineFit(Input=cloud(points, value=field(points)), Faults=lines(line), **BOX)
        places = beside(line)
        self.assertLess(np.abs(evaluate(fit, places) - field(places)).max(), 0.005)
        beyond = beside(line, distance=1e-9)[places[:, 1] > 0.6]
        left, right = np.split(evaluate(fit, beyond, "Gradient", ComputeGradient=1), 2)
        self.assertLess(np.abs(left - right).max(), 1e-5)

    def test_crease_keeps_the_value_and_lets_the_slope_jump(self):
        def field(p):
            return np.abs(right_of(BENT, p)) + p[:, 1] ** 2

        points = self.rng.random((3000, 2))
        # The field also bends where the line does.
        creases = lines(BENT, [[-1, 0.4], [2, 0.4]], [[-1, 0.7], [2, 0.7]])
        for basis in "DMS", "Simplicial":
            fit = simple.SimplexSplineFit(Input=cloud(points, value=field(points)), Creases=creases, Basis=basis, **BOX)
            left, right = np.split(evaluate(fit, beside(BENT, distance=1e-10)), 2)
            self.assertLess(np.abs(left - right).max(), 1e-7, basis)
            places = beside(BENT, distance=1e-3)
            self.assertLess(np.abs(evaluate(fit, places) - field(places)).max(), 1e-3, basis)
            slopes = evaluate(fit, places, "Gradient", ComputeGradient=1)[:, 0]
            self.assertLess(np.median(np.abs(slopes - np.sign(right_of(BENT, places)))), 0.01, basis)

    def test_surface_contours_integrals_and_saved_model_break_cleanly(self):
        points = np.vstack([self.rng.random((600, 2)), lattice(2)])
        line = np.array([[0.3, 0], [0.7, 1]])
        data = cloud(np.c_[points, points[:, 1] + 5 * (right_of(line, points) > 0)])
        for basis in "DMS", "Simplicial":
            fit = simple.IntervalSplineFit(
                Input=data,
                Faults=lines(line),
                Basis=basis,
                Refinement="Fixed",
                CellSize=0.3,
                Uncertainty=0.1,
                **BOX,
            )
            surface = output(fit)
            self.assertLess(np.ptp(positions(surface)[cells(surface), 2], axis=1).max(), 0.1)
            self.assertAlmostEqual(measure(surface, "Area"), np.sqrt(2), places=6)
            self.assertEqual(output(simple.MarchingSimplices(Input=fit, Isovalues=[3])).GetNumberOfPoints(), 0)
            contours = simple.MarchingSimplices(Input=fit, Isovalues=[0.25, 5.75])
            self.assertEqual(figure(contours, "NumberOfComponents"), 2)
            self.assertAlmostEqual(measure(output(contours), "Length"), 0.4 + 0.4, places=6)
            totals = output(simple.IntegrateSpline(Input=fit))
            self.assertAlmostEqual(totals.GetValueByName(0, "Integral").ToDouble(), 3, places=8)
            with tempfile.TemporaryDirectory() as folder:
                simple.SaveData(f"{folder}/model.vtu", fit, DataMode="Binary")
                saved = simple.OpenDataFile(f"{folder}/model.vtu")
                np.testing.assert_array_equal(
                    evaluate(saved, beside(line), "Upper"), evaluate(fit, beside(line), "Upper")
                )

    def test_points_on_a_fault_are_left_out(self):
        points = lattice(11)
        fit = simple.SimplexSplineFit(
            Input=cloud(points, value=1.0 * (points[:, 0] > 5)), Faults=lines([[5, 0], [5, 10]])
        )
        self.assert_warns(fit, "11 points were left out: they lie on a fault")
        np.testing.assert_allclose(evaluate(fit, [[4.999, 0], [5.001, 10]]), [0, 1], atol=1e-9)

    def test_fixed_cells_must_follow_the_faults(self):
        points = self.rng.random((400, 2)) - 0.5
        settings = dict(
            Input=cloud(points, value=1.0 * (points[:, 0] > 0)),
            Domain=simple.Plane(XResolution=4, YResolution=4),
            Refinement="Fixed",
        )
        fit = simple.SimplexSplineFit(Faults=lines([[0, -1], [0, 1]]), **settings)
        np.testing.assert_allclose(evaluate(fit, [[-1e-6, 0.1], [1e-6, 0.1]]), [0, 1], atol=1e-9)
        self.assert_refuses(simple.SimplexSplineFit(Faults=lines([[0.1, -1], [0, 1]]), **settings), "crosses a cell")

    def test_scribbles_give_a_finite_plane(self):
        points = self.rng.random((300, 2))
        traces = [self.rng.uniform(-0.3, 1.3, (4, 2)) for _ in range(4)]
        traces += [traces[0], traces[1] + 1e-9, traces[2][[0, 0]], [[5, 5], [6, 6]], [[0.2, 0.2], [0.2001, 0.2]]]
        for basis in "DMS", "Simplicial":
            fit = simple.SimplexSplineFit(
                Input=cloud(points, value=points @ [1, 2]),
                Faults=lines(*traces[::2]),
                Creases=lines(*traces[1::2]),
                Basis=basis,
            )
            surface = output(fit)
            np.testing.assert_allclose(point_array(surface, "value"), positions(surface) @ [1, 2, 0], atol=1e-7)

    def test_a_finely_drawn_fault_passes_through_the_cells(self):
        y = np.linspace(-0.1, 1.1, 4001)
        line = np.c_[0.5 + 0.1 * np.sin(7 * y) + 0.002 * np.sin(400 * y), y]

        def field(p):
            return p[:, 1] ** 2 + 3 * (right_of(line, p) > 0)

        points = np.vstack([self.rng.random((1500, 2)), lattice(2)])
        fit = simple.SimplexSplineFit(Input=cloud(points, value=field(points)), Faults=lines(line), **BOX)
        self.assertLess(figure(fit, "NumberOfCoefficients"), 10_000)
        places = beside(line, 2000, 1e-8)
        np.testing.assert_allclose(evaluate(fit, places), field(places), atol=1e-3)
        surface = output(fit)
        self.assertLess(np.ptp(point_array(surface, "value")[cells(surface)], axis=1).max(), 0.1)
        self.assertEqual(output(simple.MarchingSimplices(Input=fit, Isovalues=[2])).GetNumberOfPoints(), 0)
        inner = np.linspace(0, 1, 200_001)
        integral = 1 / 3 + 3 * np.trapz(1 - np.interp(inner, y, line[:, 0]), inner)
        totals = output(simple.IntegrateSpline(Input=fit))
        self.assertAlmostEqual(totals.GetValueByName(0, "Integral").ToDouble(), integral, places=5)

    def test_bad_lines(self):
        flat, solid = cloud(lattice(4), value=np.ones(16)), cloud(lattice(4, 3), value=np.ones(64))
        fit = simple.SimplexSplineFit(Input=solid, Faults=lines(BENT))
        self.assert_refuses(fit, "field is 3D, so its faults must be surf")
        self.assert_refuses(
            simple.SimplexSplineFit(Input=flat, Creases=cloud(BENT)), "Creases input has points but no lines"
        )
        self.assert_refuses(
            simple.SimplexSplineFit(Input=flat, Faults=lines([[0, 0], [np.nan, 1]])), "Point 1 of the Faults"
        )

    @unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
    def test_california_with_its_real_traces(self):
        self.allow("overshoots")
        train, test, traces = (shared_table(f"california_gps.{part}") for part in ("train", "test", "faults"))
        faults = lines(*(traces[traces[:, 0] == line, 1:] for line in np.unique(traces[:, 0])))
        fit = simple.SimplexSplineFit(Input=cloud(train[:, :2], value=train[:, 2]), Faults=faults)
        self.assertLess(rms(evaluate(fit, test[:, :2], Outside="Nearest") - test[:, 2]), 0.0016)
        self.assertLess(figure(fit, "NumberOfCoefficients"), 30_000)
