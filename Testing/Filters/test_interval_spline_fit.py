import tempfile
import unittest

import numpy as np
from fields import DATA, franke
from harness import FilterTest, cloud, evaluate, lattice, point_array, polynomial_model, positions, shared_table
from paraview import simple
from results import figure, output
from tins import box


def band(model, points, **properties):
    result = output(simple.EvaluateSpline(Input=model, Locations=cloud(points), **properties))
    return [point_array(result, name) for name in ("Lower", "value", "Upper")]


class IntervalSplineFitTest(FilterTest):
    def assert_encloses(self, model, points, values, half_widths=0):
        lower, _, upper = band(model, points)
        self.assertTrue(np.all(lower <= values - half_widths) and np.all(values + half_widths <= upper))

    def test_every_interval_is_enclosed_without_tolerance(self):
        fixed = dict(Refinement="Fixed", CellSize=0.34, SmoothingMode="Manual")
        for dimension, degree, mesh in (
            (2, 2, {}),
            (2, 1, fixed),
            (2, 4, fixed),
            (3, 2, fixed),
            (3, 3, {**fixed, "CellSize": 0.5}),
        ):
            points = self.rng.random((1000, dimension))
            points = points[np.linalg.norm(points - 0.5, axis=1) > 0.2]
            values = 1e6 + franke(points) + self.rng.normal(0, 0.02, len(points))
            half_widths = self.rng.random(len(points)) * 0.05
            data = cloud(points + 5000, value=values, error=np.where(half_widths < 0.01, np.nan, half_widths))
            fit = simple.IntervalSplineFit(
                Input=data,
                Values="value",
                Degree=degree,
                DomainShape="Convex Hull",
                Uncertainty=0.01,
                UncertaintyArray=["POINTS", "error"],
                **mesh,
            )
            self.assert_encloses(fit, points + 5000, values, np.maximum(half_widths, 0.01))
            lower, value, upper = band(fit, self.rng.random((5000, dimension)) + 5000, Outside="Nearest")
            self.assertTrue(np.all(lower <= value) and np.all(value <= upper))

    def test_a_plane_gets_just_its_uncertainty(self):
        for dimension in 2, 3:
            fit = polynomial_model(lambda p: p.sum(axis=1), dimension, fit="IntervalSplineFit", Uncertainty=0.25)
            # The least band may sag between points, and so has a little less volume than the constant one.
            self.assertTrue(0.49 < figure(fit, "MeanWidth") <= 0.5 + 1e-8, figure(fit, "MeanWidth"))
            for port in 0, 2, 3:
                data = output(fit, port)
                np.testing.assert_array_equal(
                    point_array(data, "Width"), point_array(data, "Upper") - point_array(data, "Lower")
                )

    def test_bounds_hold_over_whole_boxes(self):
        for dimension, half_widths, mesh in [
            (2, [0.04, 0.02, 0], {}),
            (2, [0.05, 0, 0], dict(Refinement="Fixed", CellSize=0.1)),
            (3, [0.05, 0.05, 0.1], dict(Refinement="Fixed", CellSize=0.34)),
        ]:
            points = self.rng.random((150, dimension))
            values = np.sin(9 * points[:, 0]) * np.cos(7 * points[:, -1])
            fit = simple.IntervalSplineFit(
                Input=cloud(points, value=values), Uncertainty=0.01, PositionUncertainty=half_widths, **mesh
            )
            offsets = np.clip(self.rng.uniform(-1.3, 1.3, (400, 1, dimension)), -1, 1) * half_widths[:dimension]
            lower, _, upper = (array.reshape(400, -1) for array in band(fit, (points + offsets).reshape(-1, dimension)))
            self.assertGreater(np.isfinite(lower).mean(), 0.5)
            self.assertFalse(np.any(lower > values - 0.01) or np.any(upper < values + 0.01))
            self.assertLess(figure(fit, "MeanWidth"), 2.15)

    def assert_encloses_boxes(self, fit, points, values, half_widths):
        dimension = points.shape[1]
        offsets = np.clip(self.rng.uniform(-1.3, 1.3, (200, 1, dimension)), -1, 1) * half_widths
        lower, _, upper = (array.reshape(200, -1) for array in band(fit, (points + offsets).reshape(-1, dimension)))
        self.assertGreater(np.isfinite(lower).mean(), 0.5)
        self.assertFalse(np.any(lower > values) or np.any(upper < values))

    def test_each_point_has_a_box_of_its_own(self):
        self.allow("left out")
        for dimension, components, scale in (2, 1, 1), (2, 2, [1, 1000]), (2, 3, 1), (3, 3, [1, 1, 100]):
            points = self.rng.random((150, dimension))
            values = np.sin(5 * points[:, 0]) * np.cos(4 * points[:, -1])
            values[:3] += 3
            values[3:6] = np.nan
            given = self.rng.uniform(0, 0.08, (150, components)) * (self.rng.random((150, 1)) < 0.2)
            given[self.rng.random(given.shape) < 0.1] = np.nan
            usual = np.array([0.03, 0.01, 0.02])[:dimension] * scale
            given *= scale
            fit = simple.IntervalSplineFit(
                Input=cloud(points * scale, value=values, shift=given),
                Values="value",
                PositionUncertainty=[*usual, 0][:3],
                PositionUncertaintyArray=["POINTS", "shift"],
                Coverage=0.97,
                AxisScaling="Manual",
                AxisScale=[*(np.ones(dimension) / scale), 1][:3],
                SmoothingMode="Manual",
                Refinement="Fixed",
                CellSize=0.1 if dimension == 2 else 0.5,
            )
            residuals = output(fit, 2)
            kept = point_array(residuals, "Outlier") == 0
            kept = np.isin((points * scale)[:, 0], positions(residuals)[kept, 0]) & np.isfinite(values)
            self.assertEqual(kept.sum(), 143)
            half_widths = np.where(np.isnan(given[:, :dimension]), usual, given[:, :dimension])
            self.assert_encloses_boxes(fit, (points * scale)[kept], values[kept], half_widths[kept])

    def test_a_plane_is_widened_only_around_its_uncertain_points(self):
        points = self.rng.permutation(lattice(31, spacing=1 / 30))
        shift = np.where(points[:, 0] < 0.3, 0.02, 0)
        fit = simple.IntervalSplineFit(
            Input=cloud(points, value=points @ [3, 4], shift=shift),
            Values="value",
            PositionUncertaintyArray=["POINTS", "shift"],
            Refinement="Fixed",
            CellSize=0.15,
        )
        lower, _, upper = band(fit, [[0.15, 0.5], [0.8, 0.5]])
        np.testing.assert_allclose(upper - lower, [2 * 0.02 * (3 + 4), 0], atol=1e-3)

    def test_boxes_in_degrees_run_east_and_north(self):
        points = lattice(12) * [5, 1] + [150, 60]
        values = points @ [0.05, 1]
        shift = np.where(self.rng.random((144, 1)) < 0.5, [0.3, 0], [0, 0.2])
        fit = simple.IntervalSplineFit(
            Input=simple.AssignCRS(Input=cloud(points, value=values, shift=shift), CRS="EPSG:4326"),
            Values="value",
            PositionUncertaintyArray=["POINTS", "shift"],
            Refinement="Fixed",
            CellSize=1.5,
        )
        shift[:, 0] /= np.cos(np.radians(points[:, 1]))
        self.assert_encloses_boxes(fit, points, values, shift)

    def test_bad_position_uncertainties(self):
        arrays = dict(value=np.arange(40.0), one=np.ones(40), two=np.ones((40, 2)), less=-np.ones(40))
        data = cloud(self.rng.random((40, 3)), **arrays)
        for name, properties, cause in [
            ("absent", {}, "'absent'"),
            ("two", {}, "'two' have 2 components"),
            ("less", {}, "position uncertainty is -1"),
            ("one", dict(Basis="Simplicial"), "Set Basis to DMS"),
            ("one", dict(Input=simple.AssignCRS(Input=data, CRS="EPSG:4326")), "in degrees and z is not"),
        ]:
            settings = dict(Input=data, Values="value", Dimension="3D", PositionUncertaintyArray=["POINTS", name])
            self.assert_refuses(simple.IntervalSplineFit(**{**settings, **properties}), cause)

    def test_reported_share_is_that_of_unseen_points(self):
        points = self.rng.random((8000, 2))
        values = franke(points) + self.rng.normal(0, 0.05, 8000)
        data = cloud(points[:3000], value=values[:3000])
        shares = []
        for mesh in {}, dict(Refinement="Fixed", CellSize=0.1):
            fit = simple.IntervalSplineFit(Input=data, DomainShape="Bounding Box", **mesh)
            lower, _, upper = band(fit, points[3000:], Outside="Nearest")
            shares.append(np.mean((lower <= values[3000:]) & (values[3000:] <= upper)))
            self.assertAlmostEqual(figure(fit, "CrossValidatedCoverage"), shares[-1], delta=0.03)
            self.assertLess(figure(fit, "MeanWidth"), 8 * 0.05)
        self.assertGreater(shares[0], 0.97)

    def test_coverage_lets_spikes_go(self):
        points = self.rng.random((1000, 2))
        values = franke(points) + self.rng.normal(0, 0.01, 1000)
        values[:10] += 5
        fit = simple.IntervalSplineFit(Input=cloud(points, value=values), Coverage=0.98)
        flagged = point_array(output(fit, 2), "Outlier") == 1
        self.assertEqual((flagged.sum(), flagged[:10].sum(), figure(fit, "PointsUsed")), (20, 10, 1000))
        self.assert_encloses(fit, points[~flagged], values[~flagged])
        self.assertLess(figure(fit, "MeanWidth"), 0.1)

    def test_vectors_are_saved_with_their_bounds(self):
        points = self.rng.random((300, 2))
        values = np.c_[franke(points), np.sin(9 * points[:, 0])]
        fit = simple.IntervalSplineFit(Input=cloud(points, value=values), Refinement="Tolerance", Uncertainty=0.1)
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/model.vtu", simple.OutputPort(fit, 1), DataMode="Binary")
            saved = simple.OpenDataFile(f"{folder}/model.vtu")
            self.assert_encloses(saved, points, values, 0.1)
            np.testing.assert_array_equal(band(saved, positions(output(fit)))[2], point_array(output(fit), "Upper"))

    def test_bounds_keep_the_limits(self):
        points = self.rng.random((300, 2))
        plume = 100 * np.exp(-np.sum((points - 0.5) ** 2, axis=1) / 0.02) * self.rng.lognormal(0, 0.3, 300)
        places = (lattice(200) + 0.5) / 200
        square = cloud(box(0, 1, 0, 1), polys=[range(4)])
        # The second is the first upside down.
        for sign, bound, limit in (1, "Lower", "UseLowerLimit"), (-1, "Upper", "UseUpperLimit"):
            fit = simple.IntervalSplineFit(Input=cloud(points, value=sign * plume), Domain=square)
            self.assertLess((sign * evaluate(fit, places, bound)).min(), -1)
            setattr(fit, limit, 1)
            self.assert_encloses(fit, points, sign * plume)
            for data in *(output(fit, port) for port in (0, 2, 3)), output(simple.SplineToGrid(Input=fit)):
                self.assertEqual((sign * point_array(data, bound)).min(), 0)
            lower, _, upper = band(fit, places)
            self.assertAlmostEqual(figure(fit, "MeanWidth") / np.mean(upper - lower), 1, places=3)
            totals = output(simple.IntegrateSpline(Input=fit))
            for name, values in ("LowerIntegral", lower), ("UpperIntegral", upper):
                self.assertAlmostEqual(totals.GetValueByName(0, name).ToDouble() / values.mean(), 1, places=3)
            beyond = simple.MarchingSimplices(Input=fit, Bound=bound, Isovalues=[-0.5 * sign])
            self.assertEqual(output(beyond).GetNumberOfCells(), 0)
            self.assertEqual(figure(fit, "SimplexSplines.FormatVersion"), 3)

    def test_limits_that_matter_are_reported_and_others_are_not_stored(self):
        fit = polynomial_model(lambda p: p[:, 0], 2, fit="IntervalSplineFit", UseLowerLimit=1, LowerLimit=-1)
        self.assertEqual(figure(fit, "SimplexSplines.FormatVersion"), 1)
        fit.LowerLimit = 0.01
        self.assert_warns(fit, "60 measured values lie beyond LowerLimit")
        self.assert_warns(simple.SplineToBezierCells(Input=fit), "cut off")

    def test_tiny_and_constant_sets(self):
        self.allow("cannot be estimated")
        self.allow("overshoots")
        for count in 3, 4, 10:
            points = self.rng.random((count, 2))
            for values in np.zeros(count), self.rng.random(count):
                self.assert_encloses(simple.IntervalSplineFit(Input=cloud(points, value=values)), points, values)

    def test_bad_input(self):
        data = cloud(self.rng.random((20, 2)), value=np.arange(20.0))
        for properties, cause in [
            (dict(Uncertainty=-1), "uncertainty is -1"),
            (dict(Coverage=0), "Coverage is 0"),
            (dict(PositionUncertainty=[np.inf, 0, 0]), "PositionUncertainty is inf"),
            (dict(UncertaintyArray=["POINTS", "absent"]), "'absent'"),
        ]:
            self.assert_refuses(simple.IntervalSplineFit(Input=data, **properties), cause)

    @unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
    def test_default_band_holds_most_unseen_real_points(self):
        for name in "rotoma_lake", "autzen_lidar", "calcofi_temperature":
            train, test = shared_table(f"{name}.train"), shared_table(f"{name}.test")
            fit = simple.IntervalSplineFit(Input=cloud(train[:, :-1], value=train[:, -1]))
            self.assert_encloses(fit, train[:, :-1], train[:, -1])
            lower, _, upper = band(fit, test[:, :-1])
            self.assertGreaterEqual(np.mean((lower <= test[:, -1]) & (test[:, -1] <= upper)), 0.95, name)
