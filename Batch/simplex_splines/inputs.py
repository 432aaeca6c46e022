"""Opens the measurements and the lines that go with them."""

import argparse
import os
from pathlib import Path
from typing import Any, Optional

from paraview import simple

from . import Failure
from .monitor import Monitor
from .results import texts_of

VTK_SUFFIXES = {".vtk", ".vtp", ".vtu", ".vti", ".vts", ".vtr", ".vtm", ".pvtu", ".pvtp", ".ply", ".obj", ".stl"}
# Files that can hold fault surfaces, besides those.
SURFACE_SUFFIXES = {".ts", ".tsurf", ".dxf"}
# An outline or a covariate is offered the system of the points, and may well state another.
UNUSED_SYSTEM = "CRS was not used"


def is_vtk(path: Path) -> bool:
    return path.suffix.lower() in VTK_SUFFIXES


def output_of(proxy: Any) -> Any:
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def system_of(proxy: Any) -> str:
    """Its WKT, or nothing."""
    return "".join(texts_of(output_of(proxy), "CRS"))


def text_of_system(option: Optional[str]) -> str:
    """The filters open only regular files, but a shell may hand the text over in a pipe."""
    if option and os.path.exists(option) and Path(option).is_fifo():
        return Path(option).read_text().strip()
    return option or ""


def open_vtk(path: Path, monitor: Monitor) -> Any:
    if not path.is_file():
        raise Failure(f"Cannot read {path}. There is no such file.")
    try:
        reader = simple.OpenDataFile(str(path))
        monitor.run(f"Reading {path}", reader)
    except RuntimeError:
        raise Failure(f"Cannot read {path}. It is damaged, or not what its extension says.") from None
    except Failure as failure:
        raise Failure(f"Cannot read {path}. {failure}") from None
    if reader.GetDataInformation().GetNumberOfPoints() == 0:
        raise Failure(f"Cannot read {path}. It has no points.")
    return reader


def open_files(paths: list[Path], system: str, monitor: Monitor, **properties: Any) -> Any:
    """As one survey. `system` is that of files which state none."""
    if not any(map(is_vtk, paths)):
        reader = simple.SurveyFileReader(FileName=[str(path) for path in paths], CRS=system, **properties)
        monitor.run(f"Reading {paths[0]}" + (f" and {len(paths) - 1} more" if len(paths) > 1 else ""), reader)
        return reader
    if not all(map(is_vtk, paths)):
        raise Failure("VTK files cannot be joined with files of other kinds. Save them as CSV, or fit them apart.")
    parts = [open_vtk(path, monitor) for path in paths]
    if len({system_of(part) for part in parts}) > 1:
        raise Failure("The VTK files are in different coordinate systems. Transform them with AssignCRS first.")
    whole = parts[0] if len(parts) == 1 else simple.AppendDatasets(Input=parts)
    if system or system_of(parts[0]):
        whole = simple.AssignCRS(Input=whole, CRS=system or system_of(parts[0]))
    monitor.run("", whole)
    return whole


def open_lines(path: Path, layer: Optional[str], flag: str, system: str, monitor: Monitor, has_heights: bool) -> Any:
    """`flag` is the option that has named the file."""
    if layer and is_vtk(path):
        raise Failure(f"{path} has no layers, so {flag}-layer does not apply.")
    columns = dict(ZColumn="" if has_heights else "None", ValueColumn="None")
    with monitor.wording({"Layer": f"{flag}-layer"}, omitted=UNUSED_SYSTEM):
        return open_files([path], system, monitor, Geometry="Lines", Layer=layer or "", **columns)


def open_dips(path: Path, system: str, monitor: Monitor) -> Any:
    with monitor.wording({}, omitted=UNUSED_SYSTEM):
        return open_files([path], system, monitor, ValueColumn="None")


def open_covariates(rasters: dict[str, Path], system: str, monitor: Monitor) -> Any:
    """One input in which each raster's values have the name of its covariate. `system` is as for `open_files`."""
    named = []
    for name, path in rasters.items():
        with monitor.wording({}, omitted=UNUSED_SYSTEM):
            reader = simple.SurveyFileReader(FileName=[str(path)], CRS=system)
            monitor.run(f"Reading {path}", reader)
        (column,) = texts_of(output_of(reader), "ValueColumn")
        if column == "None":
            raise Failure(f"{path} has no values for the covariate '{name}'. It must be a raster.")
        values = simple.PassArrays(Input=reader, PointDataArrays=[column], FieldDataArrays=reader.FieldData.keys())
        named.append(simple.RenameArrays(Input=values, PointArrays=[column, name]))
    return simple.GroupDatasets(Input=named)


def in_target_system(points: Any, options: argparse.Namespace, monitor: Monitor) -> Any:
    """That of --target-crs, or of the raster of --like."""
    target = text_of_system(options.target_crs) or str(options.like or "")
    if not target:
        return points
    adopts = options.like is not None and not system_of(points)
    moved = simple.AssignCRS(Input=points, **{"CRS" if adopts else "TargetCRS": target})
    with monitor.wording({"CRS": "--like", "TargetCRS": "--like"} if options.like else {}):
        monitor.run("", moved)
    if adopts and system_of(moved):
        monitor.warn(f"The points state no coordinate system, and are taken to be in that of {target}. Give --crs.")
    return moved


def array_named(name: str, source: Any) -> list[str]:
    return ["CELLS" if name not in source.PointData.keys() and name in source.CellData.keys() else "POINTS", name]
