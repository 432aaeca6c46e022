"""IntervalSplineFit with its defaults on real data: the share of test points in the band, and the time."""

import numpy as np
from benchmarking import DATA, array_of, figure, read_points, timed, with_data
from paraview import simple


def main() -> None:
    print("| set | test points in the band | of those in the domain | predicted | mean width | time / plain fit |")
    print("|---|---|---|---|---|---|")
    for name in "rotoma_lake", "autzen_lidar", "calcofi_temperature", "baja_ship":
        train, test = read_points(DATA / f"{name}.train.csv"), read_points(DATA / f"{name}.test.csv")
        fit = simple.IntervalSplineFit(Input=train)
        ratio = timed(fit) / timed(simple.SimplexSplineFit(Input=train))
        band, values = simple.EvaluateSpline(Input=fit, Locations=test), array_of(test, "value")
        held = (array_of(band, "Lower") <= values) & (values <= array_of(band, "Upper"))
        print(
            f"| `{name}` | {held.mean():.1%} | {held[np.isfinite(array_of(band, 'value'))].mean():.1%} "
            f"| {figure(fit, 'CrossValidatedCoverage'):.1%} | {figure(fit, 'MeanWidth'):.3g} | {ratio:.1f}x |",
            flush=True,
        )


with_data(main)
