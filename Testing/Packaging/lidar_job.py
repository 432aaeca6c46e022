"""The command in the arguments must make a georeferenced ground model of a LAS tile, with no option."""

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
from osgeo import gdal

sys.path += [str(Path(__file__).resolve().parent), str(Path(__file__).resolve().parents[1] / "Shared")]
from lasfiles import PROJECTED_SYSTEM, write_las  # noqa: E402

CORNER = np.array([5e5, 6e6])

plan = np.random.default_rng(1).random((3000, 2)) * 200
is_tree = np.arange(3000) % 3 == 0
points = np.c_[plan + CORNER, 50 + 5 * np.sin(plan[:, 0] / 40) + 15 * is_tree]
with tempfile.TemporaryDirectory() as folder:
    write_las(Path(folder, "tile.las"), points, np.where(is_tree, 5, 2), {PROJECTED_SYSTEM: 25832})
    subprocess.run([*sys.argv[1:], "tile.las"], cwd=folder, check=True)
    grid = gdal.Open(f"{folder}/tile_fit/grid.tif")
    west, width = grid.GetGeoTransform()[:2]
    east = west - CORNER[0] + width * (np.arange(grid.RasterXSize) + 0.5)
    assert grid.GetSpatialRef().GetAuthorityCode(None) == "25832"
    assert np.nanmax(np.abs(grid.ReadAsArray() - 50 - 5 * np.sin(east / 40))) < 0.05
