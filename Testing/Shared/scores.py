"""Scores of predictions that come with a standard error, as in Heaton et al. (2019). Lower is better."""

from typing import Any

import numpy as np
from scipy.stats import norm

HALF_WIDTH = float(norm.ppf(0.975))


def coverage(misses: Any, errors: Any) -> float:
    """The share of the 95% intervals that hold the truth."""
    return float(np.mean(np.abs(misses) <= HALF_WIDTH * errors))


def crps(misses: Any, errors: Any) -> float:
    """The mean continuous ranked probability score of normal distributions."""
    errors = np.maximum(errors, 1e-300)
    z = np.clip(misses / errors, -40, 40)
    return float(np.mean(misses * (2 * norm.cdf(z) - 1) + errors * (2 * norm.pdf(z) - np.pi**-0.5)))


def interval_score(misses: Any, errors: Any) -> float:
    """The mean width of the 95% intervals, plus 40 times the distance by which they miss."""
    return float(np.mean(2 * HALF_WIDTH * errors + 40 * np.maximum(0, np.abs(misses) - HALF_WIDTH * errors)))
