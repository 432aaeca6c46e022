"""Fields to fit: closed forms, and the folder of the real data sets."""

import os
from pathlib import Path
from typing import Any

import numpy as np

DATA = Path(os.environ.get("SIMPLEX_SPLINES_DATA", Path(__file__).resolve().parents[3] / "shared" / "data"))


def franke(points: Any) -> Any:
    x, y = 9 * points[:, 0], 9 * points[:, 1]
    hills = (0.75, (x - 2) ** 2 / 4 + (y - 2) ** 2 / 4), (0.75, (x + 1) ** 2 / 49 + (y + 1) / 10)
    others = (0.5, (x - 7) ** 2 / 4 + (y - 3) ** 2 / 4), (-0.2, (x - 4) ** 2 + (y - 7) ** 2)
    return sum(height * np.exp(-exponent) for height, exponent in hills + others)


def three_blobs(points: Any) -> Any:
    blobs = [((0.35, 0.4, 0.45), 0.2), ((0.65, 0.55, 0.5), 0.15), ((0.5, 0.75, 0.75), 0.08)]
    return sum(np.exp(-np.sum((points - centre) ** 2, axis=1) / width**2) for centre, width in blobs)


def ripples(points: Any, shortest: float = 0.02) -> Any:
    """Rough ground in 2D or 3D: waves from the length 1 down to the shortest, each as steep as the others."""
    rng = np.random.default_rng(3)
    heights = np.zeros(len(points))
    for length in np.geomspace(1, shortest, 40):
        direction = rng.normal(size=points.shape[1])
        heights += length * np.sin(2 * np.pi * (points @ direction / np.linalg.norm(direction) / length + rng.random()))
    return heights
