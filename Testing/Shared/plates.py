"""The thin-plate spline, as the peer that fits are compared with."""

from typing import Any

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.linalg import null_space
from scipy.spatial.distance import cdist
from scipy.special import xlogy


def thin_plate(points: Any, values: Any, places: Any) -> Any:
    """With the smoothing that generalised cross validation chooses."""
    centre = np.median(points, axis=0)
    size = np.median(np.linalg.norm(points - centre, axis=1))
    points, places = (points - centre) / size, (places - centre) / size
    distances = cdist(points, points)
    beside_planes = null_space(np.c_[np.ones(len(points)), points].T)
    stiffnesses, modes = np.linalg.eigh(beside_planes.T @ xlogy(distances**2, distances) @ beside_planes)
    amplitudes = modes.T @ beside_planes.T @ values

    def score(smoothing: float) -> float:
        lost = smoothing / (np.abs(stiffnesses) + smoothing)
        return float(np.sum((lost * amplitudes) ** 2) / np.sum(lost) ** 2)

    return RBFInterpolator(points, values, smoothing=min(np.geomspace(1e-8, 100, 41), key=score))(places)
