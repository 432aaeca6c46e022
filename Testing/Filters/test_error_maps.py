"""StandardError and FieldError, and what rests on them: held-out residuals, integrals, probabilities and bands."""

import tempfile

import numpy as np
from fields import franke, ripples, three_blobs
from harness import FilterTest, cloud, evaluate, lattice, point_array, polydata, positions, source
from paraview import simple
from random_fields import MaternField
from results import figure, output, rms
from scipy.stats import norm
from scores import HALF_WIDTH, coverage
from test_model import copy_of, numbers, reseal
from tins import lines
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkContourFilter

FIXED = dict(Refinement="Fixed", CellSize=0.15, SmoothingMode="Manual", Smoothing=0.1)


def column(table, name):
    return output(table).GetColumnByName(name).GetValue(0)


def rectangle(west, east, south, north):
    return simple.Plane(Origin=[west, south, 0], Point1=[east, south, 0], Point2=[west, north, 0])


def block(west, width):
    image = vtkImageData()
    image.SetDimensions(4, 7, 7)
    image.SetOrigin(west, 0, 0)
    image.SetSpacing(width / 3, 1 / 6, 1 / 6)
    return source(image)


class ErrorTest(FilterTest):
    def fit(self, points, values, arrays={}, **properties):
        if "Domain" not in properties:
            properties.setdefault("DomainShape", "Bounding Box")
        data = cloud(points, value=values, **arrays)
        return simple.SimplexSplineFit(Input=data, Values=["POINTS", "value"], Resolution=1, **properties)

    def noisy_fit(self, count=1000, noise=0.05, field=franke, dimension=2, **properties):
        self.points = self.rng.random((count, dimension))
        self.values = field(self.points) + noise * self.rng.normal(size=count)
        return self.fit(self.points, self.values, **properties)

    def places(self, count=4000, dimension=2):
        return 0.02 + 0.96 * self.rng.random((count, dimension))

    def assert_within(self, number, low, high):
        self.assertTrue(low <= number <= high, f"{number} is not from {low} to {high}")


