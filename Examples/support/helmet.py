"""Simulates the scan of a ribbed helmet, in millimetres, and draws the surface that is fitted to it."""

from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple
from scipy.spatial import Delaunay

from .scenes import look, show_label, show_solid, white_view

NOISE = 0.03
# The shell reaches this many radians from its crown, so its rim curls under and it is no height field.
RIM = 1.8


def radius(directions: Any) -> Any:
    x, y, z = directions.T
    ellipsoid = ((x / 135) ** 2 + (y / 108) ** 2 + (z / 125) ** 2) ** -0.5
    ribs = 7 * np.exp(-((y / 0.13) ** 4)) + 4 * np.exp(-(((np.abs(y) - 0.4) / 0.08) ** 2))
    band = 2.5 * (1 - np.tanh((z - 0.02) / 0.05))
    return ellipsoid + ribs * (1 + np.tanh((z - 0.35) / 0.15)) / 2 + band


def true_distance(points: Any) -> Any:
    """From the helmet, for points that lie close to it."""

    def excess(places: Any) -> Any:
        lengths = np.linalg.norm(places, axis=1)
        return lengths - radius(places / lengths[:, None])

    gradient = [(excess(points + step) - excess(points - step)) / 0.02 for step in 0.01 * np.eye(3)]
    return np.abs(excess(points)) / np.linalg.norm(gradient, axis=0)


def write_scan(path: str) -> None:
    """The scanner has missed a ragged patch on one side."""
    rng = np.random.default_rng(1)
    rings = []
    for angle in np.linspace(0.015, RIM, 72):
        count = round(250 * np.sin(angle))
        around = 2 * np.pi * (np.arange(count) + rng.random() + rng.uniform(-0.25, 0.25, count)) / count
        rings.append(np.column_stack([np.full(count, angle), around]))
    polar, azimuth = np.vstack(rings).T
    directions = np.column_stack([np.sin(polar) * np.cos(azimuth), np.sin(polar) * np.sin(azimuth), np.cos(polar)])
    # The stereographic projection keeps circles, so its Delaunay triangles are well shaped on the sphere too.
    triangles = Delaunay(directions[:, :2] / (1 + directions[:, 2:])).simplices
    x, y, z = directions[triangles].mean(axis=1).T
    bearing = np.arctan2(z - 0.47, x - 0.15)
    missed = (y < 0) & (np.hypot((x - 0.15) / 1.4, z - 0.47) < 0.14 + 0.025 * np.sin(3 * bearing))
    used, corners = np.unique(triangles[~missed], return_inverse=True)
    points = (directions * (radius(directions) + rng.normal(0, NOISE, len(directions)))[:, None])[used]
    vertices = [f"v {x:.3f} {y:.3f} {z:.3f}\n" for x, y, z in points]
    faces = [f"f {a} {b} {c}\n" for a, b, c in corners.reshape(-1, 3) + 1]
    Path(path).write_text("".join(vertices + faces))


def draw_surfaces(scan: Any, fit: Any, filled: Any, path: str) -> None:
    view = white_view(1100, 740)
    offset = np.array([700, -1000, 600])
    right = np.cross([0, 0, 1], offset) / np.hypot(*offset[:2])
    up = np.cross(offset, right) / np.linalg.norm(offset)

    def place(proxy: Any, column: int, row: int, title: str) -> Any:
        show_label(view, title, [0.07 + 0.5 * column, 0.95 - 0.5 * row])
        moved = simple.Transform(Input=proxy)
        moved.Transform.Translate = list(365 * (column - 0.5) * right - 252 * (row - 0.5) * up)
        return moved

    glossy = dict(Specular=0.5, SpecularPower=40, Ambient=0.2)
    yellow = [0.98, 0.75, 0.2]
    mesh = dict(Representation="Surface With Edges", EdgeColor=[0.4, 0.4, 0.4])
    show_solid(place(scan, 0, 0, "The scanned mesh, with a hole"), view, [0.85, 0.85, 0.85], Ambient=0.15)
    show_solid(place(fit, 1, 0, "The CAD surface, trimmed at the hole"), view, yellow, **glossy)
    # Whole squares overhang the rim.
    above_rim = simple.Clip(Input=simple.OutputPort(filled, 1), Invert=0)
    above_rim.ClipType.Origin, above_rim.ClipType.Normal = [0, 0, -27], [0, 0, 1]
    squares = place(above_rim, 0, 1, "The spline's squares, smaller where it bends")
    show_solid(squares, view, [0.75, 0.85, 0.95], **mesh)
    show_solid(place(filled, 1, 1, "The CAD surface with FillHoles"), view, yellow, **glossy)
    look(view, [0, 0, 42], list(offset), 252)
    simple.SaveScreenshot(path, view)
