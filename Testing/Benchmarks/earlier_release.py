"""Times the fit of `california_gps` with its faults, with today's plugin and with that of the first release."""

import os
import subprocess
import sys
from pathlib import Path

from benchmarking import best_time, error_at, print_header, print_row, read_points, with_data
from fields import DATA
from paraview import simple

RELEASE = "f0d3516"
REPOSITORY = Path(__file__).resolve().parents[2]


def measure() -> None:
    """Prints the RMSE, the seconds, and those without the error map if the plugin makes one."""
    train, test = (read_points(DATA / f"california_gps.{part}.csv") for part in ("train", "test"))
    lines = simple.SurveyTableReader(FileName=[str(DATA / "california_gps.faults.csv")], Geometry="Lines")
    lines.UpdatePipeline()
    given = dict(Input=train, Faults=lines)
    fit = simple.SimplexSplineFit(**given)
    times = [best_time(lambda: simple.SimplexSplineFit(**given))]
    if "ComputeErrors" in fit.ListProperties():
        times.append(best_time(lambda: simple.SimplexSplineFit(ComputeErrors=0, **given)))
    print(error_at(fit, test), *times)


def measured_with(plugin_path: str) -> list[float]:
    command = ["pvpython", "--no-mpi", __file__, "measure"]
    lines = subprocess.check_output(command, env={**os.environ, "PV_PLUGIN_PATH": plugin_path}, text=True).splitlines()
    return [float(word) for word in lines[-1].split()]


def build_release() -> Path:
    folder = REPOSITORY / "build" / RELEASE
    if not (folder / "run").exists():
        archive = subprocess.check_output(["git", "-C", REPOSITORY, "archive", RELEASE])
        folder.mkdir(exist_ok=True)
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
    subprocess.run([folder / "run", "build"], check=True)
    return next(folder.glob("build/lib*/**/SimplexSplines.so")).parent


def compare() -> None:
    if subprocess.run(["git", "-C", REPOSITORY, "cat-file", "-e", RELEASE]).returncode:
        print(f"earlier_release: skipped, because the history lacks {RELEASE}.")
        return
    old_error, old_time = measured_with(str(build_release()))
    error, with_errors, without = measured_with(os.environ["PV_PLUGIN_PATH"])
    print_header("`california_gps` with its faults", "RMSE", "seconds", "faster by")
    print_row(f"at {RELEASE}, which has no error map", f"{old_error:.4g}", f"{old_time:.2f}", "")
    for label, seconds in ("this release", with_errors), ("this release, with `ComputeErrors` off", without):
        print_row(label, f"{error:.4g}", f"{seconds:.2f}", f"{old_time / seconds:.1f}x")


with_data(measure if sys.argv[1:] == ["measure"] else compare)
