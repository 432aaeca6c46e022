"""The rules of ParaView's pipeline, in one process. Testing/MPI/pipeline.py has those for several ranks."""

import gc
import tempfile
from pathlib import Path

import numpy as np
from harness import FilterTest, cloud, evaluate, lattice, measure, places_of, point_array, polydata, positions, source
from paraview import simple
from results import figure, output
from test_degenerate_clouds import FILTERS
from tins import box
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes, vtkImageData

QUICK = dict(Refinement="Fixed", SmoothingMode="Manual", Resolution=1)


def plane(points):
    return 1 + points[:, 0] + 2 * points[:, 1]


def add_array(arrays, name, values):
    array = numpy_to_vtk(values, deep=True)
    array.SetName(name)
    arrays.AddArray(array)


def image(extent, spacing=1.0):
    grid = vtkImageData()
    grid.SetExtent(*extent, 0, 0)
    grid.SetSpacing(spacing, spacing, 1)
    add_array(grid.GetPointData(), "value", plane(places_of(grid)))
    return grid


def total(proxy, name):
    return proxy.GetClientSideObject().GetOutputDataObject(0).GetValueByName(0, name).ToDouble()


class FileTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def opened(self, data, name):
        simple.SaveData(str(self.folder / name), source(data), DataMode="Binary")
        return simple.OpenDataFile(str(self.folder / name))

    def series(self, name, steps):
        """From a mapping of times to polygonal data."""
        entries = ""
        for time, data in steps.items():
            simple.SaveData(str(self.folder / f"{name}{time}.vtp"), source(data), DataMode="Binary")
            entries += f'<DataSet timestep="{time}" file="{name}{time}.vtp"/>'
        path = self.folder / f"{name}.pvd"
        path.write_text(f'<VTKFile type="Collection"><Collection>{entries}</Collection></VTKFile>')
        return simple.OpenDataFile(str(path))


class ExtentTest(FileTest):
    def test_an_image_on_a_second_port_is_used_whole(self):
        def wide():
            """A reader gives only the extent that it is asked for."""
            return self.opened(image([-2, 12, -2, 12]), "wide.vti")

        data = self.opened(image([0, 5, 0, 5], 2), "data.vti")
        self.assertAlmostEqual(measure(output(simple.ConstrainedTIN(Input=data, Boundary=wide())), "Area"), 196)
        for kind in simple.SimplexSplineFit, simple.IntervalSplineFit:
            fit = kind(Input=data, Domain=wide(), **QUICK)
            self.assertAlmostEqual(measure(output(fit), "Area"), 196)
            totals = simple.IntegrateSpline(Input=fit, Region=wide())
            totals.UpdatePipeline()
            self.assertAlmostEqual(total(totals, "Measure"), 196)
            values = output(simple.EvaluateSpline(Input=fit, Locations=wide()))
            self.assertEqual(values.GetExtent(), (-2, 12, -2, 12, 0, 0))
            np.testing.assert_allclose(point_array(values, "value"), plane(places_of(values)), atol=1e-6)

    def test_pieces_asked_of_one_process_add_up(self):
        tin = simple.ConstrainedTIN(Input=self.opened(image([0, 5, 0, 5]), "data.vti")).GetClientSideObject()
        counts = []
        for piece in range(3):
            tin.UpdatePiece(piece, 3, 0)
            counts.append(tin.GetOutputDataObject(0).GetNumberOfCells())
        self.assertEqual(counts, [50, 0, 0])


