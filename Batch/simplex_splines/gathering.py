"""Under MPI each rank has a piece of a filter's output. The writers run on the first rank, and need it whole."""

from typing import Any

import numpy as np
from paraview import servermanager
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData


def is_alone() -> bool:
    return bool(servermanager.ActiveConnection.GetNumberOfDataPartitions() == 1)


def whole_grid(proxy: Any, port: int = 0) -> Any:
    own = proxy.GetClientSideObject().GetOutputDataObject(port)
    if is_alone():
        return own
    whole = servermanager.Fetch(proxy, idx=port)
    # Joining drops the field data, which hold the model. The points where pieces meet stay doubled.
    whole.GetFieldData().ShallowCopy(own.GetFieldData())
    whole.GetPointData().RemoveArray("vtkGhostType")
    return whole


def whole_image(proxy: Any) -> Any:
    """With its scalars only."""
    own = proxy.GetClientSideObject().GetOutputDataObject(0)
    if is_alone():
        return own
    whole = vtkImageData()
    whole.CopyStructure(own)
    whole.SetExtent(proxy.GetDataInformation().GetExtent())
    scalars = own.GetPointData().GetScalars()
    if scalars is None:
        return whole
    values = np.empty((*whole.GetDimensions()[::-1], scalars.GetNumberOfComponents()))
    pieces = servermanager.Fetch(proxy)
    for piece in map(pieces.GetBlock, range(pieces.GetNumberOfBlocks())):
        if piece is None or piece.GetNumberOfPoints() == 0:
            continue
        extent = piece.GetExtent()
        part = values[tuple(slice(extent[2 * axis], extent[2 * axis + 1] + 1) for axis in (2, 1, 0))]
        part[...] = vtk_to_numpy(piece.GetPointData().GetArray(scalars.GetName())).reshape(part.shape)
    array = numpy_to_vtk(values.reshape(whole.GetNumberOfPoints(), -1), deep=True)
    array.SetName(scalars.GetName())
    whole.GetPointData().SetScalars(array)
    return whole
