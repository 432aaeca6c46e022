"""Data in longitude and latitude. The references are closed forms on the sphere and the ellipsoid, and PROJ."""

import numpy as np
from gisfiles import FileTest, as_polygon, read_features, transform, write_layer
from harness import cells, cloud, evaluate, lattice, measure, places_of, point_array, positions
from paraview import simple
from results import figure, output, rms

FIXED = dict(Refinement="Fixed", CellSize=1.5, SmoothingMode="Manual", Smoothing=1e-6)


def in_degrees(plan, **arrays):
    return simple.AssignCRS(Input=cloud(plan, **arrays), CRS="EPSG:4326")


def arc(degrees, centre):
    """Along the great circle, in degrees."""
    (lon, lat), (lon0, lat0) = np.radians(np.asarray(degrees)[:, :2].T), np.radians(centre)
    haversine = np.sin((lat - lat0) / 2) ** 2 + np.cos(lat) * np.cos(lat0) * np.sin((lon - lon0) / 2) ** 2
    return np.degrees(2 * np.arcsin(np.sqrt(haversine)))


def area_of_box(width, south, north):
    """On the ellipsoid of WGS 84, by the midpoint rule."""
    radius, squared = 6378137, 0.00669437999014
    latitudes = np.radians(south + (north - south) * (np.arange(10000) + 0.5) / 10000)
    strips = radius**2 * (1 - squared) * np.cos(latitudes) / (1 - squared * np.sin(latitudes) ** 2) ** 2
    return strips.mean() * np.radians(width) * np.radians(north - south)


def column(table, name):
    return np.array(output(table).GetColumnByName(name).GetTuple(0))


def pacific(plan):
    return np.sin(np.asarray(plan)[:, 0] % 360 / 4) + 0.2 * np.asarray(plan)[:, 1]


class DateLineTest(FileTest):
    def setUp(self):
        super().setUp()
        self.plan = lattice(21, spacing=0.5) + [175, -20]
        self.plan[self.plan[:, 0] > 180, 0] -= 360
        self.points = in_degrees(self.plan, value=pacific(self.plan))
        self.fit = simple.SimplexSplineFit(Input=self.points, **FIXED)
        self.probes = np.array([[179.9, -15.2], [180, -12.1], [-179.9, -15.2], [180.1, -15.2], [-176.3, -18.4]])

    def test_every_kind_of_model_is_one_field(self):
        tin = simple.ConstrainedTIN(Input=self.points)
        for model, bound in [
            (self.fit, 2.5e-4),
            (simple.EditSpline(Input=self.fit), 2.5e-4),
            (simple.IntervalSplineFit(Input=self.points, **FIXED), 2.5e-4),
            (simple.ERBSBlend(Input=tin), 6e-6),
            (simple.HierarchicalBSplineFit(Input=self.points, Tolerance=1e-3), 1e-4),
        ]:
            with self.subTest(model.GetXMLName()):
                self.assertLess(np.abs(evaluate(model, self.probes) - pacific(self.probes)).max(), bound)
                np.testing.assert_allclose(output(model).GetBounds()[:4], [175, 185, -20, -10], atol=0.06)
                surface = output(model)
                np.testing.assert_allclose(
                    evaluate(model, positions(surface)), point_array(surface, "value"), atol=1e-9
                )
        domain = simple.AlphaShapeDomain(Input=self.points)
        self.assertAlmostEqual(measure(output(domain), "Area"), 100, delta=0.3)
        self.assertEqual(figure(simple.SimplexSplineFit(Input=self.points, Domain=domain, **FIXED), "PointsUsed"), 441)

    def test_grid_and_contours_are_in_degrees(self):
        grid = output(simple.SplineToGrid(Input=self.fit, Spacing=[0.25, 0.25, 0], AlignCells=1))
        self.assertEqual((grid.GetOrigin()[0], grid.GetDimensions()[0]), (175.125, 40))
        values = point_array(grid, "value")
        self.assertGreaterEqual(np.isfinite(values).sum(), 1600)
        self.assertLess(np.nanmax(np.abs(values - pacific(places_of(grid)))), 3.7e-4)
        contours = simple.MarchingSimplices(Input=self.fit, Isovalues=[-2.2])
        self.assertLess(np.abs(pacific(positions(output(contours))) + 2.2).max(), 3.3e-4)
        simple.SaveData(str(self.folder / "a.geojson"), contours)
        ((_, line),), _ = read_features(self.folder / "a.geojson")
        self.assertEqual((line.GetGeometryCount(), line.GetEnvelope()[:2]), (2, (-180, 180)))

    def test_derivatives_are_by_longitude_and_latitude(self):
        result = output(
            simple.EvaluateSpline(Input=self.fit, Locations=cloud(self.probes), ComputeGradient=1, ComputeHessian=1)
        )
        gradients, hessians = point_array(result, "Gradient"), point_array(result, "Hessian").reshape(-1, 3, 3)
        for axis, step in enumerate(1e-5 * np.eye(2)):
            ahead, behind = (evaluate(self.fit, self.probes + sign * step) for sign in (1, -1))
            np.testing.assert_allclose(gradients[:, axis], (ahead - behind) / 2e-5, atol=1e-7)
            ahead, behind = (
                evaluate(self.fit, self.probes + sign * step, "Gradient", ComputeGradient=1) for sign in (1, -1)
            )
            np.testing.assert_allclose(hessians[:, axis], (ahead - behind) / 2e-5, atol=1e-5)
        np.testing.assert_array_equal(
            evaluate(self.fit, self.probes, "Hessian", ComputeHessian=1).reshape(-1, 3, 3), hessians
        )
        surface = output(self.fit)
        again = evaluate(self.fit, positions(surface), "Gradient", ComputeGradient=1)
        np.testing.assert_allclose(point_array(surface, "Gradient"), again, atol=1e-8)

    def test_a_saved_model_has_the_newer_format_and_the_same_values(self):
        for port in 0, 1:
            path = str(self.folder / f"{port}.vtu")
            simple.SaveData(path, simple.OutputPort(self.fit, port), DataMode="Binary")
            saved = simple.OpenDataFile(path)
            self.assertEqual(figure(saved, "SimplexSplines.FormatVersion"), 4)
            np.testing.assert_array_equal(evaluate(saved, self.probes), evaluate(self.fit, self.probes))

    def test_the_area_and_volume_of_an_outline(self):
        box = [[176, -19], [-176, -19], [-176, -11], [176, -11]]
        region = simple.SurveyFileReader(FileName=write_layer(self.folder / "a.gpkg", [as_polygon(box)], 4326))
        level = simple.SimplexSplineFit(Input=in_degrees(self.plan, value=np.full(441, 3.0)), **FIXED)
        table = simple.IntegrateSpline(Input=level, Region=region)
        np.testing.assert_allclose(
            [*column(table, "Measure"), *column(table, "Integral") / 3], area_of_box(8, -19, -11), rtol=2e-5
        )
        np.testing.assert_allclose(
            column(simple.IntegrateSpline(Input=self.fit), "MinimumPosition")[:2], [175, -20], atol=0.01
        )


