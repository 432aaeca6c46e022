"""Scores the error maps of the real data sets on their test parts, beside gstat's kriging, and measures what they cost.

With the argument `splits` it scores splits of the training parts instead, which is the way to judge a change.
"""

import subprocess
import sys
import tempfile
import time
from typing import Any

import numpy as np
from benchmarking import array_of, cloud, model_bytes, print_header, print_row, with_data
from fields import DATA, franke
from paraview import simple
from results import figure, output, rms
from scores import coverage, crps, interval_score
from splitting import groups_of, set_names, splits_of
from vtkmodules.util.numpy_support import numpy_to_vtk

GROUPED = "_stretches", "_casts", "_holes"
# Ordinary kriging as the data's README scores it: the better of two variograms, and 50 neighbours for a large set.
GSTAT = """
set.seed(1); known <- read.csv("known"); wanted <- read.csv("wanted"); axes <- reformulate(names(wanted))
some <- known[sample(nrow(known), min(nrow(known), 8000)), ]
model <- gstat::fit.variogram(gstat::variogram(value ~ 1, axes, some), gstat::vgm(c("Sph", "Exp")))
found <- gstat::krige(value ~ 1, axes, known, wanted, model, nmax = if (nrow(known) > 500) 50 else Inf, debug.level = 0)
writeBin(c(found$var1.pred, found$var1.var), "found")
"""


def table(name: str) -> Any:
    return np.loadtxt(DATA / f"{name}.csv", delimiter=",", skiprows=1)


def points_of(rows: Any, **arrays: Any) -> Any:
    points = cloud(np.pad(rows[:, :-1], ((0, 0), (0, 4 - rows.shape[1]))), rows[:, -1].copy())
    for name, numbers in arrays.items():
        array = numpy_to_vtk(numbers.astype(float), deep=True)
        array.SetName(name)
        output(points).GetPointData().AddArray(array)
    return points


def fit_to(name: str, train: Any, **properties: Any) -> Any:
    if not name.endswith(GROUPED):
        return simple.SimplexSplineFit(Input=points_of(train), DomainShape="Convex Hull", **properties)
    points = points_of(train, group=groups_of(name, train))
    return simple.SimplexSplineFit(Input=points, DomainShape="Convex Hull", Groups=["POINTS", "group"], **properties)


def misses_and_errors(fit: Any, test: Any) -> tuple[Any, Any]:
    found = simple.EvaluateSpline(Input=fit, Locations=test, Outside="Nearest")
    return array_of(test, "value") - array_of(found, "value"), array_of(found, "StandardError")


def by_gstat(train: Any, test: Any) -> tuple[Any, Any]:
    """gstat fails on repeated positions, so their values are averaged. In 3D the axes are standardised."""
    places, which = np.unique(train[:, :-1], axis=0, return_inverse=True)
    values = np.bincount(which, train[:, -1]) / np.bincount(which)
    centre, scale = places.mean(axis=0), places.std(axis=0) if places.shape[1] == 3 else places.std(axis=0).max()
    axes = ",".join("xyz"[: places.shape[1]])
    with tempfile.TemporaryDirectory() as folder:
        for name, rows, header in [
            ("known", np.c_[(places - centre) / scale, values], f"{axes},value"),
            ("wanted", (test[:, :-1] - centre) / scale, axes),
        ]:
            np.savetxt(f"{folder}/{name}", rows, delimiter=",", header=header, comments="")
        subprocess.run(["Rscript", "-"], input=GSTAT.encode(), cwd=folder, capture_output=True, check=True)
        predictions, variances = np.fromfile(f"{folder}/found").reshape(2, -1)
    return test[:, -1] - predictions, np.sqrt(np.maximum(variances, 0))


def seconds_of(fit: Any) -> float:
    fit.GetClientSideObject().Modified()
    start = time.perf_counter()
    fit.GetClientSideObject().Update()
    return time.perf_counter() - start


def best_seconds_of(*fits: Any) -> list[float]:
    """The fits take turns, so that a slow spell of the machine meets them alike. Quick ones get more rounds."""
    rounds: list[list[float]] = []
    while len(rounds) < 3 or np.sum(rounds) < 6:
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
    print_header("set", "95% intervals hold", "CRPS", "gstat's hold", "its CRPS", "ratio", "added time", "added size")
    ratios = []
    for name in set_names():
        train, test = next(splits_of(name)) if uses_splits else (table(f"{name}.train"), table(f"{name}.test"))
        fit = fit_to(name, train)
        plain = simple.SimplexSplineFit(Input=points_of(train), DomainShape="Convex Hull", ComputeErrors=0)
        seconds, plain_seconds = best_seconds_of(fit, plain)
        ours, theirs = misses_and_errors(fit, points_of(test)), by_gstat(train, test)
        ratios.append(crps(*ours) / crps(*theirs))
        scores = [text for tool in (ours, theirs) for text in (f"{coverage(*tool):.1%}", f"{crps(*tool):.4g}")]
        added_size = model_bytes(fit) / model_bytes(plain) - 1
        print_row(f"`{name}`", *scores, f"{ratios[-1]:.2f}", f"{seconds / plain_seconds - 1:.0%}", f"{added_size:.0%}")
        simple.Delete(plain)
    print(f"\nGeometric mean of the ratios: {np.exp(np.log(ratios).mean()):.3f}")


def score_heaton() -> None:
    print_header("set", "RMSE", "MAE", "CRPS", "interval score", "95% intervals hold")
    fit = fit_to("heaton_satellite", table("studies/heaton_satellite.train"))
    misses, errors = misses_and_errors(fit, points_of(table("studies/heaton_satellite.test")))
    scores = rms(misses), np.abs(misses).mean(), crps(misses, errors), interval_score(misses, errors)
    print_row("`heaton_satellite`", *(f"{score:.3f}" for score in scores), f"{coverage(misses, errors):.1%}")


def score_colorado() -> None:
    print_header("`colorado_tmax`", "RMSE", "95% intervals hold", "degrees a km")
    parts = (table(f"studies/colorado_tmax.{part}") for part in ("train", "test"))
    train, test = (points_of(rows[:, [0, 1, 3]], elevation=rows[:, 2]) for rows in parts)
    for label, covariates in ("without elevation", []), ("with it", ["elevation"]):
        fit = simple.SimplexSplineFit(Input=train, DomainShape="Convex Hull", Covariates=covariates)
        misses, errors = misses_and_errors(fit, test)
        terms = [1000 * figure(fit, f"Covariate{name}") for name in ("Coefficients", "StandardErrors") if covariates]
        print_row(label, f"{rms(misses):.3f}", f"{coverage(misses, errors):.1%}", " ± ".join(f"{n:.2f}" for n in terms))


def main() -> None:
    uses_splits = sys.argv[1:] == ["splits"]
    if not uses_splits:
        score_heaton()
        score_colorado()
        time_extremes()
    score_sets(uses_splits)


if __name__ == "__main__":
    with_data(main)
