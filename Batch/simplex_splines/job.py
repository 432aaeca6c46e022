"""From the file to all outputs, on pvbatch."""

import argparse
import json
import math
import os
import traceback
from pathlib import Path
from typing import Any, Iterator

import numpy as np
from matplotlib.ticker import MaxNLocator
from paraview import simple

from . import CONTOURS, GRID, ISOSURFACES, MODEL, PICTURE, REPORT, SURFACE, Failure, gis
from .command import REPORTED
from .gathering import pieces_of
from .inputs import array_named, choices_of, is_table, open_file, open_lines
from .monitor import Monitor, say
from .options import parse
from .picture import MOST_POINTS_SHOWN, MapLabels, write_picture
from .report import fit_rows, report_text
from .results import Grid, Window, contours_in, figures_of, positions
from .vtu import write_vtu

MOST_LEVELS = 1000
LINE_INPUTS = ["Domain", "Faults", "Creases"]


def round_spacing(length: float, cells: int) -> float:
    decade = 10.0 ** math.floor(math.log10(length / cells))
    return max(step * decade for step in (1, 2, 2.5, 5) if step == 1 or step * decade <= length / cells)


def contour_levels(grid: Grid, options: argparse.Namespace) -> list[float]:
    if options.levels:
        return sorted(set(options.levels))
    low, high = grid.low, grid.high
    # The contours of a constant would trace its rounding errors.
    if high - low <= 1e-9 * max(abs(low), abs(high)):
        return []
    if options.interval is None:
        levels = MaxNLocator(12 if grid.layers == 1 else 5, steps=[1, 2, 5, 10]).tick_values(low, high)
    elif (high - low) / options.interval > MOST_LEVELS:
        raise Failure(f"The values run from {low:g} to {high:g}; --interval gives more than {MOST_LEVELS} levels.")
    else:
        levels = options.interval * np.arange(math.floor(low / options.interval), high / options.interval + 1)
    return [float(f"{level:.14g}") for level in levels if low < level < high]


