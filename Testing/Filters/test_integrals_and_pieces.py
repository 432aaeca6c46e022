import tempfile

import numpy as np
from fields import franke
from harness import FilterTest, cells, cloud, evaluate, lattice, point_array, polynomial_model, positions
from paraview import simple
from results import output
from scipy.special import factorial
from vtkmodules.util.numpy_support import vtk_to_numpy


def summary(model, row=0, **properties):
    columns = output(simple.IntegrateSpline(Input=model, **properties)).GetRowData()
    return {columns.GetArrayName(i): vtk_to_numpy(columns.GetArray(i))[row] for i in range(columns.GetNumberOfArrays())}


def rough_model(rng, dimension, degree):
    points = rng.random((600, dimension))
    points = points[np.linalg.norm(points - 0.5, axis=1) > 0.25]
    data = cloud(points * 3 + 10, value=rng.normal(size=len(points)))
    return simple.SimplexSplineFit(
        Input=data,
        Degree=degree,
        Dimension=f"{dimension}D",
        Refinement="Fixed",
        CellSize=0.6 * dimension - 0.3,
        SmoothingMode="Manual",
        DomainShape="Alpha Shape" if dimension == 2 else "Bounding Box",
    )


class IntegrateSplineTest(FilterTest):
    def test_monomials_of_every_degree(self):
        for dimension in 2, 3:
            for degree in 1, 2, 3, 4:
                result = summary(
                    polynomial_model(
                        lambda p: p[:, 0] ** (degree - 1) * p[:, -1], dimension, degree, dimension / 2 - 0.5
                    )
                )
                self.assertAlmostEqual(result["Measure"], 1, places=12)
                self.assertAlmostEqual(result["Integral"], 1 / degree / 2, places=10)
                self.assertAlmostEqual(result["Maximum"], 1, places=8)

    def test_bowl(self):
        for dimension, below in (2, np.pi * 0.3**4 / 2), (3, 8 * np.pi * 0.3**5 / 15):
            centre = np.array([0.43, 0.55, 0.61])[:dimension]
            result = summary(polynomial_model(lambda p: np.sum((p - centre) ** 2, axis=1), dimension), Datum=0.09)
            self.assertAlmostEqual(result["Below"] / below, 1, delta=1e-8 if dimension == 2 else 1e-4)
            self.assertAlmostEqual(result["Above"] - result["Below"], result["Integral"] - 0.09, places=13)
            self.assertAlmostEqual(result["Minimum"], 0, places=11)
            np.testing.assert_allclose(result["MinimumPosition"][:dimension], centre, atol=1e-6)
            np.testing.assert_allclose(result["MaximumPosition"][:dimension], [1, 0, 0][:dimension], atol=1e-9)

    def test_regions_are_cut_to_the_domain(self):
        model = polynomial_model(lambda p: p[:, 0] * p[:, 1], 2)
        corners = [[0.1, -1], [0.7, -1], [0.7, 2], [0.1, 2], [0.2, 0.2], [0.4, 0.2], [0.4, 0.6], [0.2, 0.6]]
        result = summary(model, Region=cloud(corners, polys=[range(4), range(4, 8)]))
        np.testing.assert_allclose(
            [result["Measure"], result["Integral"], result["Maximum"]], [0.52, 0.12 - 0.08 * 0.12, 0.7], atol=1e-11
        )
        self.assert_refuses(
            simple.IntegrateSpline(Input=model, Region=cloud(np.add(corners, 9), polys=[range(4)])), "does not overlap"
        )
        self.assert_refuses(simple.IntegrateSpline(Input=model, Datum=np.nan), "Datum is nan")
        corner = simple.AlphaShapeDomain(Input=cloud(np.vstack([np.zeros(3), 0.9 * np.eye(3)])), Dimension="3D")
        result = summary(polynomial_model(lambda p: p[:, 0] * p[:, 1], 3), Region=corner)
        np.testing.assert_allclose([result["Measure"], result["Integral"]], [0.9**3 / 6, 0.9**5 / 120], atol=1e-12)

    def test_rough_models_against_their_pieces_and_dense_samples(self):
        for dimension, degree in (2, 1), (2, 2), (2, 3), (3, 2):
            model = rough_model(self.rng, dimension, degree)
            result = summary(model, Datum=0.1)
            pieces = output(simple.SplineToBezierCells(Input=model))
            corners = positions(pieces)[cells(pieces)[:, : dimension + 1], :dimension]
            volumes = np.linalg.det(corners[:, 1:] - corners[:, :1]) / factorial(dimension)
            # A Bernstein polynomial's mean is that of its coefficients.
            integral = volumes @ point_array(pieces, "value")[cells(pieces)].mean(axis=1)
            np.testing.assert_allclose([result["Measure"], result["Integral"]], [volumes.sum(), integral], atol=1e-11)

            count = 700 if dimension == 2 else 90
            values = evaluate(model, 10 + (lattice(count, dimension) + 0.5) * 3 / count)
            self.assertAlmostEqual(
                result["Above"] / np.nanmean(np.maximum(values - 0.1, 0)) / result["Measure"], 1, delta=0.01
            )
            self.assertTrue(result["Minimum"] <= np.nanmin(values) and np.nanmax(values) <= result["Maximum"])
            self.assertAlmostEqual(evaluate(model, [result["MaximumPosition"]])[0], result["Maximum"], places=10)

    def test_scaled_axes_components_and_bounds(self):
        points = lattice(6, 3) * [1, 1, 200]
        fit = simple.IntervalSplineFit(Input=cloud(points, value=points[:, [0, 2]]), Uncertainty=0.5)
        result = summary(fit, 1, Datum=400)
        np.testing.assert_allclose(
            [result["Measure"], result["Mean"], result["Below"]], [25000, 500, 25 * 400**2 / 2]
        )
        np.testing.assert_allclose(
            [result["LowerIntegral"], result["UpperIntegral"]], [25000 * 499.5, 25000 * 500.5], rtol=1e-4
        )
        self.assertTrue(result["LeastBelow"] < result["Below"] < result["MostBelow"])
        self.assertTrue(result["LeastAbove"] < result["Above"] < result["MostAbove"])


