"""Simulated surveys whose true field is known. A seed decides the layout, the field, the noise and the slips."""

from dataclasses import dataclass
from typing import Any, Callable

import numpy as np
from scipy.spatial import Delaunay

Field = Callable[[Any], Any]
PLACE_COUNT = 2000
# Surveys are delivered in metres, at coordinates like those of UTM.
SIDE = 1000
ORIGIN = np.array([500_000, 5_400_000, -1000])


def within_hull(rng: Any, points: Any) -> Any:
    places = rng.uniform(points.min(axis=0), points.max(axis=0), (2 * PLACE_COUNT, points.shape[1]))
    return places[Delaunay(points).find_simplex(places) >= 0][:PLACE_COUNT]


def turned(points: Any, angle: float) -> Any:
    return 0.5 + (points - 0.5) @ np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


# A layout gives the measured points in about the unit square or cube, and the places where a map is wanted.


def scatter(rng: Any) -> tuple[Any, Any]:
    points = rng.random((int(np.exp(rng.uniform(np.log(15), np.log(800)))), 2))
    return points, within_hull(rng, points)


def tracks(rng: Any) -> tuple[Any, Any]:
    count, along = rng.integers(5, 14), np.linspace(0, 1, rng.integers(30, 70))
    lines = [
        np.c_[along, y + rng.uniform(0, 0.2 / count) * np.sin(rng.uniform(3, 12) * along + rng.uniform(0, 7))]
        for y in np.linspace(0, 1, count)
    ]
    tie_lines = [np.c_[np.full_like(along, rng.random()), along] for _ in range(rng.integers(3))]
    points = turned(np.vstack(lines + tie_lines), rng.uniform(0, np.pi))
    return points, within_hull(rng, points)


def rings(rng: Any) -> tuple[Any, Any]:
    count, step, wobble = rng.integers(3, 8), rng.uniform(0.015, 0.04), rng.uniform(0, 0.15)
    lines = []
    for radius in 0.5 * np.arange(1, count + 1) / count:
        angles = np.linspace(0, 2 * np.pi, int(2 * np.pi * radius / step), endpoint=False) + rng.random()
        lines.append(0.5 + (radius * (1 + wobble * np.sin(2 * angles)) * [np.cos(angles), np.sin(angles)]).T)
    points = np.vstack(lines)
    return points, within_hull(rng, points)


def clusters(rng: Any) -> tuple[Any, Any]:
    sites = [
        centre + rng.uniform(0.02, 0.08) * rng.normal(size=(rng.integers(10, 60), 2))
        for centre in rng.random((rng.integers(4, 12), 2))
    ]
    points = np.vstack(sites + [rng.random((rng.integers(10, 40), 2))])
    return points, within_hull(rng, points)


def corridor(rng: Any) -> tuple[Any, Any]:
    """Cross sections along a winding river or road."""
    swing, waves, width = rng.uniform(0.05, 0.15), rng.uniform(0.5, 1.5), rng.uniform(0.03, 0.06)

    def at(along: Any, across: Any) -> Any:
        slope = 2 * np.pi * waves * swing * np.cos(2 * np.pi * waves * along)
        normals = np.c_[-slope, np.ones_like(slope)] / np.hypot(slope, 1)[:, None]
        return np.c_[along, 0.5 + swing * np.sin(2 * np.pi * waves * along)] + width * across[:, None] * normals

    along, across = np.meshgrid(np.linspace(0, 1, rng.integers(20, 50)), np.linspace(-0.5, 0.5, rng.integers(5, 14)))
    return at(along.ravel(), across.ravel()), at(rng.random(PLACE_COUNT), rng.uniform(-0.4, 0.4, PLACE_COUNT))


def casts(rng: Any) -> tuple[Any, Any]:
    stations, depths = rng.random((rng.integers(12, 35), 2)), np.linspace(0, 1, rng.integers(8, 18))
    points = np.c_[np.repeat(stations, len(depths), axis=0), np.tile(depths, len(stations))]
    return points, within_hull(rng, points)


def waves(rng: Any, dimension: int, shortest: float, power: float) -> Field:
    """A sum of waves with a variance of about 1, whose heights go as this power of their lengths."""
    lengths = np.geomspace(2, shortest, 60)
    directions = rng.normal(size=(60, dimension))
    numbers = 2 * np.pi * directions / (np.linalg.norm(directions, axis=1) * lengths)[:, None]
    heights, phases = lengths**power, rng.uniform(0, 2 * np.pi, 60)
    return lambda points: np.cos(points @ numbers.T + phases) @ heights * np.sqrt(2 / np.sum(heights**2))


def smooth(rng: Any, dimension: int) -> Field:
    return waves(rng, dimension, rng.uniform(0.3, 0.8), 1)


def rough(rng: Any, dimension: int) -> Field:
    return waves(rng, dimension, 0.02, rng.uniform(0.5, 1))


def stepped(rng: Any, dimension: int) -> Field:
    ground, edge, width = smooth(rng, dimension), smooth(rng, dimension), rng.uniform(0.02, 0.2)
    middle = edge(np.full((1, dimension), 0.5))
    return lambda points: 0.3 * ground(points) + np.tanh((edge(points) - middle) / width)


def skewed(rng: Any, dimension: int) -> Field:
    logarithm = waves(rng, dimension, 0.1, 0.7)
    return lambda points: np.exp(logarithm(points))


LAYOUTS = [scatter, tracks, rings, clusters, corridor, casts]
FIELDS = [smooth, rough, stepped, skewed]
NOISES = [0, 0.02, 0.15]
SLIPS = ["no fix", "wrong digit", "decimal point"]
SHARE_WITH_SLIP = 0.2


@dataclass
class Survey:
    layout: str
    field: str
    noise: float  # in standard deviations of the field
    slip: str  # empty for clean data
    points: Any
    values: Any
    places: Any
    truth: Any


def make_slip(rng: Any, slip: str, points: Any, values: Any) -> None:
    row = rng.integers(len(points))
    if slip == "no fix":
        points[row, :2] = 0
    elif slip == "wrong digit":
        points[row, rng.integers(2)] += rng.integers(1, 9) * 10.0 ** rng.integers(3, 6)
    else:
        values[row] *= 10


def simulated_survey(seed: int) -> Survey:
    """Consecutive seeds go through all pairs of a layout and a field."""
    rng = np.random.default_rng(seed)
    layout, kind = LAYOUTS[seed % len(LAYOUTS)], FIELDS[seed // len(LAYOUTS) % len(FIELDS)]
    points, places = layout(rng)
    field, noise = kind(rng, points.shape[1]), rng.choice(NOISES)
    values, truth = field(points), field(places)
    if kind is skewed:
        values *= np.exp(noise * rng.normal(size=len(values)))
    else:
        values += noise * truth.std() * rng.normal(size=len(values))
    points, places = (ORIGIN[: p.shape[1]] + SIDE * p for p in (points, places))
    slip = rng.choice(SLIPS) if rng.random() < SHARE_WITH_SLIP else ""
    if slip:
        make_slip(rng, slip, points, values)
    return Survey(layout.__name__, kind.__name__, noise, slip, points, values, places, truth)
