"""The command line, and the properties that it stands for."""

import argparse
import math
from pathlib import Path
from typing import Any, Optional, Union

from . import CONTOUR_FILES, CONTOURS, ERRORS, GRID, ISOSURFACES, MODEL, PICTURE, REPORT, SURFACE, outputs_with

DESCRIPTION = f"""Makes a map from scattered measurements. It fits a smooth spline to them, and
writes these files to a folder:

  {GRID:24}the grid, as a GeoTIFF; for 3D data, a band for each z
  {ERRORS:24}the standard error of a new measurement in each cell
  {CONTOURS:24}the contours; for 3D data, {ISOSURFACES}
  {PICTURE:24}a picture of the map, its errors and a check of them
  {REPORT:24}what was read, the accuracy, the area and the volume
  {MODEL + ", " + SURFACE:24}the spline and its surface, to open in ParaView

examples:
  A ground model from LiDAR, written to the folder tile_fit:
    simplex-splines tile.las
  A lake from two files of soundings, with depth 0 along its shore:
    simplex-splines north.csv south.csv -o lake --crs EPSG:32633 \\
        --domain shore.gpkg --shore 0 --spacing 5"""

EPILOGUE = """If anything fails, nothing is written and the exit status is not 0.
The manual's page guides/warnings.md says what each warning means."""
# The options that name a file of lines, and the inputs of the fit that they stand for.
LINE_INPUTS = {"--domain": "Domain", "--faults": "Faults", "--creases": "Creases"}


def finite(text: str) -> float:
    if not math.isfinite(float(text)):
        raise argparse.ArgumentTypeError(f"{text} is not a finite number")
    return float(text)


def positive(text: str) -> float:
    if finite(text) <= 0:
        raise argparse.ArgumentTypeError(f"{text} is not positive")
    return float(text)


def shore(text: str) -> Union[float, str]:
    return "z" if text.lower() == "z" else finite(text)


def covariate(text: str) -> tuple[str, Path]:
    name, _, raster = text.partition("=")
    if not (name and raster):
        raise argparse.ArgumentTypeError(f"{text} is not NAME=RASTER, such as elevation=dem.tif")
    return name, Path(raster)


def count(text: str) -> int:
    if not 0 <= int(text) < 2**31:
        raise argparse.ArgumentTypeError(f"{text} is out of range")
    return int(text)


def one_of(*entries: str) -> dict[str, Any]:
    """The entries of a panel's list, typed in lower case and with hyphens."""
    spelt = {entry.lower().replace(" ", "-"): entry for entry in entries}

    def entry(text: str) -> str:
        if text.lower() not in spelt:
            raise argparse.ArgumentTypeError(f"choose from {', '.join(spelt)}")
        return spelt[text.lower()]

    return {"type": entry, "metavar": "{" + ",".join(spelt) + "}"}


class Section:
    """A titled part of --help. Its options are the command's own, or stand for properties of the reader or the fit."""

    def __init__(self, parser: argparse.ArgumentParser, title: str, description: Optional[str] = None) -> None:
        self.group = parser.add_argument_group(title, description)

    def own(self, *flags: str, **details: Any) -> None:
        self.group.add_argument(*flags, **details)

    def reader(self, flag: str, name: str, help: str, **details: Any) -> None:
        self.own(flag, dest=f"reader.{name}", help=help, default=argparse.SUPPRESS, **details)

    def fit(self, flag: str, name: str, help: str, **details: Any) -> None:
        self.own(flag, dest=f"fit.{name}", help=help, default=argparse.SUPPRESS, **details)


def add_common_options(parser: argparse.ArgumentParser) -> None:
    add = Section(parser, "common options")
    text = "a text table, spreadsheet, GIS layer, raster, LAS or VTK file; several files are read as one survey"
    add.own("files", type=Path, nargs="+", metavar="FILE", help=text)
    text = "the folder for the outputs (default: the first FILE's name with _fit)"
    add.own("-o", "--output", type=Path, metavar="FOLDER", help=text)
    add.own("--overwrite", action="store_true", help="replace the outputs of an earlier run")
    text = "the column, field, band or array to map (default: guessed)"
    add.reader("--value", "ValueColumn", text, metavar="COLUMN")
    text = "the coordinate system of files that state none, such as EPSG:32610; 'none' ignores the one that they state"
    add.own("--crs", help=text)
    add.own("--target-crs", metavar="CRS", help="the coordinate system of the outputs (default: that of the points)")


