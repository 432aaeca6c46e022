import contextlib
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from fields import franke
from harness import FilterTest
from paraview import simple
from results import output, rms
from test_degenerate_clouds import FILTERS, arrays_of

# ParaView 5.11 saved it from use_every_filter, with release 0.1.0.
OLD_STATE = Path(__file__).resolve().parent / "fixtures/paraview_5_11.pvsm"


def use_every_filter(plan):
    rows = np.c_[plan, franke(plan), 1 + plan[:, 0]]
    np.savetxt("points.csv", rows, delimiter=",", header="x,y,value,other", comments="")
    points = simple.SurveyTableReader(FileName="points.csv", ValueColumn="other")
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


def results():
    found = {}
    for proxy in simple.GetSources().values():
        data = output(proxy)
        found[proxy.GetXMLName()] = arrays_of(data.GetRowData() if data.IsA("vtkTable") else data.GetPointData())
    return found


class SavedStateTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.enterContext(contextlib.chdir(self.enterContext(tempfile.TemporaryDirectory())))
        self.plan = self.rng.random((150, 2))
        use_every_filter(self.plan)
        self.before = results()
        self.assertTrue(all(self.before.values()))

    def results_of(self, state):
        self.tearDown()
        self.listen()
        simple.LoadState(str(state))
        return results()

    def test_every_filter_comes_back_with_its_inputs_and_properties(self):
        self.assertLessEqual(set(FILTERS), set(self.before))
        simple.SaveState("state.pvsm")
        np.testing.assert_equal(self.results_of("state.pvsm"), self.before)

    def test_a_state_of_paraview_5_11_gives_what_the_same_steps_give_now(self):
        loaded = self.results_of(OLD_STATE)
        self.assertEqual(len(loaded), len(ElementTree.parse(OLD_STATE).find(".//ProxyCollection[@name='sources']")))
        np.testing.assert_equal(loaded, {name: self.before[name] for name in loaded})
        self.assertLess(rms(loaded["EvaluateSpline"]["value"] - franke(self.plan)), 0.01)
