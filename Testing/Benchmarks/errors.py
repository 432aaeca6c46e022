"""Scores the error maps of the real data sets on their test parts, beside gstat's kriging, and measures what they cost.

Fits have the default domain unless their row says otherwise. Test points outside the domain take the nearest value.
With the argument `splits` it scores splits of the training parts instead, which is the way to judge a change.
"""

import sys
import time
from itertools import product
from typing import Any

import numpy as np
from benchmarking import (
    DOMAINS,
    array_of,
    cloud_of,
    geometric_mean,
    model_bytes,
    print_header,
    print_row,
    read_rows,
    with_data,
)
from fields import franke
from paraview import simple
from peers import by_kriging
from results import figure, output, rms
from scores import coverage, crps, interval_score
from splitting import groups_of, set_names, splits_of
from vtkmodules.util.numpy_support import numpy_to_vtk

GROUPED = "_stretches", "_casts", "_holes"


def points_of(rows: Any, **arrays: Any) -> Any:
    points = cloud_of(rows)
    for name, numbers in arrays.items():
        array = numpy_to_vtk(numbers.astype(float), deep=True)
        array.SetName(name)
        output(points).GetPointData().AddArray(array)
    return points


def fit_to(name: str, train: Any, **properties: Any) -> Any:
    if not name.endswith(GROUPED):
        return simple.SimplexSplineFit(Input=points_of(train), **properties)
    points = points_of(train, group=groups_of(name, train))
    return simple.SimplexSplineFit(Input=points, Groups=["POINTS", "group"], **properties)


def misses_and_errors(fit: Any, test: Any) -> tuple[Any, Any]:
    found = simple.EvaluateSpline(Input=fit, Locations=test, Outside="Nearest")
    return array_of(test, "value") - array_of(found, "value"), array_of(found, "StandardError")


def seconds_of(fit: Any) -> float:
    fit.GetClientSideObject().Modified()
    start = time.perf_counter()
    fit.GetClientSideObject().Update()
    return time.perf_counter() - start


def best_seconds_of(*fits: Any) -> list[float]:
    """The fits take turns, so that a slow spell of the machine meets them alike. Only quick ones are repeated."""
    rounds: list[list[float]] = []
    while np.sum(rounds) < 8:
        rounds.append([seconds_of(fit) for fit in fits])
    return list(np.min(rounds, axis=0))


def time_extremes() -> None:
    """Smooth ground in noise gives the quickest fits."""
    print_header("data", "seconds without errors", "with them", "added time")
    rng = np.random.default_rng(1)
    for count in 20_000, 100_000, 1_000_000:
        plan = rng.random((count, 2))
        data = points_of(np.c_[plan, franke(plan) + 0.05 * rng.normal(size=count)])
        name = f"{count:,} noisy points of Franke's function"
        plain, full = best_seconds_of(*(simple.SimplexSplineFit(Input=data, ComputeErrors=wanted) for wanted in (0, 1)))
        print_row(name, f"{plain:.2f}", f"{full:.2f}", f"{full / plain - 1:.0%}")


def score_sets(uses_splits: bool) -> None:
    """The variogram is the one with the best CRPS on splits of the training part."""
    names = "gstat's hold", "its CRPS", "ratio", "its variogram", "points scored", "added time", "added size"
    print_header("set", "95% intervals hold", "CRPS", *names)
    ratios = {}
    for name in set_names():
        train, test = next(splits_of(name)) if uses_splits else (read_rows(f"{name}.train"), read_rows(f"{name}.test"))
        fit, plain = fit_to(name, train), fit_to(name, train, ComputeErrors=0)
        seconds, plain_seconds = best_seconds_of(fit, plain)
        kriged = by_kriging(name, train, test, loss=lambda found: crps(found.misses, found.standard_errors))
        answered = np.isfinite(kriged.misses + kriged.standard_errors)
        ours = misses_and_errors(fit, points_of(test[answered]))
        theirs = kriged.misses[answered], kriged.standard_errors[answered]
        ratios[name] = crps(*ours) / crps(*theirs)
        print_row(
            f"`{name}`",
            *(text for tool in (ours, theirs) for text in (f"{coverage(*tool):.1%}", f"{crps(*tool):.4g}")),
            f"{ratios[name]:.2f}",
            kriged.setting,
            f"{answered.mean():.2%}",
            f"{seconds / plain_seconds - 1:.0%}",
            f"{model_bytes(fit) / model_bytes(plain) - 1:.0%}",
        )
        simple.Delete(plain)
    # Its ten test points give only a rough score.
    counted = np.array([ratio for name, ratio in ratios.items() if name != "davis_topo"])
    print_header("sets, without `davis_topo`", "geometric mean of the ratios", "wins", "ties, within 1%", "losses")
    wins, losses = np.sum(counted < 0.99), np.sum(counted > 1.01)
    print_row(len(counted), f"{geometric_mean(counted):.3f}", wins, len(counted) - wins - losses, losses)


def score_heaton() -> None:
    print_header("`heaton_satellite`", "RMSE", "MAE", "CRPS", "interval score", "95% intervals hold")
    train, test = (points_of(read_rows(f"studies/heaton_satellite.{part}")) for part in ("train", "test"))
    for domain, settings in DOMAINS.items():
        misses, errors = misses_and_errors(simple.SimplexSplineFit(Input=train, **settings), test)
        scores = rms(misses), np.abs(misses).mean(), crps(misses, errors), interval_score(misses, errors)
        print_row(domain, *(f"{score:.3f}" for score in scores), f"{coverage(misses, errors):.1%}")


def score_colorado() -> None:
    parts = (read_rows(f"studies/colorado_tmax.{part}") for part in ("train", "test"))
    train, test = (points_of(rows[:, [0, 1, 3]], elevation=rows[:, 2]) for rows in parts)
    lines = []
    for (domain, settings), covariates in product(DOMAINS.items(), ([], ["elevation"])):
        fit = simple.SimplexSplineFit(Input=train, Covariates=covariates, **settings)
        misses, errors = misses_and_errors(fit, test)
        terms = [1000 * figure(fit, f"Covariate{name}") for name in ("Coefficients", "StandardErrors") if covariates]
        scores = f"{rms(misses):.3f}", f"{coverage(misses, errors):.1%}", " ± ".join(f"{n:.2f}" for n in terms)
        lines.append([domain, "with" if covariates else "without", *scores])
    # The fits warn about their Surface port, which would break up a table that was printed meanwhile.
    print_header("`colorado_tmax`", "elevation", "RMSE", "95% intervals hold", "degrees a km")
    for line in lines:
        print_row(*line)


def main() -> None:
    uses_splits = sys.argv[1:] == ["splits"]
    if not uses_splits:
        score_heaton()
        score_colorado()
        time_extremes()
    score_sets(uses_splits)


if __name__ == "__main__":
    with_data(main)
