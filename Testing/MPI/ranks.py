"""Under pvbatch on any number of ranks, every filter gives the serial result, once."""

import numpy as np
from harness import cloud, evaluate, franke, point_array
from paraview import servermanager, simple

SCRIPT = """
import numpy as np
from harness import franke, polydata
from vtkmodules.vtkParallelCore import vtkMultiProcessController
controller = vtkMultiProcessController.GetGlobalController()
ends = {ends} if controller.GetNumberOfProcesses() == 3 else [0, 100]
rank = controller.GetLocalProcessId()
points = np.random.default_rng(1).random((100, 2))[ends[rank]:ends[rank + 1]]
self.GetOutput().ShallowCopy(polydata(points, value=franke(points)))
"""
INFORMATION = "self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)"


def count(proxy):
    proxy.UpdatePipeline()
    return proxy.GetDataInformation().GetNumberOfPoints()


points = np.random.default_rng(1).random((100, 2))
on_first_rank = cloud(points, value=franke(points))
serial = simple.SimplexSplineFit(Input=on_first_rank)
expected = evaluate(serial, points)
assert np.abs(expected - franke(points)).max() < 0.01

for ends in [0, 100, 100, 100], [0, 34, 67, 100], [0, 0, 0, 100]:
    spread = simple.ProgrammableSource(Script=SCRIPT.format(ends=ends), ScriptRequestInformation=INFORMATION)
    assert count(spread) == count(simple.AlphaShapeDomain(Input=spread)) == 100
    fit = simple.SimplexSplineFit(Input=spread)
    assert count(fit) == count(serial)
    fitted = servermanager.Fetch(simple.AggregateDataset(Input=simple.EvaluateSpline(Input=fit, Locations=spread)))
    np.testing.assert_array_equal(point_array(fitted, "value"), expected)
    grid = simple.SplineToGrid(Input=fit, SampleDimensions=[30, 20, 1])
    grid.UpdatePipeline()
    assert grid.GetDataInformation().GetNumberOfCells() == 29 * 19

assert (
    count(simple.MarchingSimplices(Input=fit, Isovalues=[0.5]))
    == count(simple.MarchingSimplices(Input=serial, Isovalues=[0.5]))
    > 0
)
assert count(simple.SplineToBezierCells(Input=simple.IntervalSplineFit(Input=spread, Refinement="Fixed"))) > 0
totals = simple.IntegrateSpline(Input=fit)
totals.UpdatePipeline()
assert totals.GetDataInformation().GetNumberOfRows() == 1
