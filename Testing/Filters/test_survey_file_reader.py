"""GIS layers, spreadsheets and rasters, made by GDAL's Python bindings."""

from pathlib import Path

import numpy as np
from gisfiles import FileTest, as_points, as_polygon, circle, code_of, system, texts, transform, vertices
from gisfiles import write_layer, write_raster
from harness import evaluate, lattice, measure, point_array, positions
from osgeo import gdal
from paraview import simple
from results import figure, output

CORNER = np.array([500000.0, 6000000.0])
PLAN = lattice(10, spacing=10) + CORNER
FIXED = dict(Refinement="Fixed", CellSize=50)


def depth(plan):
    return 20 + (np.asarray(plan)[:, :2] - CORNER) @ [0.1, 0.05]


def read(path, **properties):
    return simple.SurveyFileReader(FileName=path, **properties)


def values(reader):
    return point_array(output(reader), output(reader).GetPointData().GetScalars().GetName())


class VectorTest(FileTest):
    def test_every_format_gives_its_points_values_and_system(self):
        degrees = transform(PLAN, 25832, 4326)
        for suffix in ".gpkg", ".shp", ".fgb", ".geojson", ".kml":
            with self.subTest(suffix):
                plan, code = (degrees, 4326) if suffix == ".kml" else (PLAN, 25832)
                reader = read(write_layer(self.folder / f"sjö{suffix}", as_points(plan), code, depth=depth(PLAN)))
                found = positions(output(reader))
                order = np.lexsort(found[:, ::-1].round(6).T)
                expected = np.c_[plan, depth(PLAN)]
                np.testing.assert_allclose(found[order], expected[np.lexsort(expected[:, ::-1].round(6).T)], rtol=1e-14)
                self.assertEqual((code_of(reader), texts(reader, "ValueColumn")), (code, ["depth"]))

    def test_null_is_left_out_and_counted(self):
        counts = [None if i % 11 == 0 else 2**40 + int(2 * value) for i, value in enumerate(depth(PLAN))]
        for suffix in ".gpkg", ".shp":
            fit = simple.SimplexSplineFit(
                Input=read(write_layer(self.folder / f"a{suffix}", as_points(PLAN), n0=counts))
            )
            self.assert_warns(fit, "10 points were left out")
            self.assertEqual((figure(fit, "PointsUsed"), figure(fit, "PointsRejected")), (90, 10))
            np.testing.assert_allclose(evaluate(fit, PLAN[44:45], "n0") - 2**40, 2 * depth(PLAN[44:45]), atol=0.01)
            reader = read(
                write_layer(
                    self.folder / f"b{suffix}", [*as_points(PLAN[:-2]), None, *as_points(PLAN[-1:])], depth=counts
                )
            )
            reader.UpdatePipeline()
            self.assertRegex(" ".join(self.take_messages()), "1 features were left out(.|\n)*10 of 99 rows were")
            self.assertEqual((figure(reader, "RowsLeftOut"), code_of(reader)), (11, None))

    def test_one_layer_is_chosen_and_the_others_are_named(self):
        path = self.folder / "project.gpkg"
        write_layer(path, [as_polygon(circle(5))], name="shore")
        write_layer(path, as_points(PLAN), name="spring", depth=depth(PLAN))
        write_layer(path, as_points(PLAN[:7]), name="autumn", depth=depth(PLAN))
        self.assert_warns(read(str(path)), "'spring' was read, and not 'shore', 'autumn'. Set Layer")
        self.assert_warns(read(str(path), Geometry="Lines"), "'shore' was read")
        for layer in "Autumn", "3":
            self.assertEqual(output(read(str(path), Layer=layer)).GetNumberOfPoints(), 7)
        self.assert_refuses(read(str(path), Layer="winter"), "Layer is 'winter', but its layers are 'shore', 'spring'")
        self.assert_refuses(read(self.write("a.csv", "x,y", PLAN), Layer="a"), "it has no layers")

    def test_z_is_the_value_beside_identifiers(self):
        points = np.c_[PLAN, depth(PLAN), PLAN[:, 0]]
        numbers = self.rng.permutation(100).tolist()
        for number, (kind, width) in enumerate([("POINT Z", 3), ("POINT ZM", 4)]):
            for name in "id", "OBJECTID", "Point_No", "Name", "PDOP":
                path = self.folder / f"{number}{name}.shp"
                reader = read(write_layer(path, as_points(points[:, :width], kind), **{name: numbers}))
                np.testing.assert_array_equal(values(reader), depth(PLAN))
        reader = read(write_layer(self.folder / "t.gpkg", as_points(points[:, :3]), salinity=PLAN[:, 1]))
        self.assert_warns(reader, "value is the field 'salinity', and not the height of the geometry, 'z'")
        np.testing.assert_array_equal(values(reader), PLAN[:, 1])

    def test_stations_with_heights_give_a_map(self):
        for width, z in (1e5, "None"), (500, "z"):
            points = self.rng.random((40, 3)) * [width, width, 300]
            path = write_layer(self.folder / f"{z}.gpkg", as_points(points), temperature=points[:, 0])
            reader = read(path, ValueColumn="temperature")
            self.assertEqual(texts(reader, "ZColumn"), [z])
            self.assertEqual("as stations do" in "".join(self.take_messages()), z == "None")

    def test_a_geometry_without_a_height_is_left_out(self):
        points = np.c_[PLAN, 100 + depth(PLAN)]
        points[7, 2] = 0
        reader = read(write_layer(self.folder / "a.gpkg", [*as_points(points[:-2]), *as_points(PLAN[-2:])]))
        self.assert_warns(reader, "3 of 100 rows were left out")
        np.testing.assert_array_equal(positions(output(reader)), np.delete(points, [7, 98, 99], axis=0))
        reader.ZColumn = "z"
        self.assert_warns(reader, "2 of 100 rows were left out")

    def test_a_shore_among_contours_keeps_its_height_of_0(self):
        lines = [f"LINESTRING ({x} 0 {level}, {x} 9 {level})" for x, level in enumerate([0, -5, -8])]
        self.assertEqual(values(read(write_layer(self.folder / "a.gpkg", lines))).tolist(), [0, 0, -5, -5, -8, -8])

    def test_numbers_in_fields_of_text(self):
        spelt = [f"{value}".replace(".", ",") for value in depth(PLAN)]
        np.testing.assert_array_equal(
            values(read(write_layer(self.folder / "a.shp", as_points(PLAN), t=spelt))), depth(PLAN)
        )
        path = write_layer(self.folder / "b.shp", as_points(PLAN), zinc=["<0.1", *map(str, range(99))])
        self.assert_refuses(read(path), "'zinc' holds '<0.1'")

    def test_every_vertex_of_a_contour_is_a_measurement(self):
        levels = [10.0, 20.0, 30.0]
        lines = [np.c_[np.full(12, level * 2), np.linspace(0, 60, 12), np.full(12, level)] for level in levels]
        flat, lifted = ([f"LINESTRING ({vertices(line[:, :width])})" for line in lines] for width in (2, 3))
        for path in (
            write_layer(self.folder / "field.shp", flat, ID=[1, 2, 3], ELEV=levels, LENGTH=[60.0] * 3),
            write_layer(self.folder / "z.gpkg", lifted, id=[1, 2, 3], LineWt=[25] * 3),
            write_layer(self.folder / "drawing.dxf", lifted),
        ):
            reader = read(path)
            np.testing.assert_allclose(positions(output(reader)), np.vstack(lines))
            self.assertEqual(output(reader).GetNumberOfCells(), 3)
            fit = simple.SimplexSplineFit(Input=reader, **FIXED)
            self.assertAlmostEqual(evaluate(fit, [[31, 17]], texts(reader, "ValueColumn")[0])[0], 15.5)

    def test_curved_and_multiple_outlines(self):
        ring = "CURVEPOLYGON (CIRCULARSTRING (0 45, 90 45, 0 45), (40 40, 50 40, 50 50, 40 50, 40 40))"
        half = "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, 40 40, 80 0), (80 0, 0 0)))"
        points = read(self.write("a.csv", "x,y,z", np.c_[PLAN - CORNER, depth(PLAN)]))
        self.allow("outside the Domain")
        for number, (outline, area) in enumerate(
            [
                (ring, np.pi * 45**2 - 100),
                (f"MULTISURFACE ({half}, ((0 60, 90 60, 90 90, 0 90, 0 60)))", np.pi * 800 + 2700),
                ("GEOMETRYCOLLECTION (MULTIPOLYGON (((0 0, 90 0, 0 90, 0 0))))", 4050),
            ]
        ):
            fit = simple.SimplexSplineFit(
                Input=points, Domain=read(write_layer(self.folder / f"{number}.gpkg", [outline])), **FIXED
            )
            self.assertAlmostEqual(
                output(simple.IntegrateSpline(Input=fit)).GetValueByName(0, "Measure").ToDouble() / area, 1, delta=6e-5
            )

    def test_lines_serve_as_faults_and_breaklines(self):
        line = read(write_layer(self.folder / "line.gpkg", ["MULTILINESTRING ((45 -5, 45 50), (45 50, 45 95))"]))
        plan = PLAN - CORNER
        points = read(self.write("a.csv", "x,y,z", np.c_[plan, 7.0 * (plan[:, 0] > 45)]))
        fit = simple.SimplexSplineFit(Input=points, Faults=line, **FIXED)
        np.testing.assert_allclose(evaluate(fit, [[44.9, 33], [45.1, 33]], "z"), [0, 7], atol=1e-6)
        ditch = read(write_layer(self.folder / "ditch.shp", ["LINESTRING Z (45 0 -3, 45 90 -3)"]))
        self.assertEqual(output(simple.ConstrainedTIN(Input=points, Breaklines=ditch)).GetBounds()[4], -3)

    def test_a_drawing_has_layers_faces_and_lettering(self):
        def entity(kind, layer, corners, more=""):
            codes = (f"{10 * (a + 1) + k}\n{v}\n" for k, corner in enumerate(corners) for a, v in enumerate(corner))
            return f"0\n{kind}\n8\n{layer}\n{''.join(codes)}{more}"

        entities = [
            entity("3DFACE", "top", [(0, 0, 1), (3, 0, 1), (0, 4, 1), (0, 4, 1)]),
            entity("3DFACE", "top", [(3, 0, 1), (3, 4, 1), (0, 4, 1), (0, 4, 1)]),
            entity("POINT", "spots", [(1, 1, 5)]),
            entity("INSERT", "spots", [(2, 2, 6)], "2\nmark\n"),
            entity("TEXT", "spots", [(1.2, 1, 0)], "40\n1\n1\n5.00\n"),
        ]
        path = self.folder / "site.dxf"
        symbol = entity("CIRCLE", "0", [(0, 0, 0)], "40\n1\n")
        blocks = f"0\nSECTION\n2\nBLOCKS\n0\nBLOCK\n2\nmark\n{symbol}0\nENDBLK\n0\nENDSEC\n"
        header = "0\nSECTION\n2\nHEADER\n0\nENDSEC\n"
        path.write_text(f"{header}{blocks}0\nSECTION\n2\nENTITIES\n{''.join(entities)}0\nENDSEC\n0\nEOF\n")
        path.with_suffix(".prj").write_text(system(25832).ExportToWkt(["FORMAT=WKT1_ESRI"]))
        self.assert_warns(read(str(path)), "All its layers were read: 'spots', 'top'")
        self.assertAlmostEqual(measure(output(read(str(path), Layer="top")), "Area"), 12)
        spots = read(str(path), Layer="spots")
        self.assertEqual((positions(output(spots)).tolist(), code_of(spots)), ([[1, 1, 5], [2, 2, 6]], 25832))

    def test_geojson_in_metres_is_not_taken_for_degrees(self):
        path = write_layer(self.folder / "a.geojson", as_points(PLAN), depth=depth(PLAN))
        self.assertEqual((code_of(read(path)), code_of(read(path, CRS="EPSG:32632"))), (None, 32632))
        site = read(write_layer(self.folder / "b.geojson", as_points((PLAN - CORNER) / 2), depth=depth(PLAN)))
        self.assertEqual((code_of(site), "site's own grid" in texts(site, "Notes")[0]), (None, True))

    def test_geojson_in_degrees_keeps_its_system_anywhere(self):
        regions = dict(date_line=(175, -20, 10, 5), pole=(-180, 80, 355, 9), equator=(3, 4, 11, 10))
        for name, (west, south, width, height) in regions.items():
            plan = (PLAN - CORNER) / 90 * [width, height] + [west, south]
            plan[:, 0] = (plan[:, 0] + 180) % 360 - 180
            path = write_layer(self.folder / f"{name}.geojson", as_points(plan), depth=depth(PLAN))
            self.assertEqual(code_of(read(path)), 4326, name)

    def test_the_system_belongs_to_the_geometry(self):
        path = write_layer(self.folder / "a.gpkg", as_points(PLAN), 25832, u=PLAN[:, 0], v=PLAN[:, 1])
        codes = [code_of(read(path, XColumn=x, YColumn=y, ValueColumn="None")) for x, y in ("xy", "uv")]
        self.assertEqual(codes, [25832, None])

    def test_a_shapefile_without_its_table_gets_a_warning(self):
        path = write_layer(self.folder / "a.shp", as_points(np.c_[PLAN, depth(PLAN)]), zinc=PLAN[:, 0])
        Path(path).with_suffix(".dbf").unlink()
        self.assert_warns(read(path), ".dbf file beside it is missing")

    def test_damage_is_an_error(self):
        for suffix in ".shp", ".gpkg", ".geojson", ".dxf", ".kml":
            with self.subTest(suffix):
                path = Path(
                    write_layer(self.folder / f"cut{suffix}", as_points(np.c_[PLAN - CORNER, depth(PLAN)]), 4326)
                )
                path.write_bytes(path.read_bytes()[: path.stat().st_size * 2 // 3])
                self.assert_refuses(read(str(path)), f"Cannot read .*cut{suffix}")
        (self.folder / "text.tif").write_text("1 2 3\n")
        self.assert_refuses(read(str(self.folder / "text.tif")), "not what its extension says")
        self.assert_refuses(read(str(self.folder / "absent.gpkg")), "no such file")


class WorkbookTest(FileTest):
    def test_a_sheet_is_guessed_like_text(self):
        columns = {
            "Lake survey": ["June", "Point", *map(str, range(100))],
            "b": [None, "Northing", *map(str, PLAN[:, 1])],
            "c": [None, "Easting", *map(str, PLAN[:, 0])],
            "d": [None, 'Depth "m"', *map(str, depth(PLAN))],
        }
        for suffix in ".xlsx", ".ods":
            path = self.folder / f"book{suffix}"
            write_layer(path, [None], name="About", note=["by boat"])
            write_layer(path, [None] * 102, name="Typed", **columns)
            write_layer(path, [None] * 100, name="Numbers", y=PLAN[:, 1], x=PLAN[:, 0], depth=depth(PLAN) / 3)
            reader = read(str(path))
            self.assert_warns(reader, "'Typed' was read, and not 'About', 'Numbers'")
            np.testing.assert_array_equal(positions(output(reader)), np.c_[PLAN, depth(PLAN)])
            np.testing.assert_allclose(values(read(str(path), Layer="Numbers")), depth(PLAN) / 3, rtol=1e-14)
            self.assert_refuses(read(str(path), Layer="About"), "no row with two numbers")


class RasterTest(FileTest):
    PLACEMENT = CORNER[0] - 5, 10, 0, CORNER[1] + 95, 0, -10
    CELLS = depth(PLAN).reshape(10, 10).T[::-1]

    def test_cells_with_data_become_points(self):
        for name, driver, marker in ("a.tif", "GTiff", -999.9), ("a.nc", "netCDF", -999.9), ("a.bag", "BAG", 1e6):
            with self.subTest(driver):
                cells = np.where(self.CELLS == 20, marker, self.CELLS)
                reader = read(write_raster(self.folder / name, cells, self.PLACEMENT, 32632, driver, marker))
                points = positions(output(reader))
                self.assertEqual((len(points), code_of(reader)), (99, 32632))
                np.testing.assert_allclose(points[:, 2], depth(points))
                np.testing.assert_array_equal(values(reader), points[:, 2])

    def test_scale_mask_and_bands(self):
        path = write_raster(self.folder / "a.tif", 2 * self.CELLS, self.PLACEMENT, kind=gdal.GDT_Int16, scale=0.5)
        raster = gdal.Open(path, gdal.GA_Update)
        raster.CreateMaskBand(gdal.GMF_PER_DATASET)
        raster.GetRasterBand(1).GetMaskBand().WriteArray(255 * (self.CELLS > 21))
        del raster
        np.testing.assert_array_equal(values(read(path)), self.CELLS[self.CELLS > 21])
        path = write_raster(self.folder / "b.tif", np.stack([self.CELLS, -self.CELLS]), self.PLACEMENT)
        self.assert_warns(read(path), "'Band 1' was read, and not 'Band 2'")
        np.testing.assert_array_equal(values(read(path, ValueColumn="2")), -self.CELLS.ravel())
        path = write_raster(self.folder / "b.nc", np.stack([self.CELLS, -self.CELLS]), self.PLACEMENT, 32632, "netCDF")
        self.assert_warns(read(path), "variables, 'Band1' was read, and not 'Band2'")
        second = read(path, Layer="Band2")
        np.testing.assert_allclose(values(second), -depth(positions(output(second))))
        self.assert_warns(read(write_raster(self.folder / "c.tif", self.CELLS, None)), "does not say where it lies")

    def test_a_geopackage_with_two_rasters(self):
        path = str(self.folder / "tiles.gpkg")
        for name, sign in ("top", 1), ("bed", -1):
            source = write_raster(self.folder / f"{name}.tif", sign * self.CELLS, self.PLACEMENT, 32632)
            gdal.Translate(path, source, creationOptions=[f"RASTER_TABLE={name}", "APPEND_SUBDATASET=YES"])
        self.assert_warns(read(path), "'top' was read, and not 'bed'")
        np.testing.assert_array_equal(values(read(path, Layer="bed")), -self.CELLS.ravel())

    def test_the_rows_of_a_small_grid_are_no_horizons(self):
        fit = simple.SimplexSplineFit(
            Input=read(self.write("a.csv", "x,y,t", lattice(11)[lattice(11)[:, 1] < 8] @ [[1, 0, 1], [0, 1, 10]]))
        )
        self.assertAlmostEqual(evaluate(fit, [[2.5, 3.5]], "t")[0], 37.5)

    def test_an_esri_grid_has_its_system_beside_it(self):
        reader = read(write_raster(self.folder / "a.asc", self.CELLS, self.PLACEMENT, 32632, "AAIGrid"))
        self.assertEqual((code_of(reader), output(reader).GetNumberOfPoints()), (32632, 100))


class SeveralFilesTest(FileTest):
    def test_they_are_one_survey_in_one_system(self):
        west = write_layer(self.folder / "west.gpkg", as_points(PLAN[:50]), 25832, depth=depth(PLAN[:50]))
        east = write_layer(
            self.folder / "east.shp", as_points(transform(PLAN[50:80], 25832, 4258)), 4258, depth=depth(PLAN[50:80])
        )
        rest = self.write("rest.csv", "x,y,z", np.vstack([np.c_[PLAN, depth(PLAN)][80:], [np.nan, 1, 1]]))
        reader = read([west, east, rest])
        np.testing.assert_allclose(positions(output(reader)), np.c_[PLAN, depth(PLAN)], rtol=0, atol=1e-6)
        np.testing.assert_array_equal(point_array(output(reader), "depth"), depth(PLAN))
        self.assertEqual((code_of(reader), figure(reader, "RowsLeftOut")), (25832, 1))
        said = "1 of 21 rows.*rest.csv states no coordinate system.*value 'z' is taken to be the same as 'depth'"
        self.assertRegex(" ".join(self.take_messages()).replace("\n", " "), said)
        self.assert_refuses(
            read([west, self.write("flat.csv", "x,y,t", np.c_[PLAN, depth(PLAN)])], CRS="EPSG:25832"),
            "flat.csv. It has no z",
        )

    def test_a_shoreline_at_zero_joins_the_soundings(self):
        shore = write_layer(self.folder / "shore.gpkg", [as_polygon(np.c_[circle(200, 8, CORNER), np.zeros(8)])])
        reader = read([self.write("a.csv", "x,y,z", np.c_[PLAN, depth(PLAN)]), shore])
        np.testing.assert_array_equal(values(reader), [*depth(PLAN), *[0] * 9])

    def test_a_column_without_a_name_is_matched_by_its_role(self):
        points = np.c_[self.rng.random((30, 2)) * 90 + CORNER, self.rng.random(30)]
        reader = read([self.write("a.xyz", "", points), self.write("b.txt", "", np.c_[101 + np.arange(30), points])])
        np.testing.assert_array_equal(values(reader), np.tile(points[:, 2], 2))
        self.assertRegex(self.take_messages()[-1], "'Column 4' is taken to be the same as 'Column 3'")

    def test_heights_that_differ_are_said_whichever_file_comes_first(self):
        points = as_points(np.c_[PLAN, depth(PLAN)])
        codes = 25832, "EPSG:25832+5773", "EPSG:25832+5715"
        paths = [write_layer(self.folder / f"{number}.gpkg", points, code) for number, code in enumerate(codes)]
        self.assert_warns(read(paths), "Heights are not converted from 'MSL depth' to 'EGM96 height'")
