"""Every filter that takes a model, on one with detail, a fault and a crease. Dense samples of it are the reference."""

import tempfile
from pathlib import Path

import numpy as np
from fields import ripples
from harness import FilterTest, cells, cloud, evaluate, lattice, point_array, polydata, positions, source
from paraview import simple
from results import figure, output, rms
from tins import lines
from vtkmodules.vtkCommonCore import reference
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid

COUNT = 151_000
FAULT_AT = 0.4
CREASE = [[-1, 0.1], [2, 0.9]]
SIDE = 2000


def ridge(points):
    """Sharp along the crease, and of varying height."""
    distances = np.abs(points[:, 1] - np.interp(points[:, 0], *np.transpose(CREASE)))
    return 0.1 * np.exp(-distances / 0.01) * (2 + np.sin(80 * points[:, 0]))


def ground(points):
    return ripples(points, 0.008) + (points[:, 0] > FAULT_AT) + ridge(points)


def survey(count=COUNT):
    points = np.random.default_rng(2).random((count, 2))
    points[:4] = lattice(2)
    return points[np.abs(points[:, 0] - FAULT_AT) > 1e-5]


def row_of(table):
    columns = output(table).GetRowData()
    return {columns.GetArrayName(i): columns.GetArray(i).GetTuple(0) for i in range(columns.GetNumberOfArrays())}


