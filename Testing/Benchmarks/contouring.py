"""MarchingSimplices against VTK's Flying Edges on the coarsest grid that is as accurate.

The grid is sampled from the same model, and only over the box around the isosurface, which a coarse grid finds first.
Both sides use all cores and give normals. The model has no error map, which the grid would have to sample as well.
"""

from typing import Any

import numpy as np
from benchmarking import array_of, best_of, best_time, cloud, give_vtk_threads, print_header, print_row
from fields import three_blobs
from paraview import simple
from results import output
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkFiltersCore import vtkFlyingEdges3D

COARSE_SPACING = 1 / 24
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


def contour_in(model: Any, low: Any, high: Any, spacing: float) -> tuple[Any, int]:
    """The isosurface and the number of nodes."""
    image = vtkImageData()
    image.SetOrigin(low)
    image.SetSpacing([spacing] * 3)
    image.SetDimensions([int(cells) + 1 for cells in np.ceil((high - low) / spacing)])
    places = simple.TrivialProducer()
    places.GetClientSideObject().SetOutput(image)
    grid = simple.EvaluateSpline(Input=model, Locations=places)
    edges = vtkFlyingEdges3D()
    edges.SetInputData(output(grid))
    edges.SetInputArrayToProcess(0, 0, 0, 0, "value")
    edges.SetValue(0, LEVEL)
    edges.Update()
    simple.Delete(grid)
    return edges.GetOutput(), image.GetNumberOfPoints()


def on_grid(model: Any, spacing: float) -> tuple[float, float, int]:
    """Seconds, error and nodes."""

    def contour() -> tuple[Any, int]:
        low, high = np.reshape(contour_in(model, np.zeros(3), np.ones(3), COARSE_SPACING)[0].GetBounds(), (3, 2)).T
        return contour_in(model, low - COARSE_SPACING / 2, high + COARSE_SPACING / 2, spacing)

    seconds, (surface, nodes) = best_of(contour)
    return seconds, geometric_error(model, surface), nodes


def main() -> None:
    points = np.random.default_rng(1).random((50_000, 3))
    fit = simple.SimplexSplineFit(
        Input=cloud(points, three_blobs(points)),
        DomainShape="Bounding Box",
        Refinement="Tolerance",
        Tolerance=0.003,
        SmoothingMode="Manual",
        Smoothing=0.001,
        ComputeErrors=0,
    )
    fit.UpdatePipeline()
    model = simple.OutputPort(fit, 1)
    give_vtk_threads()
    print_header("tolerance", "error", "seconds", "nodes of the grid", "its error", "its seconds", "our time over its")
    spacing = COARSE_SPACING
    peer_seconds, peer_error, nodes = on_grid(model, spacing)
    for tolerance in 1e-3, 3e-4, 1e-4:
        settings = dict(Input=model, Isovalues=[LEVEL], Tolerance=tolerance)
        seconds = best_time(lambda: simple.MarchingSimplices(**settings))
        error = geometric_error(model, output(simple.MarchingSimplices(**settings)))
        while peer_error > error:
            # The error falls as the square of the spacing.
            spacing /= max(1.05, np.sqrt(peer_error / error))
            peer_seconds, peer_error, nodes = on_grid(model, spacing)
        peer = f"{nodes:,}", f"{peer_error:.1e}", f"{peer_seconds:.2f}"
        print_row(f"{tolerance:g}", f"{error:.1e}", f"{seconds:.2f}", *peer, f"{seconds / peer_seconds:.2f}")


main()
