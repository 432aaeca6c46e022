"""GeoTIFF and GeoJSON, through GDAL."""

import zlib
from pathlib import Path
from typing import Any, Iterable, Optional

import numpy as np
from osgeo import gdal, ogr, osr

from . import Failure
from .results import Contour, Grid, Numbers, Window

for module in gdal, ogr, osr:
    module.UseExceptions()


def reference_system(text: Optional[str]) -> Any:
    """None for none. x is east or longitude, whatever order the authority gives the axes."""
    if text is None:
        return None
    system = osr.SpatialReference()
    try:
        system.SetFromUserInput(text)
    except RuntimeError:
        raise Failure(f"--crs '{text}' is unknown. Give a code such as EPSG:4326, or a .prj file.") from None
    if not (system.IsGeographic() or system.IsProjected()):
        raise Failure(f"--crs '{text}' is neither geographic nor projected.")
    system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return system


def check_within(system: Any, bounds: tuple[float, ...]) -> None:
    if system is not None and system.IsGeographic():
        if (np.abs(bounds[:4]) > [360, 360, 90, 90]).any():
            raise Failure(
                "--crs is in degrees, but x runs from {:g} to {:g} and y from {:g} to {:g}. ".format(*bounds)
                + "Are the data projected, or x and y swapped?"
            )


def checksum_of(values: Numbers) -> int:
    return zlib.crc32(np.where(np.isnan(values), np.nan, values).tobytes())


def write_geotiff(grid: Grid, windows: Iterable[Window], system: Any, path: Path) -> None:
    options = ["COMPRESS=DEFLATE", "PREDICTOR=3", "TILED=YES", "INTERLEAVE=BAND", "BIGTIFF=IF_SAFER"]
    driver = gdal.GetDriverByName("GTiff")
    raster = driver.Create(str(path), grid.columns, grid.rows, grid.layers, gdal.GDT_Float64, options)
    raster.SetGeoTransform([grid.edges(0)[0], grid.spacing[0], 0, grid.edges(1)[1], 0, -grid.spacing[1]])
    if system is not None:
        raster.SetSpatialRef(system)
    for layer in range(grid.layers):
        band = raster.GetRasterBand(layer + 1)
        band.SetNoDataValue(np.nan)
        band.SetDescription(grid.name if grid.layers == 1 else f"{grid.name} at z = {grid.height_of(layer):.9g}")
    checksums = {}
    for window in windows:
        first_layer, south, west = window.corner
        for number, values in enumerate(window.values[:, ::-1], first_layer + 1):
            north = grid.rows - south - len(values)
            raster.GetRasterBand(number).WriteArray(values, west, north)
            checksums[number, (west, north, *values.shape[::-1])] = checksum_of(values)
    raster.FlushCache()
    del band, raster
    # GDAL does not report a disk that fills while it closes a file.
    written = gdal.Open(str(path))
    for (number, place), checksum in checksums.items():
        if checksum_of(written.GetRasterBand(number).ReadAsArray(*place)) != checksum:
            raise Failure(f"{path.name} was not written whole. Is the disk full?")


def write_geojson(contours: list[Contour], system: Any, path: Path) -> None:
    # GeoJSON's standard knows only WGS 84, so GDAL transforms to that, and cuts lines at the date line.
    options = ["SIGNIFICANT_FIGURES=15"] if system is None else ["RFC7946=YES", "COORDINATE_PRECISION=9"]
    # Through memory, because the driver ignores errors in writing.
    memory = "/vsimem/contours.geojson"
    collection = ogr.GetDriverByName("GeoJSON").CreateDataSource(memory)
    layer = collection.CreateLayer("contours", system, ogr.wkbUnknown, options)
    layer.CreateField(ogr.FieldDefn("level", ogr.OFTReal))
    for contour in contours:
        line = ogr.Geometry(ogr.wkbLineString)
        for x, y in contour.points.tolist():
            line.AddPoint_2D(x, y)
        feature = ogr.Feature(layer.GetLayerDefn())
        feature.SetField("level", contour.level)
        feature.SetGeometry(line)
        layer.CreateFeature(feature)
    del layer, collection
    path.write_bytes(gdal.VSIGetMemFileBuffer_unsafe(memory))
    gdal.Unlink(memory)
