"""What Save Data writes is read back with GDAL's Python bindings."""

import numpy as np
from gisfiles import FileTest, read_features, read_raster, system, transform
from harness import cloud, lattice, polynomial_model
from paraview import simple
from results import output

CORNER = np.array([500000.0, 6000000.0])
CODE = 25832


def height(plan):
    return 20 + (np.asarray(plan)[..., :2] - CORNER) @ [0.01, 0.02]


class WritersTest(FileTest):
    def setUp(self):
        super().setUp()
        plan = lattice(11, spacing=100)
        self.plan = plan[np.abs(plan - 500).max(axis=1) > 100] + CORNER
        table = self.write("a.csv", "x,y,höhe", np.c_[self.plan, height(self.plan)])
        self.points = simple.SurveyFileReader(FileName=table, CRS=f"EPSG:{CODE}")
        self.domain = simple.AlphaShapeDomain(Input=self.points, RadiusMode="Manual", Radius=75)
        self.fit = simple.SimplexSplineFit(Input=self.points, Domain=self.domain, Refinement="Fixed", CellSize=300)

    def save(self, name, proxy, **properties):
        simple.SaveData(str(self.folder / name), proxy, **properties)
        return self.folder / name

    def test_a_grid_of_several_strips(self):
        grid = simple.SplineToGrid(Input=self.fit, Spacing=[4, 1.6, 0], AlignCells=1, ComputeGradient=1)
        (self.folder / "grid.tif.aux.xml").write_text("<PAMDataset><SRS>EPSG:4326</SRS></PAMDataset>")
        values, centres, raster = read_raster(self.save("grid.tif", grid))
        self.assertEqual(values.shape, (625, 250))
        np.testing.assert_allclose(raster.GetGeoTransform(), [CORNER[0], 4, 0, CORNER[1] + 1000, 0, -1.6], atol=1e-7)
        away = np.abs(centres - CORNER - 500).max(axis=2)
        np.testing.assert_allclose(values[away > 200], height(centres)[away > 200], atol=1e-7)
        self.assertTrue(np.isnan(values[away < 100]).all())
        band = raster.GetRasterBand(1)
        self.assertEqual((band.GetDescription(), band.GetBlockSize(), raster.RasterCount), ("höhe", [256, 256], 1))
        self.assertTrue(np.isnan(band.GetNoDataValue()))
        self.assertEqual(raster.GetMetadataItem("COMPRESSION", "IMAGE_STRUCTURE"), "DEFLATE")
        self.assertEqual(raster.GetSpatialRef().GetAuthorityCode(None), str(CODE))
        slopes = read_raster(self.save("slopes.tif", grid, ArrayName="Gradient"))[0]
        np.testing.assert_allclose(slopes[:, 3, 3], [0.01, 0.02, 0], atol=1e-9)

    def test_a_volume_has_a_band_for_each_level(self):
        grid = simple.SplineToGrid(Input=polynomial_model(lambda p: p @ [1, 2, 4], 3), SampleDimensions=[3, 4, 5])
        values, centres, raster = read_raster(self.save("grid.tif", grid))
        np.testing.assert_allclose(values, centres @ [1, 2] + np.arange(5)[:, None, None], atol=1e-9)
        self.assertEqual(
            (raster.GetSpatialRef(), raster.GetRasterBand(2).GetDescription()), (None, "value at z = 0.25")
        )

    def test_what_paraview_could_not_sample_is_no_data(self):
        image = simple.ResampleToImage(Input=polynomial_model(lambda p: 1 + p[:, 0], 2), UseInputBounds=0)
        image.SamplingBounds, image.SamplingDimensions = [0.5, 1.5, 0.25, 0.75, 0, 0], [2, 2, 1]
        np.testing.assert_allclose(read_raster(self.save("a.tif", image, ArrayName="value"))[0], [[1.5, np.nan]] * 2)

    def test_contours(self):
        contours = simple.MarchingSimplices(Input=self.fit, Isovalues=[24, 45])
        for suffix in "gpkg", "shp", "geojson", "dxf":
            with self.subTest(suffix):
                path = self.save(f"in {suffix}.{suffix}", contours)
                features, reference = read_features(path)
                self.assertEqual(len(features), 2)
                for (fields, line), level, rise in zip(features, [24, 45], [4, 5]):
                    points = np.array(line.GetPoints())
                    if suffix == "geojson":
                        points = transform(points, 4326, CODE)
                    else:
                        np.testing.assert_array_equal(points[:, 2], level)
                    self.assertEqual(fields.get("level"), None if suffix == "dxf" else level)
                    np.testing.assert_allclose(height(points), level, atol=1e-5)
                    self.assertAlmostEqual(np.linalg.norm(points[0] - points[-1]), np.hypot(100, 50) * rise, places=3)
                if suffix == "dxf":
                    self.assertTrue(system(path.with_suffix(".prj").read_text()).IsSame(system(CODE)))
                else:
                    self.assertEqual(reference.GetAuthorityCode(None), "4326" if suffix == "geojson" else str(CODE))

    def test_outlines(self):
        area, length = 1e6 - 400**2 + 4 * 5000, 4000 + 800 + 400 * np.sqrt(2)
        for suffix in "gpkg", "shp":
            for number, proxy in enumerate([self.domain, self.fit]):
                ((_, polygon),), _ = read_features(self.save(f"{number}.{suffix}", proxy))
                self.assertEqual((polygon.GetGeometryCount(), polygon.IsValid()), (2, True))
                self.assertAlmostEqual(polygon.GetArea(), area, places=2)
        for name, proxy in ("rim.gpkg", simple.OutputPort(self.domain, 1)), ("rim.dxf", self.domain):
            self.allow("varies along a line")
            rings = [line for _, line in read_features(self.save(name, proxy))[0]]
            self.assertEqual([ring.GetPoints()[0] == ring.GetPoints()[-1] for ring in rings], [True, True])
            self.assertAlmostEqual(sum(ring.Length() for ring in rings), length, places=5)
        again = simple.SurveyFileReader(FileName=str(self.save("a.geojson", self.domain)))
        self.allow("outside the Domain")
        total = simple.IntegrateSpline(
            Input=simple.SimplexSplineFit(Input=self.points, Domain=again, Refinement="Fixed")
        )
        self.assertAlmostEqual(output(total).GetValueByName(0, "Measure").ToDouble() / area, 1, places=4)

    def test_an_outline_that_is_no_valid_polygon_gets_a_warning(self):
        # A strip that turns back across itself.
        left, right = [[0, 0], [9, 0], [9, 5], [3, 5], [3, -3]], [[0, 1], [8, 1], [8, 4], [4, 4], [4, -3]]
        strip = cloud(left + right, polys=[[i, i + 1, i + 6, i + 5] for i in range(4)])
        ((_, outline),), _ = read_features(self.save("outline.gpkg", strip))
        self.assertFalse(outline.IsValid())
        self.assertIn("The outline is no valid polygon", "".join(self.take_messages()))

    def test_points_keep_their_arrays(self):
        points = cloud([[1, 2, 3], [4, 5, 6]], fid=np.array([7, 7]), v=[np.nan, 1.5], V=[2.5, 3.5])
        features, reference = read_features(self.save("a.gpkg", points))
        self.assertEqual(
            [fields for fields, _ in features], [dict(fid_1=7, v=None, V_1=2.5), dict(fid_1=7, v=1.5, V_1=3.5)]
        )
        self.assertEqual((features[1][1].GetPoint(), bool(reference.IsGeographic())), ((4, 5, 6), False))

    def test_an_earlier_system_does_not_stay(self):
        self.save("a.shp", self.domain)
        self.assertIsNone(read_features(self.save("a.shp", simple.AssignCRS(Input=self.domain, CRS="None")))[1])

    def test_a_failure_is_named_and_replaces_nothing(self):
        (self.folder / "a.gpkg").write_text("earlier")
        for name, proxy, cause in [
            ("a.gpkg", simple.Sphere(), "folds over"),
            ("a.gpkg", simple.AlphaShapeDomain(Input=cloud(lattice(3, 3))), "3D cells"),
            ("a.gpkg", cloud(np.empty((0, 3))), "input is empty"),
            ("absent/a.shp", self.domain, "Cannot write .*No such file"),
            ("absent/a.tif", simple.SplineToGrid(Input=self.fit), "Cannot write .*No such file"),
        ]:
            self.save(name, proxy)
            self.assertRegex(self.take_messages()[0], cause)
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"a.csv", "a.gpkg"})
        self.assertEqual((self.folder / "a.gpkg").read_text(), "earlier")