def add_output_options(parser: argparse.ArgumentParser) -> None:
    add = Section(parser, "grid, contours and volume")
    cells = add.group.add_mutually_exclusive_group()
    text = "the size of the grid's cells, in the units of x and y; if it is given, separate grids line up"
    text += " (default: 500 to 1000 cells across; in 3D, fewer)"
    cells.add_argument("--spacing", type=positive, metavar="SIZE", help=text)
    cells.add_argument("--like", type=Path, metavar="RASTER", help="use this raster's cells and coordinate system")
    add.own("--layers", type=count, default=20, metavar="N", help="the number of z levels in a 3D grid (default: 20)")
    levels = add.group.add_mutually_exclusive_group()
    text = "the contour interval (default: a round number)"
    levels.add_argument("--interval", type=positive, metavar="STEP", help=text)
    levels.add_argument("--levels", type=finite, nargs="+", metavar="LEVEL", help="draw contours at these values only")
    text = "the file format of the contours (default: geojson)"
    add.own("--contour-format", choices=CONTOUR_FILES, default="geojson", help=text)
    text = "the level from which the volume is measured (default: that of --shore, or else 0)"
    add.own("--datum", type=finite, metavar="LEVEL", help=text)


def add_reader_options(parser: argparse.ArgumentParser) -> None:
    section = Section(parser, "reading the files", "A COLUMN or a LAYER is a name, or a number counted from 1.")
    add = section.reader
    add("-x", "XColumn", "the column of x (default: guessed)", metavar="COLUMN")
    add("-y", "YColumn", "the column of y (default: guessed)", metavar="COLUMN")
    add("-z", "ZColumn", "the column of z, or None to use no z (default: guessed)", metavar="COLUMN")
    add("--layer", "Layer", "the layer, sheet or netCDF variable (default: guessed)", metavar="LAYER")
    for flag, name in LINE_INPUTS.items():
        section.fit(f"{flag}-layer", f"{name}Layer", f"the layer of {flag} (default: guessed)", metavar="LAYER")
    text = "the LAS classes to read, such as 2,9 or all (default: ground if the file has any, or else all)"
    add("--classes", "Classes", text, metavar="LIST")
    text = "a number that marks a missing value; may be repeated"
    add("--no-data", "NoDataValue", text, type=float, action="append", metavar="N")
    text = "what stands between the columns (default: guessed)"
    add("--separator", "Separator", text, **one_of("Comma", "Semicolon", "Tab", "Blanks", "Bar"))
    text = "the decimal mark; the other mark may then group thousands (default: guessed)"
    add("--decimal-mark", "DecimalMark", text, **one_of("Point", "Comma"))
    add("--skip-lines", "SkipLines", "ignore so many lines at the top of a table (default: 0)", type=count, metavar="N")


def add_region_options(parser: argparse.ArgumentParser) -> None:
    add = Section(parser, "the region to map, and limits on the values").fit
    text = "the outline of the region, as a table, GIS layer or VTK file (default: an outline around the points)"
    add("--domain", "Domain", text, metavar="FILE")
    text = "the value along the outline of --domain, or z to use the outline's own heights"
    add("--shore", "BoundaryValue", text, type=shore, metavar="VALUE")
    text = "the kind of outline to draw around the points (default: alpha-shape, which follows bays and holes)"
    add("--domain-shape", "DomainShape", text, **one_of("Alpha Shape", "Convex Hull", "Bounding Box"))
    add("--fill-holes", "FillHoles", "also map the gaps that the points enclose", action="store_true")
    add("--lower-limit", "LowerLimit", "the lowest value that the map may take", type=finite, metavar="VALUE")
    add("--upper-limit", "UpperLimit", "the highest value that the map may take", type=finite, metavar="VALUE")
    add("--any-sign", "KeepSign", "let the map cross 0 even if no measurement does", action="store_false")


