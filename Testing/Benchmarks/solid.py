"""Random points of a smooth field in a cube to a grid, beside ParaView's Point Volume Interpolator and SciPy.

Every tool fills the same grid, and is scored at its nodes. The interpolator's kernel is chosen with the true field in
hand. The peers solve for each node anew, so their times grow with the grid, while most of ours is the fit.
"""

from typing import Any

from benchmarking import array_of, best_of, cloud, give_vtk_threads, lattice, print_header, print_row, random_points
from fields import three_blobs
from paraview import simple
from results import output, rms
from scipy.interpolate import RBFInterpolator
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersPoints import vtkGaussianKernel, vtkPointInterpolator, vtkShepardKernel

SIDE = 50
# The grid keeps clear of the faces of the cube, where every tool would have to extrapolate.
MARGIN = 0.05


def kernels(spacing: float) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for neighbours in 8, 16, 32:
        for radius in 1.5, 2, 3:
            kernel = found[f"Gaussian of {radius} spacings, {neighbours} neighbours"] = vtkGaussianKernel()
            kernel.SetRadius(radius * spacing)
            kernel.SetNumberOfPoints(neighbours)
        kernel = found[f"Shepard, {neighbours} neighbours"] = vtkShepardKernel()
        kernel.SetNumberOfPoints(neighbours)
    for kernel in found.values():
        kernel.SetKernelFootprintToNClosest()
    return found


def interpolated(data: Any, kernel: Any, image: Any) -> Any:
    """By the class behind ParaView's Point Volume Interpolator."""
    interpolator = vtkPointInterpolator()
    interpolator.SetKernel(kernel)
    interpolator.SetSourceData(output(data))
    interpolator.SetInputData(image)
    interpolator.Update()
    return vtk_to_numpy(interpolator.GetOutput().GetPointData().GetArray("value"))


def fitted(data: Any, image: Any, **properties: Any) -> Any:
    places = simple.TrivialProducer()
    places.GetClientSideObject().SetOutput(image)
    fit = simple.SimplexSplineFit(Input=data, **properties)
    return array_of(simple.EvaluateSpline(Input=fit, Locations=places, Outside="Nearest"), "value")


def compare(count: int) -> None:
    points = random_points(count, 3)
    values = three_blobs(points)
    data = cloud(points, values)
    (image, nodes), (trial, trial_nodes) = (lattice(side, 3, MARGIN, 1 - MARGIN) for side in (SIDE, 16))
    name, kernel = min(
        kernels(count ** (-1 / 3)).items(),
        key=lambda entry: rms(interpolated(data, entry[1], trial) - three_blobs(trial_nodes)),
    )
    tools = {
        "the defaults, with the error map": lambda: fitted(data, image),
        "`KeepSign` off": lambda: fitted(data, image, KeepSign=0),
        f"Point Volume Interpolator: {name}": lambda: interpolated(data, kernel, image),
        "SciPy, thin plate, 20 neighbours": lambda: RBFInterpolator(points, values, 20)(nodes),
        "SciPy, quintic, 50 neighbours": lambda: RBFInterpolator(points, values, 50, kernel="quintic")(nodes),
    }
    for label, tool in tools.items():
        seconds, found = best_of(tool, runs=1)
        print_row(f"{count:,}", label, f"{seconds:.1f}", f"{rms(found - three_blobs(nodes)):.1e}")


give_vtk_threads()
print_header("points", f"tool, to {SIDE} x {SIDE} x {SIDE} nodes", "seconds", "RMSE")
compare(100_000)
compare(1_000_000)