class TimeTest(FileTest):
    def growing_fit(self):
        plans = [lattice(size) + shift for size, shift in ((6, 0), (11, 2), (4, -1))]
        data = self.series("data", {time: polydata(plan, value=plane(plan)) for time, plan in enumerate(plans)})
        return simple.SimplexSplineFit(Input=data, **QUICK), plans

    def assert_covers(self, grid, plan):
        np.testing.assert_allclose(grid.GetBounds()[:2], [plan.min(), plan.max()], atol=1e-9)
        self.assertEqual(grid.GetNumberOfPoints(), (2 * np.ptp(plan) + 1) ** 2)
        np.testing.assert_allclose(point_array(grid, "value"), plane(places_of(grid)), atol=1e-6)

    def test_each_step_has_its_own_whole_grid(self):
        fit, plans = self.growing_fit()
        grid = simple.SplineToGrid(Input=fit, Spacing=[0.5, 0.5, 0], Outside="Nearest")
        copy = simple.Calculator(Input=grid, Function="value")
        users = [grid, copy, simple.EvaluateSpline(Input=fit, Locations=grid)]
        contour = simple.Contour(Input=grid, ContourBy=["POINTS", "value"])
        for step in 0, 1, 2, 1, 0, 1:
            for user in users:
                user.UpdatePipeline(step)
                self.assert_covers(user.GetClientSideObject().GetOutputDataObject(0), plans[step])
            # Through the middle, from the left side to the right.
            contour.Isosurfaces = [plane(plans[step]).mean() + 1e-3]
            contour.UpdatePipeline(step)
            line = contour.GetClientSideObject().GetOutputDataObject(0)
            self.assertAlmostEqual(measure(line, "Length"), np.ptp(plans[step]) * 1.25**0.5, places=4)

    def test_filters_that_were_deleted_do_not_crash_the_next_step(self):
        fit, plans = self.growing_fit()
        grid = simple.SplineToGrid(Input=fit, Spacing=[0.5, 0.5, 0], Outside="Nearest")
        copy = simple.Calculator(Input=grid, Function="value")
        for step, upstream in (1, grid), (2, copy), (0, grid):
            simple.Delete(simple.Contour(Input=upstream))
            gc.collect()
            copy.UpdatePipeline(step)
            self.assert_covers(copy.GetClientSideObject().GetOutputDataObject(0), plans[step])

    def test_each_step_is_saved_whole(self):
        fit, plans = self.growing_fit()
        grid = simple.SplineToGrid(Input=fit, Spacing=[0.5, 0.5, 0], Outside="Nearest")
        simple.SaveData(str(self.folder / "grid.vti"), grid, Writetimestepsasfileseries=1, DataMode="Binary")
        for step, plan in enumerate(plans):
            self.assert_covers(output(simple.OpenDataFile(str(self.folder / f"grid_{step}.vti"))), plan)

    def test_every_second_port_follows_its_own_times(self):
        self.allow("overshoots")
        plan = lattice(11)
        still = polydata(plan, value=plane(plan))
        places = {0: 2.5, 5: 4.5, 10: 7.5}
        line = self.series("line", {t: polydata([[x, -1], [x, 11]], lines=[[0, 1]]) for t, x in places.items()})
        area = self.series("area", {t: polydata(box(-1, 10 + x, -1, 11), polys=[range(4)]) for t, x in places.items()})
        part = self.series("part", {t: polydata(box(0, x, 0, 10), polys=[range(4)]) for t, x in places.items()})

        def data_of(proxy, port=0):
            return proxy.GetClientSideObject().GetOutputDataObject(port)

        def split_at(proxy):
            """Both sides of a fault or a crease have their own points."""
            xs, counts = np.unique(positions(data_of(proxy))[:, :2].round(4), axis=0, return_counts=True)
            return np.median(xs[counts > 1, 0])

        for data in source(still), self.series("data", {0: still, 10: still}):
            fit = simple.SimplexSplineFit(Input=data, **QUICK)
            for proxy, found in (
                (simple.SimplexSplineFit(Input=data, Faults=line, **QUICK), split_at),
                (simple.IntervalSplineFit(Input=data, Creases=line, **QUICK), split_at),
                (simple.SimplexSplineFit(Input=data, Domain=area, **QUICK), lambda p: data_of(p).GetBounds()[1] - 10),
                (simple.ConstrainedTIN(Input=data, Boundary=area), lambda p: data_of(p).GetBounds()[1] - 10),
                (simple.ConstrainedTIN(Input=data, Breaklines=line), lambda p: data_of(p, 1).GetBounds()[0]),
                (simple.IntegrateSpline(Input=fit, Region=part), lambda p: total(p, "Measure") / 10),
                (simple.EvaluateSpline(Input=fit, Locations=line), lambda p: data_of(p).GetBounds()[0]),
            ):
                for time in 5, 0, 10, 5:
                    proxy.UpdatePipeline(time)
                    self.assertAlmostEqual(found(proxy), places[time], places=3, msg=proxy.GetXMLName())


