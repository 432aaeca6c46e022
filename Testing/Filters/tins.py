"""What the tests of ConstrainedTIN and ERBSBlend share."""

import numpy as np
from harness import cells, cloud, positions
from matplotlib.tri import LinearTriInterpolator, Triangulation
from results import output
from shapes import area_vectors, directed_edges


def lines(*polylines, **arrays):
    """Each with points of its own."""
    ends = np.cumsum([0] + [len(line) for line in polylines])
    return cloud(np.vstack(polylines), lines=[range(a, b) for a, b in zip(ends, ends[1:])], **arrays)


def ring(corners):
    return list(corners) + list(corners[:1])


def box(left, right, bottom, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def checked_area(tin):
    """The area in plan, after checking that the triangles are counterclockwise and use every point."""
    grid = output(tin)
    assert set(directed_edges(cells(grid)).values()) == {1}, "triangles overlap"
    assert len(np.unique(cells(grid))) == grid.GetNumberOfPoints(), "a point is unused"
    areas = area_vectors(grid)[:, 2]
    assert areas.min() > 0, "a triangle is flat or folded"
    return areas.sum()


def edges_of(grid):
    """As sets of two positions in plan."""
    corners = positions(grid)[cells(grid)][:, :, :2]
    return {frozenset([tuple(cell[k - 1]), tuple(cell[k])]) for cell in corners for k in range(len(cell))}


def heights_at(tin, places):
    """By Matplotlib; NaN outside."""
    x, y, z = positions(output(tin)).T
    surface = LinearTriInterpolator(Triangulation(x, y, cells(output(tin))), z)
    return surface(*np.asarray(places, dtype=float)[:, :2].T).filled(np.nan)


def angles_of(grid):
    corners = positions(grid)[cells(grid)] @ [1, 1j, 0]
    return np.degrees(np.angle((np.roll(corners, 1, axis=1) - corners) / (np.roll(corners, -1, axis=1) - corners)))
