import tempfile
import unittest
from itertools import product

import numpy as np
from fields import DATA, franke
from harness import FilterTest, cells, cloud, evaluate, lattice, point_array, positions, source
from paraview import simple
from patches import (
    area_vectors,
    assert_unfolded,
    cap,
    cylinder,
    distances,
    fit_mesh,
    grid_triangles,
    parameters,
    scanned_face,
    surface,
)
from results import figure, output
from scipy.spatial import Delaunay, cKDTree
from test_model import copy_of, numbers, reseal

SPRINGS = "Real Spring", "Uniform", "Centripetal", "Chord Length"
# The tolerance holds at the vertices. Between them the spline must be nearer to the shape than the meshes are,
# whose normals are off by half an edge's angle and whose edges by its sagitta.
HALF_EDGE = np.pi / 80
SAGITTA = 1 - np.cos(HALF_EDGE)


def fit_values(points, values, **properties):
    return simple.HierarchicalBSplineFit(Input=cloud(points, value=values), **properties)


class PatchTest(FilterTest):
    def test_half_cylinder_matches_its_closed_form(self):
        mesh = cylinder()
        for springs, fairness in product(SPRINGS, ["Data Dependent", "Simple"]):
            fit = fit_mesh(mesh, Parameterization=springs, Fairness=fairness, Tolerance=1e-4)
            points, triangles = surface(fit)
            self.assertLessEqual(distances(fit).max(), 1e-4)
            self.assertLess(np.abs(np.hypot(points[:, 0], points[:, 2]) - 1).max(), SAGITTA, (springs, fairness))
            area = np.linalg.norm(area_vectors(points, triangles), axis=1).sum()
            self.assertAlmostEqual(area / (3 * np.pi), 1, delta=2e-3)
            assert_unfolded(fit, mesh)

    def test_hemisphere_matches_its_closed_form(self):
        mesh = cap()
        for springs in SPRINGS:
            fit = fit_mesh(mesh, Parameterization=springs, Tolerance=1e-4)
            points, triangles = surface(fit)
            self.assertLessEqual(distances(fit).max(), 1e-4)
            self.assertLess(np.abs(np.linalg.norm(points, axis=1) - 1).max(), SAGITTA, springs)
            np.testing.assert_allclose(point_array(output(fit), "Normals"), points, atol=HALF_EDGE)
            area = np.linalg.norm(area_vectors(points, triangles), axis=1).sum()
            self.assertAlmostEqual(area / (2 * np.pi), 1, delta=3e-3)
            assert_unfolded(fit, mesh)

    def test_springs_without_rest_length_are_in_equilibrium(self):
        plan = lattice(7) * [1, 0.5]
        is_inner = (lattice(7) % 6 != 0).all(axis=1)
        plan[is_inner] += self.rng.uniform(-0.1, 0.1, (25, 2))
        points, triangles = np.c_[plan, is_inner * self.rng.random(49) / 3], grid_triangles(7, 7)
        start, end = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
        lengths = np.linalg.norm(points[start] - points[end], axis=1)[:, None]
        for springs, exponent in ("Uniform", 0), ("Centripetal", 0.5), ("Chord Length", 1):
            flat = parameters(fit_mesh((points, triangles), Parameterization=springs, ParameterCorrection=0))
            forces = np.zeros((49, 2))
            np.add.at(forces, start, (flat[end] - flat[start]) / lengths**exponent)
            # Every spring is made longer by 1e-8 of the diagonal, so that none has length 0.
            self.assertLess(np.abs(forces[is_inner]).max(), 1e-7)

    def test_a_turned_rectangle_fills_the_parameter_square(self):
        turn = np.linalg.qr(self.rng.normal(size=(3, 3)))[0]
        fit = fit_mesh((np.c_[lattice(6) * [2, 1], np.zeros(36)] @ turn, grid_triangles(6, 6)))
        self.assertAlmostEqual(area_vectors(parameters(fit), grid_triangles(6, 6)).sum(), 1, 6)
        self.assertEqual(figure(fit, "FoldMended"), 0)

    def test_folded_projection_is_mended(self):
        for mesh in cylinder(1.7 * np.pi), cap(0.8 * np.pi):
            fit = fit_mesh(mesh)
            self.assertEqual(figure(fit, "ToleranceMet"), 1)
            assert_unfolded(fit, mesh)
        self.assertEqual(figure(fit_mesh(cylinder(1.7 * np.pi)), "FoldMended"), 1)

    def test_interpolation_and_evaluation_at_the_parameters(self):
        points, triangles = cap(rings=8)
        points = (points + 0.01 * self.rng.normal(size=points.shape)) * 30 + 1000
        fit = fit_mesh((points, triangles), Mode="Interpolate")
        np.testing.assert_allclose(evaluate(fit, parameters(fit), "Position"), points, rtol=0, atol=1e-9)

    def test_parameter_correction_saves_coefficients(self):
        counts = [
            figure(fit_mesh(cap(), Parameterization="Uniform", ParameterCorrection=on), "NumberOfCoefficients")
            for on in (1, 0)
        ]
        self.assertLess(*counts)

    def test_what_is_no_disk_is_named(self):
        points, triangles = lattice(5), grid_triangles(5, 5)
        five = self.rng.random((5, 3))
        for data, cause in [
            (simple.Sphere(), "closed"),
            (cloud(points, polys=triangles[[0, 15]]), "2 pieces"),
            (cloud(points, polys=triangles[[0, 5]]), "2 pieces that meet only at corners"),
            (cloud(five, polys=[[0, 1, 2], [0, 1, 3], [0, 1, 4]]), "branches"),
            (cloud(five, polys=[np.arange(k, k + 3) % 5 for k in range(5)]), "one side"),
            (cloud([[0, 0], [1, 0], [2, 0]], polys=[[0, 1, 2]]), "no area"),
            (cloud([[0, 0], [1, 0], [np.nan, 1]], polys=[[0, 1, 2]]), "NaN"),
        ]:
            self.assert_refuses(simple.HierarchicalBSplineFit(Input=data, ValueSource="Position"), cause)
        self.assert_refuses(fit_mesh(cap(rings=2), Tolerance=-1), "Tolerance is -1")

    @unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
    def test_scanned_face(self):
        points, triangles = scanned_face()
        fit = fit_mesh((points, triangles))
        errors = np.linalg.norm(evaluate(fit, parameters(fit), "Position") - points, axis=1)
        self.assertGreaterEqual(np.mean(errors <= 1e-3 * np.linalg.norm(np.ptp(points, axis=0))), 0.99)
        assert_unfolded(fit, (points, triangles))


