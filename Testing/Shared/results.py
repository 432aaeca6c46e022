"""Reads what a filter gives."""

from typing import Any

import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy


def output(proxy: Any, port: int = 0) -> Any:
    proxy.UpdatePipeline()
    return proxy.GetClientSideObject().GetOutputDataObject(port)


def figure(proxy: Any, name: str) -> Any:
    return vtk_to_numpy(output(proxy).GetFieldData().GetArray(name))[0]


def rms(values: Any) -> float:
    return float(np.sqrt(np.mean(np.square(values))))
