"""The command simplex-splines. `command` runs in plain Python, and starts `job` on pvbatch."""

MODEL = "model.vtu"
SURFACE = "surface.vtu"
GRID = "grid.tif"
ERRORS = "error.tif"
CONTOURS = "contours.geojson"
# The files of the contours in each format. The first is the one to open.
CONTOUR_FILES = {
    "geojson": [CONTOURS],
    "gpkg": ["contours.gpkg"],
    "shp": [f"contours.{part}" for part in ("shp", "shx", "dbf", "cpg", "prj")],
    "dxf": ["contours.dxf", "contours.prj"],
}
ISOSURFACES = "isosurfaces.vtu"
PICTURE = "map.png"
REPORT = "report.txt"
# GDAL keeps here a coordinate system that GeoTIFF cannot hold, and other programs the statistics of a grid.
AUXILIARIES = [f"{name}.aux.xml" for name in (GRID, ERRORS)]


def outputs_with(contour_format: str) -> list[str]:
    """The files that a run replaces or removes, with the report last."""
    contours = dict.fromkeys([CONTOURS, *CONTOUR_FILES[contour_format]])
    return [MODEL, SURFACE, GRID, ERRORS, *contours, ISOSURFACES, PICTURE, REPORT]


class Failure(Exception):
    """Its text is for the user."""
