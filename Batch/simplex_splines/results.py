"""The filters' outputs as NumPy arrays, for the writers."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from vtkmodules.util.numpy_support import vtk_to_numpy

Numbers = NDArray[np.float64]


@dataclass
class Grid:
    name: str
    values: Numbers  # by z, y and x; NaN outside the domain
    origin: tuple[float, float, float]  # the centre of the first cell
    spacing: tuple[float, float, float]

    @staticmethod
    def of(image: Any) -> "Grid":
        array = image.GetPointData().GetScalars()
        values = vtk_to_numpy(array).reshape(image.GetDimensions()[::-1])
        return Grid(array.GetName(), values, image.GetOrigin(), image.GetSpacing())

    def edges(self, axis: int) -> tuple[float, float]:
        low = self.origin[axis] - self.spacing[axis] / 2
        return low, low + self.spacing[axis] * self.values.shape[2 - axis]

    def height_of(self, layer: int) -> float:
        return self.origin[2] + layer * self.spacing[2]


@dataclass
class Contour:
    level: float
    points: Numbers  # x and y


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
