"""Fits every real data set with the defaults and prints its test error beside the best other tool's.

The sets, and the table of other tools in their README, are read from SIMPLEX_SPLINES_DATA or ../shared/data.
"""

import re
from typing import Any

import numpy as np
from benchmarking import error_at, print_header, print_row, read_points, timed, with_data
from fields import DATA
from paraview import simple
from results import figure, output


def best_tools() -> dict[str, tuple[str, float]]:
    rows = re.findall(r"^\| `(\w+)` \| ([^|]+) \| ([\d.]+) \| [\d.]+% \|", (DATA / "README.md").read_text(), re.M)
    return {name: (tool, float(error)) for name, tool, error in rows}


def with_choices_of(fit: Any) -> Any:
    """One fit on the same cells with the same penalty."""
    choices = {name: figure(fit, name) for name in ("Smoothing", "Tension", "Range", "Anisotropy", "AnisotropyAngle")}
    scale = output(fit).GetFieldData().GetArray("AxisScale")
    return simple.SimplexSplineFit(
        Input=fit.Input,
        Domain=simple.OutputPort(fit, 1),
        Refinement="Fixed",
        SmoothingMode="Manual",
        AxisScaling="Manual",
        AxisScale=[scale.GetValue(axis) for axis in range(3)],
        **choices,
    )


def main() -> None:
    print_header("set", "RMSE", "best other tool", "its RMSE", "ratio", "predicted", "coefficients", "seconds", "cost")
    ratios = {}
    for name, (tool, best) in best_tools().items():
        train, test = read_points(DATA / f"{name}.train.csv"), read_points(DATA / f"{name}.test.csv")
        fit = simple.SimplexSplineFit(Input=train, DomainShape="Convex Hull")
        seconds, error = timed(fit), error_at(fit, test)
        ratios[name] = error / best
        print_row(
            f"`{name}`",
            f"{error:.4g}",
            tool,
            f"{best:g}",
            f"{ratios[name]:.2f}",
            f"{figure(fit, 'CrossValidationError'):.4g}",
            f"{figure(fit, 'NumberOfCoefficients'):,.0f}",
            f"{seconds:.1f}",
            f"{seconds / timed(with_choices_of(fit)):.1f}x",
        )
    # Its ten test points give only a rough score.
    ratios.pop("davis_topo", None)
    print(f"\nGeometric mean of the ratios without davis_topo: {np.exp(np.log(list(ratios.values())).mean()):.3f}")


if __name__ == "__main__":
    with_data(main)
