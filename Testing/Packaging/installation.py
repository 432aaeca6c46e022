"""An installed plugin runs on its own, and an old ParaView is turned down."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

EVERY_FILTER = """
from paraview.simple import *
points = Elevation(Input=Plane(XResolution=6, YResolution=6))
fit = SimplexSplineFit(Input=points, Domain=AlphaShapeDomain(Input=points), Values="Elevation")
for result in EvaluateSpline(Input=fit, Locations=points), SplineToGrid(Input=fit):
    result.UpdatePipeline()
    assert abs(result.PointData["Elevation"].GetRange()[1] - points.PointData["Elevation"].GetRange()[1]) < 0.01
band = IntervalSplineFit(Input=points, Values="Elevation", Refinement="Fixed")
for result in MarchingSimplices(Input=band), IntegrateSpline(Input=band), SplineToBezierCells(Input=band):
    result.UpdatePipeline()
    assert result.GetClientSideObject().GetErrorCode() == 0
sheet = HierarchicalBSplineFit(Input=points)
for result in ERBSBlend(Input=ConstrainedTIN(Input=points)), sheet, EditSpline(Input=fit):
    result.UpdatePipeline()
    assert result.GetClientSideObject().GetErrorCode() == 0
print(open("/proc/self/maps").read())
"""

cmake, source, build, pvpython = sys.argv[1:]
with tempfile.TemporaryDirectory() as folder:
    # The component is what the Debian package holds.
    subprocess.run([cmake, "--install", build, "--component", "runtime", "--prefix", f"{folder}/first"], check=True)
    # Moving the prefix shows that nothing relies on where it was installed.
    prefix = Path(folder, "first").rename(Path(folder, "moved"))
    environment = {
        "PATH": "/usr/bin:/bin",
        "HOME": folder,
        "PV_PLUGIN_PATH": str(next(prefix.rglob("SimplexSplines.so")).parent),
    }
    Path(folder, "every_filter.py").write_text(EVERY_FILTER)
    loaded = subprocess.run(
        [pvpython, "--no-mpi", "every_filter.py"],
        env=environment,
        cwd=folder,
        check=True,
        stdout=subprocess.PIPE,
        text=True,
    ).stdout
    assert str(prefix) in loaded and f"{build}/" not in loaded

    Path(folder, "plane.xyz").write_text("".join(f"{x} {y} {x + y}\n" for x in range(5) for y in range(5)))
    del environment["PV_PLUGIN_PATH"]
    command = [prefix / "bin/simplex-splines", "plane.xyz", "--cell-size", "2", "--spacing", "0.5"]
    assert b"25 used" in subprocess.check_output(command, env=environment, cwd=folder)

    # ParaView looks for plugins beside its program, so a copy of that in the prefix stands for a prefix of /usr.
    beside = shutil.copy(Path(pvpython).resolve(), prefix / "bin")
    loaded = subprocess.check_output([beside, "--no-mpi", "every_filter.py"], env=environment, cwd=folder, text=True)
    assert str(prefix) in loaded

    Path(folder, "paraview-config.cmake").write_text("set(ParaView_VERSION 5.10.1)\n")
    old = subprocess.run(
        [cmake, "-S", source, "-B", f"{folder}/old", f"-DParaView_DIR={folder}"], capture_output=True, text=True
    )
    assert old.returncode != 0 and "supports ParaView 5.11 and later, but found 5.10.1" in " ".join(old.stderr.split())
