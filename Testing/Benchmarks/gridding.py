"""A million random points of Franke's function to a grid of 1000 x 1000, beside GMT on binary input."""

import subprocess
import tempfile
from typing import Any

import numpy as np
from benchmarking import array_of, best_of, cloud, print_header, print_row, random_points
from fields import franke
from paraview import simple
from results import figure, rms

SIDE = 1000


def grid_errors(values: Any) -> list[str]:
    """The RMSE of rows of rising y, at all nodes and without the outer hundredth, where tools have to extrapolate."""
    errors = values.ravel() - franke(np.indices((SIDE, SIDE))[::-1].reshape(2, -1).T / (SIDE - 1))
    inner = slice(SIDE // 100, -SIDE // 100)
    return [f"{rms(part):.1e}" for part in (errors, errors.reshape(SIDE, SIDE)[inner, inner])]


def with_gmt(points: Any, averages: bool) -> tuple[float, list[str]]:
    # The multigrid solver is fastest when the number of cells is a power of two, so the grid overhangs a little.
    cells = 2 ** SIDE.bit_length()
    grid = f"-R0/{cells / (SIDE - 1)!r}/0/{cells / (SIDE - 1)!r} -I{1 / (SIDE - 1)!r} -bi3d"
    start = f"gmt blockmean points {grid} -bo3d | gmt surface" if averages else "gmt surface points"
    with tempfile.TemporaryDirectory() as folder:
        np.c_[points[:, :2], franke(points)].tofile(f"{folder}/points")
        command = f"{start} {grid} -T0 -Ggrid=bf -Vq"
        seconds, _ = best_of(lambda: subprocess.run(command, shell=True, check=True, cwd=folder))
        values = np.frombuffer(subprocess.check_output(["gmt", "grd2xyz", "grid=bf", "-ZBLd"], cwd=folder))
    return seconds, grid_errors(values.reshape(cells + 1, -1)[:SIDE, :SIDE])


def with_spline(data: Any, settings: dict[str, Any]) -> tuple[Any, Any]:
    fit = simple.SimplexSplineFit(Input=data, **settings)
    return fit, array_of(simple.SplineToGrid(Input=fit, SampleDimensions=[SIDE, SIDE, 1], Outside="Nearest"), "value")


def main() -> None:
    points = random_points(1_000_000, 2)
    # With the corners, the grid is the same as GMT's.
    points[:4, :2] = [[0, 0], [1, 0], [0, 1], [1, 1]]
    # The values are exact, so GMT can do without blockmean and keep the point nearest to each node.
    peers = {"`gmt blockmean`, `gmt surface -T0`": with_gmt(points, True), "`gmt surface -T0`": with_gmt(points, False)}
    fastest = min(peers.values())[0]
    print_header("tool", "seconds", "over GMT's best", "RMSE", "away from the edges", "coefficients")
    for label, (seconds, errors) in peers.items():
        print_row(label, f"{seconds:.2f}", f"{seconds / fastest:.2f}", *errors, "")
    exact = dict(
        DomainShape="Bounding Box", Refinement="Tolerance", Tolerance=5e-6, SmoothingMode="Manual", Smoothing=0
    )
    data = cloud(points, franke(points))
    fits: dict[str, dict[str, Any]] = {
        "the defaults, with the error map": {},
        "`ComputeErrors` off": dict(ComputeErrors=0),
        "`ComputeErrors` off, `Tolerance` 5e-6, no smoothing": dict(exact, ComputeErrors=0),
    }
    for label, settings in fits.items():
        seconds, (fit, values) = best_of(lambda: with_spline(data, settings))
        count = figure(fit, "NumberOfCoefficients")
        print_row(label, f"{seconds:.2f}", f"{seconds / fastest:.2f}", *grid_errors(values), f"{count:,.0f}")


main()
