"""Opens the measurements and the lines that go with them."""

from pathlib import Path
from typing import Any

from paraview import simple

from . import Failure
from .monitor import Monitor

GIS_SUFFIXES = {".geojson", ".json", ".shp", ".gpkg"}
VTK_SUFFIXES = {".vtk", ".vtp", ".vtu", ".vti", ".vts", ".vtr", ".vtm", ".pvtu", ".pvtp", ".ply", ".obj", ".stl"}


def is_table(path: Path) -> bool:
    return path.suffix.lower() not in GIS_SUFFIXES | VTK_SUFFIXES


def open_file(path: Path, monitor: Monitor, **table_properties: Any) -> Any:
    if is_table(path):
        reader = simple.SurveyTableReader(FileName=[str(path)], **table_properties)
    elif not path.is_file():
        raise Failure(f"Cannot read {path}. There is no such file.")
    elif path.suffix.lower() in GIS_SUFFIXES:
        reader = simple.GDALVectorReader(FileName=str(path))
    else:
        try:
            reader = simple.OpenDataFile(str(path))
        except RuntimeError:
            raise Failure(f"Cannot read {path}. It is damaged, or not what its extension says.") from None
    try:
        monitor.run(f"Reading {path}", reader)
    except Failure as failure:
        raise failure if is_table(path) else Failure(f"Cannot read {path}. {failure}") from None
    if reader.GetDataInformation().GetNumberOfPoints() == 0:
        raise Failure(f"Cannot read {path}. It has no points.")
    return reader


def open_lines(path: Path, monitor: Monitor) -> Any:
    return open_file(path, monitor, Geometry="Lines", ZColumn="None", ValueColumn="None")


def array_named(name: str, source: Any) -> list[str]:
    return ["CELLS" if name not in source.PointData.keys() and name in source.CellData.keys() else "POINTS", name]


def choices_of(reader: Any) -> dict[str, str]:
    """How a table was read."""
    fields = reader.GetClientSideObject().GetOutputDataObject(0).GetFieldData()
    names = "Format", "XColumn", "YColumn", "ZColumn", "ValueColumn"
    return {name: fields.GetAbstractArray(name).GetValue(0) for name in names}
