"""The accuracy report."""

import math


def fit_rows(figures: dict[str, float]) -> dict[str, str]:
    def error(name: str) -> str:
        return f"{figures[name]:.4g}" if math.isfinite(figures[name]) else "not available"

    rows = {
        "Points": "{PointsUsed:.0f} used, {PointsRejected:.0f} left out".format(**figures),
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


def report_text(rows: dict[str, str], warnings: list[str]) -> str:
    width = max(map(len, rows)) + 2
    return "".join(f"{label:{width}}{text}\n" for label, text in [*rows.items(), *(("Warning", w) for w in warnings)])
