"""The section, the isotherms and the single transect match the climatology from which the casts were drawn."""

import numpy as np
from harness import positions
from paraview import simple
from results import output
from running import run_example

job = run_example("ocean_section")
from support.casts import along_transect, true_temperature  # noqa: E402


def check(name, errors, standard_errors, rms, largest):
    found = np.sqrt(np.mean(errors**2)), np.abs(errors).max(), np.median(standard_errors)
    assert found[0] < rms and found[1] < largest and found[2] < 2.6 * rms, (name, found)
    assert np.mean(np.abs(errors) < 1.96 * standard_errors) > 0.95, name


check("section", job["errors"], job["table"]["StandardError"], rms=0.047, largest=0.42)

isotherms = output(simple.OpenDataFile("isotherms.vtu"))
levels = np.array(isotherms.GetPointData().GetArray("Isovalue"))
places = np.array(positions(isotherms))
# A vertex on the sea's surface may lie a rounding error above it.
places[:, 2] = places[:, 2].clip(0)
misses = true_temperature(places) - levels
assert set(levels) == {8, 15, 20} and np.sqrt(np.mean(misses**2)) < 0.06

grid = output(simple.OpenDataFile("transect.vti"))
distance, depth, _ = np.array([grid.GetPoint(index) for index in range(grid.GetNumberOfPoints())]).T
fitted, standard_errors = (np.array(grid.GetPointData().GetArray(name)) for name in ("temperature", "StandardError"))
truth = true_temperature(along_transect(distance, depth.clip(0)))
check("transect", fitted - truth, standard_errors, rms=0.053, largest=0.25)
