"""Splits the training part of each real data set again, in the way that its test part was split off.

A change to the fitter can be judged on these splits while the test parts stay unseen.
"""

from typing import Any, Iterator

import numpy as np
from fields import DATA

FOLDS = 5
# A set gets as many of its folds as hold out about this many rows, so that the large sets take no longer than need be.
ROWS_HELD_OUT = 8000
SOUNDINGS_IN_STRETCH = 100
# The stations of california_gps repeat to within this many degrees.
STATION_SIZE = 0.01
# Consecutive assays of one borehole are less than this many feet apart in plan.
HOLE_WIDTH = 50


def set_names() -> list[str]:
    return sorted(path.name.removesuffix(".train.csv") for path in DATA.glob("*.train.csv"))


def groups_of(name: str, rows: Any) -> Any:
    """A number for each row. Rows with the same number are held out together."""
    plan = rows[:, :2]
    if name.endswith("_stretches"):
        return np.arange(len(rows)) // SOUNDINGS_IN_STRETCH
    if name.endswith("_casts"):
        return np.unique(plan, axis=0, return_inverse=True)[1]
    if name.endswith("_holes"):
        return np.r_[0, np.cumsum(np.linalg.norm(np.diff(plan, axis=0), axis=1) > HOLE_WIDTH)]
    if name == "california_gps":
        return np.unique(np.round(plan / STATION_SIZE), axis=0, return_inverse=True)[1]
    return np.arange(len(rows))


def splits_of(name: str) -> Iterator[tuple[Any, Any]]:
    """The rows to fit and the rows to predict, each with its value in the last column."""
    rows = np.loadtxt(DATA / f"{name}.train.csv", delimiter=",", skiprows=1)
    groups = groups_of(name, rows)
    folds = np.random.default_rng(1).permutation(groups.max() + 1)[groups] % FOLDS
    for fold in range(np.clip(round(ROWS_HELD_OUT * FOLDS / len(rows)), 1, FOLDS)):
        yield rows[folds != fold], rows[folds == fold]
