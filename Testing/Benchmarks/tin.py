"""ConstrainedTIN against ParaView's Delaunay 2D, on the same points in the same run.

pvpython tin.py [POINTS]. Delaunay 2D runs in a process of its own; if that takes over 40 seconds, the comparison is
made at a tenth of the points.
"""

import subprocess
import sys
from typing import Any

import numpy as np
from benchmarking import cloud, timed
from paraview import simple
from results import output

PATIENCE = 40


def points_of(order: str, count: int) -> Any:
    rng = np.random.default_rng(1)
    if order == "random":
        plan = rng.random((count, 2))
    elif order == "lattice":
        side = round(count**0.5)
        plan = np.indices((side, side)).reshape(2, -1).T / side
    else:
        # A ship goes to and fro, sounding ten times as densely along its track as across.
        tracks = round((count / 10) ** 0.5)
        travelled = np.arange(count) * tracks / count
        plan = np.c_[np.abs(travelled % 2 - 1), (np.floor(travelled) + 0.2 * np.sin(40 * travelled)) / tracks]
        plan += rng.normal(size=plan.shape) * 0.1 * tracks / count
    return cloud(np.c_[plan, np.sin(5 * plan[:, 0]) * plan[:, 1]])


def run(name: str, order: str, count: int) -> tuple[float, int]:
    result = getattr(simple, name)(Input=points_of(order, count))
    seconds, triangles = timed(result), output(result).GetNumberOfCells()
    simple.Delete(result)
    return seconds, triangles


def compare(order: str, count: int) -> None:
    seconds, triangles = run("ConstrainedTIN", order, count)
    print(f"  {order:8}{count:10,} points: ConstrainedTIN {seconds:.2f} s, {triangles:,} triangles; ", end="")
    try:
        command = ["pvpython", "--no-mpi", __file__, str(count), order]
        report = subprocess.run(command, check=True, capture_output=True, timeout=PATIENCE).stdout.split()
    except subprocess.TimeoutExpired:
        print(f"Delaunay 2D over {PATIENCE} s: more than {PATIENCE / seconds:.0f}x", flush=True)
        compare(order, count // 10)
    else:
        peer = float(report[-2])
        print(f"Delaunay 2D {peer:.2f} s, {int(report[-1]):,} triangles: {peer / seconds:.1f}x", flush=True)


if len(sys.argv) > 2:
    print(*run("Delaunay2D", sys.argv[2], int(sys.argv[1])))
else:
    print("Triangulating points without constraints")
    for name in "random", "tracks", "lattice":
        compare(name, int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)
