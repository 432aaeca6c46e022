"""Real ground for simulated surveys: Matplotlib's elevation model of the mountains at Jacksboro, Tennessee."""

from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from scipy.interpolate import RectBivariateSpline

_SAMPLE = np.load(Path(matplotlib.get_data_path()) / "sample_data" / "jacksboro_fault_dem.npz")

ELEVATION = _SAMPLE["elevation"].astype(float)  # In metres, with the northern row first.
WEST, NORTH, CELL_IN_DEGREES = -84.41375, 36.73291667, 1 / 1200

# The surveys in metres treat the cells as rectangles, laid out near their true place in UTM zone 16 north.
UTM = 32616
CELL_WIDTH, CELL_HEIGHT = 74.5, 92.5
_EASTINGS = 731_000 + CELL_WIDTH * np.arange(ELEVATION.shape[1])
_NORTHINGS = 4_037_000 + CELL_HEIGHT * np.arange(ELEVATION.shape[0])
_SPLINE = RectBivariateSpline(_EASTINGS, _NORTHINGS, ELEVATION[::-1].T)


def height(easting: Any, northing: Any) -> Any:
    """The ground at any place, by SciPy's bicubic interpolation."""
    return _SPLINE.ev(easting, northing)
