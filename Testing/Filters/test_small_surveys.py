"""Surveys of a few hundred points, against a thin plate with generalised cross validation."""

import numpy as np
from harness import FilterTest, cloud, evaluate
from paraview import simple
from plates import thin_plate
from results import figure, rms
from simulation import rough, simulated_survey, smooth, within_hull


class SmallSurveysTest(FilterTest):
    def fit_of(self, seed):
        """The fit of a simulated survey, and its error over that of the thin plate."""
        survey = simulated_survey(seed)
        fit = simple.SimplexSplineFit(Input=cloud(survey.points, value=survey.values))
        errors = evaluate(fit, survey.places) - survey.truth
        of_plate = thin_plate(survey.points, survey.values, survey.places) - survey.truth
        return fit, rms(errors[np.isfinite(errors)]) / rms(of_plate[np.isfinite(errors)])

    def test_smooth_fields_are_kriged(self):
        cases = dict(exact_tracks=(1, 0.062), noisy_rings=(26, 0.52), noisy_casts=(29, 0.57), very_noisy=(52, 0.93))
        for name, (seed, bound) in cases.items():
            with self.subTest(name):
                fit, ratio = self.fit_of(seed)
                self.assertEqual(figure(fit, "Kriged"), 1)
                self.assertLess(ratio, bound)

    def test_a_rough_field_is_not(self):
        points = self.rng.random((300, 2))
        fit = simple.SimplexSplineFit(Input=cloud(points, value=rough(self.rng, 2)(points)))
        self.assertEqual(figure(fit, "Kriged"), 0)

    def test_the_expected_error_includes_what_the_spline_misses(self):
        points, field = self.rng.random((400, 2)), smooth(self.rng, 2)
        places = within_hull(self.rng, points)
        fit = simple.SimplexSplineFit(Input=cloud(points, value=field(points)), MaximumCoefficients=2500)
        self.assertEqual(figure(fit, "Kriged"), 1)
        errors = evaluate(fit, places) - field(places)
        ratio = figure(fit, "CrossValidationError") / rms(errors[np.isfinite(errors)])
        self.assertAlmostEqual(ratio, 1, delta=0.12)

    def test_one_step_does_not_make_the_whole_map_anisotropic(self):
        for seed, bound in (448, 1.25), (831, 1.16):
            with self.subTest(seed):
                self.assertLess(self.fit_of(seed)[1], bound)

    def test_a_dozen_casts_are_no_wall(self):
        survey = simulated_survey(647)
        fit = simple.SimplexSplineFit(Input=cloud(survey.points, value=survey.values), Refinement="Fixed")
        self.assertEqual(figure(fit, "Dimension"), 3)
