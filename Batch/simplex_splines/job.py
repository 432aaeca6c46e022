"""From the file to all outputs, on pvbatch."""

import argparse
import json
import math
import os
import traceback
from pathlib import Path
from typing import Any, Optional

import numpy as np
from matplotlib.ticker import MaxNLocator
from paraview import simple

from . import CONTOUR_FILES, ERRORS, GRID, ISOSURFACES, MODEL, PICTURE, REPORT, SURFACE, Failure
from .command import REPORTED
from .gathering import pieces_of
from .inputs import (
    SURFACE_SUFFIXES,
    array_named,
    in_target_system,
    is_vtk,
    open_covariates,
    open_dips,
    open_files,
    open_lines,
    output_of,
    system_of,
    text_of_system,
)
from .monitor import Monitor, say
from .options import LINE_INPUTS, parse
from .picture import MOST_POINTS_SHOWN, MapErrors, MapLabels, write_picture
from .report import covariate_rows, error_rows, fit_rows, interval_rows, notes_on, reading_rows, report_text, size_rows
from .results import Contour, Grid, HeldOut, Window, contours_in, figures_of, positions, texts_of
from .vtu import write_vtu

MOST_LEVELS = 1000
SPACING_REMEDY = "Lower --spacing. It is in the units of x and y; for metres in place of degrees, give --target-crs."
# So many held-out points give the share in their intervals to a tenth of a percent.
MOST_POINTS_JUDGED = 100_000
CONTOUR_WRITERS = {
    "geojson": "LayerGeoJSONWriter",
    "gpkg": "LayerGeoPackageWriter",
    "shp": "LayerShapefileWriter",
    "dxf": "LayerDXFWriter",
}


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
        raise Failure(
            f"The values run from {low:g} to {high:g}; --interval gives more than {MOST_LEVELS} levels. Raise it."
        )
    else:
        levels = options.interval * np.arange(math.floor(low / options.interval), high / options.interval + 1)
    return [float(f"{level:.14g}") for level in levels if low < level < high]


def is_projected(fit: Any) -> bool:
    """Whether data in degrees were fitted in an equal-area plane."""
    return bool(output_of(fit).GetFieldData().HasArray("SimplexSplines.Projection"))


def has_own_heights(outline: Any) -> bool:
    return "z" in outline.PointData.keys() and any(outline.PointData["z"].GetRange())


def grid_of(sampler: Any, name: str) -> Grid:
    grid = Grid(output_of(sampler), sampler.GetDataInformation().GetExtent(), name)
    for piece in pieces_of(sampler):
        grid.take(Window.of(piece, name))
    return grid


