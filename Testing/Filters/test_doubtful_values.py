"""Input that can be fitted, but that is probably not what the user thinks."""

import numpy as np
from fields import franke
from harness import FilterTest, cloud, polydata, source
from paraview import simple
from results import figure
from simulation import simulated_survey
from vtkmodules.vtkCommonCore import vtkStringArray

VALUE = dict(Values=["POINTS", "value"], Refinement="Fixed")


class DoubtfulValuesTest(FilterTest):
    def test_one_deviated_hole_is_a_line(self):
        along = np.linspace(0, 1, 200)
        holes = dict(
            curved=np.c_[150 * along**2, 60 * along**3, -400 * along],
            in_a_vertical_plane=np.c_[120 * along**2, 90 * along**2, -400 * along],
            corkscrew=np.c_[30 * np.cos(5 * along), 30 * np.sin(5 * along), -400 * along],
        )
        for name, points in holes.items():
            with self.subTest(name):
                simple.SimplexSplineFit(Input=cloud(points, value=np.sin(6 * along)), **VALUE).UpdatePipeline()
                self.assertRegex("".join(self.take_messages()), "form one line|on one line")

    def test_one_winding_track_is_a_line(self):
        along = np.linspace(0, 1, 200)
        track = cloud(np.c_[400 * along, 60 * np.sin(5 * along)], value=along)
        for make in simple.SimplexSplineFit, simple.HierarchicalBSplineFit:
            make(Input=track).UpdatePipeline()
            self.assertRegex("".join(self.take_messages()), "form one line.*Add other lines")

    def horizons(self, scatter):
        wells = self.rng.random((60, 2))
        points = 1000 * np.tile(wells, (3, 1)) + self.rng.normal(0, scatter, (180, 2))
        return points, np.tile(30 * franke(wells), 3) - np.repeat([200, 260, 350], 60)

    def test_mixed_horizons_name_their_column(self):
        for scatter in 0, 3:
            points, depths = self.horizons(scatter)
            data = polydata(points, value=depths, well=np.tile(np.arange(60), 3), rig=self.rng.integers(3, size=180))
            names = vtkStringArray()
            names.SetName("formation")
            for name in np.repeat(["Chalk", "Gault", "Lias"], 60):
                names.InsertNextValue(name)
            data.GetPointData().AddArray(names)
            fit = simple.SimplexSplineFit(Input=source(data), **VALUE)
            self.assert_warns(fit, "nearly the same place conflict.*column 'formation' tells them apart.*its 3 entries")

    def test_mixed_horizons_without_a_column(self):
        points, depths = self.horizons(0)
        self.assert_warns(simple.SimplexSplineFit(Input=cloud(points, value=depths), **VALUE), "several surfaces")
        simple.HierarchicalBSplineFit(Input=cloud(points, value=depths)).UpdatePipeline()
        self.assertRegex("".join(self.take_messages()), "several surfaces")

    def test_noisy_repeats_are_no_conflict(self):
        points = np.tile(self.rng.random((60, 2)), (3, 1))
        data = cloud(points, value=franke(points) + self.rng.normal(0, 0.2, 180), visit=np.repeat([1, 2, 3], 60))
        self.assertEqual(figure(simple.SimplexSplineFit(Input=data, **VALUE), "PointsUsed"), 180)

    def test_a_slipped_decimal_point_is_named(self):
        points = self.rng.random((500, 2))
        points[123] = 0.25, 0.75
        values = -20 - 10 * franke(points)
        values[123] = -228
        data = cloud(points, value=values)
        fit = simple.SimplexSplineFit(Input=data, **VALUE)
        self.assert_warns(fit, r"One value stands far out.*-228 at \(0.25, 0.75\), among values from -2.*Robust")
        self.assertEqual(figure(fit, "PointsUsed"), 500)
        self.assertEqual(figure(simple.SimplexSplineFit(Input=data, Robust=1, **VALUE), "NumberOfOutliers"), 1)
        simple.HierarchicalBSplineFit(Input=data).UpdatePipeline()
        self.assertRegex("".join(self.take_messages()), r"One value stands far out.*-228 at \(0.25, 0.75\)")

    def test_the_first_point_beyond_a_step_is_no_slip(self):
        # In these it lies at the edge of a cluster, at the end of a track, and at the rim.
        for survey in map(simulated_survey, (39, 445, 492)):
            fit = simple.SimplexSplineFit(Input=cloud(survey.points, value=survey.values), **VALUE)
            self.assertEqual(figure(fit, "PointsUsed"), len(survey.points))

    def test_a_slip_at_the_rim_is_named(self):
        points = np.vstack([[-0.05, -0.05], self.rng.random((300, 2))])
        values = np.r_[-280, -20 - 10 * franke(points[1:])]
        simple.SimplexSplineFit(Input=cloud(points, value=values), **VALUE).UpdatePipeline()
        self.assertRegex("".join(self.take_messages()), "One value stands far out.*-280")

    def test_a_shower_at_one_gauge_is_no_slip(self):
        data = cloud(self.rng.random((200, 2)), value=np.r_[80.0, np.zeros(199)])
        self.assertEqual(figure(simple.SimplexSplineFit(Input=data, **VALUE), "SignKept"), 1)
