"""The model of two ranks predicts withheld nodes as well as it says, and the batch command writes the same grids."""

from pathlib import Path

import numpy as np
from running import run_example

job = run_example("large_job")
rms = np.sqrt(np.mean(job["errors"] ** 2))
assert rms < 111, rms
assert 0.92 < job["coverage"] < 0.97, job["coverage"]
expected = job["simple"].OpenDataFile("model.pvtu").FieldData["CrossValidationError"].GetRange()[0]
assert abs(expected / rms - 1) < 0.12, (expected, rms)
assert len(list(Path("model").glob("*.vtu"))) == 2

for by_script, by_command in ("elevation.tif", "pacific/grid.tif"), ("error.tif", "pacific/error.tif"):
    first, second = job["read_raster"](by_script), job["read_raster"](by_command)
    np.testing.assert_allclose(first.extent, second.extent)
    np.testing.assert_allclose(first.values, second.values, rtol=0, atol=0.01)
