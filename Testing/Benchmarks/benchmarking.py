"""What the benchmarks share."""

import os
import time
from pathlib import Path
from typing import Any

from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

DATA = Path(os.environ.get("SIMPLEX_SPLINES_DATA", Path(__file__).resolve().parents[3] / "shared" / "data"))


def cloud(positions: Any, values: Any = None) -> Any:
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(positions, deep=True))
    if values is not None:
        array = numpy_to_vtk(values, deep=True)
        array.SetName("value")
        data.GetPointData().SetScalars(array)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def read_points(path: Path) -> Any:
    is_3d = "z" in path.read_text().partition("\n")[0].split(",")
    table = simple.CSVReader(FileName=[str(path)])
    points = simple.TableToPoints(Input=table, XColumn="x", YColumn="y", ZColumn="z" if is_3d else "x")
    points.a2DPoints = not is_3d
    points.UpdatePipeline()
    return points


def output(proxy: Any) -> Any:
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def array_of(proxy: Any, name: str) -> Any:
    return vtk_to_numpy(output(proxy).GetPointData().GetArray(name))


def figure(proxy: Any, name: str) -> float:
    return float(output(proxy).GetFieldData().GetArray(name).GetTuple1(0))


def timed(proxy: Any) -> float:
    start = time.perf_counter()
    proxy.UpdatePipeline()
    return time.perf_counter() - start
