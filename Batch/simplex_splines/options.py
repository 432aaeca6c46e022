"""The command line, and the properties that it stands for."""

import argparse
import math
from pathlib import Path
from typing import Any, Callable, Union

from . import CONTOUR_FILES, CONTOURS, ERRORS, GRID, ISOSURFACES, MODEL, PICTURE, REPORT, SURFACE, outputs_with

DESCRIPTION = f"""Fits a smooth spline to scattered measurements, and writes to a folder:

  {MODEL}, {SURFACE}   the model and its surface, for ParaView
  {GRID}                 a GeoTIFF; for 3D data, a band for each level of z
  {ERRORS}                the standard error of a new measurement in each cell
  {CONTOURS}         contours; for 3D data, {ISOSURFACES}
  {PICTURE}                  the map, its errors, and how well it predicts held-out points
  {REPORT}               what was read, how accurate the fit is, its area and volume

If anything fails, nothing is written and the exit status is not 0."""

EXAMPLE = """examples:
  simplex-splines tile.las
  simplex-splines north.csv south.csv -o lake --crs EPSG:32633 --domain shore.gpkg --shore 0 --spacing 5"""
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


def property_options(parser: argparse.ArgumentParser, title: str, owner: str) -> Callable[..., None]:
    group = parser.add_argument_group(title)

    def add(flag: str, name: str, help: str, **details: Any) -> None:
        group.add_argument(flag, dest=f"{owner}.{name}", help=help, default=argparse.SUPPRESS, **details)

    return add


def add_reader_options(parser: argparse.ArgumentParser) -> None:
    add = property_options(parser, "reading (a COLUMN or a LAYER is a name or a number from 1)", "reader")
    add("--layer", "Layer", "the layer, sheet or netCDF variable (default: guessed)", metavar="LAYER")
    add("--classes", "Classes", "of LAS, such as 2,9 or all (default: ground, if there is any)", metavar="LIST")
    add("-x", "XColumn", "x (default: guessed)", metavar="COLUMN")
    add("-y", "YColumn", "y (default: guessed)", metavar="COLUMN")
    add("-z", "ZColumn", "z, or None (default: guessed)", metavar="COLUMN")
    add(
        "--value",
        "ValueColumn",
        "what is modelled: a column, field, band or array (default: guessed)",
        metavar="COLUMN",
    )
    add("--no-data", "NoDataValue", "marks missing values; may be repeated", type=float, action="append", metavar="N")
    add("--separator", "Separator", "between fields", **one_of("Comma", "Semicolon", "Tab", "Blanks", "Bar"))
    add("--decimal-mark", "DecimalMark", "the other mark may then group thousands", **one_of("Point", "Comma"))
    add("--skip-lines", "SkipLines", "lines to ignore at the top", type=count, metavar="N")