class Job:
    def __init__(self, options: argparse.Namespace, folder: Path) -> None:
        self.options = options
        self.folder = folder
        self.monitor = Monitor(options.quiet)
        self.rows = {"File": ", ".join(map(str, options.files))}
        self.notes: list[str] = []
        others = len(options.files) - 1
        self.labels = MapLabels(options.files[0].name + (f" and {others} more" if others else ""))
        self.datum = options.fit.get("BoundaryValue", 0.0)
        self.covariate_grid: Any = None

    def read(self) -> tuple[Any, str]:
        """The points, and the name of the value if there is one."""
        paths, properties = self.options.files, self.options.reader
        system = text_of_system(self.options.crs)
        if any(map(is_vtk, paths)):
            if set(properties) - {"ValueColumn"}:
                raise Failure("Of the options for reading, only --value applies to a VTK file.")
            return open_files(paths, system, self.monitor), properties.get("ValueColumn", "")
        points = open_files(paths, system, self.monitor, Geometry="Points", **properties)
        table = output_of(points)
        self.rows.update(reading_rows(table))
        self.notes = notes_on(table)
        x, y, z, value = (texts_of(table, f"{role}Column")[0] for role in ("X", "Y", "Z", "Value"))
        if not (self.options.target_crs or self.options.like):
            self.labels.x, self.labels.y = x, y
        if value == z == "None":
            raise Failure(f"{paths[0]} has only x and y, and nothing to model. Name a column with --value.")
        return points, value

    def open_line_inputs(self, properties: dict[str, Any], system: str) -> None:
        """Replaces the names of files by their readers. Those that state no system are in that of the points."""
        for flag, name in LINE_INPUTS.items():
            if name not in properties:
                continue
            self.rows[name] = properties[name]
            has_heights = name == "Domain" and "BoundarySource" in properties
            is_surface = name == "Faults" and Path(properties[name]).suffix.lower() in SURFACE_SUFFIXES
            layer = properties.pop(f"{name}Layer", None)
            path = Path(properties[name])
            properties[name] = open_lines(path, layer, flag, system, self.monitor, has_heights or is_surface)
            if has_heights:
                for column in set(texts_of(output_of(properties[name]), "ZColumn")) - {"z", "None"}:
                    self.monitor.warn(
                        f"The heights of the shore are taken from '{column}'. If that is wrong, give --shore a number."
                    )
                # Water stands up to the lowest point of its shore.
                self.datum = properties[name].GetDataInformation().GetBounds()[4]
            elif name == "Domain" and "BoundaryValue" not in properties and has_own_heights(properties[name]):
                self.notes.append("The heights of the outline are not used. Give --shore z to make the map meet them.")

    def fit(self) -> Any:
        points, value = self.read()
        left_out = figures_of(output_of(points)).get("RowsLeftOut", 0)
        properties = dict(self.options.fit)
        system = "None" if (self.options.crs or "").lower() == "none" else system_of(points)
        self.open_line_inputs(properties, system)
        if "Dips" in properties:
            self.rows["Dips"] = properties["Dips"]
            properties["Dips"] = open_dips(Path(properties["Dips"]), system, self.monitor)
        points = in_target_system(points, self.options, self.monitor)
        if value == "None":
            properties["ValueSource"] = "Z Coordinate"
        elif value:
            properties["Values"] = array_named(value, points)
            # An array that the user has named is no guess, whatever it seems to hold.
            if "ValueColumn" in self.options.reader:
                properties["ValueSource"] = "Array"
        for name in {"Weights", "Groups"} & set(properties):
            properties[name] = array_named(properties[name], points)
        if self.options.covariates:
            self.covariate_grid = open_covariates(self.options.covariates, system, self.monitor)
            properties.update(Covariates=list(self.options.covariates), CovariateGrid=self.covariate_grid)
        fit = simple.SimplexSplineFit(Input=points, **properties)
        self.monitor.run("Fitting", fit)
        self.rows.update(fit_rows(figures_of(output_of(fit)), left_out, "Groups" in properties))
        self.rows.update(covariate_rows(output_of(fit)))
        return fit

    def sample(self, fit: Any) -> tuple[Any, Grid]:
        """Writes the grid too."""
        west, east, south, north = fit.GetDataInformation().GetBounds()[:4]
        is_solid = fit.FieldData["Dimension"].GetRange()[0] == 3
        if is_solid and not 2 <= self.options.layers <= 10000:
            raise Failure("--layers must be from 2 to 10000.")
        lengths, cells = [east - west, north - south], 150 if is_solid else 500
        surrounds_pole = is_projected(fit) and east - west > 180
        if max(lengths) < 50 * min(lengths) and not surrounds_pole:
            lengths = [max(lengths)] * 2
        sampler = simple.SplineToGrid(
            Input=fit,
            CovariateGrid=self.covariate_grid,
            Spacing=[*(self.options.spacing or round_spacing(length, cells) for length in lengths), 0],
            SampleDimensions=[1, 1, self.options.layers],
            AlignCells=self.options.spacing is not None,
            LikeFile=str(self.options.like or ""),
        )
        self.monitor.run("Gridding", sampler)
        array = output_of(sampler).GetPointData().GetScalars()
        if array is None or array.GetNumberOfComponents() != 1:
            raise Failure("The value has several components. Choose a single number with --value.")
        grid = grid_of(sampler, array.GetName())
        if math.isnan(grid.low):
            remedy = "Does the raster of --like cover the points?" if self.options.like else SPACING_REMEDY
            raise Failure(f"No node of the grid lies in the domain. {remedy}")
        self.monitor.run("", simple.GeoTIFFWriter(Input=sampler, FileName=str(self.folder / GRID)))
        self.rows["Grid"] = "{} by {} cells of {:g} by {:g}".format(grid.columns, grid.rows, *grid.spacing)
        self.rows["Values"] = f"{grid.name} from {grid.low:.6g} to {grid.high:.6g}"
        return sampler, grid

    def assess(self, fit: Any, sampler: Any, grid: Grid) -> Optional[MapErrors]:
        """Writes the grid of the errors, if the model has them."""
        name = "StandardError_1" if grid.name == "StandardError" else "StandardError"
        if name not in sampler.PointData.keys():
            return None
        self.monitor.run("", simple.GeoTIFFWriter(Input=sampler, FileName=str(self.folder / ERRORS), ArrayName=name))
        residuals = simple.OutputPort(fit, 2)
        count = residuals.GetDataInformation().GetNumberOfPoints()
        sample = simple.MaskPoints(
            Input=residuals, OnRatio=count // MOST_POINTS_JUDGED + 1, MaximumNumberofPoints=count
        )
        self.monitor.run("", sample)
        errors = MapErrors(grid_of(sampler, name), HeldOut.of(pieces_of(sample)))
        self.rows.update(error_rows(errors.grid, errors.held_out))
        return errors

    def measure(self, fit: Any, grid: Grid) -> None:
        surface = output_of(fit)
        (name,), (unit,) = texts_of(surface, "CRSName") or ["not given"], texts_of(surface, "CRSUnit") or [""]
        self.labels.in_degrees = unit == "degree"
        if is_projected(fit):
            name, unit = f"{name}; fitted in an equal-area projection", "metre"
        self.rows["Coordinate system"] = name
        if self.options.covariates:
            self.notes.append(f"A model with covariates has no area and volume of its own. Take them from {GRID}.")
            if self.options.datum is not None:
                self.monitor.warn("--datum is not used, since a model with covariates has no volume.")
            return
        datum = self.datum if self.options.datum is None else self.options.datum
        integration = simple.IntegrateSpline(Input=fit, Datum=datum)
        self.monitor.run("Integrating", integration)
        table = output_of(integration)
        columns = map(table.GetColumn, range(table.GetNumberOfColumns()))
        totals = {column.GetName(): column.GetValue(0) for column in columns}
        dimension = 2 if grid.layers == 1 else 3
        self.rows.update({**size_rows(totals, dimension, datum, unit), **interval_rows(totals, dimension)})

    def contour(self, field: Any, grid: Grid) -> list[Contour]:
        """Writes the contours or the isosurfaces, and returns the former."""
        levels = contour_levels(grid, self.options)
        self.rows["Contours"] = ", ".join(f"{level:g}" for level in levels) or "none"
        if levels and not any(grid.low <= level <= grid.high for level in levels):
            self.monitor.warn(f"No level of --levels lies within the grid's values, {grid.low:g} to {grid.high:g}.")
        marching = simple.MarchingSimplices(Input=field, Values=["POINTS", grid.name])
        marching.Isovalues = levels
        self.monitor.run("Contouring", marching)
        if grid.layers > 1:
            if levels:
                write_vtu(pieces_of(marching), self.folder / ISOSURFACES)
            return []
        form = self.options.contour_format
        writer = getattr(simple, CONTOUR_WRITERS[form])
        self.monitor.run("", writer(Input=marching, FileName=str(self.folder / CONTOUR_FILES[form][0])))
        return [contour for piece in pieces_of(marching) for contour in contours_in(piece)]

    def run(self) -> None:
        fit = self.fit()
        sampler, grid = self.sample(fit)
        errors = self.assess(fit, sampler, grid)
        self.measure(fit, grid)
        # Only the grid knows the covariates everywhere.
        contours = self.contour(sampler if self.options.covariates else fit, grid)

        self.monitor.announce("Writing")
        write_vtu(pieces_of(fit, 0), self.folder / SURFACE)
        write_vtu(pieces_of(fit, 1), self.folder / MODEL)
        points = np.empty((0, 3))
        if simple.OutputPort(fit, 2).GetDataInformation().GetNumberOfPoints() <= MOST_POINTS_SHOWN:
            points = np.vstack([positions(piece) for piece in pieces_of(fit, 2) if piece.GetNumberOfPoints() > 0])
        if missing := write_picture(grid, contours, points, errors, self.labels, self.folder / PICTURE):
            letters = "".join(sorted(missing))
            self.monitor.warn(f"{PICTURE} shows boxes for {letters}. Install a font for them, such as Noto.")
        self.monitor.check()
        text = report_text(self.rows, self.notes, self.monitor.warnings)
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
