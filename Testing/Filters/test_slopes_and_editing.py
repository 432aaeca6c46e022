import numpy as np
from fields import franke
from harness import FilterTest, cloud, evaluate, lattice, point_array, polynomial_model, positions
from paraview import simple
from results import figure, output, rms
from scipy.interpolate import RBFInterpolator

EXACT = dict(DomainShape="Bounding Box", Refinement="Fixed", SmoothingMode="Manual", Smoothing=0)
SLOPES = dict(Values=["POINTS", "value"], Gradients=["POINTS", "dip"])


def gradient_of(field, points):
    steps = 1e-6 * np.eye(points.shape[1])
    return np.array([(field(points + step) - field(points - step)) / 2e-6 for step in steps]).T


class GradientTest(FilterTest):
    def test_one_value_and_many_gradients_recover_a_quadratic(self):
        self.allow("errors could not be assessed: that needs measured values at 4 positions")

        def field(p):
            return 3 + p[:, 0] * p[:, -1] / 50 - (p[:, 1] / 10) ** 2

        for dimension, basis in (2, "DMS"), (2, "Simplicial"), (3, "DMS"):
            points = self.rng.random((1500, dimension)) * [10, 20, 5][:dimension]
            values, dips = np.r_[field(points[:1]), np.full(1499, np.nan)], gradient_of(field, points)
            dips[::3, 0] = np.nan
            fit = simple.SimplexSplineFit(
                Input=cloud(points, value=values, dip=dips), CellSize=7, Basis=basis, **SLOPES, **EXACT
            )
            self.assertEqual(figure(fit, "PointsUsed"), 1500)
            np.testing.assert_allclose(evaluate(fit, points), field(points), atol=1e-6)

    def test_gradients_on_the_vertices_of_the_mesh_leave_the_values_beside_them_right(self):
        def field(p):
            return p[:, 0] ** 2 - 3 * p[:, 0] * p[:, 1]

        points = np.vstack([lattice(5, 2, 0.25), self.rng.random((2000, 2))])
        values, dips = field(points), gradient_of(field, points)
        values[:25], dips[25:] = np.nan, np.nan
        fit = simple.SimplexSplineFit(Input=cloud(points, value=values, dip=dips), CellSize=0.25, **SLOPES, **EXACT)
        np.testing.assert_allclose(evaluate(fit, points), field(points), atol=1e-8)

    def test_gradients_improve_a_sparse_survey(self):
        points, places = self.rng.random((100, 2)), 0.1 + 0.8 * self.rng.random((1000, 2))
        data = cloud(points, value=franke(points), dip=np.c_[gradient_of(franke, points), np.zeros(100)])
        fit = simple.SimplexSplineFit(Input=data, DomainShape="Bounding Box", **SLOPES)
        of_values_alone = rms(RBFInterpolator(points, franke(points))(places) - franke(places))
        self.assertLess(rms(evaluate(fit, places) - franke(places)) / of_values_alone, 0.43)

    def test_weights_settle_conflicting_gradients(self):
        self.allow("errors could not be assessed: that needs measured values at 4 positions")
        points = np.tile(self.rng.random((50, 2)), (2, 1))
        data = cloud(
            points,
            value=np.r_[0, np.full(99, np.nan)],
            dip=np.repeat([[1.0, 0], [5, 0]], 50, axis=0),
            weight=np.repeat([3.0, 1], 50),
        )
        fit = simple.SimplexSplineFit(Input=data, Weights=["POINTS", "weight"], **SLOPES)
        np.testing.assert_allclose(evaluate(fit, points, "Gradient", ComputeGradient=1), [[2, 0, 0]] * 100, atol=1e-6)

    def test_bad_gradients(self):
        points = self.rng.random((20, 2))
        for values, dips, cause in (np.full(20, np.nan), points, "leave the level open"), (
            np.ones(20),
            np.ones(20),
            "have 1 comp",
        ):
            self.assert_refuses(simple.SimplexSplineFit(Input=cloud(points, value=values, dip=dips), **SLOPES), cause)


