"""Millions of points to a grid, beside GMT in 2D and SciPy in 3D.

The sets come from surveys.py beside the folder of the real data. Each fit has a process of its own.
"""

import runpy
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from benchmarking import array_of, cloud_of, memory, model_bytes, print_header, print_row
from fields import DATA, ripples
from paraview import simple
from results import figure, output, rms
from scipy.interpolate import RBFInterpolator
from scipy.ndimage import map_coordinates
from scipy.spatial import cKDTree
from scores import coverage

RECIPES = DATA.parent / "surveys.py"
SEED = 20261221
# In the units of the 2D sets, whose points lie about 2 apart. GMT's error falls with the spacing, and its time rises.
GMT_SPACINGS = 2, 1, 0.5
# Of the grid that we make for the comparison, in 2D and in 3D. The 3D set has a point for each node of its grid.
SPACINGS = {2: 1, 3: 2}
# GMT's solver stops after this many iterations. Its default of 500 takes longer and changes the error by under 0.1%.
GMT_ITERATIONS = 50
GMT_HEADER_BYTES = 892


@dataclass
class Run:
    seconds: float  # of the fit and a grid of about a node a point
    error: float
    bytes_a_point: float
    predicted: float
    coefficients: float
    model_bytes: float
    coverage: float
    compared_seconds: float = np.nan  # of the fit and the grid for the comparison
    compared_error: float = np.nan  # of values read from that grid


@dataclass
class Gridding:
    tool: str
    spacing: float
    seconds: float
    grid_error: float
    error: float


def grid_sizes(points: Any) -> list[int]:
    extents = np.ptp(points, axis=0)
    return [round(extent / (extents.prod() / len(points)) ** (1 / len(extents))) for extent in extents]


def error_of_grid(values: Any, origin: Any, spacing: float, test: Any) -> float:
    """Every tool's grid is read at the test points by the same cubic interpolation. Its first index is that of x."""
    places = ((test[:, :-1] - origin) / spacing).T
    return rms(map_coordinates(values, places, output=float, order=3, mode="nearest") - test[:, -1])


def fit_once(folder: Path, with_errors: bool, is_compared: bool) -> None:
    """Prints the numbers of a Run."""
    train, test = np.load(folder / "train.npy"), np.load(folder / "test.npy")
    data, sizes, count = cloud_of(train), [*grid_sizes(train[:, :-1]), 1][:3], len(train)
    del train
    before, start = memory(from_now=True), time.perf_counter()
    fit = simple.SimplexSplineFit(Input=data, ComputeErrors=with_errors)
    fit.UpdatePipeline()
    fit_seconds = time.perf_counter() - start
    simple.SplineToGrid(Input=fit, SampleDimensions=sizes).UpdatePipeline()
    seconds, held = time.perf_counter() - start, memory() - before
    figures = [figure(fit, name) for name in ("CrossValidationError", "NumberOfCoefficients")]
    found = simple.EvaluateSpline(Input=fit, Locations=cloud_of(test), Outside="Nearest")
    misses = test[:, -1] - array_of(found, "value")
    share = coverage(misses, array_of(found, "StandardError")) if with_errors else np.nan
    print(seconds, rms(misses), held / count, *figures, model_bytes(fit), share)
    if is_compared:
        dimension, start = test.shape[1] - 1, time.perf_counter()
        grid = simple.SplineToGrid(Input=fit, Spacing=[SPACINGS[dimension]] * 3, Outside="Nearest")
        image = output(grid)
        seconds = fit_seconds + time.perf_counter() - start
        values = array_of(grid, "value").reshape(image.GetDimensions()[:dimension], order="F")
        print(seconds, error_of_grid(values, image.GetOrigin()[:dimension], SPACINGS[dimension], test))


def ours(train: Any, test: Any, with_errors: bool = True, is_compared: bool = False) -> Run:
    with tempfile.TemporaryDirectory() as folder:
        np.save(f"{folder}/train.npy", train)
        np.save(f"{folder}/test.npy", test)
        command = ["pvpython", "--no-mpi", __file__, folder, str(int(with_errors)), str(int(is_compared))]
        report = subprocess.check_output(command, stderr=subprocess.DEVNULL)
    return Run(*map(float, report.split()))


def by_gmt(train: Any, test: Any, spacing: float) -> Gridding:
    low = np.floor(train[:, :2].min(axis=0))
    # The multigrid solver needs numbers of cells with a large common factor.
    extents = 80 * np.ceil((train[:, :2].max(axis=0) - low) / 80)
    grid = f"-R{low[0]}/{low[0] + extents[0]}/{low[1]}/{low[1] + extents[1]} -I{spacing} -bi3d"
    with tempfile.TemporaryDirectory() as folder:
        train.tofile(f"{folder}/train")
        command = f"gmt blockmean train {grid} -bo3d | gmt surface {grid} -T0 -N{GMT_ITERATIONS} -Ggrid=bf -Ve"
        start = time.perf_counter()
        subprocess.run(command, shell=True, cwd=folder, check=True)
        seconds = time.perf_counter() - start
        values = np.fromfile(f"{folder}/grid", np.float32, offset=GMT_HEADER_BYTES)
    rows_from_north = values.reshape(-1, round(extents[0] / spacing) + 1)
    error = error_of_grid(rows_from_north[::-1].T, low, spacing, test)
    return Gridding("GMT `surface`", spacing, seconds, error, error)


