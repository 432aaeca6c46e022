"""EvaluateSpline at a million random points, beside vtkProbeFilter on an even linear mesh that is as accurate.

Both times include the locator. The probe gets as many threads as the plugin uses.
"""

import time
from typing import Any, Callable

import numpy as np
from benchmarking import best_time, cloud, error_at, print_header, print_row, random_points
from fields import franke, three_blobs
from paraview import simple
from results import figure, output, rms
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkStaticCellLocator
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter

Field = Callable[[Any], Any]


def linear_mesh(field: Field, dimension: int, side: int) -> Any:
    image = vtkImageData()
    image.SetDimensions(side, side, side if dimension == 3 else 1)
    image.SetSpacing([1 / (side - 1)] * 3)
    simplices = vtkDataSetTriangleFilter()
    simplices.SetInputData(image)
    simplices.Update()
    mesh = simplices.GetOutput()
    mesh.GetPointData().SetScalars(numpy_to_vtk(field(vtk_to_numpy(mesh.GetPoints().GetData()).astype(float)), True))
    mesh.GetPointData().GetScalars().SetName("linear")
    return mesh


def probe(mesh: Any, places: Any) -> tuple[float, float]:
    """Seconds and error."""
    prober = vtkProbeFilter()
    prober.SetCellLocatorPrototype(vtkStaticCellLocator())
    prober.SetInputData(places)
    prober.SetSourceData(mesh)
    start = time.perf_counter()
    prober.Update()
    seconds = time.perf_counter() - start
    found, valid = (
        vtk_to_numpy(prober.GetOutput().GetPointData().GetArray(n)) for n in ("linear", "vtkValidPointMask")
    )
    return seconds, rms((found - vtk_to_numpy(places.GetPointData().GetArray("value")))[valid != 0])


def compare(field: Field, dimension: int, tolerance: float) -> None:
    points, places = random_points(100_000, dimension), random_points(1_000_000, dimension, seed=2)
    fit = simple.SimplexSplineFit(
        Input=cloud(points, field(points)),
        DomainShape="Bounding Box",
        Refinement="Tolerance",
        Tolerance=tolerance,
        SmoothingMode="Manual",
        Smoothing=0.001,
    )
    model, test = simple.OutputPort(fit, 1), cloud(places, field(places))
    error = error_at(model, test)
    seconds = best_time(lambda: simple.EvaluateSpline(Input=model, Locations=test))
    side, peer_error = 20, probe(linear_mesh(field, dimension, 20), output(test))[1]
    while True:
        # The error falls as the square of the spacing.
        side = int(side * max(1.05, np.sqrt(peer_error / error)))
        mesh = linear_mesh(field, dimension, side)
        peer_seconds, peer_error = min(probe(mesh, output(test)) for _ in range(2))
        if peer_error <= error:
            break
    print_row(
        f"{dimension}D",
        f"{error:.1e}",
        f"{figure(fit, 'NumberOfCoefficients'):,.0f}",
        f"{seconds:.3f}",
        f"{mesh.GetNumberOfPoints():,}",
        f"{peer_seconds:.2f}",
        f"{peer_seconds / seconds:.1f}x",
    )


vtkSMPTools.SetBackend("STDThread")
print_header("field", "RMSE", "coefficients", "seconds", "vertices of the mesh", "its seconds", "faster by")
compare(franke, 2, 1e-4)
compare(three_blobs, 3, 3e-3)
