"""Writes the pieces of a grid as one .vtu file that can be read back, whatever the arrays are called."""

import re
import shutil
import tempfile
from pathlib import Path
from typing import Any, Iterable
from xml.sax.saxutils import escape

from vtkmodules.vtkCommonCore import vtkIntArray
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid
from vtkmodules.vtkFiltersCore import vtkAppendFilter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

from . import Failure

FIELDS_END = b"</FieldData>"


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


def save(grid: Any, path: Path) -> bytes:
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetInputData(grid)
    writer.SetFileName(str(path))
    # Debian 12's ParaView cannot read appended data since its XML library was updated. Parts must be inline anyway.
    writer.SetDataModeToBinary()
    if not writer.Write() or writer.GetErrorCode() != 0:
        raise Failure(f"{path.name} could not be written. Is the disk full?")
    return path.read_bytes()


def split_off_part(piece: Any) -> tuple[Any, Any]:
    """The piece without its part of a model's detail, and an empty grid with only that."""
    rest, part = vtkUnstructuredGrid(), vtkUnstructuredGrid()
    rest.ShallowCopy(piece)
    for array in map(piece.GetFieldData().GetAbstractArray, range(piece.GetFieldData().GetNumberOfArrays())):
        if re.match(r"SimplexSplines\.Part\d", array.GetName()):
            part.GetFieldData().AddArray(array)
            rest.GetFieldData().RemoveArray(array.GetName())
    return rest, part


def joined(pieces: list[Any]) -> Any:
    """A copy, with the field data of the first piece. The points where pieces meet stay doubled."""
    whole, filled = vtkUnstructuredGrid(), [piece for piece in pieces if piece.GetNumberOfPoints() > 0]
    if len(filled) < 2:
        whole.DeepCopy((filled or pieces)[0])
    else:
        append = vtkAppendFilter()
        for piece in filled:
            append.AddInputData(piece)
        append.Update()
        whole.DeepCopy(append.GetOutput())
    whole.GetFieldData().ShallowCopy(pieces[0].GetFieldData())
    whole.GetPointData().RemoveArray("vtkGhostType")
    return whole


def write_vtu(pieces: Iterable[Any], path: Path) -> None:
    """The detail may be too large for one process, so each part goes to the disk before the next is fetched."""
    with tempfile.TemporaryFile(dir=path.parent) as parts:
        rests = []
        for rest, part in map(split_off_part, pieces):
            rests.append(rest)
            if part.GetFieldData().GetNumberOfArrays() > 0:
                text = save(part, path)
                parts.write(memoryview(text)[text.index(b"<FieldData>") + len(b"<FieldData>") : text.index(FIELDS_END)])
        whole = joined(rests)
        if not writer_escapes_names():
            for array in map(whole.GetPointData().GetAbstractArray, range(whole.GetPointData().GetNumberOfArrays())):
                array.SetName(escape(array.GetName(), {'"': "&quot;"}))
        before, end, after = save(whole, path).partition(FIELDS_END)
        parts.seek(0)
        with path.open("wb") as file:
            file.write(before)
            shutil.copyfileobj(parts, file)
            file.write(end + after)
