"""Points along lines, as surveys of rivers and digitised contours have them."""

from typing import Any

import numpy as np

BEND_RADIUS = 60
RIVER_WIDTH = 16
# Each bend turns through this angle.
BEND_ANGLE = np.radians(200)
RIVER_LENGTH = 4 * BEND_RADIUS * BEND_ANGLE


def river_at(along: Any, across: Any) -> Any:
    """A meander of four circular bends. `across` runs from -1 on one bank to 1 on the other."""
    bend, angle = np.divmod(along / BEND_RADIUS, BEND_ANGLE)
    side, angle = (-1) ** bend, angle - BEND_ANGLE / 2
    radius = BEND_RADIUS + side * across * RIVER_WIDTH / 2
    x = 2 * bend * BEND_RADIUS * np.sin(BEND_ANGLE / 2) + radius * np.sin(angle)
    return np.c_[x, side * (radius * np.cos(angle) - BEND_RADIUS * np.cos(BEND_ANGLE / 2))]


def river_sections(points_across: int) -> tuple[Any, Any]:
    """Cross sections 15 m apart, and the height of the bed, from -5 in the middle to 0 at the banks."""
    along, across = (a.ravel() for a in np.meshgrid(np.arange(0, RIVER_LENGTH, 15), np.linspace(-1, 1, points_across)))
    return river_at(along, across), 5 * (across**2 - 1)


def ring_points(radii: Any, step: float) -> Any:
    """Points about a step apart on circles around the origin."""
    angles = [np.linspace(0, 2 * np.pi, round(2 * np.pi * radius / step), endpoint=False) for radius in radii]
    return np.vstack([radius * np.c_[np.cos(a), np.sin(a)] for radius, a in zip(radii, angles)])
