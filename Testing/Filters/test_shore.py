"""Known values along the outline, and parts of an outline without measurements."""

import numpy as np
from gisfiles import circle
from harness import FilterTest, cell_array, cloud, evaluate, point_array
from paraview import simple
from results import figure, output, rms

RADIUS, DEPTH = 100, 10


def bowl(plan):
    """Steep at the shore, and flat in the middle, where it is sounded."""
    return DEPTH * (1 - (np.hypot(*plan[:, :2].T) / RADIUS) ** 4)


def outline(*rings):
    ends = np.cumsum([len(ring) for ring in rings])
    return cloud(
        np.vstack(rings), lines=[[*range(end - len(ring), end), end - len(ring)] for ring, end in zip(rings, ends)]
    )


def integral(fit):
    return output(simple.IntegrateSpline(Input=fit)).GetValueByName(0, "Integral").ToDouble()


class ShoreTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.plan = circle(1, 300) * 80 * np.sqrt(self.rng.random((300, 1)))
        self.shore = circle(RADIUS)

    def lake(self, noise=0.0, make="SimplexSplineFit", **properties):
        points = cloud(self.plan, value=bowl(self.plan) + self.rng.normal(0, noise, 300))
        return getattr(simple, make)(
            **{"Input": points, "Domain": outline(self.shore), "UseBoundaryValue": 1, **properties}
        )

    def test_the_bowl_has_its_shore_and_its_volume(self):
        for noise, at_shore, in_volume in (0, 8e-4, 4e-4), (0.2, 0.005, 0.0015):
            with self.subTest(noise=noise):
                fit = self.lake(noise)
                self.assertLess(np.abs(evaluate(fit, self.shore, Outside="Nearest")).max(), at_shore)
                self.assertLess(abs(integral(fit) / (2 / 3 * np.pi * RADIUS**2 * DEPTH) - 1), in_volume)

    def test_the_figures_are_those_of_the_measurements(self):
        fit = self.lake(0.2)
        residuals = point_array(output(fit, 2), "Residual")
        self.assertEqual((figure(fit, "PointsUsed"), figure(fit, "PointsRejected"), len(residuals)), (300, 0, 300))
        self.assertEqual(cell_array(output(fit, 1), "PointCount").sum(), 300)
        self.assertAlmostEqual(figure(fit, "RMSError"), rms(residuals))
        self.assertAlmostEqual(figure(fit, "CrossValidationError"), 0.2, delta=0.04)

    def test_a_shelving_shore_does_not_rise_out_of_the_water(self):
        pit = DEPTH * (np.hypot(*self.plan.T) < 40)
        lake = dict(Input=cloud(self.plan, value=pit))
        self.allow("boundary value")
        kept, free = self.lake(**lake), self.lake(**lake, KeepSign=0)
        lowest = [point_array(output(fit), "value").min() for fit in (kept, free)]
        self.assertTrue(lowest[0] > -1e-9 and lowest[1] < -0.2 and figure(kept, "SignKept") == 1, lowest)

    def test_an_arm_without_soundings_is_named(self):
        with_arm = np.vstack([self.shore[self.shore[:, 0] < 98], [[98, -15], [500, -15], [500, 15], [98, 15]]])
        with_arm = with_arm[np.argsort(np.arctan2(with_arm[:, 1], np.minimum(with_arm[:, 0], 200)))]
        self.assert_warns(self.lake(Domain=outline(with_arm)), r"out to \((500|499\.\d+), .*far from all measurements")

    def test_a_spacing_wider_than_the_lake_is_named(self):
        grid = simple.SplineToGrid(Input=self.lake(), Spacing=[1000, 1000, 0], AlignCells=1)
        self.assert_warns(grid, "Spacing is 1000, but the whole domain is only 200 wide")

    def test_heights_on_the_outline(self):
        def tilt(plan):
            return 200 + 0.02 * plan[:, 0]

        rim = outline(np.c_[self.shore, tilt(self.shore)])
        points = cloud(np.c_[self.plan, tilt(self.plan) - bowl(self.plan)])
        fit = self.lake(Input=points, Domain=rim, BoundarySource="Z Coordinate")
        self.assertLess(np.abs(evaluate(fit, self.shore, "Height", Outside="Nearest") - tilt(self.shore)).max(), 8e-4)
        self.allow("overshoots")
        self.assert_warns(self.lake(Input=points, Domain=rim, BoundaryValue=200), "own heights run from 198 to 202")

    def test_an_island_and_bounds(self):
        island = circle(8, 12, [0, 89])
        fit = self.lake(make="IntervalSplineFit", Domain=outline(self.shore, island), BoundaryValue=1, Uncertainty=0.1)
        self.assertLess(np.abs(evaluate(fit, np.vstack([island, self.shore]), Outside="Nearest") - 1).max(), 0.045)
        self.assertEqual(figure(fit, "PointsUsed"), 300)

    def test_mistakes_are_named(self):
        self.assert_refuses(self.lake(Domain=None), "needs an outline")
        self.assert_refuses(self.lake(BoundaryValue=np.nan), "BoundaryValue is nan")
        self.assert_refuses(self.lake(BoundarySource="Z Coordinate"), "z is 0 all over")
        fit = self.lake(Refinement="Fixed", CellSize=50, UseLowerLimit=1, LowerLimit=2)
        fit.UpdatePipeline()
        self.assertRegex(self.take_messages()[-1], "misses the boundary value by up to 2")

    def test_a_lake_without_soundings_has_no_values(self):
        both = outline(self.shore, circle(50, centre=[300, 0]))
        self.allow("overshoots")
        for shore in 0, 1:
            fit = self.lake(Domain=both, UseBoundaryValue=shore, Refinement="Fixed", CellSize=30)
            self.assert_warns(
                fit, r"1 separate part of the Domain input has no measurements.* 20% of the region, at \([23]\d\d"
            )
            np.testing.assert_allclose(evaluate(fit, [[0, 0], [300, 0]]), [DEPTH, np.nan], atol=0.1)
