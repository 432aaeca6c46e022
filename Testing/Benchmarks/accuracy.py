"""Fits every real data set with the defaults and prints its test error beside the best other tool's.

The sets, and the table of other tools in their README, are read from SIMPLEX_SPLINES_DATA or ../shared/data.
"""

import os
import re
import time
from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

DATA = Path(os.environ.get("SIMPLEX_SPLINES_DATA", Path(__file__).resolve().parents[3] / "shared" / "data"))


def best_tools() -> dict[str, tuple[str, float]]:
    rows = re.findall(r"^\| `(\w+)` \| ([^|]+) \| ([\d.]+) \| [\d.]+% \|", (DATA / "README.md").read_text(), re.M)
    return {name: (tool, float(error)) for name, tool, error in rows}


def read_points(path: Path) -> Any:
    is_3d = "z" in path.read_text().partition("\n")[0].split(",")
    table = simple.CSVReader(FileName=[str(path)])
    points = simple.TableToPoints(Input=table, XColumn="x", YColumn="y", ZColumn="z" if is_3d else "x")
    points.a2DPoints = not is_3d
    points.UpdatePipeline()
    return points


def array_of(proxy: Any, name: str) -> Any:
    proxy.UpdatePipeline()
    return vtk_to_numpy(proxy.GetClientSideObject().GetOutputDataObject(0).GetPointData().GetArray(name))


def main() -> None:
    print("| set | RMSE | best other tool | its RMSE | ratio | inside | cross validation | coefficients | seconds |")
    print("|---|---|---|---|---|---|---|---|---|")
    for name, (tool, best) in best_tools().items():
        train, test = read_points(DATA / f"{name}.train.csv"), read_points(DATA / f"{name}.test.csv")
        start = time.perf_counter()
        fit = simple.SimplexSplineFit(Input=train)
        fit.UpdatePipeline()
        seconds = time.perf_counter() - start
        result = simple.EvaluateSpline(Input=fit, Locations=test, Outside="Nearest")
        error = np.sqrt(np.mean((array_of(result, "value") - array_of(test, "value")) ** 2))
        print(
            f"| `{name}` | {error:.4g} | {tool} | {best:g} | {error / best:.2f} "
            f"| {1 - array_of(result, 'Extrapolated').mean():.1%} "
            f"| {fit.FieldData['CrossValidationError'].GetRange()[0]:.4g} "
            f"| {fit.FieldData['NumberOfCoefficients'].GetRange()[0]:,.0f} | {seconds:.1f} |",
            flush=True,
        )


if __name__ == "__main__":
    if DATA.is_dir():
        main()
    else:
        print(f"Accuracy: skipped, because {DATA} is absent.")