class SplineToBezierCellsTest(FilterTest):
    def test_vtk_interpolates_the_true_spline(self):
        for dimension, degree in (2, 1), (2, 2), (2, 3), (2, 4), (3, 1), (3, 2):
            model = rough_model(self.rng, dimension, degree)
            pieces = output(simple.SplineToBezierCells(Input=model))
            places, values = [], []
            for number in self.rng.integers(pieces.GetNumberOfCells(), size=300):
                weights = np.zeros(cells(pieces).shape[1])
                inside = np.pad(self.rng.dirichlet(np.ones(dimension + 1))[1:], (0, 3 - dimension))
                pieces.GetCell(number).InterpolateFunctions(inside, weights)
                places.append(weights @ positions(pieces)[cells(pieces)[number]])
                values.append(weights @ point_array(pieces, "value")[cells(pieces)[number]])
            np.testing.assert_allclose(values, evaluate(model, places), atol=1e-10)

    def test_saved_cells_probe_like_the_model(self):
        model = polynomial_model(franke, 2, cell_size=0.2, fit="IntervalSplineFit")
        places = self.rng.random((200, 2))
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/cells.vtu", simple.SplineToBezierCells(Input=model), DataMode="Binary")
            probed = output(
                simple.ResampleWithDataset(
                    SourceDataArrays=simple.OpenDataFile(f"{folder}/cells.vtu"), DestinationMesh=cloud(places)
                )
            )
        for name in "value", "Upper":
            np.testing.assert_allclose(point_array(probed, name), evaluate(model, places, name), atol=1e-6)

    def test_high_degree_in_3d_is_refused(self):
        self.assert_refuses(simple.SplineToBezierCells(Input=polynomial_model(franke, 3, 3, 1)), "Degree 1 or 2")
