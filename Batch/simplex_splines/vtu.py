"""Writes .vtu files that can be read back, whatever the arrays are called."""

from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

from vtkmodules.vtkCommonCore import vtkIntArray
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from . import Failure


def writer_escapes_names() -> bool:
    """That of ParaView 5.11 does not, so that a name such as "clay <2um" spoils the file."""
    grid, array = vtkUnstructuredGrid(), vtkIntArray()
    array.SetName("a&b")
    grid.GetFieldData().AddArray(array)
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetDataModeToAscii()
    writer.WriteToOutputStringOn()
    writer.Write()
    return "a&b" not in writer.GetOutputString()


def write_vtu(grid: Any, path: Path) -> None:
    copy = vtkUnstructuredGrid()
    copy.DeepCopy(grid)
    if not writer_escapes_names():
        for array in map(copy.GetPointData().GetAbstractArray, range(copy.GetPointData().GetNumberOfArrays())):
            array.SetName(escape(array.GetName(), {'"': "&quot;"}))
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(copy)
    writer.SetFileName(str(path))
    if not writer.Write() or writer.GetErrorCode() != 0:
        raise Failure(f"{path.name} could not be written. Is the disk full?")
