"""What we attach to data survives ParaView's own filters or is seen to be stale, and choices are obeyed."""

import tempfile

import numpy as np
from harness import FilterTest, cloud, evaluate, point_array, positions, source
from paraview import simple
from results import figure, output
from terrains import CONTOUR_LENGTH, clipped, ground, hill_height, length_of, mirrored, moved, terrain
from tins import lines, ring
from vtkmodules.util.numpy_support import numpy_to_vtk


def names_in(arrays):
    return {arrays.GetArrayName(i) for i in range(arrays.GetNumberOfArrays())}


class ContourChainTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.hill = terrain(ground(self.rng), hill_height)
        self.smooth = simple.ERBSBlend(Input=simple.ConstrainedTIN(Input=self.hill))
        self.smooth.UpdatePipeline()

    def assert_length(self, data, share, level=110, **properties):
        contours = simple.MarchingSimplices(Input=data, Isovalues=[level], **properties)
        self.assertAlmostEqual(length_of(contours), share * CONTOUR_LENGTH, delta=0.1)
        return contours

    def test_our_own_grid(self):
        grid = simple.SplineToGrid(Input=simple.SimplexSplineFit(Input=self.hill))
        self.assert_length(grid, 1)
        self.assert_length(mirrored(grid), 1)

    def test_a_stale_model_gives_way_to_its_array(self):
        high = simple.Threshold(Input=self.smooth, Scalars=["POINTS", "Height"], LowerThreshold=105, UpperThreshold=200)
        for data, share in (clipped(self.smooth, [50, 50, 0]), 0.5), (high, 1), (moved(self.smooth, [7, 0, 0]), 1):
            self.assert_length(data, share)
            contours = self.assert_length(data, share, Values=["POINTS", "Height"])
            self.assertEqual(names_in(output(contours).GetFieldData()), {"NumberOfComponents"})
            contours.Tolerance = 0.001
            self.assert_warns(contours, "Tolerance has no effect")
            for needs_model in simple.IntegrateSpline(Input=data), simple.MarchingSimplices(Input=data, Source="Model"):
                self.assert_refuses(needs_model, "Use the fit's own output here")
        raised = simple.Calculator(Input=self.smooth, Function="Height+5", ResultArrayName="Height")
        self.assert_length(raised, 1, level=115)

    def test_the_chosen_array_is_traced(self):
        raised = simple.Calculator(Input=self.smooth, Function="Height+5")
        self.assert_length(raised, 1, level=115, Values=["POINTS", "Result"])
        exact = self.assert_length(raised, 1, Values=["POINTS", "Height"], Tolerance=0.01)
        self.assertEqual(figure(exact, "Tolerance"), 0.01)
        exact.Values = ["POINTS", "Hieght"]
        self.assert_warns(exact, "'Hieght', chosen as Values, is not in the input, so the model of 'Height'")
        exact.Values, exact.Bound = ["POINTS", "Result"], "Upper"
        self.assert_refuses(exact, "Set Bound to Fit")
        cells = simple.PointDatatoCellData(Input=raised)
        self.assert_refuses(simple.MarchingSimplices(Input=cells, Values=["CELLS", "Result"]), "Cell Data to Point")


def ditch(points):
    return 10 + 0.5 * np.abs(points[:, 1] - 50)


