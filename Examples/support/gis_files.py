"""Writes and reads GIS files with GDAL alone, as the software before and after the plugin would."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Optional

import numpy as np
from osgeo import gdal, ogr, osr

gdal.UseExceptions()
ogr.UseExceptions()
osr.UseExceptions()


@dataclass
class Raster:
    """Square cells, with the northern row first."""

    values: Any
    west: float
    north: float
    cell: float

    @property
    def extent(self) -> tuple[float, float, float, float]:
        """West, east, south and north."""
        rows, columns = self.values.shape
        return self.west, self.west + columns * self.cell, self.north - rows * self.cell, self.north

    def centres(self) -> tuple[Any, Any]:
        """The x and the y of every cell."""
        row, column = np.indices(self.values.shape) + 0.5
        return self.west + column * self.cell, self.north - row * self.cell

    def with_values(self, values: Any) -> "Raster":
        return Raster(values, self.west, self.north, self.cell)


def coordinate_system(epsg: int) -> Any:
    system = osr.SpatialReference()
    system.ImportFromEPSG(epsg)
    return system


def read_raster(name: str) -> Raster:
    file = gdal.Open(name)
    west, cell, _, north, _, _ = file.GetGeoTransform()
    cells = file.GetRasterBand(1).ReadRaster(buf_type=gdal.GDT_Float64)
    return Raster(np.frombuffer(cells).reshape(file.RasterYSize, file.RasterXSize), west, north, cell)


def write_raster(name: str, raster: Raster, epsg: int) -> None:
    rows, columns = raster.values.shape
    file = gdal.GetDriverByName("GTiff").Create(name, columns, rows, 1, gdal.GDT_Float32)
    file.SetGeoTransform([raster.west, raster.cell, 0, raster.north, 0, -raster.cell])
    file.SetProjection(coordinate_system(epsg).ExportToWkt())
    file.GetRasterBand(1).WriteRaster(0, 0, columns, rows, raster.values.astype(np.float32).tobytes())
    file.FlushCache()


def _vertices_as_text(vertices: Any) -> str:
    return "(" + ",".join(f"{x} {y}" for x, y in vertices) + ")"


def _write_geopackage(name: str, kind: int, features: Iterable[tuple[str, Optional[float]]], epsg: int) -> None:
    """Each feature is its geometry in WKT, and its field `elevation` if it has one."""
    Path(name).unlink(missing_ok=True)
    file = ogr.GetDriverByName("GPKG").CreateDataSource(name)
    layer = file.CreateLayer(Path(name).stem, coordinate_system(epsg), kind)
    if kind == ogr.wkbLineString:
        layer.CreateField(ogr.FieldDefn("elevation", ogr.OFTReal))
    layer.StartTransaction()
    for geometry, elevation in features:
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetGeometry(ogr.CreateGeometryFromWkt(geometry))
        if elevation is not None:
            feature.SetField("elevation", elevation)
        layer.CreateFeature(feature)
    layer.CommitTransaction()


def write_polygon(name: str, rings: list[Any], epsg: int) -> None:
    """The outer ring comes first, and then the holes."""
    polygon = "POLYGON(" + ",".join(map(_vertices_as_text, rings)) + ")"
    _write_geopackage(name, ogr.wkbPolygon, [(polygon, None)], epsg)


def write_contours(name: str, contours: list[tuple[float, Any]], epsg: int) -> None:
    """Each contour is its elevation and its vertices."""
    features = (("LINESTRING" + _vertices_as_text(line), elevation) for elevation, line in contours)
    _write_geopackage(name, ogr.wkbLineString, features, epsg)
