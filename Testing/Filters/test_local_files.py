"""No name, in a property or in a file, makes the plugin call a server. The one here is on the loopback interface."""

import json
import subprocess

import numpy as np
from gisfiles import FileTest, write_raster
from harness import polynomial_model
from osgeo import gdal
from paraview import simple

# In a process of its own, since a filter that called it would hold Python's lock.
SERVER = """
import http.server
class Handler(http.server.BaseHTTPRequestHandler):
    def log_request(self, *details):
        print(self.path, flush=True)
    def log_error(self, *details):
        pass
server = http.server.HTTPServer(("127.0.0.1", 0), Handler)
print(server.server_port, flush=True)
server.serve_forever()
"""
PLACEMENT = 0, 1, 0, 4, 0, -1


def virtual_raster(source):
    cells = f"<SimpleSource><SourceFilename>{source}</SourceFilename></SimpleSource>"
    band = f"<VRTRasterBand band='1'>{cells}</VRTRasterBand>"
    return f"<VRTDataset rasterXSize='4' rasterYSize='4'>{band}</VRTDataset>"


class LocalFilesTest(FileTest):
    def setUp(self):
        super().setUp()
        self.server = subprocess.Popen(["python3", "-c", SERVER], stdout=subprocess.PIPE, text=True)
        self.addCleanup(self.server.kill)
        self.url = f"http://127.0.0.1:{int(self.server.stdout.readline())}"

    def tearDown(self):
        # GDAL itself does reach the server, so silence before this means something.
        gdal.VSIStatL(f"/vsicurl/{self.url}/control")
        self.server.kill()
        self.assertEqual(set(self.server.communicate()[0].split()) - {"/"}, {"/control"})
        super().tearDown()

    def text_file(self, name, text):
        (self.folder / name).write_text(text)
        return str(self.folder / name)

    def test_names_in_properties(self):
        table = self.text_file("a.csv", "x,y,z\n1,2,3\n")
        model = polynomial_model(lambda p: p[:, 0], 2)
        for name in f"{self.url}/a.tif", f"/vsicurl/{self.url}/a.tif", f"/vsicurl_streaming/{self.url}/a.tif":
            self.assert_refuses(simple.SurveyFileReader(FileName=name), "Only local files")
            self.assert_refuses(simple.SurveyFileReader(FileName=table, CRS=name), "CRS .* is unknown")
            self.assert_refuses(simple.SplineToGrid(Input=model, LikeFile=name), "Only local files")
            simple.SaveData(name, simple.SplineToGrid(Input=model))
            self.assertRegex(self.take_messages()[0], "Cannot write")

    def test_names_in_files(self):
        raster = virtual_raster(f"/vsicurl/{self.url}/a.tif")
        features = f"<SrcDataSource>{self.url}/a.json</SrcDataSource>"
        layer = f"<OGRVRTDataSource><OGRVRTLayer name='a'>{features}</OGRVRTLayer></OGRVRTDataSource>"
        for name, text, cause in [
            ("a.vrt", raster, "A VRT can name files anywhere"),
            ("b.vrt", layer, "A VRT can name files anywhere"),
            ("a.tif", raster, "not what its extension says"),
            ("b.gpkg", layer, "not what its extension says"),
        ]:
            self.assert_refuses(simple.SurveyFileReader(FileName=self.text_file(name, text)), cause)
        point = {"type": "Feature", "properties": {}, "geometry": {"type": "Point", "coordinates": [1, 2, 3]}}
        link = {"type": "link", "properties": {"href": f"{self.url}/system", "type": "proj4"}}
        path = self.text_file("a.geojson", json.dumps({"type": "FeatureCollection", "crs": link, "features": [point]}))
        self.assert_refuses(simple.SurveyFileReader(FileName=path), "only local files")

    def test_names_in_the_files_beside_a_raster(self):
        path = write_raster(self.folder / "a.tif", np.ones((4, 4)), PLACEMENT)
        source = f"/vsicurl_streaming/{self.url}/a.tif"
        self.text_file("a.tif.ovr", virtual_raster(source))
        overviews = f"<Metadata domain='OVERVIEWS'><MDI key='OVERVIEW_FILE'>{source}</MDI></Metadata>"
        self.text_file("a.tif.aux.xml", f"<PAMDataset>{overviews}</PAMDataset>")
        reader = simple.SurveyFileReader(FileName=path)
        reader.UpdatePipeline()
        self.assertEqual(reader.GetDataInformation().GetNumberOfPoints(), 16)
        self.text_file("a.tif.msk", virtual_raster(source))
        self.assert_refuses(simple.SurveyFileReader(FileName=path), "mask 'a.tif.msk' is no TIFF")
