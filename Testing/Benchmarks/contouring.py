"""MarchingSimplices against ParaView's Contour on the coarsest grid that is as accurate.

The grid comes from SplineToGrid, the fastest and most exact way to resample a model.
"""

import time
from typing import Any

import numpy as np
from benchmarking import array_of, cloud, print_header, print_row, timed
from fields import three_blobs
from paraview import simple
from results import output
from vtkmodules.util.numpy_support import vtk_to_numpy

LEVEL = 0.5


def geometric_error(model: Any, surface: Any) -> float:
    """The largest distance from the true level set, to first order, at the triangles' corners, edges and centres."""
    cells = surface.GetCells() if surface.IsA("vtkUnstructuredGrid") else surface.GetPolys()
    corners = vtk_to_numpy(surface.GetPoints().GetData())[vtk_to_numpy(cells.GetConnectivityArray())].reshape(-1, 3, 3)
    samples = np.vstack(
        [*corners.transpose(1, 0, 2), *(corners + np.roll(corners, 1, 1)).transpose(1, 0, 2) / 2, corners.mean(1)]
    )
    there = simple.EvaluateSpline(Input=model, Locations=cloud(samples.astype(float)), ComputeGradient=1)
    error = np.max(np.abs(array_of(there, "value") - LEVEL) / np.linalg.norm(array_of(there, "Gradient"), axis=1))
    simple.Delete(there)
    return float(error)


def on_grid(model: Any, count: int) -> tuple[float, float]:
    """Seconds and error."""
    grid = simple.SplineToGrid(Input=model, SampleDimensions=[count] * 3)
    start = time.perf_counter()
    contour = simple.Contour(Input=grid, ContourBy=["POINTS", "value"], Isosurfaces=[LEVEL])
    surface = output(contour)
    seconds = time.perf_counter() - start
    error = geometric_error(model, surface)
    simple.Delete(contour)
    simple.Delete(grid)
    return seconds, error


def main() -> None:
    points = np.random.default_rng(1).random((50_000, 3))
    fit = simple.SimplexSplineFit(
        Input=cloud(points, three_blobs(points)),
        DomainShape="Bounding Box",
        Refinement="Tolerance",
        Tolerance=0.003,
        SmoothingMode="Manual",
        Smoothing=0.001,
    )
    fit.UpdatePipeline()
    model = simple.OutputPort(fit, 1)
    print_header("tolerance", "error", "seconds", "grid", "its error", "its seconds", "faster by")
    count, peer_seconds, peer_error = 32, *on_grid(model, 32)
    for tolerance in 1e-3, 3e-4, 1e-4:
        marching = simple.MarchingSimplices(Input=model, Isovalues=[LEVEL], Tolerance=tolerance)
        seconds = timed(marching)
        error = geometric_error(model, output(marching))
        while peer_error > error:
            # The error falls as the square of the spacing.
            count = int(count * max(1.05, np.sqrt(peer_error / error)))
            peer_seconds, peer_error = on_grid(model, count)
        peer = f"{count}^3", f"{peer_error:.1e}", f"{peer_seconds:.2f}"
        print_row(f"{tolerance:g}", f"{error:.1e}", f"{seconds:.2f}", *peer, f"{peer_seconds / seconds:.1f}x")


main()