class BlankingTest(FilterTest):
    def blanked(self, grid, points=None, cells=None):
        """A copy, with nonsense at the blanked points."""
        copy = grid.NewInstance()
        copy.DeepCopy(grid)
        if points is not None:
            point_array(copy, "value")[points] = 1e6
            add_array(copy.GetPointData(), "vtkGhostType", (points * vtkDataSetAttributes.HIDDENPOINT).astype("u1"))
        if cells is not None:
            add_array(copy.GetCellData(), "vtkGhostType", (cells * vtkDataSetAttributes.HIDDENCELL).astype("u1"))
        return source(copy)

    def test_blanked_points_and_cells_are_not_used(self):
        self.allow("overshoots")
        grid = image([0, 10, 0, 10])
        tin = output(simple.ConstrainedTIN(Input=source(grid)))
        data = cloud(lattice(7), value=plane(lattice(7)))
        for mesh in grid, tin:
            right_ends = np.array([mesh.GetCell(i).GetBounds()[1] for i in range(mesh.GetNumberOfCells())])
            fewer_points = self.blanked(mesh, points=places_of(mesh)[:, 0] > 6)
            for shown in fewer_points, self.blanked(mesh, cells=right_ends > 6):
                smooth = simple.ERBSBlend(Input=shown)
                self.assertAlmostEqual(measure(output(smooth), "Area"), 60)
                np.testing.assert_allclose(evaluate(smooth, [[5.9, 5], [6.1, 5]]), [16.9, np.nan])
                contour = simple.MarchingSimplices(Input=shown, Values=["POINTS", "value"], Isovalues=[16.1])
                self.assertAlmostEqual(measure(output(contour), "Length"), 6 * 1.25**0.5)
                self.assertAlmostEqual(measure(output(simple.SimplexSplineFit(Input=data, Domain=shown)), "Area"), 60)
            for name in "SimplexSplineFit", "IntervalSplineFit", "ConstrainedTIN", "HierarchicalBSplineFit":
                self.assertEqual(figure(getattr(simple, name)(Input=fewer_points), "PointsUsed"), 77)

    def test_blocks_of_a_mesh_are_joined_at_their_seam(self):
        halves = simple.GroupDatasets(Input=[source(image([0, 5, 0, 10])), source(image([5, 10, 0, 10]))])
        self.assertEqual(figure(simple.SimplexSplineFit(Input=halves, **QUICK), "PointsUsed"), 121)
        self.assertEqual(figure(simple.MarchingSimplices(Input=halves, Isovalues=[16.1]), "NumberOfComponents"), 1)
        other = image([0, 5, 0, 10])
        point_array(other, "value")[:] += 1
        surveys = simple.GroupDatasets(Input=[source(image([0, 5, 0, 10])), source(other)])
        self.assertEqual(figure(simple.SimplexSplineFit(Input=surveys, **QUICK), "PointsUsed"), 132)

    def test_a_flagged_seam_counts_once(self):
        def half(extent, is_flagged, shift):
            grid = image(extent)
            on_seam = is_flagged & (places_of(grid)[:, 0] == 5)
            point_array(grid, "value")[on_seam] += shift
            add_array(grid.GetPointData(), "vtkGhostType", (on_seam * vtkDataSetAttributes.DUPLICATEPOINT).astype("u1"))
            return source(grid)

        # A ghost gives way to its original even if it is out of date, and counts if there is none.
        for left, right, shift in (True, False, 100), (False, True, 100), (True, True, 0):
            halves = simple.GroupDatasets(Input=[half([0, 5, 0, 10], left, shift), half([5, 10, 0, 10], right, shift)])
            fit = simple.SimplexSplineFit(Input=halves, **QUICK)
            self.assertEqual(figure(fit, "PointsUsed"), 121)
            np.testing.assert_allclose(evaluate(fit, [[5, 5]]), plane(np.array([[5, 5]])), atol=1e-6)


def error_of(proxy):
    proxy.UpdatePropertyInformation()
    return proxy.GetPropertyValue("ErrorMessage")


class OutcomeTest(FilterTest):
    def setUp(self):
        super().setUp()
        plan = self.rng.random((300, 2))
        self.data = cloud(plan, value=np.sin(3 * plan[:, 0]))

    def abort_once(self, proxy):
        algorithm = proxy.GetClientSideObject()

        def abort(caller, event):
            if 0.05 < caller.GetProgress() < 1:
                caller.SetAbortExecuteAndUpdateTime()
                caller.RemoveObserver(observer)

        observer = algorithm.AddObserver("ProgressEvent", abort)

    def test_filters_after_an_abort_stay_quiet_and_the_next_apply_recomputes(self):
        def contours_after_calculator(fit):
            return simple.MarchingSimplices(Input=simple.Calculator(Input=fit, Function="1"), Source="Model")

        for make, change in (
            (lambda fit: simple.SplineToGrid(Input=fit), dict(Outside="Nearest")),
            (lambda fit: simple.EvaluateSpline(Input=fit, Locations=self.data), dict(Outside="Nearest")),
            (contours_after_calculator, dict(Isovalues=[0.5], Tolerance=0.01)),
            (lambda fit: fit, dict(Resolution=3)),
        ):
            fit = simple.SimplexSplineFit(Input=self.data, **QUICK)
            last = make(fit)
            self.abort_once(fit)
            fit.Degree = 3
            self.assertEqual(output(last).GetNumberOfPoints(), 0)
            self.assertIn("aborted", error_of(last))
            for name, value in change.items():
                setattr(last, name, value)
            self.assertGreater(output(last).GetNumberOfPoints(), 10)
            self.assertEqual(error_of(last), "")

    def test_scripts_can_read_the_error_of_every_filter(self):
        nothing = cloud(np.zeros((0, 2)))
        for name in FILTERS:
            locations = dict(Locations=nothing) if name == "EvaluateSpline" else {}
            proxy = getattr(simple, name)(Input=nothing, **locations)
            proxy.UpdatePipeline()
            self.assertTrue(error_of(proxy))
            self.assertIn(error_of(proxy), self.take_messages()[0])
        reader = simple.SurveyTableReader(FileName="absent.csv")
        self.assert_refuses(reader, "Cannot read")
        self.assertIn("Cannot read absent.csv", error_of(reader))
