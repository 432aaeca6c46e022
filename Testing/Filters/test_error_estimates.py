"""The reported errors and coverage are about those of the map, also between lines and in wide gaps."""

import unittest

import numpy as np
from fields import DATA, ripples
from harness import FilterTest, cloud, evaluate, shared_table
from layouts import ring_points
from paraview import simple
from results import figure, rms
from scipy.spatial import KDTree
from simulation import within_hull


def cone(points):
    return 100 - np.linalg.norm(points, axis=1)


class ErrorEstimatesTest(FilterTest):
    def test_gap_error_stands_for_wide_gaps(self):
        points = self.rng.random((8000, 2))
        centres = self.rng.uniform(0.1, 0.9, (12, 2))
        is_hidden = np.linalg.norm(points[:, None] - centres, axis=2).min(axis=1) < 0.07
        seen, places = points[~is_hidden], self.rng.uniform(0.02, 0.98, (20_000, 2))
        hidden = places[KDTree(seen).query(places)[0] > 0.75 / np.sqrt(len(seen))]
        fit = simple.SimplexSplineFit(Input=cloud(seen, value=ripples(seen)), FillHoles=1)
        true_error = rms(evaluate(fit, hidden, Outside="Nearest") - ripples(hidden))
        self.assertLess(abs(np.log(figure(fit, "GapError") / true_error)), 0.4)
        self.assertLess(figure(fit, "CrossValidationError") / true_error, 0.2)

    def test_gap_error_between_contours(self):
        for radii in [10, 20, 30], range(5, 50, 5):
            points = ring_points(radii, 1)
            places = within_hull(self.rng, points)
            fit = simple.SimplexSplineFit(Input=cloud(points, value=cone(points)))
            self.assertLess(abs(np.log(figure(fit, "GapError") / rms(evaluate(fit, places) - cone(places)))), 0.25)

    def test_coverage_between_rings_is_as_predicted(self):
        fields = dict(cone=cone, rough=lambda p: 100 + 10 * ripples(p / 100))
        for name, field in fields.items():
            for step, settings in (2, {}), (0.7, {}), (2, dict(Refinement="Fixed")):
                with self.subTest(name, step=step, **settings):
                    points = ring_points([10, 20, 30], step)
                    places = within_hull(self.rng, points)
                    band = simple.IntervalSplineFit(Input=cloud(points, value=field(points)), **settings)
                    lower, upper = (evaluate(band, places, bound) for bound in ("Lower", "Upper"))
                    covered = np.mean((lower <= field(places)) & (field(places) <= upper))
                    self.assertLess(abs(figure(band, "CrossValidatedCoverage") - covered), 0.12 if settings else 0.04)

    @unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
    def test_under_clouds(self):
        train, test = (shared_table(f"studies/heaton_satellite.{part}") for part in ("train", "test"))
        data = cloud(train[:, :2], value=train[:, 2])
        self.assert_warns(simple.AlphaShapeDomain(Input=data), r"\d+ holes without data.*FillHoles")
        self.assertEqual(figure(simple.AlphaShapeDomain(Input=data, FillHoles=1), "NumberOfHoles"), 0)
        # The largest clouds reach the rim, so only the hull maps them.
        fit = simple.SimplexSplineFit(Input=data, DomainShape="Convex Hull")
        true_error = rms(evaluate(fit, test[:, :2], Outside="Nearest") - test[:, 2])
        self.assertLess(abs(np.log(figure(fit, "GapError") / true_error)), 0.12)
