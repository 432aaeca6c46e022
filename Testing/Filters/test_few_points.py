"""Fits of a few points, and of a few contour lines, against a thin plate through the same points."""

import numpy as np
from fields import franke
from harness import FilterTest, cloud, evaluate
from layouts import ring_points
from paraview import simple
from results import figure, rms
from scipy.interpolate import RBFInterpolator
from simulation import smooth, within_hull


def hill(points):
    return 100 + 20 * np.exp(-np.sum((points - 0.5) ** 2, axis=1) / 0.08)


class FewPointsTest(FilterTest):
    def ratio_to_thin_plate(self, points, field):
        places = within_hull(self.rng, points)
        fit = simple.SimplexSplineFit(Input=cloud(points, value=field(points)))
        ours = evaluate(fit, places) - field(places)
        theirs = RBFInterpolator(points, field(points))(places) - field(places)
        simple.Delete(fit)
        # A summit that no point has hit may lie well above them all.
        for message in self.take_messages():
            self.assertRegex(message, "overshoots" if len(points) >= 7 else "overshoots|cannot be estimated")
        return rms(ours[np.isfinite(ours)]) / rms(theirs[np.isfinite(ours)])

    def ratios_over_layouts(self, counts, field_of):
        return np.array([self.ratio_to_thin_plate(self.rng.random((count, 2)), field_of()) for count in counts])

    def test_one_hill(self):
        ratios = self.ratios_over_layouts([10, 11, 12, 13, 14, 15] * 2, lambda: hill)
        self.assertLess(np.exp(np.log(ratios).mean()), 0.83)
        self.assertLess(ratios.max(), 1.3)

    def test_smooth_fields_at_every_count(self):
        for counts, bound in ([4, 5, 6, 7, 8, 9], 0.96), ([10, 14, 18, 22], 0.72), ([30, 40, 50], 0.06):
            with self.subTest(counts=counts):
                ratios = self.ratios_over_layouts(counts * 2, lambda: smooth(self.rng, 2))
                self.assertLess(np.exp(np.log(ratios).mean()), bound)

    def test_smooth_fields_in_space(self):
        ratios = [self.ratio_to_thin_plate(self.rng.random((n, 3)), smooth(self.rng, 3)) for n in (25, 35, 50) * 2]
        self.assertLess(np.exp(np.log(ratios).mean()), 0.78)

    def test_frankes_function(self):
        self.assertLess(np.exp(np.log(self.ratios_over_layouts([20, 30, 40, 50], lambda: franke)).mean()), 1)

    def test_three_points_give_their_plane_and_no_error(self):
        points = np.array([[0, 0], [4, 1], [1, 3.0]])
        places = self.rng.dirichlet([1, 1, 1], 50) @ points
        for make, more in (simple.SimplexSplineFit, []), (simple.IntervalSplineFit, ["CrossValidatedCoverage"]):
            fit = make(Input=cloud(points, value=5 + points @ [2, -1]))
            self.assert_warns(fit, "cannot be estimated from 3 distinct positions")
            np.testing.assert_allclose(evaluate(fit, places), 5 + places @ [2, -1], atol=1e-8)
            for name in "CrossValidationError", "GapError", *more:
                self.assertTrue(np.isnan(figure(fit, name)), name)

    def test_three_rings_of_a_cone(self):
        for radii, step in ([10, 20, 30], 2), ([10, 20, 30], 0.7), ([15, 25, 35], 4), ([5, 20, 35], 1.5):
            with self.subTest(radii=radii, step=step):
                ratio = self.ratio_to_thin_plate(ring_points(radii, step), lambda p: 100 - np.linalg.norm(p, axis=1))
                self.assertLess(ratio, 1)