def add_fit_options(parser: argparse.ArgumentParser) -> None:
    add = property_options(parser, "fitting (by default, cross validation chooses mesh and smoothing)", "fit")
    add("--domain", "Domain", "outlines of the region: a table, a GIS layer or VTK", metavar="FILE")
    add("--shore", "BoundaryValue", "the value on --domain's outline; z: its heights", type=shore, metavar="VALUE")
    add("--lower-limit", "LowerLimit", "the least value that the map may take", type=finite, metavar="VALUE")
    add("--upper-limit", "UpperLimit", "the greatest", type=finite, metavar="VALUE")
    add("--domain-shape", "DomainShape", "without --domain", **one_of("Alpha Shape", "Convex Hull", "Bounding Box"))
    add("--fill-holes", "FillHoles", "map the gaps that the points enclose too", action="store_true")
    add("--keep-stray-points", "DropStrayPoints", "fit isolated far points too", action="store_false")
    add("--any-sign", "KeepSign", "let a fit to values of one sign pass 0", action="store_false")
    add("--faults", "Faults", "lines, as for --domain, or in 3D surfaces, at which the value jumps", metavar="FILE")
    add("--creases", "Creases", "lines across which the slope jumps", metavar="FILE")
    add("--dips", "Dips", "points with a normal, or with a dip and a dip direction", metavar="FILE")
    for flag, name in LINE_INPUTS.items():
        add(f"{flag}-layer", f"{name}Layer", f"the layer of {flag} (default: guessed)", metavar="LAYER")
    add("--robust", "Robust", "leave out spikes and bad tracks", action="store_true")
    add("--weights", "Weights", "the name of a column of weights", metavar="NAME")
    add("--groups", "Groups", "a column that names tracks, casts or holes, to hold them out whole", metavar="NAME")
    add(
        "--covariate",
        "Covariates",
        "a linear term in the raster's value; at the points, a column NAME is used if there is one; may be repeated",
        type=covariate,
        action="append",
        metavar="NAME=RASTER",
    )
    add("--no-errors", "ComputeErrors", f"save the time for {ERRORS} and the intervals", action="store_false")
    add("--dimension", "Dimension", "(default: from the points)", **one_of("2D", "3D"))
    add("--degree", "Degree", "1 to 4 (default: 2)", type=count, metavar="N")
    add("--tolerance", "Tolerance", "refine until this error is met", type=positive, metavar="ERROR")
    add("--error-norm", "ErrorNorm", "what --tolerance limits (default: rms)", **one_of("RMS", "Maximum"))
    add("--cell-size", "CellSize", "use a fixed mesh with cells of this size", type=positive, metavar="SIZE")
    add("--maximum-coefficients", "MaximumCoefficients", "a ceiling (default: 0, none)", type=count, metavar="N")
    add("--detail", "Detail", "off gives the pure simplex spline (default: automatic)", **one_of("Automatic", "Off"))
    add("--smoothing", "Smoothing", "1 evens out about one point spacing", type=finite, metavar="AMOUNT")
    add("--tension", "Tension", "0 to 1, with --smoothing; curbs overshoot in gaps", type=finite, metavar="AMOUNT")
    add("--axis-scale", "AxisScale", "factors for distances", type=positive, nargs=3, metavar=("X", "Y", "Z"))


def add_output_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("writing")
    group.add_argument("-o", "--output", type=Path, metavar="FOLDER", help="(default: the first FILE's name with _fit)")
    group.add_argument("--overwrite", action="store_true", help="replace the outputs of an earlier run")
    group.add_argument("--crs", help="of inputs that state no system, such as EPSG:32610; none discards theirs")
    group.add_argument("--target-crs", metavar="CRS", help="of the outputs (default: that of the points)")
    cells = group.add_mutually_exclusive_group()
    spacing = "of the grid, whose cell edges fall on its multiples (default: about 500 cells across)"
    cells.add_argument("--spacing", type=positive, metavar="SIZE", help=spacing)
    cells.add_argument("--like", type=Path, metavar="RASTER", help="take this raster's cells and system")
    group.add_argument("--layers", type=count, default=20, metavar="N", help="of a 3D grid (default: 20)")
    levels = group.add_mutually_exclusive_group()
    levels.add_argument("--interval", type=positive, metavar="STEP", help="between contours (default: a round one)")
    levels.add_argument("--levels", type=finite, nargs="+", metavar="LEVEL", help="of the contours")
    group.add_argument("--contour-format", choices=CONTOUR_FILES, default="geojson", help="(default: geojson)")
    group.add_argument("--datum", type=finite, metavar="LEVEL", help="of the volume (default: the shore, or 0)")
    group.add_argument("-q", "--quiet", action="store_true", help="print only warnings and errors")


def properties_of(options: argparse.Namespace, owner: str) -> dict[str, Any]:
    return {key.split(".")[1]: value for key, value in vars(options).items() if key.startswith(f"{owner}.")}


def parse(arguments: list[str], version: str = "") -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="simplex-splines",
        usage="%(prog)s FILE... [-o FOLDER] [OPTION...]",
        description=DESCRIPTION,
        epilog=EXAMPLE,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    kinds = "a text table, a spreadsheet, a GIS layer, a raster, LAS or VTK; several are one survey"
    parser.add_argument("files", type=Path, nargs="+", metavar="FILE", help=kinds)
    parser.add_argument("--version", action="version", version=f"%(prog)s {version}")
    parser.add_argument("--ranks", type=count, default=1, metavar="N", help="share the work among N processes of MPI")
    add_output_options(parser)
    add_reader_options(parser)
    add_fit_options(parser)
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
    "Switch Robust on": "Give --robust",
    "Switch DropStrayPoints off": "Give --keep-stray-points",
}
