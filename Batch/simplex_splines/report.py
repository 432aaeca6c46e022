"""The accuracy report."""

import math
from typing import Any

from . import ERRORS
from .monitor import for_the_user
from .results import HALF_WIDTH_OF_95, Grid, HeldOut, texts_of

UNIT_SYMBOLS = {"metre": "m", "foot": "ft", "US survey foot": "US ft"}
# A part of the volume on the other side of the datum shifts the interval by twice its size.
NEGLIGIBLE_IN_ERRORS = 0.1


def reading_rows(points: Any) -> dict[str, str]:
    """How SurveyFileReader has read its files."""
    rows = {name: texts[0] for name in ("Format", "Layer") if (texts := texts_of(points, name))}
    x, y, z, value = (texts_of(points, f"{role}Column")[0] for role in ("X", "Y", "Z", "Value"))
    rows["Columns"] = f"x: {x}, y: {y}, z: {z}, value: {value} (-x, -y, -z and --value choose others)"
    return rows


def notes_on(points: Any) -> list[str]:
    return [for_the_user(note) for note in texts_of(points, "Notes")]


def interval_text(middle: float, error: float) -> str:
    half = HALF_WIDTH_OF_95 * error
    return f"{middle - half:.7g} to {middle + half:.7g} (± {half:.2g})"


def interval_rows(totals: dict[str, float], dimension: int) -> dict[str, str]:
    """From the columns of IntegrateSpline, if they have errors."""
    if "IntegralError" not in totals:
        return {}
    above, below, error = totals["Above"], totals["Below"], totals["IntegralError"]
    if dimension == 3:
        rows = {"Integral, 95% interval": interval_text(totals["Integral"], error)}
    elif min(above, below) < NEGLIGIBLE_IN_ERRORS * error and above + below > HALF_WIDTH_OF_95 * error:
        rows = {"Volume, 95% interval": interval_text(above + below, error)}
    else:
        # Where the surface crosses the datum, only the difference of the two parts has this error.
        rows = {"Volume, 95% interval": interval_text(above - below, error) + ", for the part above less that below"}
    return {**rows, "Mean, 95% interval": interval_text(totals["Mean"], totals["MeanError"])}


def error_rows(errors: Grid, held_out: HeldOut) -> dict[str, str]:
    rows = {"Standard error": f"from {errors.low:.3g} to {errors.high:.3g} (of a new measurement; see {ERRORS})"}
    if len(held_out.measured):
        share = f"{held_out.are_inside().mean():.1%} of {len(held_out.measured)} held-out points"
        rows["95% intervals hold"] = f"{share} (calibrated on these points, so this is no independent check)"
    return rows


def covariate_rows(model: Any) -> dict[str, str]:
    coefficients, errors = (model.GetFieldData().GetArray(f"Covariate{n}") for n in ("Coefficients", "StandardErrors"))
    return {
        f"Covariate {name}": f"{coefficients.GetValue(k):.6g} a unit, with a standard error of {errors.GetValue(k):.2g}"
        for k, name in enumerate(texts_of(model, "CovariateNames"))
    }


def size_rows(totals: dict[str, float], dimension: int, datum: float, unit: str) -> dict[str, str]:
    """From the columns of IntegrateSpline. `unit` is that of lengths in plan, or empty if it is not known."""
    area_unit = f" {UNIT_SYMBOLS.get(unit, unit)}²" if unit else ""
    if dimension == 3:
        size = f"{totals['Measure']:.7g}" + (f"{area_unit} times the unit of z" if unit else "")
        return {"Volume": size, "Mean": f"{totals['Mean']:.6g}"}
    above, below = totals["Above"], totals["Below"]
    volume = f"{above + below:.7g} between the surface and {datum:g}: {above:.7g} above, {below:.7g} below"
    return {
        "Area": f"{totals['Measure']:.7g}{area_unit}",
        "Volume": volume + (f" (in{area_unit} times the unit of the value)" if unit else ""),
        "Mean": f"{totals['Mean']:.6g}",
    }


def fit_rows(figures: dict[str, float], left_out_by_reader: float, has_groups: bool) -> dict[str, str]:
    def error(name: str) -> str:
        return f"{figures[name]:.4g}" if math.isfinite(figures[name]) else "not available"

    unseen = "of a new group" if has_groups else "close to a measurement"
    rows = {
        "Points": f"{figures['PointsUsed']:.0f} used, {figures['PointsRejected'] + left_out_by_reader:.0f} left out",
        "Model": "{Dimension:.0f}D, {NumberOfCoefficients:.0f} coefficients, ".format(**figures)
        + ("kriged" if figures["Kriged"] else "smoothing {Smoothing:.3g}, tension {Tension:.3g}".format(**figures)),
        "RMS error at the points": f"{error('RMSError')} (largest {error('MaximumError')})",
        "RMS error at unseen points": f"{error('CrossValidationError')} (what to expect {unseen})",
        "RMS error in unseen gaps": error("GapError") + " (what to expect where the map bridges a gap in the data)",
    }
    if figures["SignKept"]:
        side = "below" if figures["SignKept"] > 0 else "above"
        rows["Sign"] = f"kept: no measurement is {side} 0, so the map is not either (--any-sign allows it)"
    if figures.get("NumberOfHoles"):
        holes = "{NumberOfHoles:.0f}, with {HoleShare:.1%} of the region".format(**figures)
        rows["Holes"] = f"{holes} (--fill-holes maps them)"
    if "Tolerance" in figures:
        rows["Tolerance"] = f"{figures['Tolerance']:g}, {'met' if figures['ToleranceMet'] else 'not met'}"
    if "NumberOfOutliers" in figures:
        rows["Outliers"] = f"{figures['NumberOfOutliers']:.0f}"
    return rows


def report_text(rows: dict[str, str], notes: list[str], warnings: list[str]) -> str:
    width = max(map(len, rows)) + 2
    lines = [*rows.items(), *(("Note", note) for note in notes), *(("Warning", warning) for warning in warnings)]
    return "".join(f"{label:{width}}{text}\n" for label, text in lines)