def add_data_options(parser: argparse.ArgumentParser) -> None:
    add = Section(parser, "doubtful points, and errors").fit
    add("--robust", "Robust", "leave out spikes and bad tracks", action="store_true")
    add("--keep-stray-points", "DropStrayPoints", "also fit isolated points far from all others", action="store_false")
    add("--weights", "Weights", "a column of weights, such as 1 / variance (default: equal weights)", metavar="NAME")
    text = "a column that names tracks, casts or holes; the errors then hold for a new track, cast or hole"
    add("--groups", "Groups", text, metavar="NAME")
    add("--no-errors", "ComputeErrors", f"save time: skip {ERRORS} and the 95%% intervals", action="store_false")


def add_structure_options(parser: argparse.ArgumentParser) -> None:
    add = Section(parser, "faults, dips and covariates").fit
    add("--faults", "Faults", "lines (in 3D, surfaces) across which the value jumps", metavar="FILE")
    add("--creases", "Creases", "lines across which the slope jumps, such as breaklines", metavar="FILE")
    add("--dips", "Dips", "points with a dip and a dip direction, or with a normal", metavar="FILE")
    text = (
        "a raster that helps to explain the value, such as elevation=dem.tif; "
        "at the points, a column NAME is used if there is one; may be repeated"
    )
    add("--covariate", "Covariates", text, type=covariate, action="append", metavar="NAME=RASTER")


def add_spline_options(parser: argparse.ArgumentParser) -> None:
    add = Section(parser, "the spline (advanced)", "By default, cross validation chooses the mesh and smoothing.").fit
    add("--dimension", "Dimension", "fit a map or a volume (default: guessed from the points)", **one_of("2D", "3D"))
    text = "smooth by this amount; 1 evens out features about one point spacing wide"
    add("--smoothing", "Smoothing", text, type=finite, metavar="AMOUNT")
    text = "from 0 to 1; more tension gives less overshoot in gaps; needs --smoothing (default: 0)"
    add("--tension", "Tension", text, type=finite, metavar="AMOUNT")
    text = "refine the mesh until the error at the points is at most this"
    add("--tolerance", "Tolerance", text, type=positive, metavar="ERROR")
    add("--error-norm", "ErrorNorm", "the error that --tolerance limits (default: rms)", **one_of("RMS", "Maximum"))
    text = "give the spline a fixed mesh with cells of this size; for the grid's cells see --spacing"
    add("--cell-size", "CellSize", text, type=positive, metavar="SIZE")
    text = "limit the size of the model (default: 0, no limit)"
    add("--maximum-coefficients", "MaximumCoefficients", text, type=count, metavar="N")
    text = "off leaves out the fine detail of a dense survey, for a smaller model (default: automatic)"
    add("--detail", "Detail", text, **one_of("Automatic", "Off"))
    add("--degree", "Degree", "the degree of the spline, from 1 to 4 (default: 2)", type=count, metavar="N")
    text = "multiply distances along x, y and z by these factors (default: automatic)"
    add("--axis-scale", "AxisScale", text, type=positive, nargs=3, metavar=("X", "Y", "Z"))


def add_running_options(parser: argparse.ArgumentParser, version: str) -> None:
    add = Section(parser, "running").own
    add("--ranks", type=count, default=1, metavar="N", help="share the work among N MPI processes (default: 1)")
    add("-q", "--quiet", action="store_true", help="print only warnings and errors")
    add("--version", action="version", version=f"%(prog)s {version}", help="print the version and stop")
    add("-h", "--help", action="help", help="print this help and stop")


def properties_of(options: argparse.Namespace, owner: str) -> dict[str, Any]:
    return {key.split(".")[1]: value for key, value in vars(options).items() if key.startswith(f"{owner}.")}