class ErrorMapTest(ErrorTest):
    def assert_calibrated(self, fit, field, noise, places, of_field=(0.92, 0.985)):
        misses = field(places) - evaluate(fit, places)
        standard, of_truth = evaluate(fit, places, "StandardError"), evaluate(fit, places, "FieldError")
        self.assert_within(coverage(misses + noise * self.rng.normal(size=len(places)), standard), 0.93, 0.97)
        self.assert_within(coverage(misses, of_truth), *of_field)
        return np.sqrt(np.mean(standard**2 - of_truth**2))

    def test_intervals_hold_and_the_noise_is_found(self):
        for count, dimension, field in (300, 2, franke), (3000, 2, franke), (1200, 3, three_blobs):
            with self.subTest(count=count):
                fit = self.noisy_fit(count, 0.05, field, dimension, KeepSign=0, MaximumCoefficients=5001)
                noise = self.assert_calibrated(fit, field, 0.05, self.places(4000, dimension), (0.92, 0.995))
                self.assertAlmostEqual(noise, 0.05, delta=0.005)

    def test_exact_values_of_rough_ground(self):
        field = MaternField(self.rng, 2, 1.5, 0.2)
        noise = self.assert_calibrated(self.noisy_fit(1500, 0, field), field, 0, self.places())
        self.assertLess(noise, 0.01)

    def test_a_fit_that_smooths_too_much_has_a_large_field_error(self):
        fit = self.noisy_fit(2000, 0.005, **dict(FIXED, Smoothing=1000))
        places = self.places()
        true = rms(franke(places) - evaluate(fit, places))
        self.assertGreater(true, 0.03)
        self.assert_within(rms(evaluate(fit, places, "FieldError")) / true, 0.9, 1.3)

    def test_all_outputs_agree_and_the_fit_stays_as_it_is(self):
        for properties in {}, FIXED, dict(FIXED, Degree=3), dict(FIXED, Basis="Simplicial"):
            fit = self.noisy_fit(200, **properties)
            plain = self.fit(self.points, self.values, ComputeErrors=0, **properties)
            np.testing.assert_array_equal(evaluate(fit, self.points), evaluate(plain, self.points))
            surface, grid = output(fit), output(simple.SplineToGrid(Input=fit, SampleDimensions=[7, 5, 1]))
            for data, places in (surface, positions(surface)), (grid, [grid.GetPoint(i) for i in range(35)]):
                for name in "StandardError", "FieldError":
                    expected = evaluate(fit, places, name, Outside="Nearest")
                    np.testing.assert_allclose(point_array(data, name), expected, rtol=1e-6, equal_nan=False)
                self.assertTrue((point_array(data, "StandardError") > point_array(data, "FieldError")).all())
            self.assertTrue(np.isnan(evaluate(fit, [[3, 3]], "FieldError")))

    def test_errors_grow_in_a_gap_and_beyond_the_domain(self):
        points = self.rng.random((3000, 2))
        points = points[np.linalg.norm(points - 0.5, axis=1) > 0.25]
        fit = self.fit(points, MaternField(self.rng, 2, 1.5, 0.3)(points))
        outwards = evaluate(fit, np.c_[[0.5, 0.6, 0.7, 0.85], [0.5] * 4], "FieldError")
        self.assertTrue((np.diff(outwards) < 0).all(), outwards)
        self.assertGreater(outwards[0], 10 * outwards[-1])
        beyond = evaluate(fit, [[0.99, 0.3], [1.1, 0.3], [1.2, 0.3]], "StandardError", Outside="Nearest")
        self.assertTrue((beyond[1:] > 1.8 * beyond[:-1]).all(), beyond)

    def test_errors_grow_beyond_a_flat_edge_of_a_lattice(self):
        points = lattice(21, spacing=0.05)
        field = MaternField(self.rng, 2, 1.5, 0.3)
        fit = self.fit(points, field(points), KeepSign=0)
        edge = np.c_[np.ones(201), np.linspace(0, 1, 201)]
        slopes = np.linalg.norm(evaluate(fit, edge, "Gradient", ComputeGradient=1), axis=1)
        inside, outside = (evaluate(fit, edge + [x, 0], "FieldError", Outside="Nearest") for x in (0, 0.1))
        slope_errors = np.sqrt(outside**2 - inside**2 - (0.1 * slopes) ** 2) / 0.1
        self.assertGreater(slope_errors.min(), 0.05 * rms(slopes))
        self.assertLess(slope_errors.max(), 0.4 * rms(slopes))

    def test_intervals_hold_at_each_distance_from_tracks_over_smooth_ground(self):
        x, y = np.meshgrid(np.linspace(0, 1, 150), np.linspace(0, 1, 11))
        points, places = np.c_[x.ravel(), y.ravel()], self.places(8000)
        field = MaternField(self.rng, 2, 2.5, 0.2)
        fit = self.fit(points, field(points), MaximumCoefficients=15000)
        misses, errors = field(places) - evaluate(fit, places), evaluate(fit, places, "StandardError")
        is_beside = np.abs(places[:, 1] - places[:, 1].round(1)) < 0.015
        for chosen in is_beside, ~is_beside:
            self.assert_within(coverage(misses[chosen], errors[chosen]), 0.87, 0.96)

    def test_rough_ground_has_larger_errors_and_each_side_holds(self):
        def ground(points):
            return ripples(points) * (0.1 + 0.9 / (1 + np.exp(-40 * (points[:, 0] - 0.5))))

        fit, places = self.noisy_fit(3000, 0, ground), self.places()
        misses, errors = ground(places) - evaluate(fit, places), evaluate(fit, places, "StandardError")
        smooth, rough = places[:, 0] < 0.35, places[:, 0] > 0.65
        self.assert_within(errors[rough].mean() / errors[smooth].mean(), 7, 12)
        for side in smooth, rough:
            self.assert_within(coverage(misses[side], errors[side]), 0.92, 0.98)

    def test_heavy_points_give_a_surer_field(self):
        points = self.rng.random((3000, 2))
        noise = np.where(points[:, 1] < 0.5, 0.02, 0.1)
        values = np.sin(6 * points[:, 0]) + noise * self.rng.normal(size=3000)
        fit = self.fit(points, values, dict(weight=noise**-2), Weights=["POINTS", "weight"])
        errors, standardised = evaluate(fit, points, "FieldError"), point_array(output(fit, 2), "StandardizedResidual")
        self.assertGreater(errors[points[:, 1] > 0.7].mean(), 2.5 * errors[points[:, 1] < 0.3].mean())
        for chosen in noise == 0.02, noise == 0.1:
            self.assertAlmostEqual(rms(standardised[chosen]), 1, delta=0.07)

    def test_errors_hold_among_light_and_heavy_points_and_are_for_the_mean_weight(self):
        points, places = self.rng.random((3000, 2)), self.places()
        field = MaternField(self.rng, 2, 1.5, 0.2)
        noise = np.where(points[:, 0] < 0.5, 0.03, 0.3)
        values = field(points) + noise * self.rng.normal(size=3000)
        fit = self.fit(points, values, dict(weight=noise**-2), Weights=["POINTS", "weight"])
        misses, errors = field(places) - evaluate(fit, places), evaluate(fit, places, "FieldError")
        for side in places[:, 0] < 0.45, places[:, 0] > 0.55:
            self.assert_within(rms(misses[side]) / rms(errors[side]), 0.9, 1.3)
        found = np.sqrt(np.mean(evaluate(fit, places, "StandardError") ** 2 - errors**2))
        self.assertAlmostEqual(found * np.sqrt(np.mean(noise**-2)), 1, delta=0.14)

    def test_a_few_pinned_points_spoil_neither_the_fit_nor_its_errors(self):
        field, places = MaternField(self.rng, 2, 1.5, 0.2), self.places()
        for count in 40, 150, 2000, 200_000:
            points, weights = self.rng.random((count, 2)), np.r_[[1e8] * 3, np.ones(count - 3)]
            values = field(points) + 0.1 * self.rng.normal(size=count) / np.sqrt(weights)
            self.allow("Surface port shows less")
            plain = self.fit(points, values)
            pinned = self.fit(points, values, dict(weight=weights), Weights=["POINTS", "weight"])
            misses = [rms(field(places) - evaluate(fit, places, Outside="Nearest")) for fit in (plain, pinned)]
            errors = [rms(evaluate(fit, places, "FieldError", Outside="Nearest")) for fit in (plain, pinned)]
            self.assertAlmostEqual(misses[1] / misses[0], 1, delta=0.02)
            self.assertAlmostEqual(errors[1] / errors[0], 1, delta=0.16)

    def test_intervals_hold_between_contour_lines(self):
        field, places = MaternField(self.rng, 2, 1.5, 0.3), self.places()
        plane = rectangle(0, 1, 0, 1)
        plane.XResolution = plane.YResolution = 100
        ground = simple.Tetrahedralize(Input=plane)
        output(ground).GetPointData().SetScalars(numpy_to_vtk(field(positions(output(ground))[:, :2]), deep=True))
        contours = vtkContourFilter()
        contours.SetInputData(output(ground))
        contours.GenerateValues(17, -4, 4)
        contours.Update()
        drawn = contours.GetOutput()
        self.allow("Refinement stopped")
        levels = vtk_to_numpy(drawn.GetPointData().GetScalars())
        fit = self.fit(positions(drawn)[:, :2], levels, MaximumCoefficients=30_000)
        misses = field(places) - evaluate(fit, places, Outside="Nearest")
        self.assert_within(coverage(misses, evaluate(fit, places, "StandardError", Outside="Nearest")), 0.83, 0.98)

    def test_what_too_few_coefficients_miss_is_not_taken_for_noise(self):
        field = MaternField(self.rng, 2, 1.5, 0.2)
        self.allow("Refinement stopped")
        fit = self.noisy_fit(2000, 0.05, field, MaximumCoefficients=300)
        self.assert_calibrated(fit, field, 0.05, self.places(), of_field=(0.885, 0.97))

    def test_points_across_a_gap_between_bodies_do_not_count(self):
        self.allow("overshoots")
        points, places = self.rng.random((1500, 3)), self.places(500, 3) * [0.1, 1, 1] + [0.505, 0, 0]
        points = points[(points[:, 0] < 0.494) | (points[:, 0] > 0.8)]
        values, is_east = MaternField(self.rng, 3, 1.5, 0.4)(points), points[:, 0] > 0.5
        west, east = (simple.Tetrahedralize(Input=block(x, 0.495)) for x in (0, 0.505))
        both = self.fit(points, values, Domain=simple.AppendDatasets(Input=[west, east]), Refinement="Fixed")
        alone = self.fit(points[is_east], values[is_east], Domain=east, Refinement="Fixed")
        ratio = rms(evaluate(both, places, "FieldError")) / rms(evaluate(alone, places, "FieldError"))
        self.assert_within(ratio, 0.95, 1.25)

    def test_points_across_a_fault_or_a_bay_do_not_count(self):
        points = self.rng.random((2500, 2))
        points = points[(points[:, 0] < 0.495) | (points[:, 0] > 0.75)]
        values = MaternField(self.rng, 2, 1.5, 0.3)(points)
        bay = [[0, 0], [0.497, 0], [0.497, 0.95], [0.503, 0.95], [0.503, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
        sides = [[0.48, 0.4], [0.52, 0.4]]
        joined = evaluate(self.fit(points, values), sides, "FieldError")
        for barrier in dict(Faults=lines([[0.5, -1], [0.5, 2]])), dict(Domain=lines(bay)):
            self.allow("overshoots")
            parted = evaluate(self.fit(points, values, **barrier), sides, "FieldError")
            self.assert_within(parted[0] / joined[0], 0.6, 1.6)
            self.assertGreater(parted[1], 6 * joined[1])

    def test_a_shore_is_certain(self):
        points = 0.15 + 0.7 * self.rng.random((300, 2))
        values = -np.prod(np.sin(np.pi * points), axis=1) + 0.01 * self.rng.normal(size=300)
        self.allow("overshoots")
        open_fit = self.fit(points, values, Domain=rectangle(0, 1, 0, 1), KeepSign=0)
        held = self.fit(points, values, Domain=rectangle(0, 1, 0, 1), UseBoundaryValue=1)
        shore = [[0.001, 0.5], [0.5, 0.999]]
        self.assertTrue((evaluate(held, shore, "FieldError") < 0.25 * evaluate(open_fit, shore, "FieldError")).all())
        self.assertTrue(np.isfinite(point_array(output(held, 2), "StandardizedResidual")).all())
        # The heavy samples along the shore do not change which weight StandardError is for.
        squares = evaluate(held, points, "StandardError") ** 2 - evaluate(held, points, "FieldError") ** 2
        self.assertAlmostEqual(np.sqrt(squares.mean()), 0.01, delta=0.001)

    def test_components_units_and_order(self):
        single = self.noisy_fit(300, **FIXED)
        places, order = self.places(200), self.rng.permutation(300)
        expected = evaluate(single, places, "StandardError")
        for factor in 1e-90, 1e90:
            moved = self.fit(1e3 * self.points[order] + 5e5, factor * self.values[order], **dict(FIXED, CellSize=150))
            found = evaluate(moved, 1e3 * places + 5e5, "StandardError") / factor
            np.testing.assert_allclose(found, expected, rtol=1e-3)
        both = self.fit(self.points, np.c_[self.values, 100 * self.values], **FIXED)
        np.testing.assert_allclose(evaluate(both, places, "StandardError"), np.outer(expected, [1, 100]), rtol=1e-3)

    def test_a_plane_and_a_constant_have_errors_of_rounding(self):
        for field in (lambda p: 7 + p @ [1, 2]), (lambda p: 0 * p[:, 0] + 7):
            errors = evaluate(self.noisy_fit(100, 0, field), self.points, "StandardError")
            self.assertTrue(((errors > 1e-15) & (errors < 1e-13)).all())

    def test_saved_errors_are_the_same_and_keep_the_format(self):
        fit, places = self.noisy_fit(200, **FIXED), self.places(100)
        self.assertEqual(figure(fit, "SimplexSplines.FormatVersion"), 1)
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/model.vtu", simple.OutputPort(fit, 1), DataMode="Ascii")
            saved = simple.OpenDataFile(f"{folder}/model.vtu")
            for name in "StandardError", "FieldError":
                self.assertEqual(evaluate(saved, places, name).tobytes(), evaluate(fit, places, name).tobytes())
            errors = [column(simple.IntegrateSpline(Input=model), "IntegralError") for model in (fit, saved)]
            self.assertEqual(*errors)
        for number in -1, np.nan, 1e300:
            grid = copy_of(fit)
            numbers(grid, "ErrorExtremes").flat[0] = number
            reseal(grid)
            self.assert_refuses(simple.SplineToGrid(Input=source(grid)), "damaged: ErrorExtremes")

    def test_a_model_without_errors_works_and_says_what_it_lacks(self):
        fit = self.noisy_fit(100, ComputeErrors=0, **FIXED)
        self.assertFalse(output(simple.SplineToGrid(Input=fit)).GetPointData().HasArray("StandardError"))
        self.assertFalse(output(fit, 2).GetPointData().HasArray("StandardizedResidual"))
        self.assertIsNone(output(simple.IntegrateSpline(Input=fit)).GetColumnByName("IntegralError"))
        self.assert_refuses(simple.SplineToGrid(Input=fit, ComputeExceedance=1), "needs errors.*ComputeErrors")
        self.assert_refuses(simple.MarchingSimplices(Input=fit, Bound="Upper 95%"), "needs errors.*ComputeErrors")
        self.assertNotIn("ComputeErrors", simple.IntervalSplineFit(Input=fit.Input).ListProperties())

    def test_an_edit_adds_to_the_error_where_it_acts(self):
        fit = self.noisy_fit(300, **FIXED)
        places = positions(output(fit, 3))
        middle = int(np.argmin(np.linalg.norm(places[:, :2] - 0.5, axis=1)))
        edited = simple.EditSpline(Input=fit, ControlPointIds=[middle], NewValues=[5])
        there = [places[middle], [0.1, 0.1, 0]]
        change, errors = evaluate(edited, there) - evaluate(fit, there), evaluate(edited, there, "FieldError")
        self.assertAlmostEqual(errors[0] / change[0], 1, delta=0.02)
        self.assertAlmostEqual(errors[1] / evaluate(fit, there, "FieldError")[1], 1, delta=0.01)

    def test_raising_the_whole_spline_does_not_average_out(self):
        fit = self.noisy_fit(300, **FIXED)
        raised = point_array(output(fit, 3), "value") + 10
        edited = simple.EditSpline(Input=fit, ControlPointIds=list(range(len(raised))), NewValues=list(raised))
        self.assert_within(
            output(simple.IntegrateSpline(Input=edited)).GetColumnByName("MeanError").GetValue(0), 8.5, 10
        )

    def test_the_errors_of_another_model_do_not_pass_for_this_ones(self):
        first = simple.EvaluateSpline(
            Input=self.noisy_fit(100, **FIXED), Locations=cloud([[0.5, 0.5]]), ComputeExceedance=1
        )
        points = self.rng.random((100, 2))
        other = simple.SimplexSplineFit(Input=cloud(points, salinity=franke(points)), ComputeErrors=0, **FIXED)
        names = simple.EvaluateSpline(Input=other, Locations=first).PointData.keys()
        for name in "StandardError", "FieldError", "ExceedanceProbability":
            self.assertEqual((name in names, f"Input{name}" in names), (False, True))

    def test_the_users_own_arrays_of_these_names_are_kept(self):
        locations = cloud([[0.5, 0.5]], StandardError=[7.0])
        result = simple.EvaluateSpline(Input=self.noisy_fit(100, **FIXED), Locations=locations)
        self.assertEqual(point_array(output(result), "InputStandardError"), 7)


class HeldOutTest(ErrorTest):
    def test_a_residual_is_that_of_a_fit_without_the_group(self):
        points = self.rng.random((400, 2))
        values, groups = franke(points) + 0.05 * self.rng.normal(size=400), np.arange(400) % 4
        # Without smoothing, the fit depends neither on the trend nor on the spacing of the points.
        settings = dict(FIXED, Smoothing=0, CellSize=0.5, Domain=rectangle(0, 1, 0, 1))
        fit = self.fit(points, values, dict(track=groups), Groups=["POINTS", "track"], **settings)
        found = point_array(output(fit, 2), "CrossValidationResidual")
        for held in (groups == group for group in range(4)):
            expected = values[held] - evaluate(self.fit(points[~held], values[~held], **settings), points[held])
            np.testing.assert_allclose(found[held], expected, atol=1e-6)
        self.assertAlmostEqual(figure(fit, "CrossValidationError"), rms(found))

    def test_standardised_residuals_are_normal_and_find_bad_points(self):
        points = self.rng.random((1500, 2))
        values = franke(points) + 0.02 * self.rng.normal(size=1500)
        values[[5, 50, 500]] += 0.15
        values[7] = np.nan
        self.allow("1 points were left out")
        for robust in 0, 1:
            found = point_array(output(self.fit(points, values, Robust=robust), 2), "StandardizedResidual")
            self.assertEqual(list(np.flatnonzero(np.isnan(found))), [7])
            self.assertEqual(set(np.argsort(-found)[:3]), {5, 50, 500})
            self.assertAlmostEqual(np.nanmean(np.abs(found) < HALF_WIDTH), 0.95, delta=0.012)

    def test_many_points_share_their_kriging_and_still_find_a_bad_one(self):
        points = self.rng.random((20_000, 2))
        is_noisier = points[:, 0] > 0.5
        values = franke(points) + np.where(is_noisier, 0.1, 0.03) * self.rng.normal(size=len(points))
        spike = np.argmin(np.linalg.norm(points - 0.25, axis=1))
        values[spike] = franke(points)[spike] + 0.25
        residuals = output(self.fit(points, values, **FIXED), 2)
        standardised = point_array(residuals, "StandardizedResidual")
        self.assertEqual(np.argmax(standardised), spike)
        # The noise differs more than threefold, and the errors follow most of that.
        self.assert_within(rms(standardised[is_noisier]), 1, 1.13)
        self.assert_within(rms(standardised[~is_noisier]), 0.83, 1)
        held_out, plain = (point_array(residuals, name) for name in ("CrossValidationResidual", "Residual"))
        self.assert_within(rms(held_out) / rms(plain), 1, 1.03)

    def tracks(self):
        """Each has an offset of its own, which its own points cannot reveal."""
        along, self.track = np.tile(np.linspace(0, 1, 60), 30), np.repeat(np.arange(30), 60)
        points = np.c_[along, (self.track + 0.3 * np.sin(9 * along + self.track)) / 29]
        return points, franke(points) + 0.05 * self.rng.normal(size=30)[self.track] + 0.005 * self.rng.normal(size=1800)

    def test_groups_give_the_error_of_a_new_track_and_leave_the_fit(self):
        points, values = self.tracks()
        plain = self.fit(points, values)
        grouped = self.fit(points, values, dict(track=self.track), Groups=["POINTS", "track"])
        places = self.places()
        np.testing.assert_array_equal(evaluate(grouped, places), evaluate(plain, places))
        self.assertLess(figure(plain, "CrossValidationError"), 0.015)
        self.assert_within(figure(grouped, "CrossValidationError"), 0.05, 0.08)
        misses = franke(places) + 0.05 * self.rng.normal(size=4000) - evaluate(plain, places)
        self.assertLess(coverage(misses, evaluate(plain, places, "StandardError")), 0.7)
        self.assert_within(coverage(misses, evaluate(grouped, places, "StandardError")), 0.82, 0.98)

    def test_groups_may_be_names_in_either_fit(self):
        points, values = self.tracks()
        data, names = polydata(points, value=values), vtkStringArray()
        names.SetName("line")
        for track in self.track:
            names.InsertNextValue(f"Fahrt {track}" if track else "")
        data.GetPointData().AddArray(names)
        settings = dict(FIXED, Input=source(data), Groups=["POINTS", "line"], CellSize=0.04, Smoothing=0.01)
        fits = simple.SimplexSplineFit(ComputeErrors=0, **settings), simple.IntervalSplineFit(**settings)
        self.assertAlmostEqual(*(figure(fit, "CrossValidationError") for fit in fits))
        self.assertGreater(figure(fits[0], "CrossValidationError"), 0.05)
        self.assertFalse(any(output(fit).GetPointData().HasArray("StandardError") for fit in fits))

    def test_groups_that_cannot_be_held_out_are_refused(self):
        points = self.rng.random((50, 2))
        for groups, words in (np.ones(50), "only one group"), (np.full(50, np.nan), "no group"), (points, "component"):
            self.assert_refuses(self.fit(points, franke(points), dict(cast=groups), Groups=["POINTS", "cast"]), words)
        self.assert_refuses(self.fit(points, franke(points), Groups=["POINTS", "cast"]), "'cast', chosen as Groups")


class UseOfErrorsTest(ErrorTest):
    def test_the_mean_of_noise_has_the_textbook_error(self):
        fit = self.noisy_fit(4000, 0.2, lambda points: np.sin(4 * points[:, 0]) * points[:, 1])
        for side in 1, 0.5:
            totals = simple.IntegrateSpline(Input=fit, Region=rectangle(0, side, 0, side))
            self.assertAlmostEqual(column(totals, "MeanError") / (0.2 / np.sqrt(4000 * side**2)), 1, delta=0.2)
            self.assertAlmostEqual(
                column(totals, "IntegralError"), column(totals, "MeanError") * column(totals, "Measure")
            )

    def test_a_tiny_or_narrow_region_has_the_error_of_its_places(self):
        fit = self.noisy_fit(500)
        expected = evaluate(fit, [[0.4, 0.6]], "FieldError")[0]
        speck = simple.IntegrateSpline(Input=fit, Region=rectangle(0.4, 0.4001, 0.6, 0.6001))
        self.assertAlmostEqual(column(speck, "MeanError") / expected, 1, delta=0.05)
        strip = simple.IntegrateSpline(Input=fit, Region=rectangle(-100, 100, 0.6, 0.6001))
        self.assert_within(column(strip, "MeanError") / expected, 0.3, 0.6)

    def test_true_errors_of_integrals_are_as_large_as_expected(self):
        ratios = []
        for _ in range(10):
            field = MaternField(self.rng, 2, 1.5, 0.25)
            fit = self.noisy_fit(300, 0.1, field, Domain=rectangle(0, 1, 0, 1))
            for low in np.array([[0, 0], [0, 0.5], [0.5, 0], [0.5, 0.5]]):
                totals = simple.IntegrateSpline(Input=fit, Region=rectangle(*np.c_[low, low + 0.5].ravel()), Datum=-9)
                ratios.append((column(totals, "Mean") - field.mean_over(low, low + 0.5)) / column(totals, "MeanError"))
        # Forty ratios give their RMS only to about 0.11. The benchmark has nine times as many.
        self.assert_within(rms(ratios), 0.75, 1.25)

    def test_the_probability_of_exceeding_a_threshold(self):
        fit, places = self.noisy_fit(600, 0.1), self.places()
        settings = dict(ComputeExceedance=1, Threshold=0.4)
        found = evaluate(fit, places, "ExceedanceProbability", **settings)
        expected = norm.sf(0.4, evaluate(fit, places), evaluate(fit, places, "FieldError"))
        np.testing.assert_allclose(found, expected, atol=1e-12)
        is_above = franke(places) > 0.4
        self.assertGreater(is_above[found > 0.95].mean(), 0.98)
        self.assertLess(is_above[found < 0.05].mean(), 0.02)
        grid = simple.SplineToGrid(Input=fit, SampleDimensions=[3, 3, 1], **settings)
        np.testing.assert_allclose(point_array(output(grid), "ExceedanceProbability")[[0, 8]], [1, 0], atol=1e-3)
        grid.Threshold = float("nan")
        self.assert_refuses(grid, "Threshold is nan")

    def test_the_band_of_a_contour_lies_at_those_probabilities(self):
        for dimension, field, properties in (
            (2, franke, {}),
            (2, franke, dict(Basis="Simplicial")),
            (3, three_blobs, {}),
        ):
            fit = self.noisy_fit(600, 0.05, field, dimension, **dict(FIXED, CellSize=0.3), **properties)
            for bound, probability in ("Lower 95%", 0.975), ("Upper 95%", 0.025):
                edge = positions(output(simple.MarchingSimplices(Input=fit, Bound=bound, Isovalues=[0.4])))
                settings = dict(ComputeExceedance=1, Threshold=0.4, Outside="Nearest")
                np.testing.assert_allclose(
                    evaluate(fit, edge, "ExceedanceProbability", **settings), probability, atol=1e-6
                )
        grid = simple.SplineToGrid(Input=fit, SampleDimensions=[5, 5, 5])
        self.assert_refuses(simple.MarchingSimplices(Input=grid, Bound="Lower 95%"), "ExceedanceProbability")
