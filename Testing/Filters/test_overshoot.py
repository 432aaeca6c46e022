"""Data of one sign keep it, and any other large excursion gets a warning."""

import re
from pathlib import Path

import matplotlib
import numpy as np
from harness import FilterTest, cloud, evaluate, lattice, point_array, positions
from paraview import simple
from results import figure, output

ROUNDING = 1e-6


def extremes(fit):
    values = point_array(output(fit), "value")
    return values.min(), values.max()


class OvershootTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.gauges = 100 * self.rng.random((200, 2))
        showers = ((30, 30), 80), ((70, 55), 50), ((40, 80), 30)
        self.rain = sum(most * np.maximum(0, 1 - np.sum((self.gauges - at) ** 2, axis=1) / 144) for at, most in showers)

    def fit(self, values, make=None, **properties):
        return (make or simple.SimplexSplineFit)(Input=cloud(self.gauges, value=values), **properties)

    def test_rain_is_never_negative(self):
        self.assertGreater(np.mean(self.rain == 0), 0.8)
        for sign in 1, -1:
            fit = self.fit(sign * self.rain)
            self.assertEqual(figure(fit, "SignKept"), sign)
            values = sign * evaluate(fit, np.vstack([self.gauges, lattice(301, spacing=1 / 3)]))
            self.assertGreater(np.nanmin(values), -ROUNDING)
            self.assertLess(np.abs(values[:200] - self.rain).max(), 2.5)

    def test_the_sign_is_free_if_the_user_decides(self):
        for settings in dict(KeepSign=0), dict(SmoothingMode="Manual"), dict(UseUpperLimit=1, UpperLimit=100):
            with self.subTest(**settings):
                fit = self.fit(self.rain, **settings)
                self.assertEqual(figure(fit, "SignKept"), 0)
                self.assertLess(extremes(fit)[0], -0.5)

    def test_data_far_from_zero_are_not_affected(self):
        fit = self.fit(self.rain + 1000)
        self.assertEqual(figure(fit, "SignKept"), 0)
        np.testing.assert_array_equal(extremes(fit), extremes(self.fit(self.rain + 1000, KeepSign=0)))

    def test_a_plane_that_touches_zero_stays_a_plane(self):
        points = lattice(15)
        fit = simple.SimplexSplineFit(Input=cloud(points, value=points @ [1, 2]))
        places = self.rng.uniform(0, 14, (200, 2))
        np.testing.assert_allclose(evaluate(fit, places), places @ [1, 2], atol=ROUNDING)

    def test_the_demo_has_no_sea_bed_above_the_sea(self):
        terrain = np.load(Path(matplotlib.get_data_path()) / "sample_data" / "topobathy.npz")
        at_sea = terrain["topo"] < 0
        points = np.dstack(np.meshgrid(terrain["longitude"], terrain["latitude"]))[at_sea]
        fit = simple.SimplexSplineFit(Input=cloud(points, value=terrain["topo"][at_sea]))
        self.assertLess(extremes(fit)[1], ROUNDING)

    def test_a_large_excursion_is_named_with_its_size_and_place(self):
        # The flanks of a cone, with its summit unmeasured.
        points = lattice(41) - 20
        points = points[np.abs(np.linalg.norm(points, axis=1) - 17) < 3]
        values = 500 - np.linalg.norm(points, axis=1) ** 2 / 10
        for make in simple.SimplexSplineFit, simple.HierarchicalBSplineFit:
            fit = make(Input=cloud(points, value=values), DomainShape="Convex Hull")
            fit.UpdatePipeline()
            (message,) = self.take_messages()
            numbers = re.search(r"by (\S+): it reaches (\S+) at \((\S+), (\S+)\)", message).groups()
            size, value, *place = map(float, numbers)
            surface = output(fit)
            highest = point_array(surface, "value").argmax()
            self.assertAlmostEqual(value, extremes(fit)[1], delta=0.05)
            self.assertAlmostEqual(size, extremes(fit)[1] - values.max(), delta=0.01)
            np.testing.assert_allclose(place, positions(surface)[highest, :2], atol=1e-6)
