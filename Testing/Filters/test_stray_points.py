"""Isolated far points are set aside and named; separate sites stay."""

import numpy as np
from fields import franke
from harness import FilterTest, cloud, evaluate, measure, point_array
from paraview import simple
from results import figure, output, rms
from scipy.interpolate import RBFInterpolator

UTM = np.array([500_000, 5_400_000])


class StrayPointsTest(FilterTest):
    def setUp(self):
        super().setUp()
        unit = self.rng.random((2000, 2))
        self.points, self.values = UTM + 500 * unit, franke(unit)
        self.places = UTM + self.rng.uniform(50, 450, (500, 2))

    def with_strays(self, *strays):
        values = np.insert(self.values, 700, [0.5] * len(strays))
        return cloud(np.insert(self.points, 700, strays, axis=0), value=values)

    def test_a_row_without_a_fix_changes_nothing(self):
        for make in simple.SimplexSplineFit, simple.HierarchicalBSplineFit:
            fit = make(Input=self.with_strays([0, 0]))
            self.assert_warns(fit, r"1 stray point was left out.*point 700 at \(0, 0\)")
            clean = make(Input=cloud(self.points, value=self.values))
            np.testing.assert_array_equal(evaluate(fit, self.places), evaluate(clean, self.places))
            counts = [figure(fit, name) for name in ("PointsUsed", "PointsRejected", "NumberOfStrayPoints")]
            self.assertEqual(counts, [2000, 1, 1])
            self.assertEqual(list(np.flatnonzero(np.isnan(point_array(output(fit, 2), "Residual")))), [700])

    def test_slips_of_each_kind_leave_the_domain_alone(self):
        area = measure(output(simple.AlphaShapeDomain(Input=cloud(self.points))), "Area")
        slips = dict(
            repeated=[[0, 0]] * 30,
            swapped=[self.points[0, ::-1]],
            wrong_digit=[self.points[0] + [2000, 0]],
            several=[[0, 0], -self.points[0], 10 * self.points[1], [1e30, 1e30]],
        )
        for name, strays in slips.items():
            with self.subTest(name):
                shape = simple.AlphaShapeDomain(Input=self.with_strays(*strays))
                self.assert_warns(shape, f": {len(strays)} stray point.*point 700 at")
                self.assertEqual(measure(output(shape), "Area"), area)

    def test_a_depth_can_stray(self):
        points = self.rng.random((300, 3))
        values = points @ [1, 2, 3]
        points[17, 2] = 5000
        fit = simple.SimplexSplineFit(Input=cloud(points, value=values), Refinement="Fixed")
        self.assert_warns(fit, r"point 17 at \(.*, 5000\)")
        self.assertAlmostEqual(evaluate(fit, [[0.5, 0.5, 0.5]])[0], 3)

    def test_the_property_keeps_them(self):
        data = self.with_strays(UTM + 2000)
        self.assertEqual(output(simple.AlphaShapeDomain(Input=data, DropStrayPoints=0)).GetBounds()[1], UTM[0] + 2000)
        fit = simple.SimplexSplineFit(Input=data, DropStrayPoints=0, Refinement="Fixed", SmoothingMode="Manual")
        self.assertEqual(figure(fit, "PointsUsed"), 2001)
        sheet = simple.HierarchicalBSplineFit(Input=data, DropStrayPoints=0, Tolerance=0.1)
        self.assertEqual(figure(sheet, "PointsUsed"), 2001)

    def test_two_sites_far_apart_are_each_fitted_well(self):
        unit, inner = self.rng.random((2, 500, 2)), self.rng.uniform(0.1, 0.9, (500, 2))
        errors_of_thin_plates = [rms(RBFInterpolator(site, franke(site))(inner) - franke(inner)) for site in unit]
        for offset in [20_000, 15_000], [100_000, 0]:
            points = UTM + np.vstack([500 * unit[0], 500 * unit[1] + offset])
            fit = simple.SimplexSplineFit(Input=cloud(points, value=np.r_[franke(unit[0]), 3 - franke(unit[1])]))
            self.assertEqual(figure(fit, "PointsUsed"), 1000)
            truths = franke(inner), 3 - franke(inner)
            for corner, truth, error_alone in zip((UTM, UTM + offset), truths, errors_of_thin_plates):
                with self.subTest(offset=offset, corner=corner):
                    self.assertLess(rms(evaluate(fit, corner + 500 * inner) - truth) / error_alone, 1.2)

    def test_a_small_site_beside_a_large_one_stays(self):
        site = UTM + 9000 + 100 * self.rng.random((8, 2))
        shape = simple.AlphaShapeDomain(Input=self.with_strays(*site))
        self.assertEqual((figure(shape, "PointsRejected"), figure(shape, "PointsOutside")), (0, 0))
