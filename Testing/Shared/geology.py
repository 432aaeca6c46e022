"""Fault surfaces in the unit cube, fields that jump at them, and dipping beds."""

from typing import Any, Callable

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

# The three corners of each triangle.
Triangles = Any


def sheet(place: Callable[[Any, Any], Any], count: int = 1) -> Triangles:
    """`place` gives x, y and z for two parameters from 0 to 1, which are divided into so many steps."""
    u, v = np.meshgrid(*[np.linspace(0, 1, count + 1)] * 2)
    nodes = np.stack(np.broadcast_arrays(*place(u, v)), axis=-1)
    a, b, c, d = (part.reshape(-1, 3) for part in (nodes[:-1, :-1], nodes[:-1, 1:], nodes[1:, 1:], nodes[1:, :-1]))
    return np.concatenate([np.stack([a, b, c], axis=1), np.stack([a, c, d], axis=1)])


def surfaces(*sheets: Triangles) -> Any:
    """A source in which no two triangles share a point."""
    corners = np.concatenate(sheets).reshape(-1, 3).astype(float)
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(corners, deep=True))
    data.SetPolys(vtkCellArray())
    for first in range(0, len(corners), 3):
        data.GetPolys().InsertNextCell(3, [first, first + 1, first + 2])
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def folded_beds(points: Any) -> Any:
    x, y, z = points.T
    return z + 0.15 * np.sin(4 * x) * np.cos(3 * y) + 0.2 * x * y


def curved_fault_x(y: Any, z: Any) -> Any:
    """Exactly on the triangles of `curved_fault`."""
    nodes = np.linspace(0, 1, 41)
    return 0.35 + np.interp(z, nodes, 0.3 * nodes**2) + np.interp(y, nodes, 0.08 * np.sin(5 * nodes))


def curved_fault(count: int = 40) -> Triangles:
    """It ends exactly on the sides of the cube."""
    return sheet(lambda y, z: (curved_fault_x(y, z), y, z), count)


def beside_curved_fault(rng: Any, count: int, distance: float = 1e-3) -> Any:
    """So many places on its western side, and then as many on the eastern."""
    y, z = rng.uniform(0.02, 0.98, (2, count))
    return np.concatenate([np.c_[curved_fault_x(y, z) + side * distance, y, z] for side in (-1, 1)])


def faulted_beds(points: Any, throw: float = 0.3) -> Any:
    return folded_beds(points) + throw * (points[:, 0] > curved_fault_x(points[:, 1], points[:, 2]))


def upward_normal(dip: float, direction: float) -> Any:
    dip, direction = np.radians([dip, direction])
    return np.array([np.sin(dip) * np.sin(direction), np.sin(dip) * np.cos(direction), np.cos(dip)])


def dipping_beds(points: Any, dip: float, direction: float, flattening: float, seed: int = 1) -> Any:
    """A random field of variance 1 that changes so many times faster across a plane than within it."""
    rng, normal = np.random.default_rng(seed), upward_normal(dip, direction)
    waves = rng.normal(size=(200, 3)) * 2.5 / np.sqrt(rng.chisquare(3, (200, 1)) / 3)
    waves += (flattening - 1) * np.outer(waves @ normal, normal)
    return np.cos(points @ waves.T + rng.uniform(0, 2 * np.pi, 200)).sum(axis=1) / 10


class FaultSwarm:
    """Steep, gently curved faults that cross each other. Those with a finite radius die out there."""

    def __init__(self, count: int, radius: float = np.inf, seed: int = 1) -> None:
        rng = np.random.default_rng(seed)
        self.radius, self.half_side = radius, min(radius, 1.6)
        self.centres = rng.uniform(0.15, 0.85, (count, 3))
        self.throws = rng.uniform(0.05, 0.15, count) * rng.choice([-1, 1], count)
        self.frames = []
        for strike, dip in zip(rng.uniform(0, np.pi, count), np.radians(rng.uniform(60, 90, count))):
            along = np.array([np.sin(strike), np.cos(strike), 0])
            down = np.cos(dip) * np.array([along[1], -along[0], 0]) - [0, 0, np.sin(dip)]
            self.frames.append(np.array([along, down, np.cross(along, down)]))

    def bulge(self, down: Any) -> Any:
        """Exactly that of the triangles."""
        nodes = np.linspace(-self.half_side, self.half_side, 21)
        return np.interp(down, nodes, 0.1 * nodes**2)

    def triangles(self) -> list[Triangles]:
        def place(u: Any, v: Any) -> Any:
            along, down = self.half_side * (2 * u - 1), self.half_side * (2 * v - 1)
            return along, down, self.bulge(down)

        return [centre + sheet(place, 20) @ frame for centre, frame in zip(self.centres, self.frames)]

    def field(self, points: Any) -> Any:
        values = folded_beds(points)
        for centre, frame, throw in zip(self.centres, self.frames, self.throws):
            a, b, c = frame @ (points - centre).T
            across = c - self.bulge(b)
            fading = np.maximum(1 - (a**2 + b**2 + across**2) / self.radius**2, 0) ** 2
            values = values + throw / 2 * np.sign(across) * fading
        return values
