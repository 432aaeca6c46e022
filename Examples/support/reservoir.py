"""A real valley behind an imagined dam, and a simulated echo sounder survey of the lake."""

from typing import Any

import numpy as np
from scipy import ndimage

from . import jacksboro
from .gis_files import Raster, write_polygon
from .maps import contour_lines

WATER_LEVEL = 520.0
NOISE = 0.3
LINE_SPACING, SOUNDING_SPACING = 150, 20


def ground(x: Any, y: Any) -> Any:
    """The valley, with an earth dam across its western end."""
    dam = WATER_LEVEL + 10 - 0.4 * np.hypot(x - 740_150, y - np.clip(y, 4_044_700, 4_046_600))
    return np.maximum(jacksboro.height(x, y), dam)


def terrain() -> Raster:
    cells = Raster(np.zeros((820, 780)), west=739_600, north=4_050_400, cell=10)
    return cells.with_values(ground(*cells.centres()))


def true_depths(land: Raster) -> Raster:
    """Negative on land, and in the valleys that the lake does not reach."""
    depths = WATER_LEVEL - land.values
    basins, _ = ndimage.label(depths > 0)
    x, y = land.centres()
    lake = basins == basins.flat[np.argmin(np.hypot(x - 741_500, y - 4_045_600))]
    return land.with_values(np.where(lake, depths, -np.abs(depths)))


def write_shore(name: str, depths: Raster) -> list[Any]:
    rings = sorted(contour_lines(depths, 0), key=len, reverse=True)
    rings = [np.vstack([ring[:-1:3], ring[:1]]) for ring in rings if len(ring) > 12]
    write_polygon(name, rings, jacksboro.UTM)
    return rings


def write_soundings(name: str, depths: Raster, seed: int = 1) -> Any:
    """The boat steers north and south, with a few cross lines, and keeps to water over 3 m deep."""
    random = np.random.default_rng(seed)
    west, east, south, north = depths.extent
    northings, eastings = np.arange(south, north, SOUNDING_SPACING), np.arange(west, east, SOUNDING_SPACING)

    def wandering(course: float, along: Any) -> Any:
        return course + 12 * np.sin(along / random.uniform(90, 200) + random.uniform(0, 7))

    first = random.uniform(0, LINE_SPACING)
    tracks = [(wandering(x, northings), northings) for x in np.arange(west + first, east, LINE_SPACING)]
    tracks += [(eastings, wandering(y, eastings)) for y in np.arange(south + first, north, 4 * LINE_SPACING)]
    x, y = np.hstack(tracks)
    cell = [(north - y) / depths.cell - 0.5, (x - west) / depths.cell - 0.5]
    afloat = ndimage.map_coordinates(depths.values, cell, order=1) > 3
    x, y = x[afloat], y[afloat]
    soundings = np.column_stack([x, y, WATER_LEVEL - ground(x, y) + random.normal(0, NOISE, len(x))])
    np.savetxt(name, soundings, fmt="%.2f", delimiter=",", header="easting,northing,depth", comments="")
    return soundings
