"""The main job through a pvserver on two ranks: client.py PORT. server.py starts both."""

import sys
import tempfile

import numpy as np
from harness import point_array, positions
from paraview import servermanager, simple
from terrains import CONTOUR_LENGTH, ground, hill_height


def fetched(proxy):
    # Fetch joins the pieces only if it knows their type.
    proxy.UpdatePipeline()
    return servermanager.Fetch(proxy)


def error_of(proxy):
    proxy.UpdatePipeline()
    proxy.UpdatePropertyInformation()
    return proxy.GetPropertyValue("ErrorMessage")


def main_job(folder):
    plan = ground(np.random.default_rng(7))
    np.savetxt(f"{folder}/hill.csv", np.c_[plan, hill_height(plan)], delimiter=",", header="x,y,height", comments="")
    table = simple.SurveyTableReader(FileName=f"{folder}/hill.csv")
    # The first rank reads so small a table alone. Redistribute DataSet fails on Debian 12;
    # see docs/guides/installation.md.
    points = simple.D3(Input=table)
    points.UpdatePipeline()
    assert min(points.GetRankDataInformation(rank).GetNumberOfPoints() for rank in (0, 1)) > 150
    fit = simple.SimplexSplineFit(Input=points, Domain=simple.ConstrainedTIN(Input=points))
    assert error_of(fit) == ""
    assert fit.FieldData["PointsUsed"].GetRange() == (404, 404)

    simple.SaveData(f"{folder}/model.pvtu", simple.OutputPort(fit, 1), DataMode="Binary")
    model = simple.OpenDataFile(f"{folder}/model.pvtu")
    values = fetched(simple.EvaluateSpline(Input=model, Locations=table))
    error = np.abs(point_array(values, "height") - hill_height(positions(values))).max()
    assert values.GetNumberOfPoints() == 404 and error < 1e-4, error

    grid = simple.SplineToGrid(Input=model, Spacing=[0.5, 0.5, 0])
    for data in fit, model, grid:
        contours = simple.MarchingSimplices(Input=data, Isovalues=[110])
        length = simple.IntegrateVariables(Input=contours)
        length.UpdatePipeline()
        assert abs(length.CellData["Length"].GetRange()[0] - CONTOUR_LENGTH) < 0.02
    totals = fetched(simple.IntegrateSpline(Input=model))
    assert abs(totals.GetValueByName(0, "Measure").ToDouble() - 1e4) < 1e-6

    simple.SaveData(f"{folder}/surface.ply", fit)
    surface = simple.OpenDataFile(f"{folder}/surface.ply")
    surface.UpdatePipeline()
    assert surface.GetDataInformation().GetNumberOfCells() == fit.GetDataInformation().GetNumberOfCells()
    return fit


def check_errors_reach_the_script(fit):
    fit.Weights = ["POINTS", "absent"]
    assert "'absent', chosen as Weights" in error_of(fit)
    fit.Weights = ["POINTS", "None"]
    assert error_of(fit) == ""


assert simple.Connect("127.0.0.1", int(sys.argv[1])).GetNumberOfDataPartitions() == 2
with tempfile.TemporaryDirectory() as scratch:
    check_errors_reach_the_script(main_job(scratch))
