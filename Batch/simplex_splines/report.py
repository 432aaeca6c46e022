"""The accuracy report."""

import math
from typing import Any

from .monitor import for_the_user
from .results import texts_of

UNIT_SYMBOLS = {"metre": "m", "foot": "ft", "US survey foot": "US ft"}


def reading_rows(points: Any) -> dict[str, str]:
    """How SurveyFileReader has read its files."""
    rows = {name: texts[0] for name in ("Format", "Layer") if (texts := texts_of(points, name))}
    x, y, z, value = (texts_of(points, f"{role}Column")[0] for role in ("X", "Y", "Z", "Value"))
    rows["Columns"] = f"x: {x}, y: {y}, z: {z}, value: {value} (-x, -y, -z and --value choose others)"
    return rows


def notes_on(points: Any) -> list[str]:
    return [for_the_user(note) for note in texts_of(points, "Notes")]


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


def fit_rows(figures: dict[str, float], left_out_by_reader: float) -> dict[str, str]:
    def error(name: str) -> str:
        return f"{figures[name]:.4g}" if math.isfinite(figures[name]) else "not available"

    rows = {
        "Points": f"{figures['PointsUsed']:.0f} used, {figures['PointsRejected'] + left_out_by_reader:.0f} left out",
        "Model": "{Dimension:.0f}D, {NumberOfCoefficients:.0f} coefficients, ".format(**figures)
        + ("kriged" if figures["Kriged"] else "smoothing {Smoothing:.3g}, tension {Tension:.3g}".format(**figures)),
        "RMS error at the points": f"{error('RMSError')} (largest {error('MaximumError')})",
        "RMS error at unseen points": error("CrossValidationError") + " (what to expect close to a measurement)",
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
