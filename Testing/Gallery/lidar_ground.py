"""The ground model matches the ground under the simulated scan, also beneath trees and houses."""

import numpy as np
from osgeo import gdal, ogr
from running import run_example

job = run_example("lidar_ground")
tile = job["lidar_tile"]

assert job["ground"].extent == job["top"].extent
assert gdal.Open("ground.tif").GetSpatialRef().GetAuthorityCode(None) == "32616"
assert job["figure"](job["fit"], "PointsUsed") == np.sum(job["classes"] == tile.GROUND)

for kind, rms, share in (tile.GROUND, 0.021, 0.96), (tile.VEGETATION, 0.062, 0.92), (tile.BUILDING, 0.2, 0.75):
    misfit, error = job["misfit"][job["cover"] == kind], job["error"].values[job["cover"] == kind]
    assert np.sqrt(np.mean(misfit**2)) < rms and np.sqrt(np.mean(error**2)) < 1.2 * rms, kind
    assert np.mean(np.abs(misfit) < 1.96 * error) > share, kind

contours = ogr.Open("ground_contours.gpkg")
misses = np.hstack(
    [tile.ground(*np.array(line.geometry().GetPoints()).T[:2]) - line["level"] for line in contours.GetLayer()]
)
print(f"The contours miss their levels by {np.sqrt(np.mean(misses**2)):.3f} m")
assert np.sqrt(np.mean(misses**2)) < 0.056
