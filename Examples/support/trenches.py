"""Takes a large survey from the ETOPO5 relief of the western Pacific, and draws its map."""

from typing import Any

import numpy as np
from matplotlib.colors import ListedColormap

from . import maps
from .ferret import read_variables
from .gis_files import Raster


def write_soundings(path: str) -> Any:
    """Writes nine tenths of the nodes. Returns the others, as rows of longitude, latitude and elevation."""
    longitude, latitude, relief = read_variables("etopo5.cdf", "ETOPO05_X", "ETOPO05_Y", "ROSE")
    columns, rows = slice(116 * 12, 166 * 12 + 1), slice((90 + 5) * 12, (90 + 41) * 12 + 1)
    x, y = np.meshgrid(longitude[columns], latitude[rows])
    nodes = np.column_stack([x.ravel(), y.ravel(), relief[rows, columns].ravel()])
    withheld = np.random.default_rng(1).random(len(nodes)) < 0.1
    np.savetxt(path, nodes[~withheld], fmt="%.5f,%.5f,%d", header="longitude,latitude,elevation", comments="")
    return nodes[withheld]


def draw_relief(elevation: Raster, error: Raster, path: str) -> None:
    figure, axes = maps.new_figure("RE;RD", 640, width_ratios=[2.25, 1])
    colours = ListedColormap(np.vstack([maps.WATER(np.linspace(1, 0, 270)), maps.LAND(np.linspace(0, 1, 90))]))
    light = maps.sunlight(elevation.values, 111e3 * elevation.cell, exaggeration=12)
    maps.legend(axes["R"], maps.paint(axes["R"], elevation, colours, (-9000, 3000), light), "Elevation (m)")
    maps.frame(axes["R"], elevation.extent, "The western Pacific, fitted on two ranks")
    maps.legend(axes["E"], maps.paint(axes["E"], error, maps.ERRORS, (0, 300)), "Standard error (m)", extend="max")
    maps.frame(axes["E"], error.extent, "The errors follow the rough ground")
    axes["E"].set_anchor("S")
    maps.paint(axes["D"], elevation, colours, (-9000, 3000), light)
    west, east, south, north = close_up = 140, 148.4, 10, 16
    maps.frame(axes["D"], close_up, "The Mariana Trench")
    axes["R"].plot([west, east, east, west, west], [south, south, north, north, south], color="white", linewidth=1)
    maps.save(figure, path)
