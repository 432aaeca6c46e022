"""Numbers stored against numbers measured, at the relative errors of Zhou's section 4.4."""

from typing import Any

import numpy as np
from benchmarking import DATA, array_of, error_at, figure, output, print_header, print_row, read_points, with_data
from paraview import simple


def stored_numbers(fit: Any) -> int:
    """All of the model: coefficients, knots, and the vertices and cells of the mesh and of the domain."""
    fields = output(fit, 1).GetFieldData()
    arrays: Any = filter(None, map(fields.GetArray, range(fields.GetNumberOfArrays())))
    return sum(array.GetNumberOfValues() for array in arrays if array.GetName().startswith("SimplexSplines."))


def main() -> None:
    print_header("set", "error", "of", "coefficients", "all stored", "reduction", "as Zhou counts", "test RMSE")
    for name, dimension, share in ("rotoma_lake", 2, 0.02), ("calcofi_temperature", 3, 0.04):
        train, test = read_points(DATA / f"{name}.train.csv"), read_points(DATA / f"{name}.test.csv")
        values = array_of(train, "value")
        allowed, measured = share * np.ptp(values), (dimension + 1) * len(values)
        for label, factors in ("RMS of all points", (8, 6, 4, 3, 2, 1.5, 1)), ("RMS of each cell", (1,)):
            for factor in factors:
                fit = simple.SimplexSplineFit(
                    Input=train, DomainShape="Convex Hull", Refinement="Tolerance", Tolerance=factor * allowed
                )
                if figure(fit, "RMSError") <= allowed:
                    break
            count, stored = figure(fit, "NumberOfCoefficients"), stored_numbers(fit)
            # A control point with its position, and three knots a vertex.
            by_zhou = (dimension + 1) * count + 3 * dimension * output(fit, 1).GetNumberOfPoints()
            reductions = (f"{measured / size:.1f}x" for size in (stored, by_zhou))
            row = f"{count:,.0f}", f"{stored:,}", *reductions, f"{error_at(fit, test) / np.ptp(values):.1%}"
            print_row(f"`{name}`", f"{share:.0%}", label, *row)


with_data(main)
