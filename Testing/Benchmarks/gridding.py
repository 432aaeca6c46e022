"""A million random points of Franke's function to a grid of 1000 x 1000, beside GMT on binary input."""

import subprocess
import tempfile
import time
from typing import Any

import numpy as np
from benchmarking import array_of, cloud, print_header, print_row, random_points
from fields import franke
from paraview import simple
from results import figure, rms

SIDE = 1000
RUNS = 3


def grid_error(values: Any) -> float:
    """Of rows of rising y. NaN, outside the domain, is left out."""
    errors = values.ravel() - franke(np.indices((SIDE, SIDE))[::-1].reshape(2, -1).T / (SIDE - 1))
    return rms(errors[np.isfinite(errors)])


def with_gmt(points: Any) -> tuple[float, float]:
    grid = f"-R0/1/0/1 -I{1 / (SIDE - 1)!r} -bi3d"
    with tempfile.TemporaryDirectory() as folder:
        np.c_[points[:, :2], franke(points)].tofile(f"{folder}/points")
        times = []
        for _ in range(RUNS):
            start = time.perf_counter()
            command = f"gmt blockmean points {grid} -bo3d | gmt surface {grid} -T0 -Ggrid.nc"
            subprocess.run(command, shell=True, check=True, cwd=folder, stderr=subprocess.DEVNULL)
            times.append(time.perf_counter() - start)
        values = np.frombuffer(subprocess.check_output(["gmt", "grd2xyz", "grid.nc", "-ZBLd"], cwd=folder))
    return min(times), grid_error(values)


def main() -> None:
    points = random_points(1_000_000, 2)
    # With the corners, the grid is the same as GMT's.
    points[:4, :2] = [[0, 0], [1, 0], [0, 1], [1, 1]]
    peer_seconds, peer_error = with_gmt(points)
    print_header("tool", "seconds", "GMT's time over this", "RMSE", "coefficients")
    print_row("`gmt blockmean`, `gmt surface -T0`", f"{peer_seconds:.2f}", 1, f"{peer_error:.1e}", "")
    exact = dict(
        DomainShape="Bounding Box", Refinement="Tolerance", Tolerance=5e-6, SmoothingMode="Manual", Smoothing=0
    )
    data = cloud(points, franke(points))
    trivial = dict(exact, Refinement="Fixed", CellSize=1)
    for label, settings in ("Tolerance 5e-6, no smoothing", exact), ("defaults", {}), ("one square", trivial):
        times = []
        for _ in range(RUNS):
            # Making the grid's proxy already runs the fit.
            start = time.perf_counter()
            fit = simple.SimplexSplineFit(Input=data, **settings)
            grid = simple.SplineToGrid(Input=fit, SampleDimensions=[SIDE, SIDE, 1])
            grid.UpdatePipeline()
            times.append(time.perf_counter() - start)
        error, count = grid_error(array_of(grid, "value")), figure(fit, "NumberOfCoefficients")
        print_row(label, f"{min(times):.2f}", f"{peer_seconds / min(times):.2f}", f"{error:.1e}", f"{count:,.0f}")


main()
