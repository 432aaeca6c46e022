"""Surfaces for a 3D ConstrainedTIN, and checks of its tetrahedra that share no code with it."""

import numpy as np
from harness import cell_array, cells, cloud, positions
from results import output
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import ConvexHull
from shapes import area_vectors

OUTWARD_FACES = [[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]]


def sheet(place, rows, columns=None):
    """The corners of triangles that follow `place(u, v)` over the unit square."""
    u, v = np.meshgrid(np.linspace(0, 1, rows + 1), np.linspace(0, 1, (columns or rows) + 1), indexing="ij")
    nodes = np.stack(np.broadcast_arrays(*place(u, v)), axis=-1).astype(float)
    a, b, c, d = nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]
    return np.stack([a, b, c, a, c, d], axis=2).reshape(-1, 3, 3)


def torus(centre, radius, tube, rows=16, columns=8):
    """Wound outwards."""

    def place(u, v):
        u, v = 2 * np.pi * (u % 1), 2 * np.pi * (v % 1)
        return (radius + tube * np.cos(v)) * np.cos(u), (radius + tube * np.cos(v)) * np.sin(u), tube * np.sin(v)

    return sheet(place, rows, columns) + centre


def cuboid(low, high):
    """Wound outwards."""
    corners = np.where(np.indices((2, 2, 2)).reshape(3, -1).T, high, low).astype(float)
    hull = ConvexHull(corners)
    triangles = corners[hull.simplices]
    is_inward = np.sum(normals_of(triangles) * hull.equations[:, :3], axis=1) < 0
    return np.where(is_inward[:, None, None], triangles[:, ::-1], triangles)


def normals_of(triangles):
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def volume_within(triangles):
    return np.linalg.det(triangles - triangles[0, 0]).sum() / 6


def soup(triangles, **arrays):
    """Each triangle with points of its own."""
    return cloud(triangles.reshape(-1, 3), polys=np.arange(3 * len(triangles)).reshape(-1, 3), **arrays)


def area_within_hull(triangles, points):
    """By clipping each triangle with the planes of the hull."""
    centre = points.mean(axis=0)
    planes = ConvexHull(points - centre).equations
    total = 0
    for polygon in triangles - centre:
        for plane in planes[(polygon @ planes[:, :3].T + planes[:, 3]).max(axis=0) > 1e-12]:
            heights = polygon @ plane[:3] + plane[3]
            kept = []
            for k in range(len(polygon)):
                if heights[k - 1] * heights[k] < 0:
                    kept.append(polygon[k] + (polygon[k - 1] - polygon[k]) * heights[k] / (heights[k] - heights[k - 1]))
                if heights[k] <= 0:
                    kept.append(polygon[k])
            polygon = np.reshape(kept, (-1, 3))
        total += np.linalg.norm(np.cross(polygon, np.roll(polygon, 1, axis=0)).sum(axis=0)) / 2
    return total


def keys_of(faces):
    return np.sort(faces, axis=1).astype(np.int64) @ [1 << 42, 1 << 21, 1]


class Solid:
    """The outputs of a TIN, after checking that its cells are positive and meet in whole faces."""

    def __init__(self, tin):
        grid, constraints = output(tin), output(tin, 1)
        self.points, self.cells = positions(grid), cells(grid)
        a, b, c, d = self.points[self.cells].transpose(1, 0, 2)
        self.volumes = np.sum(np.cross(b - a, c - a) * (d - a), axis=1) / 6
        assert self.volumes.min() > 0, "a cell is flat or turned over"
        assert len(np.unique(self.cells)) == len(self.points), "a point is unused"

        faces = self.cells[:, OUTWARD_FACES].reshape(-1, 3)
        self.keys, first, which, uses = np.unique(keys_of(faces), True, True, True)
        turns = np.prod(np.sign(faces - np.roll(faces, 1, axis=1)), axis=1)
        assert uses.max() <= 2 and not np.bincount(which, turns)[uses == 2].any(), "cells overlap"
        self.face_of_side = which
        self.outer_area = np.linalg.norm(normals_of(self.points[faces[first[uses == 1]]]), axis=1).sum()

        self.faces, self.area = np.zeros((0, 3), int), 0
        if constraints.GetNumberOfCells() > 0:
            number = {tuple(point): i for i, point in enumerate(self.points.tolist())}
            listed = np.array([number[tuple(point)] for point in positions(constraints).tolist()])[cells(constraints)]
            assert np.isin(keys_of(listed), self.keys).all(), "a constraint is no face"
            is_surface = cell_array(constraints, "Breakline") == 1
            self.faces = listed[is_surface]
            self.area = np.linalg.norm(area_vectors(constraints)[is_surface], axis=1).sum()

    def block_volumes(self):
        """Of the parts into which the surfaces divide the cells, smallest first."""
        sides = np.flatnonzero(~np.isin(self.keys, keys_of(self.faces))[self.face_of_side])
        shape = len(self.cells), len(self.keys)
        links = coo_matrix((np.ones(len(sides)), (sides // 4, self.face_of_side[sides])), shape)
        return np.sort(np.bincount(connected_components(links @ links.T)[1], self.volumes))

    def deepest_crossing(self, triangles):
        """How far an edge reaches through the inside of a triangle, on its shorter side."""
        edges = np.unique(np.sort(self.cells[:, np.transpose(np.triu_indices(4, 1))].reshape(-1, 2)), axis=0)
        deepest = 0
        for corners, normal in zip(triangles, normals_of(triangles)):
            to_local = np.linalg.inv([*(corners[1:] - corners[0]), normal / np.linalg.norm(normal)])
            local = (self.points - corners[0]) @ to_local
            start, end = local[edges[np.prod(local[edges, 2], axis=1) < 0]].transpose(1, 0, 2)
            u, v, _ = (start + (end - start) * (start[:, 2] / (start[:, 2] - end[:, 2]))[:, None]).T
            is_inside = np.minimum(np.minimum(u, v), 1 - u - v) > 1e-4
            deepest = np.minimum(abs(start[:, 2]), abs(end[:, 2]))[is_inside].max(initial=deepest)
        return deepest

    def interpolate(self, values, places):
        """Tries every cell whose box holds the place."""
        corners = self.points[self.cells]
        low, high = corners.min(axis=1) - 1e-5, corners.max(axis=1) + 1e-5
        to_local = np.linalg.inv(corners[:, 1:] - corners[:, :1])
        results = []
        for place in places:
            near = np.flatnonzero(np.all((low <= place) & (place <= high), axis=1))
            weights = np.einsum("ci,cij->cj", place - corners[near, 0], to_local[near])
            weights = np.c_[1 - weights.sum(axis=1), weights]
            best = weights.min(axis=1).argmax()
            results.append(weights[best] @ values[self.cells[near[best]]])
        return np.array(results)