def by_inverse_distance(train: Any, test: Any) -> Gridding:
    """The number of neighbours and the power are those that best predict some held-out training points."""

    def weighted(tree: Any, places: Any, neighbours: int, power: int) -> Any:
        distances, nearest = tree.query(places, neighbours, workers=-1)
        return np.average(train[nearest, -1], axis=1, weights=np.maximum(distances, 1e-12) ** -power)

    points, held_out, spacing = train[:, :-1], train[-10_000:], SPACINGS[3]
    others = cKDTree(points[: -len(held_out)], balanced_tree=False)
    neighbours, power = min(
        ((neighbours, power) for neighbours in (4, 8, 16) for power in (1, 2, 3, 4)),
        key=lambda setting: rms(weighted(others, held_out[:, :-1], *setting) - held_out[:, -1]),
    )
    low, sizes = points.min(axis=0), np.ceil(np.ptp(points, axis=0) / spacing).astype(int) + 1
    nodes = low + spacing * np.indices(sizes).reshape(3, -1).T
    start = time.perf_counter()
    tree = cKDTree(points, balanced_tree=False)
    values = weighted(tree, nodes, neighbours, power).reshape(sizes)
    seconds = time.perf_counter() - start
    error = rms(weighted(tree, test[:, :-1], neighbours, power) - test[:, -1])
    tool = f"SciPy, inverse distance to the power {power}, {neighbours} neighbours"
    return Gridding(tool, spacing, seconds, error_of_grid(values, low, spacing, test), error)


def by_thin_plate(train: Any, test: Any) -> Gridding:
    """Its grid would take minutes, so the time is scaled up from that of the test points."""
    start = time.perf_counter()
    plate = RBFInterpolator(train[:, :-1], train[:, -1], neighbors=30)
    ready = time.perf_counter()
    error = rms(plate(test[:, :-1]) - test[:, -1])
    nodes = np.prod(np.ceil(np.ptp(train[:, :-1], axis=0) / SPACINGS[3]) + 1)
    seconds = ready - start + (time.perf_counter() - ready) * nodes / len(test)
    return Gridding("SciPy, thin plate, 30 neighbours (time estimated)", SPACINGS[3], seconds, np.nan, error)


def compare_on(name: str, train: Any, test: Any) -> list[str]:
    """Prints the comparison, and returns the set's row of the second table."""
    full, plain = (ours(train, test, with_errors, is_compared=True) for with_errors in (True, False))
    griddings = [
        Gridding(label, SPACINGS[train.shape[1] - 1], run.compared_seconds, run.compared_error, run.error)
        for label, run in (("the defaults, with the error map", full), ("`ComputeErrors` off", plain))
    ]
    if train.shape[1] == 4:
        griddings += [by_inverse_distance(train, test), by_thin_plate(train, test)]
    else:
        griddings += [by_gmt(train, test, spacing) for spacing in GMT_SPACINGS]
    for row in griddings:
        errors = (f"{error:.4g}" if np.isfinite(error) else "" for error in (row.grid_error, row.error))
        print_row(f"`{name}`", row.tool, row.spacing, f"{row.seconds:.1f}", *errors)
    return [
        f"`{name}`",
        f"{len(train):,}",
        f"{full.error:.4g}",
        f"{full.predicted:.4g}",
        f"{full.seconds:.1f}",
        f"{full.coefficients:,.0f}",
        f"{full.bytes_a_point:.0f}",
        f"{full.coverage:.1%}",
        f"{full.seconds / plain.seconds - 1:.0%}",
        f"{full.model_bytes / plain.model_bytes - 1:.1%}",
    ]


def compare(recipes: dict[str, Any]) -> None:
    print_header("set", "tool", "spacing of the grid", "seconds", "RMSE of the grid", "RMSE of the tool's model")
    rows = [compare_on(name, *recipes[name](np.random.default_rng(SEED))) for name in ("etopo5", "terrain", "volume")]
    names = "coefficients", "bytes a point", "95% intervals hold", "added time", "added size"
    print_header("set", "points", "RMSE", "predicted", "seconds", *names)
    for row in rows:
        print_row(*row)


def grow() -> None:
    """Ground whose shortest waves shrink with the spacing, so that both sets need all their detail."""
    print_header("points", "coefficients", "seconds", "growth", "bytes a point", "growth of memory")
    first: list[float] = []
    for total in 4_000_000, 40_000_000:
        points = np.random.default_rng(1).random((total + 10_000, 2))
        rows = np.c_[points, np.concatenate([ripples(part, 3 / total**0.5) for part in np.array_split(points, 1000)])]
        run = ours(rows[:total], rows[total:])
        seconds, held, count = run.seconds, run.bytes_a_point, run.coefficients
        first = first or [seconds, held * total]
        growths = f"{seconds / first[0]:.1f}x", f"{held * total / first[1]:.1f}x"
        print_row(f"{total:,}", f"{count:,.0f}", f"{seconds:.1f}", growths[0], round(held), growths[1])


def main() -> None:
    if RECIPES.exists():
        compare(runpy.run_path(str(RECIPES)))
    else:
        print(f"surveys: the comparison is skipped, because {RECIPES} is absent.")
    grow()


if __name__ == "__main__":
    if len(sys.argv) > 1:
        fit_once(Path(sys.argv[1]), sys.argv[2] == "1", sys.argv[3] == "1")
    else:
        main()
