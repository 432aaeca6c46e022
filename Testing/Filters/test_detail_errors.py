"""The errors of sets that are too large to be assessed whole."""

import tempfile

import numpy as np
from detailed import COUNT, DetailTest
from fields import franke, ripples
from harness import evaluate, point_array, positions
from paraview import simple
from results import figure, output, rms
from scores import HALF_WIDTH, coverage
from tins import lines


def ground(points):
    """Five times as rough in the east as in the west."""
    return ripples(points, 0.005) * (0.2 + 0.8 / (1 + np.exp(-40 * (points[:, 0] - 0.5))))


class DetailErrorsTest(DetailTest):
    def test_a_dense_survey_with_a_hole_and_a_spike(self):
        def is_measured(points):
            return np.linalg.norm(points - [0.75, 0.5], axis=1) > 0.06

        points = self.points[is_measured(self.points)]
        values = ground(points)
        spike = np.argmin(np.linalg.norm(points - 0.25, axis=1))
        values[spike] += 0.03
        fit = self.fit(values, points)
        self.assertTrue(output(fit).GetFieldData().HasArray("SimplexSplines.ErrorSpacing"))

        places = self.places[is_measured(self.places)]
        misses, errors = ground(places) - evaluate(fit, places), evaluate(fit, places, "StandardError")
        west, east = places[:, 0] < 0.4, places[:, 0] > 0.6
        self.assertAlmostEqual(np.median(errors[east]) / np.median(errors[west]), 5, delta=1)
        for side in west, east:
            self.assertAlmostEqual(coverage(misses[side], errors[side]), 0.95, delta=0.025)
        hole = self.places[~is_measured(self.places)]
        self.assertGreater(evaluate(fit, [[0.75, 0.5]], "StandardError")[0], 10 * np.median(errors[east]))
        self.assertGreater(coverage(ground(hole) - evaluate(fit, hole), evaluate(fit, hole, "FieldError")), 0.9)

        standardised = point_array(output(fit, 2), "StandardizedResidual")
        self.assertEqual(np.argmax(standardised), spike)
        self.assertAlmostEqual(np.mean(np.abs(standardised) < HALF_WIDTH), 0.95, delta=0.01)

        band = simple.MarchingSimplices(Input=fit, Bound="Upper 95%", Isovalues=[0.3])
        edge = positions(output(band))
        upper = evaluate(fit, edge, Outside="Nearest") + HALF_WIDTH * evaluate(
            fit, edge, "FieldError", Outside="Nearest"
        )
        np.testing.assert_allclose(upper, 0.3, atol=1e-7)
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/model.vtu", simple.OutputPort(fit, 1), DataMode="Binary")
            saved = evaluate(simple.OpenDataFile(f"{folder}/model.vtu"), places, "StandardError")
        np.testing.assert_array_equal(saved, errors)
        simple.EditSpline(Input=fit, ControlPointIds=[0], NewValues=[1], Resolution=1).UpdatePipeline()
        self.assertTrue(any("error map was dropped" in text for text in self.take_messages()))

    def test_short_waves_that_a_thinned_copy_takes_for_noise(self):
        def waves(points):
            return franke(points) + 0.02 * np.sin(600 * points).prod(axis=1)

        points = self.rng.random((400_000, 2))
        fit = self.fit(waves(points), points)
        misses = waves(self.places) - evaluate(fit, self.places)
        self.assertLess(rms(point_array(output(fit, 2), "CrossValidationResidual")), 1.8 * rms(misses))
        self.assertAlmostEqual(coverage(misses, evaluate(fit, self.places, "FieldError")), 0.96, delta=0.015)

    def test_points_on_a_fault_are_not_held_out(self):
        points = np.vstack([np.c_[np.full(50, 0.5), self.rng.random(50)], self.points])
        values = (points[:, 0] > 0.5) + 0.01 * self.rng.normal(size=len(points))
        fit = self.fit(values, points, Faults=lines([[0.5, -1], [0.5, 2]]), Refinement="Fixed", CellSize=0.25)
        self.take_warning("they lie on a fault")
        residuals = point_array(output(fit, 2), "CrossValidationResidual")
        self.assertTrue(np.isnan(residuals[:50]).all())
        self.assertLess(np.nanmax(np.abs(residuals)), 0.07)

    def test_noise_on_a_fixed_mesh_with_groups(self):
        def waves(points):
            return np.sin(5 * points[:, 0]) * points[:, 1]

        values = waves(self.points) + 0.1 * self.rng.normal(size=COUNT)
        for groups in {}, dict(Groups=["POINTS", "weight"]):
            # The weights differ only by rounding, and so can name 50 strips.
            weights = 1 + 1e-12 * np.floor(50 * self.points[:, 1])
            fit = self.fit(values, weights=weights, Refinement="Fixed", CellSize=0.1, **groups)
            self.assertAlmostEqual(rms(evaluate(fit, self.places, "StandardError")), 0.1, delta=0.006)
            self.assertAlmostEqual(rms(point_array(output(fit, 2), "CrossValidationResidual")), 0.102, delta=0.003)
            self.assertAlmostEqual(figure(fit, "CrossValidationError"), 0.1, delta=0.005)
            error = output(simple.IntegrateSpline(Input=fit, Datum=-9)).GetColumnByName("MeanError").GetValue(0)
            self.assertAlmostEqual(error / (0.1 / COUNT**0.5), 1, delta=0.4)
