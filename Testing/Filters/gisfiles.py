"""Makes and reads users' files with GDAL's Python bindings, as their GIS would."""

import tempfile
from pathlib import Path

import numpy as np
from harness import FilterTest
from osgeo import gdal, ogr, osr
from results import output

for module in gdal, ogr, osr:
    module.UseExceptions()

DRIVERS = {
    ".gpkg": "GPKG",
    ".shp": "ESRI Shapefile",
    ".geojson": "GeoJSON",
    ".fgb": "FlatGeobuf",
    ".dxf": "DXF",
    ".kml": "LIBKML",
    ".xlsx": "XLSX",
    ".ods": "ODS",
}


def system(code):
    if code is None:
        return None
    reference = osr.SpatialReference()
    reference.SetFromUserInput(f"EPSG:{code}" if isinstance(code, int) else code)
    reference.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return reference


def transform(points, source, target):
    moved = osr.CoordinateTransformation(system(source), system(target)).TransformPoints(np.asarray(points)[:, :2])
    return np.array(moved)[:, :2]


def vertices(points):
    return ", ".join(" ".join(map(repr, map(float, point))) for point in points)


def as_points(points, kind="POINT"):
    return [f"{kind} ({vertices([point])})" for point in points]


def as_polygon(*rings):
    return "POLYGON (" + ", ".join(f"({vertices([*ring, ring[0]])})" for ring in rings) + ")"


def circle(radius, count=180, centre=(0, 0)):
    angles = np.arange(count) * 2 * np.pi / count
    return radius * np.c_[np.cos(angles), np.sin(angles)] + centre


def write_layer(path, geometries, code=None, name="survey", **fields):
    """Geometries are WKT. None is NULL, also in a field. An existing file gets one more layer."""
    driver = ogr.GetDriverByName(DRIVERS[path.suffix])
    file = driver.Open(str(path), update=1) if path.exists() else driver.CreateDataSource(str(path))
    layer = file.CreateLayer(name, system(code), ogr.wkbUnknown if any(geometries) else ogr.wkbNone)
    for field, values in fields.items():
        first = next(value for value in values if value is not None)
        kind = ogr.OFTString if isinstance(first, str) else ogr.OFTInteger64 if isinstance(first, int) else ogr.OFTReal
        if layer.FindFieldIndex(field, 1) < 0:
            layer.CreateField(ogr.FieldDefn(field, kind))
    for number, geometry in enumerate(geometries):
        feature = ogr.Feature(layer.GetLayerDefn())
        for field, values in fields.items():
            feature.SetField(field, values[number])
        if geometry:
            feature.SetGeometry(ogr.CreateGeometryFromWkt(geometry))
        layer.CreateFeature(feature)
    return str(path)


def write_raster(path, values, placement, code=None, driver="GTiff", no_data=None, kind=gdal.GDT_Float32, scale=1):
    bands = values.reshape(-1, *values.shape[-2:])
    raster = gdal.GetDriverByName("MEM").Create("", bands.shape[2], bands.shape[1], len(bands), kind)
    if placement:
        raster.SetGeoTransform(placement)
    if code:
        raster.SetSpatialRef(system(code))
    for number, cells in enumerate(bands, 1):
        band = raster.GetRasterBand(number)
        band.WriteArray(cells)
        if scale != 1:
            band.SetScale(scale)
        if no_data is not None:
            band.SetNoDataValue(no_data)
    gdal.GetDriverByName(driver).CreateCopy(str(path), raster)
    return str(path)


def read_features(path):
    """The fields and the geometry of each feature, and the layer's system."""
    file = ogr.Open(str(path))
    layer = file.GetLayer(0)
    reference = layer.GetSpatialRef()
    return [(feature.items(), feature.GetGeometryRef().Clone()) for feature in layer], reference and reference.Clone()


def read_raster(path):
    """The values, the centres of their cells, and the data set."""
    raster = gdal.Open(str(path))
    west, width, _, north, _, height = raster.GetGeoTransform()
    row, column = np.indices((raster.RasterYSize, raster.RasterXSize)) + 0.5
    return raster.ReadAsArray(), np.dstack([west + width * column, north + height * row]), raster


def texts(proxy, name, port=0):
    array = output(proxy, port).GetFieldData().GetAbstractArray(name)
    return [array.GetValue(i) for i in range(array.GetNumberOfValues())] if array else []


def code_of(proxy, port=0):
    """The EPSG code of an output's x and y, or None."""
    for text in texts(proxy, "CRS", port):
        reference = system(text)
        return int(reference.GetAuthorityCode("PROJCS" if reference.IsProjected() else "GEOGCS"))
    return None


class FileTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, name, header, rows):
        np.savetxt(self.folder / name, rows, "%.17g", ",", header=header, comments="", encoding="utf-8")
        return str(self.folder / name)
