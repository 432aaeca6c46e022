"""Millions of points to a grid of about a node a point, beside GMT in 2D and inverse-distance weighting in 3D.

The sets and GMT's settings come from surveys.py beside the folder of the real data. Each fit has a process of its own.
"""

import runpy
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from benchmarking import array_of, cloud, memory, model_bytes, print_header, print_row
from fields import DATA, ripples
from paraview import simple
from results import figure, rms
from scipy.spatial import cKDTree
from scores import coverage

RECIPES = DATA.parent / "surveys.py"
SEED = 20261221


def as_cloud(rows: Any) -> Any:
    return cloud(np.pad(rows[:, :-1], ((0, 0), (0, 4 - rows.shape[1]))), rows[:, -1].copy())


def grid_sizes(points: Any) -> list[int]:
    extents = np.ptp(points, axis=0)
    return [round(extent / (extents.prod() / len(points)) ** (1 / len(extents))) for extent in extents]


def fit_once(folder: Path, with_errors: bool) -> None:
    train, test = np.load(folder / "train.npy"), np.load(folder / "test.npy")
    data, sizes, count = as_cloud(train), [*grid_sizes(train[:, :-1]), 1][:3], len(train)
    del train
    before, start = memory(from_now=True), time.perf_counter()
    fit = simple.SimplexSplineFit(Input=data, ComputeErrors=with_errors)
    simple.SplineToGrid(Input=fit, SampleDimensions=sizes).UpdatePipeline()
    seconds, held = time.perf_counter() - start, memory() - before
    figures = [figure(fit, name) for name in ("CrossValidationError", "NumberOfCoefficients")]
    found = simple.EvaluateSpline(Input=fit, Locations=as_cloud(test), Outside="Nearest")
    misses = test[:, -1] - array_of(found, "value")
    share = coverage(misses, array_of(found, "StandardError")) if with_errors else np.nan
    print(seconds, rms(misses), held / count, *figures, model_bytes(fit), share)


def ours(train: Any, test: Any, with_errors: bool = True) -> list[float]:
    """Seconds, RMSE, bytes a point, the predicted RMSE, coefficients, the model's bytes, and the coverage."""
    with tempfile.TemporaryDirectory() as folder:
        np.save(f"{folder}/train.npy", train)
        np.save(f"{folder}/test.npy", test)
        command = ["pvpython", "--no-mpi", __file__, folder, str(int(with_errors))]
        report = subprocess.check_output(command, stderr=subprocess.DEVNULL)
    return [float(word) for word in report.split()]


def inverse_distance(train: Any, test: Any) -> tuple[float, float]:
    def values_at(places: Any) -> Any:
        distances, nearest = tree.query(places, 8, workers=-1)
        return np.average(train[nearest, -1], axis=1, weights=np.maximum(distances, 1e-12) ** -2)

    points, sizes = train[:, :-1], grid_sizes(train[:, :-1])
    steps = np.ptp(points, axis=0) / np.subtract(sizes, 1)
    nodes = points.min(axis=0) + np.indices(sizes).reshape(len(sizes), -1).T * steps
    start = time.perf_counter()
    tree = cKDTree(points)
    values_at(nodes)
    return time.perf_counter() - start, rms(values_at(test[:, :-1]) - test[:, -1])


def compare(recipes: dict[str, Any]) -> None:
    names = "set", "points", "RMSE", "predicted", "seconds", "peer", "its RMSE", "its seconds", "time ratio"
    print_header(*names, "coefficients", "bytes a point", "95% intervals hold", "added time", "added size")
    for name in "etopo5", "terrain", "volume":
        train, test = recipes[name](np.random.default_rng(SEED))
        if train.shape[1] == 4:
            peers = {"inverse distance, 8 neighbours": inverse_distance(train, test)}
        else:
            peers = {
                f"GMT `surface -I{spacing} -T{tension}`": recipes["gmt_surface"](train, test, spacing, tension)
                for spacing, tension in recipes["GMT_SETTINGS"]
            }
        peer, (peer_seconds, peer_error) = min(peers.items(), key=lambda entry: entry[1][1])
        # One run's time varies by as much as the errors add, so the two fits take turns and their best times count.
        full, plain = zip(*((ours(train, test), ours(train, test, with_errors=False)) for _ in range(3)))
        seconds, error, held, predicted, count, size, share = full[0]
        plain_seconds, *_, plain_size, _ = min(plain)
        print_row(
            f"`{name}`",
            f"{len(train):,}",
            f"{error:.4g}",
            f"{predicted:.4g}",
            f"{seconds:.1f}",
            peer,
            f"{peer_error:.4g}",
            f"{peer_seconds:.1f}",
            f"{seconds / peer_seconds:.2f}",
            f"{count:,.0f}",
            round(held),
            f"{share:.1%}",
            f"{min(full)[0] / plain_seconds - 1:.0%}",
            f"{size / plain_size - 1:.1%}",
        )


def grow() -> None:
    """Ground whose shortest waves shrink with the spacing, so that both sets need all their detail."""
    print_header("points", "coefficients", "seconds", "growth", "bytes a point", "growth of memory")
    first: list[float] = []
    for total in 4_000_000, 40_000_000:
        points = np.random.default_rng(1).random((total + 10_000, 2))
        rows = np.c_[points, np.concatenate([ripples(part, 3 / total**0.5) for part in np.array_split(points, 1000)])]
        seconds, _, held, _, count, *_ = ours(rows[:total], rows[total:])
        first = first or [seconds, held * total]
        growths = f"{seconds / first[0]:.1f}x", f"{held * total / first[1]:.1f}x"
        print_row(f"{total:,}", f"{count:,.0f}", f"{seconds:.1f}", growths[0], round(held), growths[1])


if len(sys.argv) > 1:
    fit_once(Path(sys.argv[1]), sys.argv[2] == "1")
else:
    if RECIPES.exists():
        compare(runpy.run_path(str(RECIPES)))
    else:
        print(f"surveys: the comparison is skipped, because {RECIPES} is absent.")
    grow()
