"""What tests need to know about meshes and contours."""

from collections import Counter

import numpy as np
from harness import cell_array, cells, positions


def polylines(data):
    return [
        [data.GetCell(i).GetPointId(k) for k in range(data.GetCell(i).GetNumberOfPoints())]
        for i in range(data.GetNumberOfCells())
    ]


def directed_edges(triangles):
    return Counter(map(tuple, np.vstack([triangles[:, [0, 1]], triangles[:, [1, 2]], triangles[:, [2, 0]]]).tolist()))


def topology(surface):
    """Components, Euler characteristic and boundary edges, after checking that it is an oriented manifold."""
    triangles = cells(surface)
    edges = directed_edges(triangles)
    assert set(edges.values()) == {1}, "an edge is used twice in one direction"
    boundary = [edge for edge in edges if edge[::-1] not in edges]
    assert len({start for start, _ in boundary}) == len(boundary), "the boundary touches itself"
    assert len(np.unique(np.sort(triangles, axis=1), axis=0)) == len(triangles), "a triangle is doubled"
    assert np.linalg.norm(area_vectors(surface), axis=1).min() > 0, "a triangle has no area"
    assert len(np.unique(triangles)) == surface.GetNumberOfPoints(), "a point is unused"
    euler = surface.GetNumberOfPoints() - (len(edges) + len(boundary)) // 2 + len(triangles)
    return len(set(cell_array(surface, "Component"))), euler, np.array(boundary, dtype=int).reshape(-1, 2)


def area_vectors(surface):
    corners = positions(surface)[cells(surface)]
    return np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2


def inner_samples(surface):
    """The centres of the triangles and the middles of their edges."""
    corners = positions(surface)[cells(surface)]
    return np.vstack([corners.mean(axis=1), *((corners + np.roll(corners, 1, axis=1)) / 2).transpose(1, 0, 2)])


def enclosed_volume(surface):
    return np.linalg.det(positions(surface)[cells(surface)]).sum() / 6