class EditTest(FilterTest):
    def test_a_moved_control_point_changes_only_its_neighbourhood_and_smoothly(self):
        for basis in "DMS", "Simplicial":
            fit = polynomial_model(franke, 2, cell_size=0.125, Basis=basis)
            net = output(fit, 3)
            moved = int(np.argmin(np.linalg.norm(positions(net)[:, :2] - 0.5, axis=1)))
            edit = simple.EditSpline(
                Input=fit, ControlPointIds=[moved], NewValues=[point_array(net, "value")[moved] + 1]
            )
            np.testing.assert_allclose(
                point_array(output(edit, 2), "Change"), np.arange(net.GetNumberOfPoints()) == moved, atol=1e-15
            )
            places = self.rng.random((20000, 2))
            change = evaluate(edit, places) - evaluate(fit, places)
            self.assertTrue(change.min() > -1e-12 and 0.05 < change.max() <= 1)
            self.assertLess(np.abs(change[np.linalg.norm(places - 0.5, axis=1) > 0.3]).max(), 1e-12)

            # Where the slope is continuous, its largest step shrinks with the step along the line.
            steps = []
            for count in 20001, 200001:
                line = np.linspace([0.3, 0.45], [0.7, 0.57], count)
                steps.append(np.abs(np.diff(evaluate(edit, line, "Gradient", ComputeGradient=1), axis=0)).max())
            self.assertLess(steps[1], 0.3 * steps[0])

    def test_bad_edits_and_dropped_bounds(self):
        fit = polynomial_model(franke, 2, fit="IntervalSplineFit")
        for ids, values, cause in (
            ([25], [0], "no control point 25"),
            ([1, 2], [0], "has 1 numbers"),
            ([1], [np.nan], "finite"),
        ):
            self.assert_refuses(simple.EditSpline(Input=fit, ControlPointIds=ids, NewValues=values), cause)
        self.assert_warns(simple.EditSpline(Input=fit, ControlPointIds=[1], NewValues=[0]), "bounds were dropped")

    def test_outputs_keep_nothing_of_the_model_that_came_in(self):
        fit = polynomial_model(franke, 2, fit="IntervalSplineFit")
        edited = simple.EditSpline(Input=fit)
        self.assert_warns(edited, "bounds were dropped")
        places = self.rng.random((50, 2))
        for port in 0, 1:
            np.testing.assert_array_equal(evaluate(simple.OutputPort(edited, port), places), evaluate(fit, places))
        for derived in simple.SplineToGrid(Input=fit), simple.MarchingSimplices(Input=fit, Isovalues=[0.5]):
            self.assertFalse(output(derived).GetFieldData().HasArray("SimplexSplines.Coefficients"))

    def test_overturned_fold_is_a_parametric_surface(self):
        def fold(p):
            u = 2 * p[:, 0] - 1
            return np.c_[u**3 - 0.5 * u, p[:, 1], u]

        fit = polynomial_model(fold, 2, degree=3, ValueIsPosition=1)
        x, _, z = positions(output(fit)).T
        np.testing.assert_allclose(x, z**3 - 0.5 * z, atol=1e-9)
        slope = 3 * z**2 - 0.5
        np.testing.assert_allclose(
            point_array(output(fit), "Normals"),
            np.c_[-np.ones_like(z), 0 * z, slope] / np.hypot(1, slope)[:, None],
            atol=1e-7,
        )
        np.testing.assert_array_equal(positions(output(fit, 3)), point_array(output(fit, 3), "value"))
        self.assert_refuses(polynomial_model(franke, 2, ValueIsPosition=1), "3 components")


class SimplicialTest(FilterTest):
    def test_the_papers_example_in_kind(self):
        """300 points of a faulted surface with a gap, which leaves some triangles without data."""

        def field(p):
            return np.sin(3 * p[:, 0]) * np.cos(2 * p[:, 1]) + 0.5 * (p[:, 0] > 0.4 + 0.2 * p[:, 1])

        points, places = self.rng.random((330, 2)), 0.05 + 0.9 * self.rng.random((2000, 2))
        points = points[np.linalg.norm(points - [0.8, 0.5], axis=1) > 0.15][:300]
        fault = cloud([[0.4, 0], [0.6, 1]], lines=[[0, 1]])
        fit = simple.SimplexSplineFit(
            Input=cloud(points, value=field(points)),
            Faults=fault,
            Basis="Simplicial",
            DomainShape="Bounding Box",
            Refinement="Fixed",
            CellSize=0.25,
        )
        self.assertEqual(figure(fit, "NumberOfCoefficients"), 6 * output(fit, 1).GetNumberOfCells())
        self.assertLess(np.abs(evaluate(fit, places) - field(places)).max(), 0.02)

    def test_integrals_extremes_and_contours_match_closed_forms(self):
        fit = polynomial_model(lambda p: np.sum((p - [0.4, 0.5]) ** 2, axis=1), 2, Basis="Simplicial")
        totals = output(simple.IntegrateSpline(Input=fit, Datum=0.09))
        for name, expected in (
            ("Integral", 0.28 / 3 + 1 / 12),
            ("Minimum", 0),
            ("Maximum", 0.61),
            ("Below", np.pi * 0.09**2 / 2),
        ):
            self.assertAlmostEqual(totals.GetValueByName(0, name).ToDouble(), expected, places=8)
        circle = positions(output(simple.MarchingSimplices(Input=fit, Isovalues=[0.09])))
        np.testing.assert_allclose(np.linalg.norm(circle[:, :2] - [0.4, 0.5], axis=1), 0.3, atol=1e-8)

    def test_other_degrees_and_3d_are_refused(self):
        self.assert_refuses(polynomial_model(franke, 2, degree=3, Basis="Simplicial"), "Set Basis to DMS")
        self.assert_refuses(polynomial_model(franke, 3, Basis="Simplicial"), "Set Basis to DMS")
