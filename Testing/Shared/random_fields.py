"""Gaussian random fields as sums of waves, whose means over boxes have a closed form, and surveys of them."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import betaincinv

WAVE_COUNT = 1500


class MaternField:
    """Of variance 1. A smoothness of 0.5 is as rough as a random walk, and 1.5 has slopes."""

    def __init__(self, rng: Any, dimension: int, smoothness: float, length: float) -> None:
        # The spectrum of this covariance is Student's distribution. Its quantiles are taken in turn, with more waves
        # for the tail, so that the short waves are many and small.
        shares = (np.arange(WAVE_COUNT) + rng.random(WAVE_COUNT)) / WAVE_COUNT
        radii = 1 / betaincinv(smoothness, dimension / 2, shares**3) - 1
        directions = rng.normal(size=(WAVE_COUNT, dimension))
        directions /= np.linalg.norm(directions, axis=1)[:, None]
        self.numbers = directions * np.sqrt(2 * smoothness * radii)[:, None] / length
        self.heights = np.sqrt(6 * shares**2 / WAVE_COUNT)
        self.phases = rng.uniform(0, 2 * np.pi, WAVE_COUNT)

    def __call__(self, points: Any) -> Any:
        parts = np.array_split(points, len(points) // 2000 + 1)
        return np.concatenate([np.cos(part @ self.numbers.T + self.phases) @ self.heights for part in parts])

    def mean_over(self, low: Any, high: Any) -> float:
        damping = np.sinc(self.numbers * (high - low) / (2 * np.pi)).prod(axis=1)
        return float(self.heights @ (damping * np.cos(self.numbers @ (low + high) / 2 + self.phases)))


def scatter(rng: Any, count: int) -> Any:
    return rng.random((count, 2))


def lattice(rng: Any, count: int) -> Any:
    side = int(count**0.5)
    return np.indices((side, side)).reshape(2, -1).T / (side - 1)


def gap(rng: Any, count: int) -> Any:
    points = rng.random((count, 2))
    return points[np.linalg.norm(points - rng.uniform(0.35, 0.65, 2), axis=1) > rng.uniform(0.1, 0.25)]


def tracks(rng: Any, count: int) -> Any:
    lines = int(count**0.5 / 2.5)
    x, y = np.meshgrid(np.linspace(0, 1, count // lines), np.linspace(0, 1, lines))
    return np.c_[x.ravel(), np.clip(y + 0.15 / lines * np.sin(9 * x + rng.uniform(0, 7, (lines, 1))), 0, 1).ravel()]


def solid(rng: Any, count: int) -> Any:
    return rng.random((count, 3))


LAYOUTS = [scatter, lattice, gap, tracks, solid]
SMOOTHNESSES = [0.5, 1.5, 2.5]
NOISES = [0, 0.1, 0.3]


@dataclass
class FieldSurvey:
    layout: str
    smoothness: float
    noise: float
    field: MaternField
    points: Any
    values: Any


def field_survey(seed: int) -> FieldSurvey:
    """Of 100 to 3,000 points in the unit square or cube. Consecutive seeds go through all 45 kinds."""
    rng = np.random.default_rng(seed)
    layout, smoothness, noise = LAYOUTS[seed % 5], SMOOTHNESSES[seed // 5 % 3], NOISES[seed // 15 % 3]
    points = layout(rng, int(np.exp(rng.uniform(np.log(100), np.log(3000)))))
    field = MaternField(rng, points.shape[1], smoothness, rng.uniform(0.15, 0.4))
    values = field(points) + noise * rng.normal(size=len(points))
    return FieldSurvey(layout.__name__, smoothness, noise, field, points, values)
