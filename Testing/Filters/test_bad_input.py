import numpy as np
from fields import franke
from harness import cloud, evaluate, lattice, point_array, positions, progress_before_abort
from outcomes import Fields, OutcomeTest, read_table
from paraview import simple
from results import figure, output

# What SimplexSplineFit makes of each awkward cloud; outcomes.py explains the cells.
AWKWARD_OUTCOMES = read_table(
    """
cloud                    Degree 1                     Degree 2                     Degree 3
3 points in 2D           0.3 / 0 + no-estimate        0.3 / 0 + no-estimate        0.3 / 0 + no-estimate
3 points in 3D           few-for-3D                   few-for-3D                   few-for-3D
4 points in 2D           0.3 / 0.015 + no-estimate    0.3 / 0.006 + no-estimate    0.3 / 0.006 + no-estimate
4 points in 3D           0.8 / 0 + no-estimate        0.8 / 0 + no-estimate        0.8 / 0 + no-estimate
5 points in 2D           0.5 / 6e-4 + no-estimate     0.6 / 5e-4 + no-estimate     0.6 / 5e-4 + no-estimate
5 points in 3D           0.6 / 0.07 + no-estimate     0.6 / 0.015 + no-estimate    0.5 / 0.025 + no-estimate
7 points in 2D           0.15 / 3e-4                  0.09 / 3e-4                  0.09 / 3e-4
7 points in 3D           0.6 / 0.0012 + no-estimate   0.5 / 8e-4 + no-estimate     0.6 / 0.001 + no-estimate
circle                   0.18 / 3e-4                  0.18 / 3e-4                  0.18 / 3e-4
4 points, 50 times each  0.4 / 0.15 + no-estimate     0.4 / 0.15 + no-estimate     0.4 / 0.15 + no-estimate
within 1e-4 of a line    2e-5 / 1e-5                  2e-5 / 1e-5                  2e-5 / 1e-5
speck and 2 far points   0.55 / 1.2e-7 + no-estimate  0.55 / 1.2e-7 + no-estimate  0.55 / 1.2e-7 + no-estimate
2 clusters far apart     2e-6 / 2e-6                  2e-6 / 2e-6                  2e-6 / 2e-6
small lattice at 1e7     0.2 / 0.003                  0.2 / 0.001                  0.2 / 0.0025
"""
)


def awkward_clouds(rng):
    angles = np.arange(24) * np.pi / 12
    line = rng.random((40, 1))
    return {
        **{f"{count} points in {axes}D": rng.random((count, axes)) for count in (3, 4, 5, 7) for axes in (2, 3)},
        "circle": np.c_[np.cos(angles), np.sin(angles)],
        "4 points, 50 times each": np.repeat(rng.random((4, 2)), 50, axis=0),
        "within 1e-4 of a line": np.c_[line, line + 1e-4 * rng.random((40, 1))],
        "speck and 2 far points": np.vstack([rng.random((60, 2)) * 1e-7, [[1, 0], [0, 1]]]),
        "2 clusters far apart": np.vstack([rng.random((30, 3)), rng.random((30, 3)) + 1000]),
        "small lattice at 1e7": lattice(3, 3) * 0.1 + 1e7,
    }


def plane():
    return cloud(lattice(6), value=lattice(6) @ [1.0, 2.0])


