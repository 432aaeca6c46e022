"""Meshes of known surfaces, and what the tests of HierarchicalBSplineFit measure on its results."""

import numpy as np
from fields import DATA
from harness import cells, cloud, evaluate, point_array, positions
from matplotlib.tri import Triangulation
from paraview import simple
from results import output


def grid_triangles(rows, columns):
    corner = (np.arange(rows - 1)[:, None] * columns + np.arange(columns - 1)).ravel()[:, None]
    return np.vstack([corner + [0, columns, columns + 1], corner + [0, columns + 1, 1]])


def cylinder(turn=np.pi, length=3.0, rows=41, columns=31):
    """Part of the cylinder of radius 1 around the y axis, wound outwards."""
    angle, y = np.meshgrid(np.linspace(-turn, turn, rows) / 2, np.linspace(0, length, columns), indexing="ij")
    return np.c_[np.sin(angle).ravel(), y.ravel(), np.cos(angle).ravel()], grid_triangles(rows, columns)


def cap(opening=np.pi / 2, rings=20):
    """The unit sphere up to an angle from its north pole, wound outwards."""
    radius = np.concatenate([[0], *(np.full(6 * ring, ring / rings) for ring in range(1, rings + 1))])
    turn = np.concatenate([[0], *(np.arange(6 * ring) * np.pi / (3 * ring) for ring in range(1, rings + 1))])
    x, y, polar = np.cos(turn), np.sin(turn), radius * opening
    return np.c_[np.sin(polar) * x, np.sin(polar) * y, np.cos(polar)], Triangulation(radius * x, radius * y).triangles


def scanned_face():
    rows = [line.split() for line in (DATA / "demosthenes_face.obj").read_text().splitlines()]
    points = np.array([row[1:4] for row in rows if row[:1] == ["v"]], dtype=float)
    triangles = [[int(word.split("/")[0]) - 1 for word in row[1:]] for row in rows if row[:1] == ["f"]]
    return points, np.array(triangles)


def punched(mesh, is_hole):
    """Without the triangles for whose centres the function is true, and without the points that only they use."""
    points, triangles = mesh
    used, corners = np.unique(triangles[~is_hole(points[triangles].mean(axis=1))], return_inverse=True)
    return points[used], corners.reshape(-1, 3)


def near(centres, radius):
    return lambda points: np.linalg.norm(points[:, None] - np.array(centres), axis=2).min(axis=1) < radius


def fit_mesh(mesh, **properties):
    return simple.HierarchicalBSplineFit(Input=cloud(mesh[0], polys=mesh[1]), **properties)


def area_vectors(points, triangles):
    """For points in a plane, signed areas."""
    a, b, c = (points[triangles[:, k]] for k in range(3))
    return np.cross(b - a, c - a) / 2


def area_of(mesh):
    return np.linalg.norm(area_vectors(*mesh), axis=1).sum()


def assert_unfolded(fit, mesh):
    """The triangles keep their sense in the parameter plane, and the spline faces the same way as each."""
    np.testing.assert_array_less(0, area_vectors(parameters(fit), mesh[1]))
    tangents = evaluate(fit, parameters(fit)[mesh[1]].mean(axis=1), "Gradient", ComputeGradient=1)
    normals = np.cross(tangents[:, 0::3], tangents[:, 1::3])
    assert np.sum(normals * area_vectors(*mesh), axis=1).min() > 0


def parameters(fit):
    return point_array(output(fit, 2), "Parameters")


def distances(fit):
    return np.linalg.norm(point_array(output(fit, 2), "Residual"), axis=1)


def surface(fit):
    return positions(output(fit)), cells(output(fit))