def parse(arguments: list[str], version: str = "") -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="simplex-splines",
        usage="%(prog)s FILE... [-o FOLDER] [OPTION...]",
        description=DESCRIPTION,
        epilog=EPILOGUE,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        add_help=False,
        allow_abbrev=False,
    )
    add_common_options(parser)
    add_output_options(parser)
    add_reader_options(parser)
    add_region_options(parser)
    add_data_options(parser)
    add_structure_options(parser)
    add_spline_options(parser)
    add_running_options(parser, version)
    options = parser.parse_intermixed_args(arguments)
    if options.ranks < 1:
        parser.error("--ranks must be at least 1")
    options.output = options.output or Path(f"{options.files[0].stem}_fit")
    options.outputs = outputs_with(options.contour_format)
    options.reader = properties_of(options, "reader")
    options.fit = fit = properties_of(options, "fit")
    options.covariates = dict(fit.get("Covariates", []))
    if len(options.covariates) < len(fit.pop("Covariates", [])):
        parser.error("--covariate gives one name twice")

    # An option that the filter would ignore is a mistake.
    for first, second, message in [
        ("Tolerance" in fit, "CellSize" in fit, "--tolerance and --cell-size exclude each other"),
        ("Domain" in fit, "DomainShape" in fit, "--domain and --domain-shape exclude each other"),
        ("Domain" in fit, "FillHoles" in fit, "--domain and --fill-holes exclude each other"),
        ("ErrorNorm" in fit, "Tolerance" not in fit, "--error-norm needs --tolerance"),
        ("Tension" in fit, "Smoothing" not in fit, "--tension needs --smoothing"),
        ("BoundaryValue" in fit, "Domain" not in fit, "--shore needs --domain"),
        (options.like, options.target_crs, "--like and --target-crs exclude each other"),
        *((f"{name}Layer" in fit, name not in fit, f"{flag}-layer needs {flag}") for flag, name in LINE_INPUTS.items()),
    ]:
        if first and second:
            parser.error(message)
    for given, mode, entry in [
        ("Tolerance", "Refinement", "Tolerance"),
        ("CellSize", "Refinement", "Fixed"),
        ("Smoothing", "SmoothingMode", "Manual"),
        ("AxisScale", "AxisScaling", "Manual"),
        ("LowerLimit", "UseLowerLimit", 1),
        ("UpperLimit", "UseUpperLimit", 1),
        ("BoundaryValue", "UseBoundaryValue", 1),
    ]:
        if given in fit:
            fit[mode] = entry
    if fit.get("BoundaryValue") == "z":
        del fit["BoundaryValue"]
        fit["BoundarySource"] = "Z Coordinate"
    return options


# The filters' messages name properties, where the user of the command needs options.
FLAGS = {
    "XColumn": "-x",
    "YColumn": "-y",
    "ZColumn": "-z",
    "ValueColumn": "--value",
    "NoDataValue": "--no-data",
    "DecimalMark": "--decimal-mark",
    "SkipLines": "--skip-lines",
    "CellSize": "--cell-size",
    "MaximumCoefficients": "--maximum-coefficients",
    "AxisScale": "--axis-scale",
    "Detail": "--detail",
    "Layer": "--layer",
    "Classes": "--classes",
    "CRS": "--crs",
    "TargetCRS": "--target-crs",
    "LikeFile": "--like",
    "LowerLimit": "--lower-limit",
    "UpperLimit": "--upper-limit",
    "UseBoundaryValue": "--shore",
    "BoundaryValue": "--shore",
    "Groups": "--groups",
    "Covariates": "--covariate",
    "CovariateGrid": "--covariate",
}
SWITCHES = {
    "The Surface port cannot know": f"{SURFACE} cannot know",
    "use EvaluateSpline, or SplineToGrid with a CovariateGrid": f"see {GRID}",
    "Switch ComputeErrors off": "Give --no-errors",
    "BoundarySource is Z Coordinate": "--shore is z",
    "Set Values": "Set --value",
    "Switch FillHoles on": "Give --fill-holes",
    "Set TargetCRS of the points": "Set TargetCRS",
    "Switch Robust on": "Give --robust",
    "Switch DropStrayPoints off": "Give --keep-stray-points",
}
