import numpy as np
from fields import franke
from harness import FilterTest, cloud, evaluate, lattice, point_array
from paraview import simple
from results import figure, output


def plane():
    return cloud(lattice(6), value=lattice(6) @ [1.0, 2.0])


class BadInputTest(FilterTest):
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

    def test_awkward_clouds_give_a_right_plane_or_one_error(self):
        angles = np.arange(24) * np.pi / 12
        line = self.rng.random((40, 1))
        clouds = [self.rng.random((count, dimension)) for count in (3, 4, 5, 7) for dimension in (2, 3)] + [
            np.c_[np.cos(angles), np.sin(angles)],
            np.repeat(self.rng.random((4, 2)), 50, axis=0),
            np.c_[line, line + 1e-4 * self.rng.random((40, 1))],
            np.vstack([self.rng.random((60, 2)) * 1e-7, [[1, 0], [0, 1]]]),
            np.vstack([self.rng.random((30, 3)), self.rng.random((30, 3)) + 1000]),
            lattice(3, 3) * 0.1 + 1e7,
        ]
        fitted = 0
        for points in clouds:
            values = (points - points[0]) @ np.array([1.0, -2.0, 0.5])[: points.shape[1]]
            for degree in 1, 2, 3:
                fit = simple.SimplexSplineFit(
                    Input=cloud(points, value=values), Degree=degree, Dimension=f"{points.shape[1]}D"
                )
                surface = output(fit)
                errors = [message for message in self.take_messages() if message.startswith("ERROR")]
                self.assertEqual(len(errors), surface.GetNumberOfPoints() == 0, errors)
                if not errors:
                    fitted += 1
                    self.assertTrue(np.isfinite(point_array(surface, "Gradient")).all())
                    np.testing.assert_allclose(evaluate(fit, points), values, atol=1e-7 * np.ptp(values))
        self.assertEqual(fitted, 3 * (len(clouds) - 1))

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
        self.assertLess(max(seen[:-1]), 0.6)

        seen.clear()
        abort_at[0] = 2
        algorithm.SetAbortExecute(0)
        fit.Resolution = 1
        self.assertGreater(output(fit).GetNumberOfPoints(), 0)
        self.assertGreater(len(set(seen)), 15)
        self.assertGreaterEqual(np.diff(seen).min(), -1e-12)
