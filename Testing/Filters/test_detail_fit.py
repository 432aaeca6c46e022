"""Fits of sets that are just large enough to get detail. The fields are known, so errors are against the truth."""

import resource
from pathlib import Path

import numpy as np
from detailed import COUNT, DetailTest
from fields import franke, ripples, three_blobs
from harness import cloud, evaluate, point_array, progress_before_abort
from paraview import simple
from results import figure, output, rms
from scipy.interpolate import CloughTocher2DInterpolator
from scipy.spatial import cKDTree


class DetailFitTest(DetailTest):
    def test_rough_ground_beats_clough_tocher_and_its_error_is_foretold(self):
        values = ripples(self.points, 0.008)
        fit = self.fit(values, DomainShape="Alpha Shape")
        truth = ripples(self.places, 0.008)
        errors = evaluate(fit, self.places) - truth
        self.assertLess(rms(errors), rms(CloughTocher2DInterpolator(self.points, values)(self.places) - truth))
        self.assertLess(rms(errors), figure(fit, "CrossValidationError"))
        self.assertLess(figure(fit, "CrossValidationError"), 1.35 * rms(errors))
        self.assertGreater(figure(fit, "NumberOfCoefficients"), 2 * COUNT)
        self.assertAlmostEqual(figure(fit, "RMSError"), rms(point_array(output(fit, 2), "Residual")), delta=1e-12)

    def test_no_seam_shows_between_tiles_and_no_pattern_within_cells(self):
        fit = self.fit(ripples(self.points))
        fields = output(fit).GetFieldData()
        origin, scale, corner, spacing = (
            fields.GetArray("SimplexSplines." + name).GetValue(0)
            for name in ("Origin", "Scale", "DetailOrigin", "DetailSpacing")
        )
        places = 0.01 + 0.98 * self.rng.random((400_000, 2))
        step = np.array([1e-6, 0])
        slopes = (ripples(places + step) - ripples(places - step)) / 2e-6
        errors = evaluate(fit, places, "Gradient", ComputeGradient=1)[:, 0] - slopes
        cells = ((places[:, 0] - origin) * scale - corner) / spacing
        # A tile is 128 cells wide, and the B-splines of its first node are centred a cell before it.
        on_seam = (cells + 3) % 128 < 4
        self.assertLess(rms(errors[on_seam]), 1.1 * rms(errors))
        self.assertLess(rms(errors), 0.0085 * rms(slopes))

    def test_noise_is_not_followed(self):
        fit = self.fit(franke(self.points) + 0.05 * self.rng.normal(size=COUNT))
        self.assertLess(self.error_of(fit, franke), 0.0048)
        self.assertLess(figure(fit, "NumberOfCoefficients"), 8000)
        self.assertAlmostEqual(figure(fit, "CrossValidationError"), 0.05, delta=0.001)

    def test_a_small_wreck_on_a_noisy_bed_is_found(self):
        def bed(p):
            return p[:, 0] + 0.3 * np.exp(-np.sum((p - [0.37, 0.61]) ** 2, axis=1) / 0.004**2)

        fit = self.fit(bed(self.points) + 0.01 * self.rng.normal(size=COUNT))
        near = [0.37, 0.61] + 0.003 * self.rng.normal(size=(500, 2))
        self.assertLess(self.error_of(fit, bed, near), 0.024)
        self.assertLess(self.error_of(fit, bed), 0.00066)

    def test_a_dense_site_gets_detail_and_the_sparse_region_keeps_its_points(self):
        def ground(p):
            return franke(p) + 0.01 * ripples(p / 0.05) * np.exp(-np.sum((p - 0.525) ** 2, axis=1) / 0.03**2)

        points = np.vstack([self.rng.random((1500, 2)), 0.5 + 0.05 * self.points])
        fit = self.fit(ground(points), points)
        self.assertLess(self.error_of(fit, ground, 0.5 + 0.05 * self.places), 8e-6)
        distances = np.abs(self.places - 0.525).max(axis=1)
        outside = self.places[(distances > 0.1) & (distances < 0.4)]
        self.assertLess(self.error_of(fit, ground, outside), 1.4e-4)

    def test_weights_discount_poor_points_and_components_are_separate(self):
        noise = np.where(np.arange(COUNT) % 4 == 0, 0.5, 0.001)
        truth = np.c_[ripples(self.points), franke(self.points)]
        fit = self.fit(truth + noise[:, None] * self.rng.normal(size=truth.shape), weights=noise**-2)
        errors = evaluate(fit, self.places) - np.c_[ripples(self.places), franke(self.places)]
        self.assertLess(rms(errors[:, 0]), 0.001)
        self.assertLess(rms(errors[:, 1]), 1.9e-4)

    def test_limits_hold_everywhere(self):
        def ground(p):
            return np.clip(ripples(p), -1, 1.5)

        fit = self.fit(ground(self.points), UseLowerLimit=1, LowerLimit=-1, UseUpperLimit=1, UpperLimit=1.5)
        self.assertEqual(figure(fit, "SimplexSplines.FormatVersion"), 2)
        values = evaluate(fit, self.rng.random((500_000, 2)), Outside="Nearest")
        self.assertTrue(-1 <= values.min() < -0.9999 and 1.4999 < values.max() <= 1.5)
        self.assertLess(self.error_of(fit, ground), 0.00265)

    def test_the_sign_is_kept_everywhere(self):
        def rain(p):
            return np.maximum(ripples(p), 0)

        fit = self.fit(rain(self.points))
        self.assertEqual(figure(fit, "SignKept"), 1)
        self.assertGreaterEqual(evaluate(fit, self.rng.random((500_000, 2)), Outside="Nearest").min(), 0)
        self.assertLess(self.error_of(fit, rain), 0.003)

    def test_robust_leaves_spikes_out_of_the_detail(self):
        values = ripples(self.points)
        values[::1000] += 5
        fit = self.fit(values, Robust=1)
        self.assertTrue(point_array(output(fit, 2), "Outlier")[::1000].all())
        self.assertLess(self.error_of(fit), 0.00031)

    def test_robust_finds_small_spikes_a_bad_track_and_missing_values_but_keeps_a_wreck(self):
        def bed(p):
            return ripples(p, 0.01) + 0.5 * np.exp(-np.sum((p - [0.37, 0.61]) ** 2, axis=1) / 0.004**2)

        points = np.vstack([self.rng.random((400_000, 2)), np.linspace([0.1, 0.1], [0.9, 0.3], 600)])
        values = bed(points) + 0.002 * self.rng.normal(size=len(points))
        on_track = np.arange(len(points)) >= 400_000
        is_missing = np.hypot(*(points - 0.8).T) < 0.01
        is_spike = (np.arange(len(points)) % 300 == 0) & ~on_track
        values += 0.1 * is_spike + on_track - 9999 * is_missing
        fit = self.fit(values, points, Robust=1)
        flagged = point_array(output(fit, 2), "Outlier") > 0
        near = [0.37, 0.61] + 0.003 * self.rng.normal(size=(500, 2))
        self.assertGreater(flagged[is_spike].mean(), 0.96)
        self.assertGreater(flagged[on_track].mean(), 0.95)
        self.assertTrue(flagged[is_missing].all())
        self.assertLess(np.sum(flagged & ~(is_spike | on_track | is_missing)), 25)
        self.assertLess(self.error_of(fit, bed, near), 0.005)
        self.assertLess(self.error_of(fit, bed), 0.0033)

    def test_a_tolerance_is_met_and_a_loose_one_takes_fewer_coefficients(self):
        values = ripples(self.points) + 0.002 * self.rng.normal(size=COUNT)
        counts = []
        for norm, tolerance in ("RMS", 0.1), ("Maximum", 0.005):
            fit = self.fit(values, Refinement="Tolerance", ErrorNorm=norm, Tolerance=tolerance)
            self.assertEqual(figure(fit, "ToleranceMet"), 1)
            counts.append(figure(fit, "NumberOfCoefficients"))
        self.assertLess(np.abs(evaluate(fit, self.points) - values).max(), 0.005)
        self.assertLess(counts[0], counts[1] / 10)

    def test_a_cubic_keeps_its_second_derivatives_continuous(self):
        fit = self.fit(ripples(self.points), Degree=3)
        self.assertLess(self.error_of(fit), 0.00036)
        path = [0.4, 0.3] + np.linspace(0, 0.01, 20_001)[:, None] * [1, 0.7]
        bends = evaluate(fit, path, "Hessian", ComputeHessian=1)[:, 0]
        self.assertLess(np.abs(np.diff(bends)).max(), 0.001 * np.ptp(bends))

    def test_a_ceiling_holds_and_says_what_it_costs(self):
        values = ripples(self.points, 0.008)
        for ceiling in 6000, 300_000:
            fit = self.fit(values, MaximumCoefficients=ceiling)
            self.take_warning("too few for the detail in the data")
            self.assertTrue(0.6 * ceiling < figure(fit, "NumberOfCoefficients") <= ceiling)
        self.assert_refuses(simple.SimplexSplineFit(Input=fit.Input, MaximumCoefficients=-1), "0 for no ceiling")

    def test_off_and_fixed_give_the_pure_spline_in_format_1(self):
        for properties in dict(Detail="Off"), dict(Refinement="Fixed", CellSize=0.1):
            fit = self.fit(franke(self.points) + 0.01 * self.rng.normal(size=COUNT), **properties)
            self.assertEqual(figure(fit, "SimplexSplines.FormatVersion"), 1)
            self.assertEqual(figure(fit, "NumberOfCoefficients"), output(fit, 3).GetNumberOfPoints())

    def test_a_volume_beats_inverse_distance_weighting(self):
        points, places = self.rng.random((COUNT, 3)), 0.05 + 0.9 * self.rng.random((5000, 3))
        values = ripples(points, 0.06)
        distances, nearest = cKDTree(points).query(places, 8)
        weighted = np.average(values[nearest], axis=1, weights=distances**-2)
        error = self.error_of(self.fit(values, points), lambda p: ripples(p, 0.06), places)
        self.assertLess(error, 0.125 * rms(weighted - ripples(places, 0.06)))

    def test_a_job_that_cannot_fit_is_refused_with_the_figure(self):
        points = self.rng.random((2_000_000, 2))
        fit = simple.SimplexSplineFit(Input=cloud(points, value=points[:, 0]))
        usual = resource.getrlimit(resource.RLIMIT_AS)
        self.addCleanup(resource.setrlimit, resource.RLIMIT_AS, usual)
        used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (used + 250_000_000, usual[1]))
        self.assert_refuses(fit, r"2000000 points needs about 0\.3\d GB in one process, and 0\.[012]\d GB are free")

    def test_progress_rises_and_abort_stops_the_detail(self):
        fit = simple.SimplexSplineFit(Input=cloud(self.points, value=ripples(self.points)), DomainShape="Bounding Box")
        seen = []

        def watch(caller, event):
            seen.append(caller.GetProgress())
            if seen[-1] > 0.7:
                caller.SetAbortExecute(1)

        fit.GetClientSideObject().AddObserver("ProgressEvent", watch)
        self.assertEqual(output(fit).GetNumberOfPoints(), 0)
        seen = progress_before_abort(seen)
        steps = np.diff(seen)
        self.assertTrue(steps.min() >= -1e-12 and steps.max() < 0.12 and max(seen) < 0.8, seen)

    def test_a_sign_that_costs_accuracy_is_named(self):
        points = self.rng.random((160_000, 3))
        fit = self.fit(three_blobs(points), points, ComputeErrors=0, Resolution=1)
        self.take_warning("Keeping the sign costs accuracy")
        free = self.fit(three_blobs(points), points, ComputeErrors=0, Resolution=1, KeepSign=0)
        self.assertLess(figure(free, "RMSError"), figure(fit, "RMSError") / 2)
