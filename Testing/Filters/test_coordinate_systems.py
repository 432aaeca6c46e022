"""The system travels with the data, and inputs in different systems meet. PROJ's own results are the reference."""

import numpy as np
from gisfiles import FileTest, as_points, as_polygon, code_of, read_raster, system, texts, transform
from gisfiles import write_layer, write_raster
from harness import cloud, lattice, places_of, point_array, positions
from paraview import simple
from results import figure, output

ETRS89, ED50, DEGREES = 25832, 23032, 4258
CORNER = np.array([500000.0, 6200000.0])
PLAN = lattice(11, spacing=100) + CORNER
SQUARE = CORNER + [[-1, -1], [1001, -1], [1001, 1001], [-1, 1001]]
FIXED = dict(Refinement="Fixed", CellSize=400)


def height(plan):
    return 20 + (np.asarray(plan)[..., :2] - CORNER) @ [0.01, 0.02]


class SystemsTest(FileTest):
    def setUp(self):
        super().setUp()
        self.table = self.write("a.csv", "x,y,z", np.c_[PLAN, height(PLAN)])
        self.points = simple.SurveyFileReader(FileName=self.table, CRS=f"EPSG:{ETRS89}")
        self.fit = simple.SimplexSplineFit(Input=self.points, **FIXED)

    def outline(self, code):
        corners = transform(SQUARE, ETRS89, code)
        return simple.SurveyFileReader(FileName=write_layer(self.folder / f"{code}.gpkg", [as_polygon(corners)], code))

    def test_every_port_carries_the_system(self):
        tin = simple.ConstrainedTIN(Input=self.points)
        for proxy in (
            self.fit,
            tin,
            simple.AlphaShapeDomain(Input=self.points),
            simple.IntervalSplineFit(Input=self.points, **FIXED),
            simple.HierarchicalBSplineFit(Input=self.points),
            simple.ERBSBlend(Input=tin, Resolution=1),
            simple.EditSpline(Input=self.fit),
            simple.SplineToGrid(Input=simple.OutputPort(self.fit, 1)),
            simple.MarchingSimplices(Input=self.fit, Isovalues=[30]),
            simple.SplineToBezierCells(Input=self.fit),
            simple.EvaluateSpline(Input=self.fit, Locations=cloud(PLAN)),
        ):
            ports = range(proxy.GetClientSideObject().GetNumberOfOutputPorts())
            self.assertEqual({code_of(proxy, port) for port in ports}, {ETRS89}, proxy.GetXMLName())

    def test_a_saved_model_keeps_its_system_and_its_format(self):
        for mode in "Binary", "Ascii":
            path = str(self.folder / f"{mode}.vtu")
            simple.SaveData(path, simple.OutputPort(self.fit, 1), DataMode=mode)
            saved = simple.OpenDataFile(path)
            self.assertEqual(texts(simple.SplineToGrid(Input=saved), "CRS"), texts(self.points, "CRS"))
            self.assertEqual(figure(saved, "SimplexSplines.FormatVersion"), 1)

    def test_a_grid_keeps_its_place_and_system_in_the_legacy_format(self):
        """That is also how ParaView sends it from one process to another."""
        simple.SaveData(str(self.folder / "a.vtk"), simple.SplineToGrid(Input=self.fit), FileType="Binary")
        saved = simple.OpenDataFile(str(self.folder / "a.vtk"))
        self.assertTrue(system(texts(saved, "CRS")[0]).IsSame(system(ETRS89)))
        self.assertEqual(output(saved).GetOrigin()[:2], tuple(CORNER))

    def test_outlines_in_other_systems_are_transformed(self):
        self.assertGreater(np.linalg.norm(transform(SQUARE, ETRS89, ED50) - SQUARE, axis=1).min(), 200)
        for code in ED50, DEGREES:
            outline = self.outline(code)
            for proxy in (
                simple.SimplexSplineFit(Input=self.points, Domain=outline, **FIXED),
                simple.ConstrainedTIN(Input=self.points, Boundary=outline),
            ):
                self.allow("draped")
                np.testing.assert_allclose(output(proxy).GetBounds()[:4], SQUARE[[0, 2]].T.ravel(), rtol=0, atol=0.03)
            table = output(simple.IntegrateSpline(Input=self.fit, Region=outline))
            self.assertAlmostEqual(table.GetValueByName(0, "Measure").ToDouble(), 1e6, places=2)

    def test_points_without_a_system_take_that_of_the_outline(self):
        fit = simple.SimplexSplineFit(
            Input=simple.SurveyFileReader(FileName=self.table), Domain=self.outline(ETRS89), **FIXED
        )
        self.assert_warns(fit, "taken to be in that of the Domain input, 'ETRS89 / UTM zone 32N'")
        self.assertEqual(code_of(fit, 1), ETRS89)

    def test_locations_and_grids_stay_in_their_own_system(self):
        places = PLAN[[13, 60]] + 7
        path = write_layer(self.folder / "probes.gpkg", as_points(transform(places, ETRS89, DEGREES)), DEGREES)
        probes = simple.EvaluateSpline(Input=self.fit, Locations=simple.SurveyFileReader(FileName=path))
        np.testing.assert_allclose(point_array(output(probes), "z"), height(places), atol=1e-7)
        self.assertEqual(code_of(probes), DEGREES)
        west, north = transform([CORNER + [100, 900]], ETRS89, ED50)[0]
        like = write_raster(self.folder / "like.tif", np.zeros((3, 4)), (west, 200, 0, north, 0, -250), ED50)
        grid = simple.SplineToGrid(Input=self.fit, LikeFile=like)
        simple.SaveData(str(self.folder / "grid.tif"), grid)
        values, centres, raster = read_raster(self.folder / "grid.tif")
        np.testing.assert_allclose(centres, read_raster(like)[1], rtol=0, atol=1e-8)
        np.testing.assert_allclose(values.ravel(), height(transform(centres.reshape(-1, 2), ED50, ETRS89)), atol=1e-6)
        self.assertEqual(raster.GetSpatialRef().GetAuthorityCode(None), str(ED50))

    def test_a_target_system(self):
        image = simple.SplineToGrid(Input=self.fit, SampleDimensions=[4, 3, 1])
        for proxy, plan in (
            (simple.SurveyTableReader(FileName=self.table, CRS="EPSG:25832+7837", TargetCRS=f"EPSG:{ED50}"), PLAN),
            (simple.AssignCRS(Input=self.points, TargetCRS=f"EPSG:{ED50}"), PLAN),
            (simple.AssignCRS(Input=image, TargetCRS=f"EPSG:{ED50}"), places_of(output(image))),
        ):
            np.testing.assert_allclose(
                positions(output(proxy))[:, :2], transform(plan, ETRS89, ED50), rtol=0, atol=1e-6
            )
            np.testing.assert_allclose(point_array(output(proxy), "z"), height(plan))
            self.assertEqual(code_of(proxy), ED50)
            self.assertEqual("DHHN2016" in texts(proxy, "CRSName")[0], proxy.GetXMLName() == "SurveyTableReader")

    def test_assigning_a_system_changes_nothing_else(self):
        bare = simple.AssignCRS(Input=self.fit, CRS="None")
        grid = simple.SplineToGrid(Input=bare, SampleDimensions=[4, 3, 1])
        labelled = simple.AssignCRS(Input=grid, CRS="EPSG:32632")
        self.assertEqual((code_of(self.fit), code_of(grid), code_of(labelled)), (ETRS89, None, 32632))
        self.assertEqual(output(labelled).GetDimensions(), (4, 3, 1))
        for points in np.empty((0, 3)), np.full((2, 3), np.nan):
            moved = simple.AssignCRS(Input=cloud(points), CRS="EPSG:4326", TargetCRS="EPSG:32632")
            np.testing.assert_array_equal(places_of(output(moved)) if len(points) else points, points)

    def test_mistakes_are_named(self):
        def read(**properties):
            return simple.SurveyFileReader(FileName=self.table, **properties)

        self.assert_refuses(read(CRS="EPSG:99"), "CRS 'EPSG:99' is unknown")
        self.assert_refuses(read(CRS="EPSG:5703"), "neither geographic nor projected")
        self.assert_refuses(read(CRS="EPSG:4326"), "is in degrees, but x runs from 500000")
        self.assert_refuses(read(TargetCRS="EPSG:4326"), "they state none. Set CRS")
        self.assert_warns(read(CRS="EPSG:2263", TargetCRS="EPSG:32618"), "from US survey foot to metre, but heights")
        half = write_raster(self.folder / "half.tif", np.zeros((2, 1)), (CORNER[0], 500, 0, CORNER[1], 0, 500), ETRS89)
        self.assert_warns(simple.SplineToGrid(Input=self.fit, LikeFile=half), "covers 50%")
        mixed = simple.GroupDatasets(Input=[self.points, read(CRS=f"EPSG:{ED50}")])
        self.assert_refuses(simple.SimplexSplineFit(Input=mixed), "blocks .* different coordinate systems")
        self.assert_warns(simple.AssignCRS(Input=self.points, CRS="EPSG:32633"), "CRS was not used")
        self.assert_warns(read(CRS="+proj=utm +zone=32 +ellps=bessel", TargetCRS="EPSG:4326"), "knows no shift")
        self.assert_warns(read(CRS="EPSG:25832+7837", TargetCRS="EPSG:25832+5783"), "Heights are not converted")
        self.assert_warns(
            simple.SurveyFileReader(
                FileName=self.write("b.csv", "x,y,depth (ft)", np.c_[PLAN, height(PLAN)]), CRS="EPSG:25832"
            ),
            "unit .* differ",
        )

    def test_areas_in_web_mercator_get_a_warning(self):
        fit = simple.SimplexSplineFit(Input=simple.SurveyFileReader(FileName=self.table, CRS="EPSG:3857"), **FIXED)
        scale = np.cos(np.radians(transform(PLAN, 3857, 4326)[0, 1])) ** -2
        self.assert_warns(simple.IntegrateSpline(Input=fit), f"are {scale:.2f} times the true ones")

    def test_columns_that_only_look_like_degrees_get_a_hint(self):
        degrees = np.c_[transform(PLAN, ETRS89, DEGREES), height(PLAN)]
        for header, rows, code, is_hinted in [
            ("lon,lat,z", degrees, "", True),
            ("x,y,z", degrees, "", True),
            ("x,y,z", degrees, "EPSG:4326", False),
            ("x,y,z", np.c_[(PLAN - CORNER) / 20, height(PLAN)], "", False),
        ]:
            reader = simple.SurveyFileReader(FileName=self.write("b.csv", header, rows), CRS=code)
            self.assertEqual("look like longitude" in "".join(texts(reader, "Notes")), is_hinted, header)
