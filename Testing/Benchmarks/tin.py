"""ConstrainedTIN against SciPy's Qhull and ParaView's Delaunay 2D, on the same points, without constraints.

pvpython tin.py [POINTS]. Delaunay 2D walks from each point to the next, so it gets them in an order that suits it, and
its time includes the sorting. It runs in a process of its own, so that it can be stopped.
"""

import subprocess
import sys
from typing import Any

import numpy as np
from benchmarking import best_of, best_time, cloud, print_header, print_row
from paraview import simple
from results import output
from scipy.spatial import Delaunay, cKDTree

PATIENCE = 60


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
    return np.c_[plan, np.sin(5 * plan[:, 0]) * plan[:, 1]]


def in_rounds(points: Any) -> Any:
    """Ever denser random samples, each sorted in space (the biased randomised insertion order of Amenta et al.)."""
    in_space = cKDTree(points[:, :2], leafsize=2, balanced_tree=False).indices
    rounds = np.random.default_rng(1).geometric(0.75, len(points))
    return points[in_space[np.argsort(-rounds, kind="stable")]]


def by_delaunay_2d(points: Any) -> int:
    return int(output(simple.Delaunay2D(Input=cloud(in_rounds(points)), Tolerance=0)).GetNumberOfCells())


def compare(order: str, count: int) -> None:
    points = points_of(order, count)
    data = cloud(points)
    seconds = best_time(lambda: simple.ConstrainedTIN(Input=data), runs=2)
    triangles = output(simple.ConstrainedTIN(Input=data)).GetNumberOfCells()
    qhull_seconds, qhull_triangles = best_of(lambda: Delaunay(points[:, :2]).nsimplex)
    try:
        command = ["pvpython", "--no-mpi", __file__, str(count), order]
        report = subprocess.run(command, check=True, capture_output=True, timeout=PATIENCE).stdout.split()
        vtk_seconds, vtk_triangles = float(report[-2]), f"{int(report[-1]):,}"
    except subprocess.TimeoutExpired:
        vtk_seconds, vtk_triangles = np.inf, "none"
    print_row(
        f"{len(points):,}, {order}",
        f"{seconds:.2f}",
        f"{qhull_seconds:.2f}",
        f"{vtk_seconds:.2f}" if np.isfinite(vtk_seconds) else f"stopped after {PATIENCE}",
        f"{seconds / min(qhull_seconds, vtk_seconds):.2f}",
        f"{triangles:,}; {qhull_triangles:,}; {vtk_triangles}",
    )


if len(sys.argv) > 2:
    given = points_of(sys.argv[2], int(sys.argv[1]))
    print(*best_of(lambda: by_delaunay_2d(given)))
else:
    print_header("points", "our seconds", "Qhull", "Delaunay 2D", "our time over the better", "triangles of each")
    for name in "random", "tracks", "lattice":
        compare(name, int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000)
