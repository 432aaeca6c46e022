"""Numbers stored against numbers measured, at the relative errors of Zhou's section 4.4."""

from typing import Any

import numpy as np
from benchmarking import array_of, error_at, print_header, print_row, read_points, with_data
from fields import DATA
from paraview import simple
from results import figure, output


def stored_numbers(fit: Any) -> int:
    """All of the model: coefficients, knots, and the vertices and cells of the mesh and of the domain."""
    fields = output(fit, 1).GetFieldData()
    arrays: Any = filter(None, map(fields.GetArray, range(fields.GetNumberOfArrays())))
    return sum(array.GetNumberOfValues() for array in arrays if array.GetName().startswith("SimplexSplines."))


def smallest_fit(train: Any, allowed: float, in_each_cell: bool) -> Any:
    """Over degrees and ceilings, judged by the residuals alone."""
    settings = dict(Input=train, DomainShape="Bounding Box", SmoothingMode="Manual", Smoothing=0.001, Resolution=1)
    # The thesis stores no errors either.
    settings.update(ComputeErrors=0)
    fits = []
    for degree in 3, 4:
        if in_each_cell:
            fit = simple.SimplexSplineFit(Degree=degree, Refinement="Tolerance", Tolerance=allowed, **settings)
            fits += [fit] if figure(fit, "ToleranceMet") else []
            continue
        for ceiling in np.geomspace(130, 2500, 60):
            fit = simple.SimplexSplineFit(Degree=degree, MaximumCoefficients=int(ceiling), **settings)
            if figure(fit, "RMSError") <= allowed:
                fits.append(fit)
                break
    return min(fits, key=stored_numbers)


def main() -> None:
    print_header(
        "set", "RMS residual", "degree", "coefficients", "numbers stored", "measured", "reduction", "test RMSE"
    )
    for name, dimension, share in ("rotoma_lake", 2, 0.02), ("calcofi_temperature", 3, 0.04):
        train, test = read_points(DATA / f"{name}.train.csv"), read_points(DATA / f"{name}.test.csv")
        values = array_of(train, "value")
        measured = (dimension + 1) * len(values)
        for label, in_each_cell in ("over all points", False), ("in each cell", True):
            fit = smallest_fit(train, share * np.ptp(values), in_each_cell)
            counts = figure(fit, "NumberOfCoefficients"), stored_numbers(fit), measured
            print_row(
                f"`{name}`",
                f"{share:.0%} {label}",
                fit.Degree,
                *(f"{count:,.0f}" for count in counts),
                f"{measured / stored_numbers(fit):.1f}x",
                f"{error_at(fit, test) / np.ptp(values):.1%}",
            )


with_data(main)