class HighLatitudeTest(FileTest):
    def test_a_survey_at_70_degrees_is_fitted_as_in_its_utm_zone(self):
        def field(metres):
            x, y = ((metres - [5e5, 7.77e6]) / 8000).T
            return np.sin(x) * np.cos(y) + np.exp(-((x - 2) ** 2 + (y - 3) ** 2))

        metres, places = (
            self.rng.uniform(low, high, (n, 2)) + [5e5, 7.77e6] for low, high, n in [(0, 4e4, 60), (8e3, 3.2e4, 300)]
        )
        degrees, probes = (transform(plan, 32633, 4326) for plan in (metres, places))
        settings = dict(DomainShape="Convex Hull", Refinement="Fixed", SmoothingMode="Manual", Smoothing=1e-3)
        fits = [
            simple.SimplexSplineFit(Input=data, **settings)
            for data in (
                cloud(metres, value=field(metres)),
                in_degrees(degrees, value=field(metres)),
                cloud(degrees, value=field(metres)),
            )
        ]
        in_utm, projected, unprojected = (
            rms(evaluate(fit, at) - field(places)) for fit, at in zip(fits, [places, probes, probes])
        )
        self.assertLess(projected, 1.01 * in_utm)
        self.assertLess(projected, 0.6 * unprojected)
        areas = [column(simple.IntegrateSpline(Input=fit), "Measure")[0] for fit in fits[:2]]
        self.assertAlmostEqual(areas[0] / areas[1], 0.9996**2, delta=2e-5)
        surface = output(fits[1])
        nearest = np.linalg.norm(transform(positions(surface), 4326, 32633)[:, None] - metres, axis=2).min(axis=1)
        np.testing.assert_allclose(point_array(surface, "DistanceToData"), nearest, rtol=5e-4, atol=1e-3)

    def test_measured_gradients_are_by_longitude_and_latitude(self):
        self.allow("errors could not be assessed: that needs measured values at 4 positions")
        plan = lattice(3, spacing=2) + [10, 68]
        points = in_degrees(
            plan, value=np.where(np.arange(9) == 4, 12 + 2 * 70.0, np.nan), slope=np.tile([1.0, 2, 0], (9, 1))
        )
        self.allow("cannot be estimated")
        fit = simple.SimplexSplineFit(Input=points, Values="value", Gradients="slope", **FIXED)
        self.assertLess(np.abs(evaluate(fit, plan) - plan @ [1, 2]).max(), 0.005)

    def test_stations_around_a_pole(self):
        for pole in 90, -90:
            with self.subTest(pole=pole):
                self.check_pole(pole)

    def check_pole(self, pole):
        def field(plan):
            return np.cos(arc(plan, (40, 0.97 * pole)) / 5)

        def scatter(count, reach):
            return np.c_[
                self.rng.uniform(-180, 180, count), pole - np.sign(pole) * reach * np.sqrt(self.rng.random(count))
            ]

        plan, probes = scatter(400, 10), np.vstack([scatter(200, 8), [[0, pole], [77, pole], [180, pole * 0.95]]])
        cap = [[-180, pole * 8 / 9], [180, pole * 8 / 9], [180, pole], [-180, pole]]
        outline = simple.SurveyFileReader(FileName=write_layer(self.folder / f"{pole}.gpkg", [as_polygon(cap)], 4326))
        fit = simple.SimplexSplineFit(Input=in_degrees(plan, value=field(plan)), Domain=outline, **FIXED)
        self.assertLess(np.abs(evaluate(fit, probes) - field(probes)).max(), 5e-3)
        np.testing.assert_allclose(
            column(simple.IntegrateSpline(Input=fit), "Measure"), area_of_box(360, 80, 90), rtol=5e-5
        )

        grid = output(simple.SplineToGrid(Input=fit, Spacing=[2, 1, 0], AlignCells=1))
        self.assertEqual(grid.GetDimensions(), (180, 10, 1))
        self.assertLess(np.abs(point_array(grid, "value") - field(places_of(grid))).max(), 4.2e-3)
        surface = output(fit)
        # Only the triangle that holds the pole can span half of all longitudes.
        self.assertLessEqual((np.ptp(positions(surface)[cells(surface), 0], axis=1) > 180).sum(), 1)
        ring = output(simple.MarchingSimplices(Input=fit, Isovalues=[np.cos(1)]))
        self.assertEqual(ring.GetBounds()[:2], (-180, 180))
        self.assertLess(np.abs(arc(positions(ring), (40, 0.97 * pole)) - 5).max(), 0.015)
        self.assertLess(measure(ring, "Length"), 361)

    def test_a_contour_through_the_pole_keeps_its_course(self):
        def across(plan):
            return (90 - plan[:, 1]) * np.cos(np.radians(plan[:, 0]))

        plan = np.c_[self.rng.uniform(-180, 180, 200), 90 - 5 * np.sqrt(self.rng.random(200))]
        fit = simple.SimplexSplineFit(Input=in_degrees(plan, value=across(plan)), DomainShape="Convex Hull", **FIXED)
        for level in 0, 0.1:
            line = output(simple.MarchingSimplices(Input=fit, Isovalues=[level]))
            for cell in range(line.GetNumberOfCells()):
                points = positions(line.GetCell(cell))
                self.assertLess(np.abs(across((points[1:] + points[:-1]) / 2) - level).max(), 0.0011)

    def test_a_stray_point_is_named_in_degrees(self):
        plan = np.vstack([lattice(8, spacing=0.01) + [179.9, 60], [0, 0]])
        fit = simple.SimplexSplineFit(Input=in_degrees(plan, value=plan[:, 1]))
        self.assert_warns(fit, r"1 stray point .* at \((0|360|\S+e-\d+), (0|\S+e-\d+)\)")
        self.assertAlmostEqual(evaluate(fit, [[179.93, 60.035]])[0], 60.035, places=4)

    def test_casts_are_fitted_in_three_dimensions(self):
        points = lattice(6, 3) * [1, 0.4, -100] + [20, 70, 0]
        fit = simple.SimplexSplineFit(
            Input=in_degrees(points, value=points @ [0, 0, 0.01]), Refinement="Fixed", DomainShape="Convex Hull"
        )
        sheet = output(simple.MarchingSimplices(Input=fit, Isovalues=[-2.5]))
        np.testing.assert_allclose(sheet.GetBounds(), [20, 25, 70, 72, -250, -250], atol=0.02)
        np.testing.assert_allclose(
            output(simple.SplineToGrid(Input=fit, SampleDimensions=[3, 3, 3])).GetBounds(),
            [20, 25, 70, 72, -500, 0],
            atol=0.02,
        )
        np.testing.assert_allclose(
            column(simple.IntegrateSpline(Input=fit), "Measure"), 500 * area_of_box(5, 70, 72), rtol=0.01
        )

    def test_much_of_the_globe_gets_a_warning(self):
        def fit_within(lon, lat):
            plan = self.rng.uniform([-lon, -lat], [lon, lat], (200, 2))
            return simple.SimplexSplineFit(Input=in_degrees(plan, value=plan[:, 1]), Refinement="Fixed")

        self.assert_warns(fit_within(60, 40), r"reach 6\d degrees .* globe")
        fit = fit_within(180, 80)
        self.assert_warns(fit, "more than half of the globe")
        self.assertAlmostEqual(evaluate(fit, [[10, 20]])[0], 20)
        self.assert_warns(simple.IntegrateSpline(Input=fit), "square degrees")
