"""Simulates a cruise across the Gulf Stream, in the ocean of the Levitus climatology."""

from functools import cache
from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator, RegularGridInterpolator

from .ferret import read_variables

DEPTHS = [0, 25, 50, 75, 100, 150, 200, 250, 300, 400, 500, 600, 700, 800, 900, 1000, 1200]
NOISE = 0.05


@cache
def climatology() -> Any:
    names = "XAXLEVITR", "YAXLEVITR", "ZAXLEVITR", "TEMP"
    longitude, latitude, depth, temperature = read_variables("levitus_climatology.cdf", *names)
    temperature = temperature[:16, 112:136, 268:300]
    # Straight lines between the climatology's few levels would give each profile kinks.
    fine = np.arange(0, 1501, 5.0)
    profiles = PchipInterpolator(depth[:16], temperature)(fine)
    profiles[:, (temperature < -1e9).any(axis=0)] = np.nan
    axes = longitude[268:300] - 360, latitude[112:136], fine
    return RegularGridInterpolator(axes, profiles.T, bounds_error=False)


def true_temperature(places: Any) -> Any:
    """At rows of longitude, latitude and depth."""
    return climatology()(places)


def write_casts(path: str) -> None:
    rng = np.random.default_rng(1)
    stations = [(x, y) for x in np.linspace(-65, -50, 6) for y in np.linspace(29, 41.2, 9)]
    stations = stations + rng.uniform(-0.25, 0.25, (len(stations), 2))
    places = np.array([(*station, depth) for station in stations for depth in DEPTHS])
    temperature = true_temperature(places) + rng.normal(0, NOISE, len(places))
    rows = np.column_stack([places, temperature, np.repeat(np.arange(len(stations)) + 1, len(DEPTHS))])
    header = "longitude,latitude,depth,temperature,cast"
    np.savetxt(path, rows, fmt="%.3f,%.3f,%d,%.3f,%d", header=header, comments="")


def along_transect(distance: Any, depth: Any) -> Any:
    """The places so many kilometres south of 41 degrees north, on the meridian of 60 degrees west."""
    return np.stack(np.broadcast_arrays(-60, 41 - distance / 111.2, depth), axis=-1)


def write_transect(path: str) -> None:
    cast, depth = (part.ravel() for part in np.meshgrid(np.arange(13), DEPTHS, indexing="ij"))
    distance = 100 * cast
    noise = np.random.default_rng(2).normal(0, NOISE, len(cast))
    rows = np.column_stack([distance, depth, true_temperature(along_transect(distance, depth)) + noise, cast + 1])
    np.savetxt(path, rows, fmt="%d,%d,%.3f,%d", header="distance,depth,temperature,cast", comments="")
