"""Under MPI each rank has a piece of a filter's output. The writers run on the first rank, and need it whole."""

from typing import Any, Iterator

import numpy as np
from paraview import servermanager
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkAppendFilter


def rank_count() -> int:
    return int(servermanager.ActiveConnection.GetNumberOfDataPartitions())


def pieces_of(proxy: Any, port: int) -> Iterator[Any]:
    """Those that are not empty, in the order of the ranks."""
    for rank in range(rank_count()):
        if rank == 0:
            piece = proxy.GetClientSideObject().GetOutputDataObject(port)
        else:
            piece = servermanager.Fetch(proxy, rank, idx=port)
        if piece is not None and piece.GetNumberOfPoints() > 0:
            yield piece


def whole_grid(proxy: Any, port: int = 0) -> Any:
    own = proxy.GetClientSideObject().GetOutputDataObject(port)
    pieces = list(pieces_of(proxy, port))
    if len(pieces) < 2:
        return pieces[0] if pieces else own
    append = vtkAppendFilter()
    for piece in pieces:
        append.AddInputData(piece)
    append.Update()
    whole = append.GetOutput()
    # Joining drops the field data, which hold the model. The points where pieces meet stay doubled.
    whole.GetFieldData().ShallowCopy(own.GetFieldData())
    whole.GetPointData().RemoveArray("vtkGhostType")
    return whole


def whole_image(proxy: Any) -> Any:
    """With its scalars only."""
    own = proxy.GetClientSideObject().GetOutputDataObject(0)
    scalars = own.GetPointData().GetScalars()
    if rank_count() == 1 or scalars is None:
        return own
    whole = vtkImageData()
    whole.CopyStructure(own)
    whole.SetExtent(proxy.GetDataInformation().GetExtent())
    values = np.full((*whole.GetDimensions()[::-1], scalars.GetNumberOfComponents()), np.nan)
    for piece in pieces_of(proxy, 0):
        extent = piece.GetExtent()
        part = values[tuple(slice(extent[2 * axis], extent[2 * axis + 1] + 1) for axis in (2, 1, 0))]
        part[...] = vtk_to_numpy(piece.GetPointData().GetArray(scalars.GetName())).reshape(part.shape)
    array = numpy_to_vtk(values.reshape(whole.GetNumberOfPoints(), -1), deep=True)
    array.SetName(scalars.GetName())
    whole.GetPointData().SetScalars(array)
    return whole