class BreaklineChainTest(FilterTest):
    def setUp(self):
        super().setUp()
        line = lines([[0, 50, 10], [100, 50, 10]])
        self.tin = simple.ConstrainedTIN(Input=terrain(ground(self.rng), ditch), Breaklines=line)

    def error_of(self, data, back=lambda points: points):
        surface = output(simple.ERBSBlend(Input=data, Resolution=4))
        return np.abs(point_array(surface, "Height") - ditch(back(positions(surface)))).max()

    def without(self, *names):
        grid = output(self.tin).NewInstance()
        grid.ShallowCopy(output(self.tin))
        for name in names:
            grid.GetCellData().RemoveArray(name)
        return source(grid)

    def test_breaklines_survive_cutting_moving_and_joining(self):
        left, right = (clipped(self.tin, [40, 50, 0], [side, 0.3 * side, 0]) for side in (1, -1))
        low = simple.Threshold(Input=self.tin, Scalars=["POINTS", "Height"], LowerThreshold=0, UpperThreshold=20)
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/left.vtk", left)
            for data in (
                self.tin,
                left,
                clipped(left, [20, 50, 0], [-1, 2, 0]),
                low,
                simple.ExtractSurface(Input=right),
                simple.AppendDatasets(Input=[left, right]),
                simple.GroupDatasets(Input=[left, right]),
                simple.OpenDataFile(f"{folder}/left.vtk"),
            ):
                self.assertLess(self.error_of(data), 1e-8)
        # Reflect rounds the points to single precision.
        self.assertLess(self.error_of(mirrored(left)), 3e-5)
        turned = clipped(moved(self.tin, [5, 0, 0], [0, 0, 90]), [0, 60, 0], [0.2, 1, 0])
        self.assertLess(self.error_of(turned, lambda points: np.c_[points[:, 1], 5 - points[:, 0]]), 1e-8)

    def test_a_group_keeps_the_breaklines_of_one_block(self):
        plain = simple.ConstrainedTIN(Input=terrain(ground(self.rng, 20) * [1, 0.4] + [200, 0], ditch))
        self.assertLess(self.error_of(simple.GroupDatasets(Input=[plain, self.tin])), 1e-8)

    def test_lost_and_garbled_marks_are_reported_with_a_remedy_that_works(self):
        # A TIN that an earlier release saved has no tags.
        untagged = self.without("BreaklineCornerTags")
        self.assertLess(self.error_of(untagged), 1e-8)
        self.assert_warns(simple.ERBSBlend(Input=mirrored(untagged)), "marks no longer fit .* Constraints port")
        bare = self.without("BreaklineEdges")
        self.assert_warns(simple.ERBSBlend(Input=bare), "made with breaklines, but lacks .* Constraints port")
        self.assertLess(self.error_of(simple.GroupDatasets(Input=[bare, simple.OutputPort(self.tin, 1)])), 1e-8)

    def test_contours_as_breaklines_leave_the_flanks_straight(self):
        turns = np.linspace(0, 2 * np.pi, 64, endpoint=False)
        circles = [np.c_[r * np.cos(turns), r * np.sin(turns), np.full(64, 100 - r)] for r in (10, 20, 30, 40, 50)]
        radii, angles = self.rng.uniform(10, 49.9, 4000), self.rng.uniform(0, 7, 4000)
        places = np.c_[radii * np.cos(angles), radii * np.sin(angles)]
        spots = np.c_[places, 100 - radii][:400]
        for points in np.vstack(circles), np.vstack([*circles, [[0, 0, 100]], spots]):
            tin = simple.ConstrainedTIN(Input=cloud(points), Breaklines=lines(*map(ring, circles)))
            errors = evaluate(simple.ERBSBlend(Input=tin), places, "Height") - (100 - radii)
            self.assertLess(np.abs(errors).max(), 0.07)


class NothingStaleTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.points = terrain(ground(self.rng, 60), hill_height)
        self.mesh = dict(Refinement="Fixed", CellSize=25, Resolution=1)

    def test_a_new_result_has_only_its_own_figures(self):
        line = lines([[10, 50, 105], [20, 50, 106]])
        tin = simple.ConstrainedTIN(Input=self.points, Breaklines=line, Selection="Tolerance")
        makers = [
            tin,
            simple.ERBSBlend(Input=tin, Resolution=1),
            simple.AlphaShapeDomain(Input=self.points),
            simple.IntervalSplineFit(Input=self.points, **self.mesh),
            simple.HierarchicalBSplineFit(Input=self.points, Tolerance=1),
            simple.HierarchicalBSplineFit(Input=tin, Tolerance=1),
            simple.MarchingSimplices(Input=simple.SimplexSplineFit(Input=self.points), Isovalues=[110]),
        ]
        own = names_in(output(makers[2]).GetFieldData())
        for maker in makers:
            data = output(maker).NewInstance()
            data.DeepCopy(output(maker))
            remark = numpy_to_vtk(np.array([2026.0]), deep=True)
            remark.SetName("Year")
            data.GetFieldData().AddArray(remark)
            shape = simple.AlphaShapeDomain(Input=source(data), Dimension="2D")
            self.assertEqual(names_in(output(shape).GetFieldData()), own | {"Year"})
            self.assertEqual(names_in(output(shape, 1).GetFieldData()), {"Year"})
            self.assertNotIn("BreaklineTag", names_in(output(shape).GetPointData()))

    def test_figures_follow_a_model_until_it_is_edited(self):
        fit = simple.SimplexSplineFit(Input=self.points, **self.mesh)
        self.assertEqual(figure(simple.SplineToGrid(Input=fit), "RMSError"), figure(fit, "RMSError"))
        edited = simple.EditSpline(Input=fit, ControlPointIds=[0], NewValues=[0])
        self.assertNotIn("RMSError", names_in(output(edited).GetFieldData()))

    def test_another_models_bounds_and_slopes_do_not_stay(self):
        band = simple.IntervalSplineFit(Input=self.points, **self.mesh)
        fit = simple.SimplexSplineFit(Input=self.points, **self.mesh)
        for earlier in band, simple.SplineToGrid(Input=band, SampleDimensions=[5, 5, 1], ComputeGradient=1):
            again = output(simple.EvaluateSpline(Input=fit, Locations=earlier))
            expected = {"Height", "StandardError", "FieldError", "vtkValidPointMask"}
        self.assertEqual(names_in(again.GetPointData()) - {"Normals"}, expected)
        refit = simple.SimplexSplineFit(Input=simple.OutputPort(band, 2), ValueSource="Z Coordinate", **self.mesh)
        self.assertFalse(names_in(output(refit, 2).GetPointData()) & {"Lower", "Upper", "Width", "Outlier"})
