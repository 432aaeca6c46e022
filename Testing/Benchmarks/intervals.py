"""IntervalSplineFit with its defaults on real data: the share of test points in the band, and the time."""

import numpy as np
from benchmarking import array_of, print_header, print_row, read_points, timed, with_data
from fields import DATA
from paraview import simple
from results import figure


def main() -> None:
    print_header(
        "set", "test points in the band", "of those in the domain", "predicted", "mean width", "time / plain fit"
    )
    for name in "rotoma_lake", "autzen_lidar", "calcofi_temperature", "baja_ship":
        train, test = read_points(DATA / f"{name}.train.csv"), read_points(DATA / f"{name}.test.csv")
        fit = simple.IntervalSplineFit(Input=train)
        ratio = timed(fit) / timed(simple.SimplexSplineFit(Input=train))
        band, values = simple.EvaluateSpline(Input=fit, Locations=test), array_of(test, "value")
        held = (array_of(band, "Lower") <= values) & (values <= array_of(band, "Upper"))
        shares = held.mean(), held[np.isfinite(array_of(band, "value"))].mean(), figure(fit, "CrossValidatedCoverage")
        print_row(
            f"`{name}`", *(f"{share:.1%}" for share in shares), f"{figure(fit, 'MeanWidth'):.3g}", f"{ratio:.1f}x"
        )


with_data(main)
