"""Time and memory of fits on one mesh for few and for ten times the points. Each runs in a process of its own."""

import subprocess
import sys

from benchmarking import cloud, memory, print_header, print_row, random_points, timed
from fields import franke
from paraview import simple
from results import output


def fit_once(dimension: int, count: int) -> None:
    points = random_points(count, dimension)
    source = cloud(points, franke(points) + points[:, 2] ** 3)
    del points
    fit = simple.SimplexSplineFit(
        Input=source,
        DomainShape="Bounding Box",
        Refinement="Fixed",
        CellSize=0.02 if dimension == 2 else 0.125,
        SmoothingMode="Manual",
    )
    before = memory(from_now=True)
    seconds, peak = timed(fit), memory()
    # The Residuals port shares the input's points and values.
    own = 1024 * (output(fit, 2).GetActualMemorySize() - output(source).GetActualMemorySize())
    print(seconds, peak - before - own)


if len(sys.argv) > 1:
    fit_once(*map(int, sys.argv[1:]))
else:
    print_header("mesh", "points", "seconds", "growth", "MB beyond input and Residuals", "bytes a point")
    for axes, label, few in (2, "50 x 50 squares", 1_000_000), (3, "8 x 8 x 8 cubes", 50_000):
        times = []
        for total in few, 10 * few:
            report = subprocess.check_output(["pvpython", "--no-mpi", __file__, str(axes), str(total)])
            time, size = map(float, report.split())
            times.append(time)
            print_row(
                label, f"{total:,}", f"{time:.2f}", f"{time / times[0]:.1f}x", round(size / 1e6), round(size / total)
            )
