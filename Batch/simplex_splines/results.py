"""The filters' outputs as NumPy arrays and texts, for the picture and the report."""

import math
from dataclasses import dataclass
from typing import Any, Iterable

import numpy as np
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy

Numbers = NDArray[np.float64]

# A picture shows at most so many nodes a side, and these heights of a 3D grid.
MOST_NODES_SHOWN = 2000
HEIGHTS_SHOWN = 0.125, 0.375, 0.625, 0.875
# Of a normal distribution, in standard deviations.
HALF_WIDTH_OF_95 = 1.96


@dataclass
class Window:
    """One rank's piece of a grid."""

    corner: tuple[int, int, int]  # the first node, by z, y and x
    values: Numbers  # in the same order; NaN outside the domain

    @staticmethod
    def of(image: Any, name: str) -> "Window":
        values = vtk_to_numpy(image.GetPointData().GetArray(name)).reshape(image.GetDimensions()[::-1])
        return Window(image.GetExtent()[4::-2], values)


class Grid:
    """The layout of a grid, with the range of its values and as many of them as a picture needs."""

    def __init__(self, image: Any, extent: tuple[int, ...], name: str) -> None:
        self.name = name
        self.origin: tuple[float, float, float] = image.GetOrigin()  # the centre of the first cell
        self.spacing: tuple[float, float, float] = image.GetSpacing()
        self.layers, self.rows, self.columns = (last + 1 for last in extent[::-2])
        self.low = self.high = np.nan
        self.stride = max(self.rows, self.columns) // MOST_NODES_SHOWN + 1
        shape = len(range(0, self.rows, self.stride)), len(range(0, self.columns, self.stride))
        self.shown = {int(share * self.layers): np.full(shape, np.nan) for share in HEIGHTS_SHOWN}

    def take(self, window: Window) -> None:
        self.low = float(np.fmin.reduce(window.values, axis=None, initial=self.low))
        self.high = float(np.fmax.reduce(window.values, axis=None, initial=self.high))
        first_layer, south, west = window.corner
        thinned = window.values[:, -south % self.stride :: self.stride, -west % self.stride :: self.stride]
        row, column = math.ceil(south / self.stride), math.ceil(west / self.stride)
        for layer, values in enumerate(thinned, first_layer):
            if layer in self.shown:
                self.shown[layer][row : row + values.shape[0], column : column + values.shape[1]] = values

    def edges(self, axis: int) -> tuple[float, float]:
        low = self.origin[axis] - self.spacing[axis] / 2
        return low, low + self.spacing[axis] * (self.columns, self.rows)[axis]

    def height_of(self, layer: int) -> float:
        return self.origin[2] + layer * self.spacing[2]


@dataclass
class Contour:
    level: float
    points: Numbers  # x and y


@dataclass
class HeldOut:
    """Some of the points, each as it is predicted without it."""

    measured: Numbers
    predicted: Numbers
    standardised: Numbers

    @staticmethod
    def of(pieces: Iterable[Any]) -> "HeldOut":
        """From the Residuals port."""
        names = "Fitted", "Residual", "CrossValidationResidual", "StandardizedResidual"
        arrays = [piece.GetPointData() for piece in pieces if piece.GetNumberOfPoints() > 0]
        table = np.hstack([[vtk_to_numpy(own.GetArray(name)) for name in names] for own in arrays])
        fitted, residual, held_out, standardised = table[:, np.isfinite(table).all(axis=0)]
        return HeldOut(fitted + residual, fitted + residual - held_out, standardised)

    def are_inside(self) -> Any:
        """Whether each lies in its 95% interval."""
        return np.abs(self.standardised) <= HALF_WIDTH_OF_95


def positions(data: Any) -> Numbers:
    return np.asarray(vtk_to_numpy(data.GetPoints().GetData()), dtype=float)


def contours_in(lines: Any) -> list[Contour]:
    if lines.GetNumberOfCells() == 0:
        return []
    points, levels = positions(lines), vtk_to_numpy(lines.GetPointData().GetArray("Isovalue"))
    cells = lines.GetCells()
    runs = np.split(vtk_to_numpy(cells.GetConnectivityArray()), vtk_to_numpy(cells.GetOffsetsArray())[1:-1])
    return [Contour(float(levels[ids[0]]), points[ids, :2]) for ids in runs]


def figures_of(data: Any) -> dict[str, float]:
    fields = data.GetFieldData()
    arrays = (fields.GetArray(i) for i in range(fields.GetNumberOfArrays()))
    return {array.GetName(): array.GetTuple1(0) for array in arrays if array and array.GetNumberOfValues() == 1}


def texts_of(data: Any, name: str) -> list[str]:
    """Those of an array in the field data; none if there is no such array."""
    array = data.GetFieldData().GetAbstractArray(name)
    return (
        [array.GetValue(i) for i in range(array.GetNumberOfValues())] if array and array.IsA("vtkStringArray") else []
    )
