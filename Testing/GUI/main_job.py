"""Clicks through main_job.xml in ParaView's window, and checks the surface, the outline and the grids that it saves."""

import tempfile

import numpy as np
from fields import franke
from gisfiles import read_features, read_raster
from harness import cloud, measure, places_of, point_array
from paraview import simple
from results import output
from window import play

with tempfile.TemporaryDirectory() as folder:
    points = np.random.default_rng(1).random((500, 2))
    simple.SaveData(f"{folder}/points.vtp", cloud(points, value=franke(points)), DataMode="Binary")
    play(__file__, folder, "points.vtp")
    assert 0.9 < measure(output(simple.OpenDataFile(f"{folder}/surface.stl")), "Area") < 1
    grid = output(simple.OpenDataFile(f"{folder}/grid.vtk"))
    errors = point_array(grid, "value") - franke(places_of(grid))
    assert np.isfinite(errors).mean() > 0.8 and np.nanmax(np.abs(errors)) < 0.02
    values, centres, _ = read_raster(f"{folder}/grid.tif")
    np.testing.assert_allclose(values[::-1].ravel(), point_array(grid, "value"), rtol=0, atol=1e-9)
    np.testing.assert_allclose(centres[::-1].reshape(-1, 2), places_of(grid)[:, :2], rtol=0, atol=1e-5)
    ((_, outline),), _ = read_features(f"{folder}/outline.gpkg")
    assert 0.9 < outline.GetArea() < 1
