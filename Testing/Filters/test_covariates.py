"""Linear terms beside the spline."""

import numpy as np
from fields import franke, ripples
from gisfiles import FileTest, transform, write_raster
from harness import cloud, lattice, places_of, point_array, source
from paraview import simple
from random_fields import MaternField
from results import figure, output, rms
from scores import coverage
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

FIXED = dict(Refinement="Fixed", CellSize=0.25, SmoothingMode="Manual")
AT_THE_MEAN = "shows the field with each at its mean"


def elevation(points):
    return 1500 + 400 * ripples(points[:, :2])


def temperature(points):
    return 20 + 3 * franke(points) - 0.0065 * elevation(points)


def figures(fit, name):
    return vtk_to_numpy(output(fit).GetFieldData().GetArray(name))


def image_of(field, name, count=201):
    image = vtkImageData()
    image.SetDimensions(count, count, 1)
    image.SetSpacing(1 / (count - 1), 1 / (count - 1), 1)
    image.SetOrigin(0, 0, 55)
    array = numpy_to_vtk(field(lattice(count, spacing=1 / (count - 1))[:, ::-1]), deep=True)
    array.SetName(name)
    image.GetPointData().AddArray(array)
    return source(image)


class CovariatesTest(FileTest):
    def setUp(self):
        super().setUp()
        self.points = self.rng.random((300, 2))
        self.allow(AT_THE_MEAN)

    def fit(self, values=None, covariates=None, **properties):
        values = temperature(self.points) if values is None else values
        covariates = covariates or dict(elevation=elevation(self.points))
        properties = {"Covariates": list(covariates), "Values": ["POINTS", "value"], **properties}
        data = cloud(self.points, **covariates, value=values)
        return simple.SimplexSplineFit(Input=data, DomainShape="Bounding Box", Resolution=1, **properties)

    def at(self, fit, places, heights=None, **properties):
        locations = cloud(places, elevation=elevation(places) if heights is None else heights)
        return simple.EvaluateSpline(Input=fit, Locations=locations, **properties)

    def test_elevation_explains_temperature(self):
        values = temperature(self.points) + 0.1 * self.rng.normal(size=300)
        fit, places = self.fit(values), 0.02 + 0.96 * self.rng.random((3000, 2))
        plain = self.fit(values, Covariates=[], Values=["POINTS", "value"])
        found, without = (output(self.at(model, places)) for model in (fit, plain))
        misses = temperature(places) - point_array(found, "value")
        self.assertLess(rms(misses), 0.062)
        self.assertGreater(rms(temperature(places) - point_array(without, "value")), 0.3)
        self.assertGreater(coverage(misses, point_array(found, "FieldError")), 0.9)
        self.assertAlmostEqual(
            figure(fit, "CovariateCoefficients"), -0.0065, delta=2 * figure(fit, "CovariateStandardErrors")
        )
        self.assertLess(figure(fit, "CovariateStandardErrors"), 6e-5)
        self.assertEqual(output(fit).GetFieldData().GetAbstractArray("CovariateNames").GetValue(0), "elevation")
        residuals = output(fit, 2)
        np.testing.assert_allclose(
            point_array(residuals, "Fitted"), point_array(output(self.at(fit, self.points)), "value")
        )
        self.assertAlmostEqual(rms(point_array(residuals, "Residual")), figure(fit, "RMSError"))
        self.assertAlmostEqual(rms(point_array(residuals, "StandardizedResidual")), 1, delta=0.1)

    def test_exact_terms_of_several_components_in_3d(self):
        self.points = self.rng.random((200, 3))
        first, second = self.rng.normal(size=(2, 200))
        values = np.c_[1 + self.points @ [1, 2, 3] + 4 * first - 5e3 * second, 7 * first]
        fit = self.fit(values, dict(a=first, b=second * 1e6 + 1e9), **FIXED)
        np.testing.assert_allclose(figures(fit, "CovariateCoefficients"), [[4, 7], [-5e-3, 0]], atol=1e-9)
        np.testing.assert_allclose(point_array(output(fit, 2), "Residual"), 0, atol=1e-6)

    def test_standard_errors_allow_for_a_field_that_resembles_the_covariate(self):
        self.allow("overshoots")
        ratios, ordinary = [], []
        for _ in range(24):
            self.points = self.rng.random((150, 2))
            covariate, field = (MaternField(self.rng, 2, 1.5, 0.3)(self.points) for _ in range(2))
            values = 2 * covariate + field + 0.05 * self.rng.normal(size=150)
            fit = self.fit(values, dict(a=covariate), ComputeErrors=0, **FIXED)
            ratios.append((figure(fit, "CovariateCoefficients") - 2) / figure(fit, "CovariateStandardErrors"))
            ordinary.append(np.linalg.lstsq(np.c_[covariate, self.points, np.ones(150)], values, rcond=None)[0][0] - 2)
            ordinary[-1] /= figure(fit, "CovariateStandardErrors")
        self.assertAlmostEqual(rms(ratios), 1, delta=0.25)
        self.assertGreater(rms(ordinary), 2)

    def test_robust_keeps_spikes_out_of_the_coefficient(self):
        values = temperature(self.points) + 0.02 * self.rng.normal(size=300)
        values[np.argsort(elevation(self.points))[-3:]] += 30
        fit = self.fit(values, Robust=1)
        self.assertAlmostEqual(figure(fit, "CovariateCoefficients"), -0.0065, delta=1e-4)
        self.assertGreaterEqual(figure(fit, "NumberOfOutliers"), 3)

    def test_errors_grow_beyond_the_measured_range(self):
        fit = self.fit(temperature(self.points) + 0.1 * self.rng.normal(size=300), **FIXED)
        mean = elevation(self.points).mean()
        errors = point_array(output(self.at(fit, np.full((2, 2), 0.5), [mean, mean + 5000])), "FieldError")
        beyond = 5000 - np.quantile(np.abs(elevation(self.points) - mean), 0.95, method="lower")
        self.assertAlmostEqual(errors[1], np.hypot(errors[0], beyond * figure(fit, "CovariateStandardErrors")))

    def test_errors_grow_for_combinations_that_few_points_have(self):
        first, noise, apart = self.rng.normal(size=(3, 300))
        covariates = dict(a=first, b=first + 0.002 * apart, is_lake=np.r_[1, np.zeros(299)])
        fit = self.fit(first + 0.1 * noise, covariates, **FIXED)
        # The textbook's errors for white noise: a lone point's coefficient is as uncertain as one measurement.
        expected = [0.1 / (0.002 * 300**0.5)] * 2 + [0.1]
        np.testing.assert_allclose(figures(fit, "CovariateStandardErrors"), expected, rtol=0.15)
        places = cloud(np.full((3, 2), 0.5), a=[1.0, 1, 1], b=[1.0, -1, 1], is_lake=[0.0, 0, 1])
        usual, opposed, lake = point_array(output(simple.EvaluateSpline(Input=fit, Locations=places)), "FieldError")
        self.assertLess(usual, 0.045)
        np.testing.assert_allclose([opposed, lake], [2 * expected[0], 0.1], rtol=0.2)

    def test_a_guess_of_the_value_passes_over_covariates_and_says_so(self):
        heights, values = elevation(self.points), temperature(self.points)
        table = cloud(self.points, elevation=heights, x=self.points[:, 0], y=self.points[:, 1], value=values)
        fit = simple.SimplexSplineFit(Input=table, Covariates=["elevation"], **FIXED)
        self.assert_warns(fit, "'elevation' is a covariate or the Groups, so the value is 'value' instead")
        in_relief = cloud(np.c_[self.points, values], elevation=heights)
        fit = simple.SimplexSplineFit(Input=in_relief, Covariates=["elevation"], Dimension="2D", **FIXED)
        self.assert_warns(fit, "so the value is z instead")
        for data, name in (cloud(self.points, elevation=heights), "elevation"), (table, "value"):
            fit = simple.SimplexSplineFit(Input=data, Values=["POINTS", name], Covariates=[name], **FIXED)
            self.assert_refuses(fit, f"'{name}' is both the value and a covariate")

    def test_covariates_may_have_the_names_of_results(self):
        heights, values = elevation(self.points), temperature(self.points)
        expected = point_array(output(self.fit(**FIXED), 2), "Fitted")
        for name in "Fitted", "Residual", "FieldError", "Gradient":
            fit = self.fit(values, {name: heights}, **FIXED)
            np.testing.assert_allclose(point_array(output(fit, 2), "Fitted"), expected)
            image = image_of(elevation, name, 11)
            self.allow("derivatives are those of the spline alone")
            grid = simple.SplineToGrid(Input=fit, CovariateGrid=image, SampleDimensions=[9, 9, 1], ComputeGradient=1)
            plain = simple.SplineToGrid(
                Input=self.fit(**FIXED), CovariateGrid=image_of(elevation, "elevation", 11), SampleDimensions=[9, 9, 1]
            )
            np.testing.assert_allclose(*(point_array(output(own), "value") for own in (grid, plain)), equal_nan=False)

    def test_places_that_resampling_has_missed_have_no_covariate(self):
        west = simple.ExtractSubset(Input=image_of(elevation, "elevation"), VOI=[0, 100, 0, 200, 0, 0])

        def resampled(places, **arrays):
            at_height = cloud(np.c_[places, np.full(len(places), 55)], **arrays)
            return simple.ResampleWithDataset(SourceDataArrays=west, DestinationMesh=at_height, PassPointArrays=1)

        in_east = self.points[:, 0] > 0.5
        found = simple.EvaluateSpline(Input=self.fit(**FIXED), Locations=resampled(self.points))
        self.assert_warns(found, f"{in_east.sum()} points get no value")
        np.testing.assert_array_equal(np.isnan(point_array(output(found), "value")), in_east)
        stations = resampled(self.points, value=20 - 0.0065 * elevation(self.points))
        fit = simple.SimplexSplineFit(Input=stations, Values=["POINTS", "value"], Covariates=["elevation"], **FIXED)
        self.assert_warns(fit, f"{in_east.sum()} points were left out")
        self.assertAlmostEqual(figure(fit, "CovariateCoefficients"), -0.0065, delta=2e-5)

    def test_a_connected_grid_gives_its_covariate_also_to_cell_data(self):
        def bowl(points):
            return 1000 * points[:, 0] * points[:, 1]

        cells = image_of(franke, "unused", 21).GetClientSideObject().GetOutputDataObject(0)
        cells.GetPointData().RemoveArray("unused")
        values = numpy_to_vtk(3 + 0.01 * bowl(0.025 + lattice(20, spacing=0.05)), deep=True)
        values.SetName("value")
        cells.GetCellData().AddArray(values)
        fit = simple.SimplexSplineFit(Input=source(cells), CovariateGrid=image_of(bowl, "elevation"), **FIXED)
        self.assert_warns(fit, "the array 'elevation' of the CovariateGrid input is taken")
        self.assertAlmostEqual(figure(fit, "CovariateCoefficients"), 0.01)

    def test_the_advice_for_a_volume_works(self):
        self.points = np.vstack([self.points[self.points.sum(axis=1) < 1], [[0, 0], [1, 0], [0, 1]]])
        data = cloud(self.points, elevation=self.points.prod(axis=1), value=24 * self.points.prod(axis=1))
        fit = simple.SimplexSplineFit(
            Input=data, Values=["POINTS", "value"], Covariates=["elevation"], DomainShape="Convex Hull", **FIXED
        )
        heights = image_of(lambda points: points[:, 0] * points[:, 1], "elevation")
        grid = simple.SplineToGrid(Input=fit, CovariateGrid=heights, SampleDimensions=[401, 401, 1])
        known = simple.Threshold(Input=grid, Scalars=["POINTS", "value"], LowerThreshold=-1e9, UpperThreshold=1e9)
        self.assertAlmostEqual(point_array(output(simple.IntegrateVariables(Input=known)), "value")[0], 1, delta=0.01)

    def test_bad_covariates_are_named(self):
        heights = elevation(self.points)
        for covariates, words in [
            (dict(a=np.full(300, 4.0)), "'a' is constant: it is 4"),
            (dict(a=(self.points @ [3, 1] + 5).astype(np.float32)), "'a' is collinear with the coordinates"),
            (dict(a=heights, b=heights / 0.3048 + self.points[:, 0]), "'b' is collinear with 'a'"),
            (dict(a=np.full(300, np.nan)), "No point has a value of every covariate"),
            (dict(a=self.points), "'a' must have one component"),
        ]:
            self.assert_refuses(self.fit(covariates=covariates), words)
        self.assert_refuses(self.fit(Covariates=["slope"], Values=["POINTS", "value"]), "'slope' is missing: the input")
        self.assert_refuses(
            self.fit(Values=["POINTS", "elevation"], ValueSource="Array"), "both the value and a covariate"
        )
        self.assert_refuses(self.fit(UseLowerLimit=1), "cannot take LowerLimit")
        heights[:5] = np.nan
        self.assert_warns(
            self.fit(covariates=dict(a=heights), **FIXED), "5 points were left out: a coordinate, covariate"
        )
        self.points = self.points[:4]
        self.assert_refuses(self.fit(), "4 points are too few for a plane and 1 Covariates")

    def test_no_filter_leaves_the_terms_out_in_silence(self):
        self.allowed.clear()
        fit = self.fit(**FIXED)
        self.assert_warns(fit, f"{AT_THE_MEAN}: 'elevation' at {figure(fit, 'CovariateMeans'):.6g}")
        surface = output(fit)
        level = np.full(surface.GetNumberOfPoints(), figure(fit, "CovariateMeans"))
        found = output(self.at(fit, places_of(surface), level, Outside="Nearest"))
        np.testing.assert_allclose(point_array(found, "value"), point_array(surface, "value"))
        for name in "IntegrateSpline", "MarchingSimplices", "SplineToBezierCells":
            self.assert_refuses(getattr(simple, name)(Input=fit), f"{name} cannot know .*'elevation'.*CovariateGrid")
        self.assert_refuses(simple.SplineToGrid(Input=fit), "'elevation' is missing.*Connect a CovariateGrid")
        self.assert_refuses(simple.EvaluateSpline(Input=fit, Locations=cloud(self.points)), "missing: Locations has no")
        self.assert_warns(self.at(fit, self.points, ComputeGradient=1), "derivatives are those of the spline alone")
        partly = self.at(fit, self.points[:2], [np.nan, 1500])
        self.assert_warns(partly, "1 points get no value, because a covariate")
        for name in "value", "StandardError":
            self.assertEqual(list(np.isnan(point_array(output(partly), name))), [True, False])
        self.assertEqual(list(point_array(output(partly), "vtkValidPointMask")), [0, 1])
        edited = simple.EditSpline(Input=fit)
        self.assert_warns(edited, AT_THE_MEAN)
        np.testing.assert_array_equal(*(point_array(output(self.at(m, self.points)), "value") for m in (fit, edited)))

    def test_a_saved_model_keeps_its_terms_in_a_format_of_its_own(self):
        name = "Höhe, x origin"
        fit = self.fit(covariates={name: elevation(self.points)}, **FIXED)
        self.assertEqual(figure(fit, "SimplexSplines.FormatVersion"), 5)
        simple.SaveData(str(self.folder / "model.vtu"), simple.OutputPort(fit, 1), DataMode="Ascii")
        saved = simple.OpenDataFile(str(self.folder / "model.vtu"))
        found = simple.EvaluateSpline(Input=saved, Locations=cloud(self.points, **{name: elevation(self.points)}))
        np.testing.assert_array_equal(point_array(output(found), "value"), point_array(output(fit, 2), "Fitted"))

    def test_a_grid_takes_covariates_from_images_and_surfaces(self):
        def ramp(points):
            return 1500 + points[:, :2] @ [300, -200]

        fit, image = self.fit(**FIXED), image_of(ramp, "elevation", 11)
        in_relief = simple.WarpByScalar(Input=simple.Tetrahedralize(Input=image), Scalars=["POINTS", "elevation"])
        for given in image, in_relief, simple.GroupDatasets(Input=[image_of(franke, "other", 5), image]):
            grid = output(simple.SplineToGrid(Input=fit, CovariateGrid=given, SampleDimensions=[9, 7, 1]))
            expected = output(self.at(fit, places_of(grid), ramp(places_of(grid))))
            np.testing.assert_allclose(point_array(grid, "value"), point_array(expected, "value"), equal_nan=False)
        self.assert_refuses(
            simple.SplineToGrid(Input=fit, CovariateGrid=image_of(ramp, "z")), "CovariateGrid input has no array"
        )
        scattered = cloud(self.points, elevation=elevation(self.points))
        self.assert_refuses(simple.SplineToGrid(Input=fit, CovariateGrid=scattered), "not those of a raster")
        plain = self.fit(Covariates=[], **FIXED)
        self.assert_warns(simple.SplineToGrid(Input=plain, CovariateGrid=image), "CovariateGrid input is not used")

    def test_a_raster_in_another_system_serves_the_fit_and_the_grid(self):
        corner = np.array([500000.0, 6200000.0])

        def height_at(plan):
            return 100 * np.prod((plan - corner) / 1000, axis=-1)

        centres = corner + 25 + 50 * lattice(40)[:, ::-1].reshape(40, 40, 2)[::-1]
        heights = height_at(centres)
        heights[:8, :8] = -9999
        write_raster(
            self.folder / "dem.tif", heights, [corner[0], 50, 0, corner[1] + 2000, 0, -50], 25832, no_data=-9999
        )
        raster = simple.SurveyFileReader(FileName=[str(self.folder / "dem.tif")])
        raster = simple.RenameArrays(Input=raster, PointArrays=["z", "elevation"])
        plan = corner + 100 + 1800 * self.points
        plan = plan[(plan[:, 0] > corner[0] + 450) | (plan[:, 1] < corner[1] + 1550)]
        stations = simple.AssignCRS(
            Input=cloud(transform(plan, 25832, 4258), value=20 - 0.01 * height_at(plan)), CRS="EPSG:4258"
        )
        fit = simple.SimplexSplineFit(
            Input=stations, Covariates=["elevation"], CovariateGrid=raster, DomainShape="Convex Hull"
        )
        self.assertAlmostEqual(figure(fit, "CovariateCoefficients"), -0.01, places=8)
        grid = simple.SplineToGrid(Input=fit, CovariateGrid=raster, SampleDimensions=[30, 30, 1])
        self.assert_warns(grid, "points get no value, because a covariate")
        places, values = transform(places_of(output(grid)), 4258, 25832), point_array(output(grid), "value")
        clear = (places[:, 0] > corner[0] + 450) | (places[:, 1] < corner[1] + 1550)
        self.assertLess(np.nanmax(np.abs(values - 20 + 0.01 * height_at(places))[clear]), 1e-6)
        self.assertTrue(np.isnan(values[(places[:, 0] < corner[0] + 399) & (places[:, 1] > corner[1] + 1601)]).all())

    def test_a_raster_without_a_system_is_in_that_of_the_model(self):
        corner = np.array([500000.0, 6200000.0])

        def height_at(plan):
            return np.prod((plan[..., :2] - corner) / 100, axis=-1)

        nodes, plan = corner + 50 * lattice(41), corner + 2000 * self.points
        raster = cloud(nodes, elevation=height_at(nodes))
        stations = simple.AssignCRS(Input=cloud(plan, value=2 * height_at(plan)), CRS="EPSG:25832")
        fit = simple.SimplexSplineFit(Input=stations, Covariates=["elevation"], CovariateGrid=raster)
        west, north = transform(corner[None] + [500, 1500], 25832, 25833)[0]
        write_raster(self.folder / "like.tif", np.zeros((9, 9)), [west, 100, 0, north, 0, -100], 25833)
        grid = output(simple.SplineToGrid(Input=fit, CovariateGrid=raster, LikeFile=str(self.folder / "like.tif")))
        expected = 2 * height_at(transform(places_of(grid), 25833, 25832))
        np.testing.assert_allclose(point_array(grid, "value"), expected, atol=1e-5)

        placed = simple.AssignCRS(Input=raster, CRS="EPSG:25832")
        fit = simple.SimplexSplineFit(
            Input=cloud(plan, value=2 * height_at(plan)), Covariates=["elevation"], CovariateGrid=placed
        )
        self.assert_warns(fit, "taken to be in that of the CovariateGrid input")
