"""The command simplex-splines. `command` runs in plain Python, and starts `job` on pvbatch."""

MODEL = "model.vtu"
SURFACE = "surface.vtu"
GRID = "grid.tif"
CONTOURS = "contours.geojson"
ISOSURFACES = "isosurfaces.vtu"
PICTURE = "map.png"
REPORT = "report.txt"
OUTPUTS = MODEL, SURFACE, GRID, CONTOURS, ISOSURFACES, PICTURE, REPORT


class Failure(Exception):
    """Its text is for the user."""
