"""Test errors with and without known faults, outlines and gross errors."""

import numpy as np
from benchmarking import array_of, cloud, error_at, print_header, print_row, read_points, timed, with_data
from fields import DATA
from paraview import simple
from results import figure


def compare_lines() -> None:
    print_header("set", "given", "RMSE", "coefficients", "seconds")
    for name, port, part in ("california_gps", "Faults", "faults"), ("aral_chlorophyll", "Domain", "boundary"):
        train, test = read_points(DATA / f"{name}.train.csv"), read_points(DATA / f"{name}.test.csv")
        lines = simple.SurveyTableReader(FileName=[str(DATA / f"{name}.{part}.csv")], Geometry="Lines")
        for label, given in ("nothing", {}), (f"its {part}", {port: lines}):
            fit = simple.SimplexSplineFit(Input=train, **given)
            seconds, count = timed(fit), figure(fit, "NumberOfCoefficients")
            print_row(f"`{name}`", label, f"{error_at(fit, test):.4g}", f"{count:,.0f}", f"{seconds:.1f}")


def compare_robust() -> None:
    print_header("`rotoma_lake`", "Robust", "RMSE", "flagged", "of the spikes")
    rows = np.loadtxt(DATA / "rotoma_lake.train.csv", delimiter=",", skiprows=1)
    test, rng = read_points(DATA / "rotoma_lake.test.csv"), np.random.default_rng(1)
    spikes = (rng.random(len(rows)) < 0.02) * rng.choice([-1, 1], len(rows)) * rng.uniform(20, 80, len(rows))
    for label, added in ("as it is", 0 * spikes), ("with 2% spikes of 20 to 80 m", spikes):
        for robust in False, True:
            data = cloud(rows * [1, 1, 0], rows[:, 2] + added)
            fit = simple.SimplexSplineFit(Input=data, DomainShape="Convex Hull", Robust=robust)
            flags = array_of(fit, "Outlier", 2) if robust else np.zeros(len(rows), int)
            found = f"{flags[added != 0].sum()} of {np.count_nonzero(added)}"
            print_row(label, "on" if robust else "off", f"{error_at(fit, test):.3f}", flags.sum(), found)


with_data(compare_lines)
with_data(compare_robust)
