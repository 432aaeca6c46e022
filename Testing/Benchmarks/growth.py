"""Time and memory of a 3D fit on one mesh, for 50,000 and for 500,000 points. Each runs in a process of its own."""

import resource
import subprocess
import sys
import time

import numpy as np
from benchmarking import cloud
from paraview import simple


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def fit_once(count: int) -> None:
    positions = np.random.default_rng(1).random((count, 3))
    source = cloud(positions, np.sin(3 * positions[:, 0]) * positions[:, 1] + positions[:, 2] ** 3)
    before, start = peak_megabytes(), time.perf_counter()
    simple.SimplexSplineFit(
        Input=source, DomainShape="Bounding Box", Refinement="Fixed", CellSize=0.125, SmoothingMode="Manual"
    ).UpdatePipeline()
    print(time.perf_counter() - start, peak_megabytes() - before)


def measure(count: int) -> tuple[float, float]:
    report = subprocess.run(["pvpython", "--no-mpi", __file__, str(count)], check=True, stdout=subprocess.PIPE).stdout
    seconds, megabytes = map(float, report.split())
    print(f"  {count:7,} points: {seconds:.2f} s, {megabytes:.0f} MB")
    return seconds, megabytes


if len(sys.argv) > 1:
    fit_once(int(sys.argv[1]))
else:
    print("A quadratic fit in a cube of 8 x 8 x 8 bricks")
    few, many = measure(50_000), measure(500_000)
    print(f"  10x the points: {many[0] / few[0]:.1f}x the time, {many[1] / few[1]:.1f}x the memory")
