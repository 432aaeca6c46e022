"""What the benchmarks share."""

import sys
import time
from pathlib import Path
from typing import Any, Callable

import numpy as np
from fields import DATA
from paraview import simple
from results import output, rms
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkSMPTools
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData

DOMAINS: dict[str, dict[str, str]] = {"defaults": {}, "convex hull": {"DomainShape": "Convex Hull"}}


def cloud(positions: Any, values: Any = None) -> Any:
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(positions, deep=True))
    if values is not None:
        array = numpy_to_vtk(values, deep=True)
        array.SetName("value")
        data.GetPointData().SetScalars(array)
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def cloud_of(rows: Any) -> Any:
    """Each row has two or three coordinates and then the value."""
    return cloud(np.pad(rows[:, :-1], ((0, 0), (0, 4 - rows.shape[1]))), rows[:, -1].copy())


def read_rows(name: str) -> Any:
    return np.loadtxt(DATA / f"{name}.csv", delimiter=",", skiprows=1)


def lattice(side: int, dimension: int, low: float = 0, high: float = 1) -> tuple[Any, Any]:
    """An image of a square or cube with so many nodes on a side, and the nodes in its order."""
    sizes, step = (side, side, side if dimension == 3 else 1), (high - low) / (side - 1)
    image = vtkImageData()
    image.SetDimensions(sizes)
    image.SetSpacing([step] * 3)
    image.SetOrigin(low, low, low if dimension == 3 else 0)
    return image, np.add(image.GetOrigin(), step * np.indices(sizes[::-1]).reshape(3, -1)[::-1].T)


def give_vtk_threads() -> None:
    """Debian's ParaView runs its own filters on one thread unless told otherwise, while the plugin uses all cores."""
    vtkSMPTools.SetBackend("STDThread")


def read_points(path: Path) -> Any:
    is_3d = "z" in path.read_text().partition("\n")[0].split(",")
    table = simple.CSVReader(FileName=[str(path)])
    points = simple.TableToPoints(Input=table, XColumn="x", YColumn="y", ZColumn="z" if is_3d else "x")
    points.a2DPoints = not is_3d
    points.UpdatePipeline()
    return points


def array_of(proxy: Any, name: str, port: int = 0) -> Any:
    return vtk_to_numpy(output(proxy, port).GetPointData().GetArray(name))


def timed(proxy: Any) -> float:
    start = time.perf_counter()
    proxy.UpdatePipeline()
    return time.perf_counter() - start


def random_points(count: int, dimension: int, seed: int = 1) -> Any:
    """In the unit square or cube, with three coordinates."""
    points = np.zeros((count, 3))
    points[:, :dimension] = np.random.default_rng(seed).random((count, dimension))
    return points


def error_at(model: Any, test: Any) -> float:
    result = simple.EvaluateSpline(Input=model, Locations=test, Outside="Nearest")
    error = rms(array_of(result, "value") - array_of(test, "value"))
    simple.Delete(result)
    return error


def model_bytes(fit: Any) -> int:
    """Of the arrays that hold the model."""
    fields = output(fit, 1).GetFieldData()
    arrays = [fields.GetArray(i) for i in range(fields.GetNumberOfArrays()) if fields.GetArray(i)]
    return sum(vtk_to_numpy(array).nbytes for array in arrays if array.GetName().startswith("SimplexSplines."))


def best_time(make: Callable[[], Any], runs: int = 3) -> float:
    """Of pipelines that are made afresh."""
    times = []
    for _ in range(runs):
        proxy = make()
        times.append(timed(proxy))
        simple.Delete(proxy)
    return min(times)


def best_of(work: Callable[[], Any], runs: int = 3) -> tuple[float, Any]:
    """The least seconds and the result. Runs are repeated only until they have taken five seconds."""
    times: list[float] = []
    while len(times) < runs and sum(times) < 5:
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def geometric_mean(ratios: Any) -> float:
    return float(np.exp(np.log(ratios).mean()))


def memory(from_now: bool = False) -> int:
    """The peak of the resident memory in bytes, which can be made to start afresh."""
    if from_now:
        Path("/proc/self/clear_refs").write_text("5")
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


def print_header(*names: str) -> None:
    print()
    print_row(*names)
    print("|" + "---|" * len(names))


def print_row(*entries: object) -> None:
    print("|", " | ".join(map(str, entries)), "|", flush=True)


def with_data(main: Callable[[], None]) -> None:
    if DATA.is_dir():
        main()
    else:
        print(f"{Path(sys.argv[0]).stem}: skipped, because {DATA} is absent.")
