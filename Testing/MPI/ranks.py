"""Under pvbatch on one to three ranks, every filter gives the serial result, once."""

import numpy as np
from fields import franke, ripples
from harness import cloud, evaluate, point_array, positions
from paraview import servermanager, simple
from results import figure
from results import output as output_of  # a programmable source deletes the global `output`
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

RANKS = servermanager.ActiveConnection.GetNumberOfDataPartitions()
SCRIPT = """
import numpy as np
from fields import franke, ripples
from harness import polydata
from vtkmodules.vtkParallelCore import vtkMultiProcessController
rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
ends = {ends}
first = ends[rank] - {ghosts} if ends[rank] > {ghosts} else 0
points = np.random.default_rng(1).random((ends[-1], {dimension}))[first:ends[rank + 1]]
is_ghost = np.arange(len(points)) < ends[rank] - first
weights = 1 + points[:, 0] - 3 * (rank == {failing})
if len(points):
    data = polydata(points, value={field}(points), weight=weights, vtkGhostType=is_ghost.astype("u1"))
    self.GetOutput().ShallowCopy(data)
"""
INFORMATION = "self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)"


def spread(total, cuts, dimension=2, ghosts=0, failing=-1, field="franke"):
    ends = [0, *cuts[: RANKS - 1], total]
    script = SCRIPT.format(ends=ends, dimension=dimension, ghosts=ghosts, failing=failing, field=field)
    return simple.ProgrammableSource(Script=script, ScriptRequestInformation=INFORMATION)


def on_first_rank(total, dimension=2):
    points = np.random.default_rng(1).random((total, dimension))
    return points, cloud(points, value=franke(points), weight=1 + points[:, 0])


def sizes(proxy):
    proxy.UpdatePipeline()
    return proxy.GetDataInformation().GetNumberOfPoints(), proxy.GetDataInformation().GetNumberOfCells()


def alone(data, **properties):
    """IntervalSplineFit works on the first rank alone, and its middle is the plain fit."""
    return simple.IntervalSplineFit(Input=data, **properties)


points, whole = on_first_rank(100)
serial = alone(whole)
expected = evaluate(serial, points)
assert np.abs(expected - franke(points)).max() < 0.01

for cuts in [100, 100], [34, 67], [0, 0]:
    data = spread(100, cuts)
    assert sizes(data)[0] == sizes(simple.AlphaShapeDomain(Input=data))[0] == 100
    fit = simple.SimplexSplineFit(Input=data)
    assert sizes(fit)[1] == sizes(serial)[1]
    assert RANKS == 1 or output_of(fit).GetNumberOfCells() < 0.6 * sizes(fit)[1]
    assert output_of(fit, 2).GetNumberOfPoints() == (cuts[0] if RANKS > 1 else 100)
    fitted = servermanager.Fetch(simple.AggregateDataset(Input=simple.EvaluateSpline(Input=fit, Locations=data)))
    assert fitted.GetNumberOfPoints() == 100
    np.testing.assert_allclose(point_array(fitted, "value"), evaluate(serial, positions(fitted)), atol=1e-9)
    assert sizes(simple.SplineToGrid(Input=fit, SampleDimensions=[30, 20, 1]))[1] == 29 * 19

contours = [
    simple.MarchingSimplices(Input=model, Isovalues=[0.2, 0.5, 0.8]) for model in (fit, simple.OutputPort(fit, 1))
]
assert (
    sizes(contours[0]) == sizes(contours[1]) and sizes(contours[0])[1] == figure(contours[0], "NumberOfComponents") >= 3
)
assert sizes(simple.SplineToBezierCells(Input=alone(data, Refinement="Fixed")))[1] > 0
assert sizes(simple.EditSpline(Input=fit, ControlPointIds=[0], NewValues=[1]))[1] == sizes(fit)[1]
totals = simple.IntegrateSpline(Input=fit)
totals.UpdatePipeline()
assert totals.GetDataInformation().GetNumberOfRows() == 1
for make in (
    lambda given: simple.ERBSBlend(Input=simple.ConstrainedTIN(Input=given)),
    lambda given: simple.HierarchicalBSplineFit(Input=given),
):
    gathered, plain = make(spread(100, [34, 67], ghosts=7)), make(whole)
    assert sizes(gathered) == sizes(plain)
    np.testing.assert_allclose(evaluate(gathered, points), evaluate(plain, points), atol=1e-12, equal_nan=False)

for dimension, total, extra in (2, 3000, dict(Robust=1)), (3, 3000, {}), (2, 160_000, dict(SmoothingMode="Manual")):
    points, whole = on_first_rank(total, dimension)
    settings = dict(Values=["POINTS", "value"], Weights=["POINTS", "weight"], Refinement="Fixed", CellSize=0.3, **extra)
    serial = alone(whole, **settings)
    fit = simple.SimplexSplineFit(Input=spread(total, [total // 30, total // 4], dimension, ghosts=7), **settings)
    assert figure(fit, "PointsUsed") == total
    np.testing.assert_allclose(evaluate(fit, points), evaluate(serial, points), rtol=0, atol=1e-9, equal_nan=False)
    for name in "RMSError", "MaximumError", "CrossValidationError", "Smoothing":
        np.testing.assert_allclose(figure(fit, name), figure(serial, name), rtol=1e-7)

window = vtkStringOutputWindow()
vtkOutputWindow.SetInstance(window)
vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)

# With detail the ranks share tiles. The first rank starts without points.
if RANKS > 2:
    total = 152_000
    points = np.random.default_rng(1).random((total, 2))
    settings = dict(Values=["POINTS", "value"], DomainShape="Bounding Box", Resolution=1)
    serial = alone(cloud(points, value=ripples(points)), **settings)
    fit = simple.SimplexSplineFit(Input=spread(total, [0, total // 4], ghosts=7, field="ripples"), **settings)
    assert figure(fit, "NumberOfCoefficients") == figure(serial, "NumberOfCoefficients") > 2 * total
    places = 0.01 + 0.98 * np.random.default_rng(2).random((20_000, 2))
    expected = evaluate(serial, places)
    np.testing.assert_allclose(evaluate(fit, places), expected, rtol=0, atol=1e-9, equal_nan=False)
    for name in "RMSError", "MaximumError", "CrossValidationError", "GapError":
        np.testing.assert_allclose(figure(fit, name), figure(serial, name), rtol=1e-7)

fit = simple.SimplexSplineFit(Input=spread(100, [34, 67], failing=RANKS - 1), Weights=["POINTS", "weight"])
assert sizes(fit) == (0, 0) and window.GetOutput().count("weights must be finite") == 1
fit.Weights = ["POINTS", "None"]
assert sizes(fit)[0] > 0
