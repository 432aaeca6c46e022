import tempfile
import zlib
from pathlib import Path

import numpy as np
from fields import franke
from harness import FilterTest, cloud, evaluate, lattice, point_array, polydata, source
from paraview import simple
from results import output
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkMultiBlockDataSet, vtkUnstructuredGrid

PREFIX = "SimplexSplines."
FIXTURES = Path(__file__).parent / "fixtures"
EXACT = dict(DomainShape="Bounding Box", Refinement="Fixed", SmoothingMode="Manual", Smoothing=0)


def copy_of(fit):
    grid = vtkUnstructuredGrid()
    grid.DeepCopy(output(fit, 1))
    return grid


def numbers(grid, name):
    return vtk_to_numpy(grid.GetFieldData().GetArray(PREFIX + name))


def reseal(grid):
    """The checksum as docs/reference/model-format.md defines it."""
    fields = grid.GetFieldData()
    names = sorted(fields.GetArrayName(i) for i in range(fields.GetNumberOfArrays()))
    crc = 0
    for name in (name[len(PREFIX) :] for name in names if name.startswith(PREFIX) and name != PREFIX + "Checksum"):
        array = fields.GetAbstractArray(PREFIX + name)
        content = (numbers(grid, name) + 0).tobytes() if array.IsNumeric() else array.GetValue(0).encode()
        crc = zlib.crc32(name.encode() + np.int32(array.GetNumberOfComponents()).tobytes() + content, crc)
    fields.GetAbstractArray(PREFIX + "Checksum").SetValue(0, f"{crc:08x}")