class BadInputTest(OutcomeTest):
    def test_degenerate_points(self):
        for points, properties, cause in [
            (np.zeros((0, 2)), {}, "no points"),
            ([[0, 0], [1, 1]], {}, "at least 3"),
            ([[1, 1]] * 5, {}, "coincide"),
            ([[x, x / 2] for x in range(5)], {}, "collinear"),
            ([[5e5 + x / 10, 6.7e6 + x / 30] for x in range(9)], {}, "collinear"),
            (np.c_[lattice(4), lattice(4) @ [0.1, 0.7]], dict(Dimension="3D"), "coplanar"),
            ([[np.nan, 0]] * 4, {}, "None of the 4 points"),
            (lattice(3) * 1e200, {}, "no-data marker"),
        ]:
            data = cloud(points, value=np.arange(len(points), dtype=float))
            self.assert_refuses(simple.SimplexSplineFit(Input=data, **properties), cause)

    def test_bad_properties(self):
        for properties, cause in [
            (dict(Degree=5), "Degree is 5"),
            (dict(Refinement="Fixed", CellSize=-1), "CellSize is -1"),
            (dict(Refinement="Fixed", CellSize=1e-6), "CellSize is too small"),
            (dict(Refinement="Tolerance", Tolerance=np.nan), "Tolerance is nan"),
            (dict(SmoothingMode="Manual", Smoothing=-1), "Smoothing is -1"),
            (dict(SmoothingMode="Manual", Tension=2), "Tension is 2"),
            (dict(AxisScaling="Manual", AxisScale=[1, 0, 1]), "AxisScale"),
            (dict(MaximumCoefficients=3), "coarsest mesh has 9"),
            (dict(Resolution=0), "Resolution is 0"),
            (dict(Resolution=100000), "Lower Resolution"),
            (dict(Weights=["POINTS", "absent"]), "'absent'"),
        ]:
            self.assert_refuses(simple.SimplexSplineFit(Input=plane(), **properties), cause)

    def test_bad_arrays(self):
        self.assert_refuses(simple.SimplexSplineFit(Input=cloud(lattice(4)), ValueSource="Array"), "no array")
        data = cloud(lattice(4), value=np.ones(16), weight=-np.ones(16))
        self.assert_refuses(simple.SimplexSplineFit(Input=data, Weights=["POINTS", "weight"]), "weight of point 0")

    def test_stale_selection(self):
        calculator = simple.Calculator(Input=cloud(lattice(6)), Function="coordsX", ResultArrayName="a")
        fit = simple.SimplexSplineFit(Input=calculator, Values=["POINTS", "a"])
        self.assertEqual(figure(fit, "PointsUsed"), 36)
        calculator.ResultArrayName = "b"
        self.assert_refuses(fit, "'a'")
        fit.Values = ["POINTS", "b"]
        self.assertAlmostEqual(evaluate(fit, [[1.5, 1]], "b")[0], 1.5)
        self.assertEqual(fit.GetClientSideObject().GetErrorCode(), 0)

    def test_awkward_clouds(self):
        clouds = awkward_clouds(self.rng)
        self.assertEqual({label for label, _ in AWKWARD_OUTCOMES}, set(clouds))
        for (label, degree), outcome in AWKWARD_OUTCOMES.items():
            with self.subTest(f"{label}, {degree}"):
                points = clouds[label]
                fields = Fields(points)
                # The plane is a second component, which checks it without the time of a second fit.
                values = np.c_[fields.curved(points), fields.plane(points)]
                fit = simple.SimplexSplineFit(
                    Input=cloud(points, value=values),
                    Degree=int(degree[-1]),
                    Dimension=f"{fields.dimension}D",
                    DropStrayPoints=0,
                )
                self.assert_messages(fit, outcome)
                if outcome.refusal:
                    continue
                surface = output(fit)
                self.assertTrue(np.isfinite(point_array(surface, "Gradient")).all())
                on_surface = np.abs(point_array(surface, "value")[:, 0] - fields.curved(positions(surface))).max()
                at_points, off_plane = np.abs(evaluate(fit, points) - values).max(axis=0)
                self.assert_within([on_surface, at_points], outcome.bounds, fields)
                self.assertLessEqual(off_plane, 1e-7 * np.ptp(values[:, 1]))

    def test_exact_values_that_are_often_repeated_are_not_smoothed_away(self):
        self.allow("cannot be estimated")
        points = awkward_clouds(self.rng)["4 points, 50 times each"]
        fit = simple.SimplexSplineFit(Input=cloud(points, value=Fields(points).curved(points)))
        self.assertLess(figure(fit, "MaximumError"), 1e-3)

    def test_exact_values_in_a_thin_strip_are_not_smoothed_away(self):
        self.allow("form one line")
        points = awkward_clouds(self.rng)["within 1e-4 of a line"]
        fit = simple.SimplexSplineFit(Input=cloud(points, value=Fields(points).curved(points)))
        self.assertLess(figure(fit, "MaximumError"), 1e-3)

    def test_progress_rises_and_abort_empties_the_output(self):
        points = self.rng.random((3000, 2))
        fit = simple.SimplexSplineFit(Input=cloud(points, value=franke(points)), MaximumCoefficients=2000)
        algorithm = fit.GetClientSideObject()
        seen, abort_at = [], [0.3]

        def watch(caller, event):
            seen.append(caller.GetProgress())
            if seen[-1] > abort_at[0]:
                caller.SetAbortExecute(1)

        algorithm.AddObserver("ProgressEvent", watch)
        self.assertEqual(output(fit).GetNumberOfPoints(), 0)
        self.assertLess(max(progress_before_abort(seen)), 0.6)

        seen.clear()
        abort_at[0] = 2
        fit.Resolution = 1
        self.assertGreater(output(fit).GetNumberOfPoints(), 0)
        self.assertGreater(len(set(seen)), 15)
        self.assertGreaterEqual(np.diff(seen).min(), -1e-12)
