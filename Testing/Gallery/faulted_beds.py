"""The saved horizons lie on the true beds, and so does a map from the picks of one horizon alone."""

from pathlib import Path

import numpy as np
from running import run_example

job = run_example("faulted_beds")
simple, figure = job["simple"], job["figure"]
from support.gis_files import read_raster  # noqa: E402
from support.prospect import branch_y, main_fault_x  # noqa: E402

assert figure(job["surfaces"], "NumberOfComponents") == 9, "Two faults cut each horizon into three pieces."
assert figure(simple.OpenDataFile("beds.vtu"), "CrossValidationError") < 5.1
for name, errors in job["errors"].items():
    # The fault in the file is flat between its vertices, so right beside it the true level can be the other side's.
    assert np.median(errors) < 0.34 and np.quantile(errors, 0.9) < 0.9, name


def top(x, y):
    """The height of the middle horizon, as if the faults were vertical."""
    throw = (x > main_fault_x(y, -200)) * (55 + 35 * (y < branch_y(-200)))
    return -160 + 35 * np.sin(x / 170) * np.cos(y / 300) - throw


# The guide's advice for those who have picks of one horizon.
x, y = np.loadtxt("collars.csv", delimiter=",", skiprows=1, usecols=(1, 2)).T
np.savetxt("picks.csv", np.c_[x, y, top(x, y)], delimiter=",", header="x,y,z", comments="")
north = branch_y(-200)
main = "".join(f"{main_fault_x(along, -200)},{along}\n" for along in np.arange(-100, 901, 20))
Path("traces.csv").write_text(f"x,y\n>\n{main}>\n{main_fault_x(north, -200)},{north}\n1100,{north}\n")
picks, traces = (simple.SurveyTableReader(FileName=name) for name in ("picks.csv", "traces.csv"))
grid = simple.SplineToGrid(Input=simple.SimplexSplineFit(Input=picks, Faults=traces), Spacing=[5, 5, 0])
simple.SaveData("top.tif", grid)
raster = read_raster("top.tif")
errors = np.abs(raster.values - top(*raster.centres()))
assert np.nanquantile(errors, 0.9) < 2.3 and np.isnan(errors).mean() < 0.1
