import tempfile

import numpy as np
from fields import franke
from harness import FilterTest
from paraview import simple
from results import output
from test_degenerate_clouds import FILTERS, arrays_of


def results():
    found = {}
    for (name, _), proxy in simple.GetSources().items():
        data = output(proxy)
        found[name] = arrays_of(data.GetRowData() if data.IsA("vtkTable") else data.GetPointData())
    return found


class SavedStateTest(FilterTest):
    def test_every_filter_comes_back_with_its_inputs_and_properties(self):
        plan = self.rng.random((150, 2))
        with tempfile.TemporaryDirectory() as folder:
            rows = np.c_[plan, franke(plan), 1 + plan[:, 0]]
            np.savetxt(f"{folder}/points.csv", rows, delimiter=",", header="x,y,value,other", comments="")
            points = simple.SurveyTableReader(FileName=f"{folder}/points.csv", ValueColumn="other")
            line = simple.Line(Point1=[0.4, 0.2, 0], Point2=[0.6, 0.7, 0], Resolution=1)
            domain = simple.AlphaShapeDomain(Input=points, RadiusMode="Manual", Radius=5)
            mesh = dict(Input=points, Values=["POINTS", "value"], Refinement="Fixed", CellSize=0.3)
            fit = simple.SimplexSplineFit(Domain=domain, Faults=line, Weights=["POINTS", "other"], Degree=3, **mesh)
            band = simple.IntervalSplineFit(Uncertainty=0.1, **mesh)
            tin = simple.ConstrainedTIN(Input=points, Breaklines=line, Boundary=simple.OutputPort(domain, 1))
            simple.ERBSBlend(Input=tin, LocalPatches="Bilinear", Resolution=2)
            simple.HierarchicalBSplineFit(Input=points, Values=["POINTS", "value"], Tolerance=0.01)
            simple.EvaluateSpline(Input=simple.OutputPort(fit, 1), Locations=points, ComputeGradient=1)
            simple.SplineToGrid(Input=band, SampleDimensions=[9, 8, 1], Outside="Nearest")
            simple.MarchingSimplices(Input=band, Isovalues=[0.3, 0.6], Bound="Upper")
            simple.IntegrateSpline(Input=fit, Datum=0.4)
            simple.SplineToBezierCells(Input=band)
            simple.EditSpline(Input=fit, ControlPointIds=[3, 40], NewValues=[1, 2])
            self.assertLessEqual(set(FILTERS), {proxy.GetXMLName() for proxy in simple.GetSources().values()})

            before = results()
            self.assertTrue(all(arrays for name, arrays in before.items()))
            simple.SaveState(f"{folder}/state.pvsm")
            self.tearDown()
            self.listen()
            simple.LoadState(f"{folder}/state.pvsm")
            np.testing.assert_equal(results(), before)