class DetailModelTest(FilterTest):
    stored = None

    def setUp(self):
        super().setUp()
        if DetailModelTest.stored is None:
            points = survey()
            fault = lines([[FAULT_AT, -1], [FAULT_AT, 2]])
            data = cloud(points, value=ground(points))
            fit = simple.SimplexSplineFit(Input=data, Faults=fault, Creases=lines(CREASE), DomainShape="Bounding Box")
            self.assert_warns(fit, "Surface port shows less than the model holds")
            self.assertLess(output(fit).GetNumberOfCells(), 540_000)
            DetailModelTest.stored = vtkUnstructuredGrid()
            DetailModelTest.stored.DeepCopy(output(fit, 1))
        self.model = source(self.stored)
        self.places = self.rng.random((3000, 2))

    def test_it_is_saved_in_format_2_and_read_back_exactly(self):
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/model.vtu", self.model, DataMode="Binary")
            opened = simple.OpenDataFile(f"{folder}/model.vtu")
            np.testing.assert_array_equal(evaluate(opened, self.places), evaluate(self.model, self.places))
        self.assertEqual(figure(self.model, "SimplexSplines.FormatVersion"), 2)

    def test_the_gradient_is_that_of_the_values_and_the_grid_has_the_same_values(self):
        step = np.array([0, 1e-7])
        slopes = (evaluate(self.model, self.places + step) - evaluate(self.model, self.places - step)) / 2e-7
        gradients = evaluate(self.model, self.places, "Gradient", ComputeGradient=1)
        np.testing.assert_allclose(gradients[:, 1], slopes, rtol=0, atol=1e-6)
        grid = output(simple.SplineToGrid(Input=self.model, SampleDimensions=[44, 44, 1]))
        nodes = lattice(44, spacing=1 / 43)[:, ::-1]
        np.testing.assert_allclose(point_array(grid, "value"), evaluate(self.model, nodes), rtol=0, atol=1e-12)

    def test_integrals_and_extremes_agree_with_the_midpoint_rule(self):
        centres = (lattice(SIDE) + 0.5) / SIDE
        values = evaluate(self.model, centres)
        corners = np.array([[0.25, 0.1], [0.65, 0.1], [0.65, 0.7], [0.25, 0.7]])
        in_region = np.all((centres > corners[0]) & (centres < corners[2]), axis=1)
        rectangle = source(polydata(corners, polys=[range(4)]))
        for region, chosen in ({}, values), (dict(Region=rectangle), values[in_region]):
            row = row_of(simple.IntegrateSpline(Input=self.model, Datum=0.5, **region))
            self.assertLess(abs(row["Integral"][0] - chosen.sum() / SIDE**2), 4e-7)
            self.assertLess(abs(row["Above"][0] - np.maximum(chosen - 0.5, 0).sum() / SIDE**2), 4e-7)
            self.assertTrue(0 <= chosen.min() - row["Minimum"][0] < 0.02)
            self.assertTrue(0 <= row["Maximum"][0] - chosen.max() < 0.02)

    def test_contours_lie_on_their_level_and_miss_no_crossing(self):
        contours = output(simple.MarchingSimplices(Input=self.model, Isovalues=[0.5]))
        vertices = positions(contours)[:, :2]
        inner = vertices[np.abs(vertices[:, 0] - FAULT_AT) > 1e-4]
        self.assertLess(np.abs(evaluate(self.model, inner, Outside="Nearest") - 0.5).max(), 1e-8)
        for x in 0.2, 0.7:
            section = np.c_[np.full(100_001, x), np.linspace(0, 1, 100_001)]
            signs = evaluate(self.model, section, Outside="Nearest") > 0.5
            crossings = 0
            for line in map(contours.GetCell, range(contours.GetNumberOfCells())):
                ids = [line.GetPointId(k) for k in range(line.GetNumberOfPoints())]
                crossings += np.count_nonzero(np.diff(vertices[ids, 0] > x))
            self.assertEqual(crossings, np.count_nonzero(np.diff(signs)))

    def test_an_edited_base_carries_its_detail(self):
        base = self.stored.GetFieldData().GetArray("SimplexSplines.Coefficients")
        ids = range(base.GetNumberOfTuples())
        edited = simple.EditSpline(Input=self.model, ControlPointIds=ids, NewValues=[base.GetValue(i) + 3 for i in ids])
        self.allow("error map was dropped")
        self.assert_warns(edited, "Surface port shows less")
        self.assertLess(np.abs(evaluate(edited, self.places) - evaluate(self.model, self.places) - 3).max(), 1e-9)
        self.assertEqual(figure(edited, "NumberOfCoefficients"), figure(self.model, "NumberOfCoefficients"))

    def test_bezier_cells_are_the_model_within_their_limit(self):
        self.assert_refuses(simple.SplineToBezierCells(Input=self.model), "which is the limit. Fit with Detail")
        fixture = Path(__file__).parent / "fixtures" / "format2_dms_detail.vtu"
        self.assert_bezier_cells_match(simple.OpenDataFile(str(fixture)), degree=6)

    def test_bezier_cells_follow_detail_at_a_crease(self):
        points = survey()
        short_ridge = ridge(points) * np.exp(-(((points[:, 0] - 0.5) / 0.02) ** 2))
        data = cloud(points, value=short_ridge + 0.002 * self.rng.normal(size=len(points)))
        fit = simple.SimplexSplineFit(Input=data, Creases=lines(CREASE), DomainShape="Bounding Box")
        self.assert_warns(fit, "Surface port shows less")
        self.assert_bezier_cells_match(fit, degree=7)

    def assert_bezier_cells_match(self, small, degree):
        pieces = output(simple.SplineToBezierCells(Input=small))
        corners = positions(pieces)[cells(pieces)[:, :3], :2]
        areas = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
        controls, places, values = point_array(pieces, "value"), [], []
        # The integral of a Bezier triangle is its area times the mean of its coefficients.
        totals = row_of(simple.IntegrateSpline(Input=small))
        self.assertAlmostEqual(areas.sum() / totals["Measure"][0], 1, delta=1e-10)
        self.assertAlmostEqual(areas @ controls[cells(pieces)].mean(axis=1) / totals["Integral"][0], 1, delta=1e-10)
        for number in self.rng.integers(pieces.GetNumberOfCells(), size=500):
            place, weights = [0.0] * 3, [0.0] * ((degree + 1) * (degree + 2) // 2)
            pieces.GetCell(number).EvaluateLocation(reference(0), [0.21, 0.43, 0], place, weights)
            places.append(place[:2])
            values.append(controls[cells(pieces)[number]] @ weights)
        self.assertLess(np.abs(evaluate(small, places) - values).max(), 1e-9)

    def test_an_interval_fit_encloses_every_point_and_most_new_ones(self):
        self.allow("Surface port shows less")
        points = survey()
        values = ripples(points) + 0.002 * self.rng.normal(size=len(points))
        shift = 2e-4
        fit = simple.IntervalSplineFit(
            Input=cloud(points, value=values), DomainShape="Bounding Box", PositionUncertainty=[shift, 0, 0]
        )
        self.assertEqual(figure(fit, "SimplexSplines.FormatVersion"), 2)
        for moved in -shift, 0, shift:
            places = np.clip(points + [moved, 0], 0, 1)
            lower, upper = (evaluate(fit, places, name, Outside="Nearest") for name in ("Lower", "Upper"))
            self.assertTrue(np.all((lower <= values) & (values <= upper)))
        new = ripples(self.places) + 0.002 * self.rng.normal(size=len(self.places))
        lower, upper = (evaluate(fit, self.places, name) for name in ("Lower", "Upper"))
        self.assertGreater(np.mean((lower <= new) & (new <= upper)), 0.98)
        self.assertLess(figure(fit, "MeanWidth"), 0.024)
        self.assertLess(rms(evaluate(fit, self.places) - ripples(self.places)), 0.0014)