class ModelTest(FilterTest):
    def fit(self, dimension=2, name="value", **properties):
        self.points = self.rng.random((400, dimension)) * 7 + 1000
        data = cloud(self.points, **{name: franke((self.points - 1000) / 7)})
        return simple.SimplexSplineFit(
            Input=data, Refinement="Fixed", CellSize=2.5, SmoothingMode="Manual", **properties
        )

    def paraview_reads_appended_data(self):
        """That of Debian 12 may not, whatever the file holds; see docs/guides/installation.md."""
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/sphere.vtp", simple.Sphere(), DataMode="Appended")
            output(simple.XMLPolyDataReader(FileName=[f"{folder}/sphere.vtp"]))
        return self.take_messages() == []

    def test_saved_model_evaluates_to_the_same_bits(self):
        for dimension, degree, port, mode in (
            (2, 2, 0, "Appended" if self.paraview_reads_appended_data() else "Binary"),
            (2, 4, 1, "Ascii"),
            (3, 2, 1, "Binary"),
            (3, 1, 0, "Ascii"),
        ):
            fit = self.fit(dimension, "Tiefe ü (m)", Degree=degree)
            with tempfile.TemporaryDirectory() as folder:
                simple.SaveData(f"{folder}/model.vtu", simple.OutputPort(fit, port), DataMode=mode)
                saved = simple.OpenDataFile(f"{folder}/model.vtu")
                for name in "Tiefe ü (m)", "Gradient", "Hessian":
                    before, after = (
                        evaluate(model, self.points, name, ComputeGradient=1, ComputeHessian=1)
                        for model in (fit, saved)
                    )
                    self.assertTrue(np.isfinite(before).all())
                    self.assertEqual(before.tobytes(), after.tobytes())

    def test_models_of_earlier_releases_open(self):
        paths = sorted(FIXTURES.glob("*.vtu"))
        self.assertTrue(paths)
        for path in paths:
            expected = np.loadtxt(path.with_suffix(".csv"), delimiter=",", skiprows=1)
            names = path.with_suffix(".csv").read_text().partition("\n")[0].split(",")
            columns = dict(zip(names[3:], expected[:, 3:].T))
            locations = cloud(expected[:, :3], elevation=columns.pop("elevation", expected[:, 2]))
            found = output(simple.EvaluateSpline(Input=simple.OpenDataFile(str(path)), Locations=locations))
            for name, column in columns.items():
                values = point_array(found, name).reshape(len(column), -1)
                np.testing.assert_allclose(values[:, 0], column, rtol=0, atol=1e-12)

    def test_changed_grid_is_refused(self):
        fit = self.fit()
        moved = simple.Transform(Input=fit)
        moved.Transform.Translate = [1, 0, 0]
        clipped = simple.Clip(Input=fit)
        clipped.ClipType.Origin = [1003, 1003, 0]
        overwritten = simple.Calculator(Input=fit, Function="2*value", ResultArrayName="value")
        for changed in moved, clipped, overwritten:
            self.assert_refuses(simple.EvaluateSpline(Input=changed, Locations=cloud(self.points)), "no longer matches")
        self.assert_refuses(simple.SplineToGrid(Input=moved), "no longer matches")
        extended = simple.Calculator(Input=fit, Function="2*value")
        np.testing.assert_array_equal(evaluate(extended, self.points), evaluate(fit, self.points))

    def test_damaged_or_newer_model_is_refused_with_the_reason(self):
        fit = self.fit()
        for name, number, resealed, reason in [
            ("Coefficients", 1.5, False, "checksum"),
            ("FormatVersion", 99, False, "format version 99.*newer"),
            ("Degree", 9, True, "degree is 9"),
            ("Degree", 3, True, "Knots has the wrong length"),
            ("Dimension", 3, True, "wrong type or number of components"),
            ("MeshCells", 10**6, True, "MeshCells names a vertex"),
            ("Knots", 50, True, "damaged.*folded"),
            ("Coefficients", np.inf, True, "not finite"),
            ("Scale", 0, True, "no coordinate system"),
        ]:
            grid = copy_of(fit)
            numbers(grid, name).flat[0] = number
            if resealed:
                reseal(grid)
            self.assert_refuses(simple.SplineToGrid(Input=source(grid)), reason)
        grid = copy_of(fit)
        grid.GetFieldData().RemoveArray(PREFIX + "Knots")
        reseal(grid)
        self.assert_refuses(simple.SplineToGrid(Input=source(grid)), "Knots is missing")
        self.assert_refuses(simple.SplineToGrid(Input=cloud(self.points)), "holds no model")

    def test_derivatives_are_exact_in_the_users_units(self):
        units = np.array([2.0, 3.0, 500.0])
        points, places = self.rng.random((3000, 3)) * units, (0.1 + 0.8 * self.rng.random((50, 3))) * units
        hessian = np.array([[2, 1, 0.01], [1, -3, 0.02], [0.01, 0.02, 1e-4]])
        data = cloud(points, value=np.sum(points @ hessian * points, axis=1) / 2)
        fit = simple.SimplexSplineFit(Input=data, AxisScaling="Manual", AxisScale=1 / units, CellSize=0.4, **EXACT)
        np.testing.assert_allclose(evaluate(fit, places, "Gradient", ComputeGradient=1), places @ hessian, atol=1e-8)
        np.testing.assert_allclose(
            evaluate(fit, places, "Hessian", ComputeHessian=1), [hessian.ravel()] * 50, atol=1e-7
        )

    def test_outside_is_masked_or_takes_the_nearest_point(self):
        fit = simple.SimplexSplineFit(Input=cloud(lattice(5), value=lattice(5) @ [1.0, 10.0]))
        locations = cloud([[1, 1], [7, 2], [-3, -3], [np.nan, 0]], label=np.arange(4))
        result = simple.EvaluateSpline(Input=fit, Locations=locations)
        np.testing.assert_allclose(point_array(output(result), "value"), [11, np.nan, np.nan, np.nan])
        np.testing.assert_array_equal(point_array(output(result), "vtkValidPointMask"), [1, 0, 0, 0])
        result.Outside = "Nearest"
        np.testing.assert_allclose(point_array(output(result), "value"), [11, 24, 0, np.nan], atol=1e-12)
        np.testing.assert_array_equal(point_array(output(result), "vtkValidPointMask"), [1, 1, 1, 0])
        np.testing.assert_array_equal(point_array(output(result), "Extrapolated"), [0, 1, 1, 0])
        np.testing.assert_array_equal(point_array(output(result), "label"), np.arange(4))
        self.assertIsNone(output(locations).GetPointData().GetArray("value"))

    def test_locations_keep_their_structure(self):
        fit = simple.SimplexSplineFit(Input=cloud(lattice(5), value=lattice(5)[:, 0]))
        image = output(simple.EvaluateSpline(Input=fit, Locations=simple.Wavelet(WholeExtent=[0, 4, 0, 1, 0, 0])))
        self.assertEqual(image.GetDimensions(), (5, 2, 1))
        np.testing.assert_allclose(point_array(image, "value"), np.tile(np.arange(5), 2), atol=1e-12)
        blocks = vtkMultiBlockDataSet()
        blocks.SetBlock(0, polydata([[1, 1]]))
        blocks.SetBlock(2, polydata([[3, 1]]))
        result = output(simple.EvaluateSpline(Input=fit, Locations=source(blocks)))
        self.assertAlmostEqual(point_array(result.GetBlock(2), "value")[0], 3)
        self.assertIsNone(blocks.GetBlock(2).GetPointData().GetArray("value"))

    def test_grid_by_dimensions_or_spacing(self):
        points = lattice(5) * [1, 0.5] + [10, 20]
        grid = simple.SplineToGrid(
            Input=simple.SimplexSplineFit(Input=cloud(points, value=points[:, 0])), SampleDimensions=[9, 4, 7]
        )
        self.assertEqual((output(grid).GetDimensions(), output(grid).GetBounds()), ((9, 4, 1), (10, 14, 20, 22, 0, 0)))
        np.testing.assert_allclose(point_array(output(grid), "value"), np.tile(np.linspace(10, 14, 9), 4))
        grid.Spacing = [1.5, 1, 1]
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/grid.vti", grid, DataMode="Binary")
            saved = output(simple.OpenDataFile(f"{folder}/grid.vti"))
        np.testing.assert_allclose(point_array(saved, "value"), np.tile([10, 11.5, 13, np.nan], 3))
        grid.Spacing = [1e-9, 1e-9, 0]
        self.assert_refuses(grid, "Raise Spacing")

    def test_grid_does_not_refit(self):
        fit = self.fit(3)
        runs = []
        fit.GetClientSideObject().AddObserver("StartEvent", lambda *_: runs.append(1))
        grid = simple.SplineToGrid(Input=fit, SampleDimensions=[5, 6, 7], Outside="Nearest")
        self.assertEqual(output(grid).GetDimensions(), (5, 6, 7))
        grid.SampleDimensions = [4, 4, 4]
        self.assertTrue(np.isfinite(point_array(output(grid), "value")).all())
        self.assertEqual(len(runs), 1)
