import unittest

import numpy as np
from fields import DATA, franke
from harness import FilterTest, cloud, evaluate, point_array, positions, shared_table
from paraview import simple
from results import figure, output, rms
from scipy.interpolate import RBFInterpolator
from scipy.spatial import cKDTree

HULL = dict(DomainShape="Convex Hull")


class AutomaticChoicesTest(FilterTest):
    def rough_field(self, points, transform=np.eye(2)):
        waves = self.rng.normal(size=(300, 2)) * self.rng.lognormal(2.3, 0.7, (300, 1))
        return np.cos(points @ transform @ waves.T + self.rng.uniform(0, 7, 300)) @ (1 / np.linalg.norm(waves, axis=1))

    def test_rough_ground_is_predicted_as_well_as_by_a_thin_plate(self):
        points = self.rng.random((3000, 2))
        values = self.rough_field(points)
        fit = simple.SimplexSplineFit(Input=cloud(points[:1000], value=values[:1000]), **HULL)
        inside = np.isfinite(evaluate(fit, points[1000:]))
        error = rms((evaluate(fit, points[1000:]) - values[1000:])[inside])
        peer = rms((RBFInterpolator(points[:1000], values[:1000])(points[1000:]) - values[1000:])[inside])
        self.assertLess(error, 1.1 * peer)
        # Held-out points on the hull are extrapolated, so the comparison includes test points beyond it.
        everywhere = rms(evaluate(fit, points[1000:], Outside="Nearest") - values[1000:])
        self.assertTrue(1 / 1.5 < figure(fit, "CrossValidationError") / everywhere < 1.5)

    def test_a_bank_is_kept_sharp_and_the_plains_beside_it_smooth(self):
        points, places = self.rng.random((3000, 2)), self.rng.uniform(0.05, 0.95, (5000, 2))
        bank, truth = (np.tanh(40 * (np.linalg.norm(p - [0.3, 0.4], axis=1) - 0.4)) for p in (points, places))
        values = bank + self.rng.normal(0, 0.05, len(points))
        fit = simple.SimplexSplineFit(Input=cloud(points, value=values), **HULL)
        best_plate = min(
            rms(RBFInterpolator(points, values, smoothing=weight)(places) - truth)
            for weight in np.geomspace(1e-4, 1e-2, 5)
        )
        self.assertLess(rms(evaluate(fit, places) - truth), 0.8 * best_plate)

    def test_nuggets_do_not_hide_the_layers_between_boreholes(self):
        self.allow("values stand far out")
        collars, depths = self.rng.random((60, 2)), np.linspace(0, 1, 50)
        points = np.c_[np.repeat(collars, len(depths), axis=0), np.tile(depths, len(collars))]
        places = self.rng.uniform(0.2, 0.8, (2000, 3))
        layers, truth = (np.sin(9 * p[:, 2] + 2 * p[:, 0]) for p in (points, places))
        nuggets = (self.rng.random(len(points)) < 0.003) * self.rng.uniform(5, 15, len(points))
        values = layers + nuggets + self.rng.normal(0, 0.1, len(points))
        fit = simple.SimplexSplineFit(Input=cloud(points, value=values), **HULL)
        self.assertLess(rms(evaluate(fit, places, Outside="Nearest") - truth), 0.1 * rms(truth))

    def test_few_coefficients_go_where_they_count(self):
        points = self.rng.random((10000, 2))
        peak = np.exp(-200 * np.sum((points - [0.3, 0.6]) ** 2, axis=1))
        settings = dict(
            Input=cloud(points, value=peak), DomainShape="Bounding Box", SmoothingMode="Manual", Smoothing=0
        )
        few = simple.SimplexSplineFit(MaximumCoefficients=500, **settings)
        self.assert_warns(few, "Refinement stopped at 4.. coefficients, which is too few")
        even = simple.SimplexSplineFit(Refinement="Fixed", CellSize=1 / 25, **settings)
        self.assertLessEqual(figure(few, "NumberOfCoefficients"), 500)
        self.assertGreater(figure(even, "NumberOfCoefficients"), 2500)
        self.assertLess(figure(few, "RMSError"), figure(even, "RMSError"))

    def test_the_anisotropy_of_the_field_is_found(self):
        points, along = self.rng.random((1000, 2)), np.radians(30)
        turn = np.array([[np.cos(along), -np.sin(along)], [np.sin(along), np.cos(along)]])
        fit = simple.SimplexSplineFit(Input=cloud(points, value=self.rough_field(points, turn * [0.5, 1.5])))
        self.assertAlmostEqual(figure(fit, "AnisotropyAngle"), 30, delta=15)
        self.assertGreater(figure(fit, "Anisotropy"), 1.9)

    def test_far_from_data_the_field_returns_to_its_trend(self):
        points = self.rng.random((2000, 2))
        points = points[np.linalg.norm(points - 0.5, axis=1) > 0.3]
        values = 1.0 * (np.linalg.norm(points - 0.5, axis=1) < 0.35)
        fit = simple.SimplexSplineFit(
            Input=cloud(points, value=values), SmoothingMode="Manual", Tension=0.5, Range=0.02, **HULL
        )
        plane = np.linalg.lstsq(np.c_[np.ones(len(points)), points], values, rcond=None)[0]
        self.assertAlmostEqual(evaluate(fit, [[0.5, 0.5]])[0], plane @ [1, 0.5, 0.5], delta=0.001)

    def test_limits_hold_everywhere_and_cost_less_than_clipping_the_coefficients(self):
        self.allow("overshoots")
        points = self.rng.random((1500, 2))
        data = cloud(points, value=np.clip(30 * (0.3 - np.linalg.norm(points - 0.5, axis=1)), 0, 1))
        mesh = dict(Input=data, Refinement="Fixed", CellSize=0.1, SmoothingMode="Manual", Smoothing=0.001)
        free = simple.SimplexSplineFit(**mesh)
        self.assertLess(point_array(output(free), "value").min(), -0.01)
        fit = simple.SimplexSplineFit(UseLowerLimit=1, LowerLimit=0, UseUpperLimit=1, UpperLimit=1, **mesh)
        for values in point_array(output(fit, 3), "value"), evaluate(
            fit, self.rng.random((50000, 2)), Outside="Nearest"
        ):
            self.assertTrue(0 <= values.min() and values.max() <= 1)
        control = point_array(output(free, 3), "value")
        clipped = simple.EditSpline(
            Input=free, ControlPointIds=list(range(len(control))), NewValues=np.clip(control, 0, 1).tolist()
        )
        self.assertLess(
            figure(fit, "RMSError"), 0.98 * rms(evaluate(clipped, points) - point_array(output(data), "value"))
        )
        self.assert_refuses(
            simple.SimplexSplineFit(UseLowerLimit=1, LowerLimit=2, UseUpperLimit=1, **mesh), "no value lies"
        )

    def test_robust_flags_spikes_and_a_bad_track(self):
        along = np.linspace(0, 1, 300)
        tracks = [np.c_[along, 0.01 * np.sin(9 * along + y) + y] for y in np.linspace(0.02, 0.98, 13)]
        points = np.vstack([np.c_[0.3 + 0.3 * along, along], *tracks])
        values = franke(points) + self.rng.normal(0, 0.003, len(points))
        is_bad = (np.arange(len(points)) < 300) | (self.rng.random(len(points)) < 0.02)
        values[is_bad] += np.r_[np.full(300, 0.5), self.rng.choice([-1, 1, 1e20], is_bad.sum() - 300)]
        fit = simple.SimplexSplineFit(Input=cloud(points, value=values), Robust=1, **HULL)
        flagged = point_array(output(fit, 2), "Outlier") == 1
        self.assertTrue(flagged[is_bad].all())
        self.assertLess(flagged[~is_bad].mean(), 0.01)
        self.assertEqual(figure(fit, "NumberOfOutliers"), flagged.sum())
        self.assertLess(rms(evaluate(fit, points[:300]) - franke(points[:300])), 0.01)

    def test_robust_leaves_clean_data_alone(self):
        points = self.rng.random((1000, 2))
        for noise in 0, 0.05:
            fit = simple.SimplexSplineFit(
                Input=cloud(points, value=franke(points) + self.rng.normal(0, noise, 1000)), Robust=1
            )
            self.assertEqual(figure(fit, "NumberOfOutliers"), 0)

    @unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
    def test_robust_lake_hardly_suffers_from_gross_outliers(self):
        train, test = shared_table("rotoma_lake.train"), shared_table("rotoma_lake.test")
        spikes = (
            (self.rng.random(len(train)) < 0.02)
            * self.rng.choice([-1, 1], len(train))
            * self.rng.uniform(20, 80, len(train))
        )
        errors = []
        for values, robust in (train[:, 2], 0), (train[:, 2] + spikes, 1):
            fit = simple.SimplexSplineFit(Input=cloud(train[:, :2], value=values), Robust=robust, **HULL)
            errors.append(rms(evaluate(fit, test[:, :2], Outside="Nearest") - test[:, 2]))
        self.assertLess(errors[1], 1.1 * errors[0])

    def test_distance_to_data(self):
        for dimension in 2, 3:
            points = 1000 + 50 * self.rng.random((3000, dimension)) ** 3
            surface = output(
                simple.SimplexSplineFit(
                    Input=cloud(points, value=points[:, 0]),
                    Dimension=f"{dimension}D",
                    Refinement="Fixed",
                    CellSize=30,
                    **HULL,
                )
            )
            expected = cKDTree(points).query(positions(surface)[:, :dimension])[0]
            np.testing.assert_allclose(point_array(surface, "DistanceToData"), expected, atol=1e-9)

    def test_large_set_keeps_every_point_and_its_hole(self):
        points = self.rng.random((200_000, 2))
        points = points[np.linalg.norm(points - 0.5, axis=1) > 0.2]
        data = cloud(points, value=franke(points))
        for shape in "Alpha Shape", "Convex Hull":
            fit = simple.SimplexSplineFit(
                Input=data,
                DomainShape=shape,
                Refinement="Tolerance",
                Tolerance=1e-4,
                ErrorNorm="Maximum",
                SmoothingMode="Manual",
                Smoothing=0,
            )
            self.assertLessEqual(np.abs(point_array(output(fit, 2), "Residual")).max(), 1e-4)
            self.assertEqual(np.isnan(evaluate(fit, [[0.5, 0.69]])[0]), shape == "Alpha Shape")

    def test_resolution_alone_does_not_refit(self):
        points = self.rng.random((300, 2))
        data = simple.Calculator(Input=cloud(points), Function="sin(5 * coordsX)", ResultArrayName="value")
        fit = simple.SimplexSplineFit(Input=data)
        coarse = output(fit).GetNumberOfPoints()
        seen = []
        fit.GetClientSideObject().AddObserver("ProgressEvent", lambda caller, _: seen.append(caller.GetProgress()))
        fit.Resolution = 3
        self.assertGreater(output(fit).GetNumberOfPoints(), 1.5 * coarse)
        self.assertFalse(any(0 < progress < 0.89 for progress in seen))
        fit.Resolution, data.Function = 2, "7"
        np.testing.assert_allclose(point_array(output(fit), "value"), 7)
        count = figure(fit, "NumberOfCoefficients")
        fit.Degree, fit.Resolution = 1, 1
        self.assertNotEqual(figure(fit, "NumberOfCoefficients"), count)