class GraphTest(FilterTest):
    def test_franke_reaches_its_tolerance(self):
        points, places = self.rng.random((20_000, 2)), 0.02 + 0.96 * self.rng.random((2000, 2))
        fit = fit_values(points, franke(points), Tolerance=1e-4)
        self.assertLessEqual(np.abs(evaluate(fit, points) - franke(points)).max(), 1e-4)
        self.assertLess(np.abs(evaluate(fit, places) - franke(places)).max(), 2e-4)
        everywhere = fit_values(points, franke(points), Tolerance=1e-4, Refinement="Global")
        self.assertLess(figure(fit, "NumberOfCoefficients"), figure(everywhere, "NumberOfCoefficients"))

    def test_franke_is_interpolated(self):
        points = self.rng.random((20_000, 2))
        fit = fit_values(points, franke(points), Mode="Interpolate")
        self.assertLess(np.abs(evaluate(fit, points) - franke(points)).max(), 1e-9)

    def test_basis_is_independent_and_sums_to_one(self):
        points = lattice(30, spacing=1 / 29)
        peak = np.exp(-150 * np.sum((points - 0.3) ** 2, axis=1))
        fit = fit_values(points, peak, Tolerance=0.02, DomainShape="Bounding Box")
        self.assertGreater(figure(fit, "NumberOfLevels"), 1)
        places, columns = lattice(70, spacing=1 / 69), []
        for index in range(figure(fit, "NumberOfCoefficients")):
            grid = copy_of(fit)
            numbers(grid, "Coefficients")[:] = np.arange(figure(fit, "NumberOfCoefficients")) == index
            reseal(grid)
            columns.append(evaluate(source(grid), places))
        basis = np.array([column for column in columns if column.any()])
        np.testing.assert_allclose(basis.sum(axis=0), 1, atol=1e-13)
        self.assertGreaterEqual(basis.min(), 0)
        self.assertEqual(np.linalg.matrix_rank(basis / np.linalg.norm(basis, axis=1)[:, None]), len(basis))

    def test_curvature_is_continuous_across_levels(self):
        points = self.rng.random((3000, 2))
        fit = fit_values(points, franke(points), DomainShape="Bounding Box")
        self.assertGreater(figure(fit, "NumberOfLevels"), 1)
        corners = positions(output(fit, 1))[cells(output(fit, 1)), :2]
        edges = (0.7 * corners + 0.3 * np.roll(corners, 1, axis=1)).reshape(-1, 2)
        left, right = (evaluate(fit, edges + step, "Hessian", ComputeHessian=1) for step in (1e-10, -1e-10))
        np.testing.assert_allclose(left, right, atol=1e-5)

    def test_grid_contours_integral_and_trimming(self):
        points = self.rng.uniform(-1, 1, (3000, 2))
        points = points[np.hypot(*points.T) > 0.3]
        fit = fit_values(points, np.sum(points**2, axis=1), Tolerance=1e-6)
        self.assertLess(cKDTree(points).query(positions(output(fit))[:, :2])[0].max(), 0.12)
        grid = point_array(output(simple.SplineToGrid(Input=fit, SampleDimensions=[5, 5, 1])), "value")
        np.testing.assert_allclose(grid[[6, 7, 12]], [0.5, 0.25, np.nan], atol=5e-3)
        circle = output(simple.MarchingSimplices(Input=fit, Isovalues=[0.49]))
        self.assertEqual(circle.GetNumberOfCells(), 1)
        np.testing.assert_allclose(np.hypot(*positions(circle)[:, :2].T), 0.7, atol=1e-5)
        whole = fit_values(lattice(20, spacing=1 / 19), franke(lattice(20, spacing=1 / 19)))
        by_midpoints = evaluate(whole, (lattice(1000) + 0.5) / 1000).mean()
        totals = output(simple.IntegrateSpline(Input=whole))
        self.assertAlmostEqual(totals.GetValueByName(0, "Integral").ToDouble(), by_midpoints, 6)

    def test_repeats_and_the_ceiling_are_reported(self):
        points = np.vstack([lattice(6), [[2, 2]]])
        fit = fit_values(points, np.r_[np.zeros(36), 2], Mode="Interpolate")
        self.assert_warns(fit, "same position")
        self.assertAlmostEqual(evaluate(fit, [[2, 2]])[0], 1)
        noise = fit_values(self.rng.random((2000, 2)), self.rng.random(2000), MaximumCoefficients=300)
        self.assert_warns(noise, "MaximumCoefficients")
        self.assertLessEqual(figure(noise, "NumberOfCoefficients"), 300)

    def test_saved_model_gives_the_same_bits_and_a_damaged_one_is_refused(self):
        points = self.rng.random((500, 2))
        tin = cloud(np.c_[points, franke(points)], polys=Delaunay(points).simplices)
        for kind, name in ("Z Coordinate", "Height"), ("Position", "Position"):
            fit = simple.HierarchicalBSplineFit(Input=tin, ValueSource=kind)
            with tempfile.TemporaryDirectory() as folder:
                simple.SaveData(f"{folder}/model.vtu", simple.OutputPort(fit, 1), DataMode="Ascii")
                saved = evaluate(simple.OpenDataFile(f"{folder}/model.vtu"), points, name)
            self.assertEqual(saved.tobytes(), evaluate(fit, points, name).tobytes())
        for name, number, reason in ("GridSize", 0, "no grid"), ("SplitSquares", 19, "does not exist"):
            grid = copy_of(fit)
            numbers(grid, name).flat[0] = number
            reseal(grid)
            self.assert_refuses(simple.SplineToGrid(Input=source(grid)), reason)
