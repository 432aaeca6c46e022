"""3D points that lie on a few horizons."""

import numpy as np
from harness import FilterTest, cloud, evaluate
from paraview import simple
from results import figure, rms


class HorizonTest(FilterTest):
    def on_horizons(self, level, values, size=(1, 1, 1), count=1500):
        """The level must rise with z at a rate near 1."""
        points, values = self.rng.random((count, 3)) * size, self.rng.choice(values, count)
        for _ in range(30):
            points[:, 2] -= level(points) - values
        return cloud(points, value=values)

    def error_of(self, fit, level, places):
        errors = evaluate(fit, places) - level(places)
        self.assertGreater(np.isfinite(errors).mean(), 0.65)
        return rms(errors[np.isfinite(errors)])

    def test_they_get_no_tilt_and_the_error_between_them(self):
        def level(p):
            return p[:, 2] - 0.3 * p[:, 0] + 0.03 * np.sin(9 * p[:, 2] + 3 * p[:, 1])

        data = self.on_horizons(level, [0.1, 0.3, 0.5, 0.7, 0.9])
        fit = simple.SimplexSplineFit(Input=data, DomainShape="Convex Hull", ComputeErrors=0)
        self.assertEqual(figure(fit, "Flattening"), 1)
        error = self.error_of(fit, level, self.rng.random((3000, 3)) * [1, 1, 1.2])
        self.assertLess(error, 0.0004)
        # A horizon that is held out leaves a gap twice as wide, and an outer one must be extrapolated.
        self.assertTrue(1 < figure(fit, "GapError") / error < 5.2)

    def test_beds_of_one_thickness_are_parallel_folds(self):
        def level(p):
            return np.hypot(p[:, 0], p[:, 2])

        def on_arches(radii):
            angles, y = self.rng.random((2, len(radii))) * [[np.pi], [0.4]]
            return np.c_[radii * np.cos(angles), y, radii * np.sin(angles)]

        radii = self.rng.choice([0.4, 0.7, 1, 1.3], 1000)
        data = cloud(on_arches(radii), value=radii)
        self.allow("overshoots")
        fit = simple.SimplexSplineFit(Input=data, DomainShape="Convex Hull", ComputeErrors=0)
        self.assertLess(self.error_of(fit, level, on_arches(self.rng.uniform(0.4, 1.3, 3000))), 0.0011)
        self.assertEqual(figure(fit, "ParallelFolds"), 1)

    def test_one_shape_that_repeats_downwards_is_not(self):
        def level(p):
            return p[:, 2] + 0.4 * np.abs(p[:, 0] % 1 - 0.5)

        data = self.on_horizons(level, [0, 0.3, 0.6, 0.9], (3, 0.3, 1), 800)
        fit = simple.SimplexSplineFit(Input=data, DomainShape="Bounding Box", ComputeErrors=0)
        self.allow("overshoots")
        self.assertLess(self.error_of(fit, level, self.rng.random((3000, 3)) * [3, 0.3, 0.9]), 0.0012)
        self.assertEqual(figure(fit, "ParallelFolds"), 0)
        # The lowest horizon is at 0, but it is no floor.
        self.assertEqual(figure(fit, "SignKept"), 0)
        self.assertAlmostEqual(evaluate(fit, [[1.5, 0.15, -0.1]])[0], -0.1, delta=0.012)
