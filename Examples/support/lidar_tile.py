"""A simulated airborne laser scan of a wooded valley with a road and houses, as a classified LAS file."""

import struct
from pathlib import Path
from typing import Any

import numpy as np

from . import jacksboro
from .gis_files import Raster

WEST, SOUTH, WIDTH, HEIGHT = 745_000, 4_045_000, 240, 200
PULSES_PER_SQUARE_METRE, NOISE = 2, 0.03
GROUND, VEGETATION, BUILDING = 2, 5, 6
HOUSES = [(25, 14), (58, -15), (84, 15), (118, -16), (150, 15), (178, -15), (212, 16)]  # East, and north of the road.


def _hills(east: Any, north: Any) -> Any:
    """Real mountains, at 1:35 in plan and 1:22 in height."""
    return 200 + jacksboro.height(745_500 + 35 * east, 4_049_500 + 35 * north) / 22


def _road(east: Any) -> Any:
    return 70 + 0.2 * east + 16 * np.sin(east / 45)


def ground(x: Any, y: Any) -> Any:
    """The hills, with the cuttings and embankments of a road 7 m wide."""
    east, north = x - WEST, y - SOUTH
    road_level = 222 - 0.03 * east
    bank = 0.6 * np.maximum(np.abs(north - _road(east)) - 3.5, 0)
    return np.clip(_hills(east, north), road_level - bank, road_level + bank)


def surface() -> tuple[Raster, Any]:
    """What the laser meets first in each small cell: its height, and its class."""
    random = np.random.default_rng(2)
    cells = Raster(np.zeros((4 * HEIGHT, 4 * WIDTH)), WEST, SOUTH + HEIGHT, 0.25)
    x, y = cells.centres()
    top, classes = ground(x, y), np.full(x.shape, GROUND)

    def cover(window: Any, heights: Any, kind: int) -> None:
        classes[window] = np.where(heights > top[window], kind, classes[window])
        top[window] = np.fmax(top[window], heights)

    def around(east: float, north: float, half_width: float, half_height: float) -> Any:
        columns = np.flatnonzero(np.abs(x[0] - WEST - east) < half_width)
        return np.ix_(np.flatnonzero(np.abs(y[:, 0] - SOUTH - north) < half_height), columns)

    for east, setback in HOUSES:
        north = _road(east) + setback
        window = around(east, north, random.uniform(6, 10), random.uniform(4, 6))
        cover(window, top[window].max() + 7 - 0.6 * np.abs(y[window] - SOUTH - north), BUILDING)
    for east, north, radius in random.uniform([0, 0, 2.5], [WIDTH, HEIGHT, 5.5], (1100, 3)):
        in_wood = np.sin(east / 38 + 1) + np.cos(north / 31) > -0.2
        if abs(north - _road(east)) > 27 and (in_wood or random.random() < 0.08):
            window = around(east, north, radius, radius)
            inside = radius**2 - (x[window] - WEST - east) ** 2 - (y[window] - SOUTH - north) ** 2
            crown = 2.5 * radius + np.sqrt(np.where(inside > 0, inside, np.nan))
            cover(window, ground(WEST + east, SOUTH + north) + crown, VEGETATION)
    return cells.with_values(top), classes


def _write_las(name: str, points: Any, classes: Any) -> None:
    """LAS 1.2 with point format 0, and the coordinate system as GeoTIFF keys."""
    scale, offset, header_size = 0.001, np.floor(points.min(axis=0)), 227
    layout = [("xyz", "<i4", 3), ("intensity", "<u2"), ("returns", "u1"), ("class", "u1"), ("rest", "V4")]
    records = np.zeros(len(points), layout)
    records["xyz"], records["class"], records["returns"] = np.round((points - offset) / scale), classes, 0b1001
    model_type_key, system_key = (1024, 0, 1, 1), (3072, 0, 1, jacksboro.UTM)
    keys = struct.pack("<12H", 1, 1, 0, 2, *model_type_key, *system_key)
    system = struct.pack("<H16sHH32s", 0, b"LASF_Projection", 34735, len(keys), b"") + keys
    counts = header_size, header_size + len(system), 1, 0, records.itemsize, len(points), len(points)
    bounds = np.column_stack([points.max(axis=0), points.min(axis=0)]).ravel()
    header = struct.pack("<4s20xBB68xHIIBHII16x12d", b"LASF", 1, 2, *counts, *[scale] * 3, *offset, *bounds)
    Path(name).write_bytes(header + system + records.tobytes())


def write_tile(name: str, top: Raster, top_classes: Any) -> Any:
    """One pulse in eight passes through a tree, and none through a roof. Returns the points' classes."""
    random = np.random.default_rng(3)
    count = PULSES_PER_SQUARE_METRE * WIDTH * HEIGHT
    x, y = random.uniform([WEST, SOUTH], [WEST + WIDTH, SOUTH + HEIGHT], (count, 2)).T
    cell = ((top.north - y) / top.cell).astype(int), ((x - top.west) / top.cell).astype(int)
    classes = top_classes[cell]
    classes[(classes == VEGETATION) & (random.random(count) < 1 / 8)] = GROUND
    z = np.where(classes == GROUND, ground(x, y), top.values[cell]) + random.normal(0, NOISE, count)
    _write_las(name, np.column_stack([x, y, z]), classes)
    return classes
