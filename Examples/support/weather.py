"""Simulated air temperatures over real mountains, and the stations that measure them."""

from typing import Any

import numpy as np
from scipy import ndimage

from . import jacksboro
from .gis_files import Raster

LAPSE_RATE = -0.0065  # Degrees Celsius for each metre of height.
NOISE = 0.15
STATIONS = 70


def elevation() -> Raster:
    return Raster(jacksboro.ELEVATION, jacksboro.WEST, jacksboro.NORTH, jacksboro.CELL_IN_DEGREES)


def true_temperature(heights: Raster) -> Raster:
    """The air cools with height, and has warm and cool patches some kilometres wide."""
    patches = ndimage.gaussian_filter(np.random.default_rng(4).normal(size=heights.values.shape), 35)
    return heights.with_values(19 + LAPSE_RATE * heights.values + 0.7 * (patches - patches.mean()) / patches.std())


def write_stations(name: str, heights: Raster, temperature: Raster) -> Any:
    """Most stations stand on low ground, where people live. Returns their longitudes, latitudes and readings."""
    random = np.random.default_rng(5)
    chances = np.exp(-heights.values.ravel() / 400)
    cells = random.choice(chances.size, STATIONS, replace=False, p=chances / chances.sum())
    longitude, latitude = heights.centres()
    readings = temperature.values.flat[cells] + random.normal(0, NOISE, STATIONS)
    stations = np.column_stack([longitude.flat[cells], latitude.flat[cells], readings])
    np.savetxt(name, stations, fmt="%.5f,%.5f,%.1f", header="longitude,latitude,temperature", comments="")
    return stations