class Job:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.monitor = Monitor(options.quiet)
        self.system = gis.reference_system(options.crs)
        self.rows = {"File": str(options.file)}
        self.labels = MapLabels(options.file.name, in_degrees=bool(self.system and self.system.IsGeographic()))

    def read(self) -> tuple[Any, str]:
        """The points, and the name of the value if there is one."""
        path, properties = self.options.file, self.options.reader
        if not is_table(path):
            if set(properties) - {"ValueColumn"}:
                raise Failure(f"{path} is no text table, so of the options for reading only --value applies.")
            return open_file(path, self.monitor), properties.get("ValueColumn", "")
        points = open_file(path, self.monitor, Geometry="Points", **properties)
        choices = choices_of(points)
        self.rows["Format"] = choices["Format"]
        self.rows["Columns"] = "x: {XColumn}, y: {YColumn}, z: {ZColumn}, value: {ValueColumn}".format(**choices)
        self.labels.x, self.labels.y = choices["XColumn"], choices["YColumn"]
        if choices["ValueColumn"] == choices["ZColumn"] == "None":
            raise Failure(f"{path} has only x and y, and nothing to model. Name a column with --value.")
        return points, choices["ValueColumn"]

    def fit(self) -> Any:
        points, value = self.read()
        gis.check_within(self.system, points.GetDataInformation().GetBounds())
        properties = dict(self.options.fit)
        for name in set(LINE_INPUTS) & set(properties):
            self.rows[name] = properties[name]
            properties[name] = open_lines(Path(properties[name]), self.monitor)
        if value == "None":
            properties["ValueSource"] = "Z Coordinate"
        elif value:
            properties["Values"] = array_named(value, points)
            # An array that the user has named is no guess, whatever it seems to hold.
            if "ValueColumn" in self.options.reader:
                properties["ValueSource"] = "Array"
        if "Weights" in properties:
            properties["Weights"] = array_named(properties["Weights"], points)
        fit = simple.SimplexSplineFit(Input=points, **properties)
        self.rows.update(fit_rows(figures_of(self.monitor.run("Fitting", fit))))
        return fit

    def sample(self, fit: Any) -> Grid:
        """Writes the grid too, since its pieces are not kept."""
        west, east, south, north = fit.GetDataInformation().GetBounds()[:4]
        is_solid = fit.FieldData["Dimension"].GetRange()[0] == 3
        if is_solid and not 2 <= self.options.layers <= 10000:
            raise Failure("--layers must be from 2 to 10000.")
        lengths, cells = [east - west, north - south], 150 if is_solid else 500
        if max(lengths) < 50 * min(lengths):
            lengths = [max(lengths)] * 2
        spacing = [self.options.spacing or round_spacing(length, cells) for length in lengths]
        sampler = simple.SplineToGrid(Input=fit, Spacing=[*spacing, 0], SampleDimensions=[1, 1, self.options.layers])
        image = self.monitor.run("Gridding", sampler)
        array = image.GetPointData().GetScalars()
        if array is None or array.GetNumberOfComponents() != 1:
            raise Failure("The value has several components. Choose a single number with --value.")
        grid = Grid(image, sampler.GetDataInformation().GetExtent())

        def windows() -> Iterator[Window]:
            for window in map(Window.of, pieces_of(sampler)):
                grid.take(window)
                yield window

        gis.write_geotiff(grid, windows(), self.system, self.folder / GRID)
        if math.isnan(grid.low):
            raise Failure("No node of the grid lies in the domain. Lower --spacing.")
        self.rows["Grid"] = "{} by {} cells of {:g} by {:g}".format(grid.columns, grid.rows, *spacing)
        self.rows["Values"] = f"{grid.name} from {grid.low:.6g} to {grid.high:.6g}"
        self.rows["Coordinate system"] = self.system.GetName() if self.system else "not given"
        return grid

    def run(self) -> None:
        fit = self.fit()
        grid = self.sample(fit)
        levels = contour_levels(grid, self.options)
        self.rows["Contours"] = ", ".join(f"{level:g}" for level in levels) or "none"
        contours = []
        if levels:
            marching = simple.MarchingSimplices(Input=fit, Isovalues=levels)
            self.monitor.run("Contouring", marching)
            if grid.layers > 1:
                write_vtu(pieces_of(marching), self.folder / ISOSURFACES)
            else:
                contours = [contour for piece in pieces_of(marching) for contour in contours_in(piece)]

        self.monitor.announce("Writing")
        write_vtu(pieces_of(fit, 0), self.folder / SURFACE)
        write_vtu(pieces_of(fit, 1), self.folder / MODEL)
        if grid.layers == 1:
            gis.write_geojson(contours, self.system, self.folder / CONTOURS)
        points = np.empty((0, 3))
        if simple.OutputPort(fit, 2).GetDataInformation().GetNumberOfPoints() <= MOST_POINTS_SHOWN:
            points = np.vstack([positions(piece) for piece in pieces_of(fit, 2) if piece.GetNumberOfPoints() > 0])
        write_picture(grid, contours, points, self.labels, self.folder / PICTURE)
        self.monitor.check()
        text = report_text(self.rows, self.monitor.warnings)
        (self.folder / REPORT).write_text(text, encoding="utf-8", errors="replace")


def main() -> int:
    order = json.loads(os.environ["SIMPLEX_SPLINES_JOB"])
    folder = Path(order["folder"])
    try:
        if not hasattr(simple, "SimplexSplineFit"):
            raise Failure("pvbatch could not load the plugin. Was it built for another ParaView?")
        Job(parse(order["arguments"]), folder).run()
        return 0
    except MemoryError:
        say("error: Out of memory. Raise --spacing.")
    except (Failure, OSError, RuntimeError) as failure:
        say(f"error: {failure}")
    except Exception:
        say(f"{traceback.format_exc()}error: Internal error; please report it with the input.")
    try:
        (folder / REPORTED).touch()
    except OSError:
        return 1
    return 0
