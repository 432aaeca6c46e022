"""EvaluateSpline at a million random points, beside linear interpolation on an even grid or mesh that is as accurate.

The peers get the exact field at their nodes. VTK gets all cores and a locator built beforehand. Our time includes
loading the model and building its locator. The model has no error map, so that every tool gives values alone.
"""

from typing import Any, Callable

import numpy as np
from benchmarking import (
    best_of,
    best_time,
    cloud,
    error_at,
    give_vtk_threads,
    lattice,
    print_header,
    print_row,
    random_points,
)
from fields import franke, three_blobs
from paraview import simple
from results import figure, output, rms
from scipy.ndimage import map_coordinates
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkCellLocatorStrategy, vtkStaticCellLocator
from vtkmodules.vtkFiltersCore import vtkProbeFilter
from vtkmodules.vtkFiltersGeneral import vtkDataSetTriangleFilter
from vtkmodules.vtkImagingCore import vtkImageInterpolator, vtkImageProbeFilter

Field = Callable[[Any], Any]
# Given an image, a peer prepares itself and returns a function that gives the values at the points of a data set.
Peer = Callable[[Any], Callable[[Any], Any]]


def image_of(field: Field, dimension: int, side: int) -> Any:
    image, nodes = lattice(side, dimension)
    image.GetPointData().SetScalars(numpy_to_vtk(field(nodes), deep=True))
    image.GetPointData().GetScalars().SetName("linear")
    return image


def probing(prober: Any, source: Any) -> Callable[[Any], Any]:
    def values_at(places: Any) -> Any:
        prober.SetInputData(places)
        prober.Modified()
        prober.Update()
        return vtk_to_numpy(prober.GetOutput().GetPointData().GetScalars())

    prober.SetSourceData(source)
    return values_at


def probing_image(image: Any) -> Callable[[Any], Any]:
    prober = vtkImageProbeFilter()
    # Without an interpolator it takes the nearest node.
    prober.SetInterpolator(vtkImageInterpolator())
    return probing(prober, image)


def probing_simplices(image: Any) -> Callable[[Any], Any]:
    simplices = vtkDataSetTriangleFilter()
    simplices.SetInputData(image)
    simplices.Update()
    locator, strategy, prober = vtkStaticCellLocator(), vtkCellLocatorStrategy(), vtkProbeFilter()
    locator.SetDataSet(simplices.GetOutput())
    locator.BuildLocator()
    strategy.SetCellLocator(locator)
    prober.SetFindCellStrategy(strategy)
    return probing(prober, simplices.GetOutput())


def with_scipy(image: Any) -> Callable[[Any], Any]:
    values = vtk_to_numpy(image.GetPointData().GetScalars()).reshape(image.GetDimensions(), order="F").squeeze()

    def values_at(places: Any) -> Any:
        indices = vtk_to_numpy(places.GetPoints().GetData())[:, : values.ndim].T / image.GetSpacing()[0]
        return map_coordinates(values, indices, order=1)

    return values_at


PEERS: dict[str, Peer] = {
    "vtkImageProbeFilter on a grid": probing_image,
    "SciPy's `map_coordinates` on a grid": with_scipy,
    "vtkProbeFilter on a grid": lambda image: probing(vtkProbeFilter(), image),
    "vtkProbeFilter on triangles or tetrahedra": probing_simplices,
}


def side_for(peer: Peer, field: Field, dimension: int, error: float) -> int:
    """The nodes on a side of the coarsest grid on which the peer errs no more than this."""
    places = random_points(50_000, dimension, seed=3)
    data, side = output(cloud(places)), 20
    while (peer_error := rms(peer(image_of(field, dimension, side))(data) - field(places))) > error:
        # The error falls as the square of the spacing.
        side = 1 + int(np.ceil((side - 1) * max(1.02, 0.98 * np.sqrt(peer_error / error))))
        assert side**dimension < 1e7, "The peer's error does not fall with the spacing."
    return side


def compare(field: Field, dimension: int, tolerance: float) -> None:
    points, places = random_points(100_000, dimension), random_points(1_000_000, dimension, seed=2)
    fit = simple.SimplexSplineFit(
        Input=cloud(points, field(points)),
        DomainShape="Bounding Box",
        Refinement="Tolerance",
        Tolerance=tolerance,
        SmoothingMode="Manual",
        Smoothing=0.001,
        ComputeErrors=0,
    )
    model, test = simple.OutputPort(fit, 1), cloud(places, field(places))
    error = error_at(model, test)
    seconds = best_time(lambda: simple.EvaluateSpline(Input=model, Locations=test))
    count = figure(fit, "NumberOfCoefficients")
    print_row(f"{dimension}D", "EvaluateSpline", f"{count:,.0f}", f"{error:.1e}", f"{seconds:.3f}", "")
    bare = output(cloud(places))
    for name, peer in PEERS.items():
        side = side_for(peer, field, dimension, error)
        values_at = peer(image_of(field, dimension, side))
        peer_seconds, values = best_of(lambda: values_at(bare))
        figures = f"{rms(values - field(places)):.1e}", f"{peer_seconds:.3f}", f"{seconds / peer_seconds:.2f}"
        print_row(f"{dimension}D", name, f"{side**dimension:,}", *figures)


give_vtk_threads()
print_header("field", "tool", "coefficients or nodes", "RMSE", "seconds", "our time over its")
compare(franke, 2, 1e-4)
compare(three_blobs, 3, 3e-3)
