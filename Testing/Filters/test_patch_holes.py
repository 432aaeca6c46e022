"""HierarchicalBSplineFit on meshes with holes."""

import tempfile
import unittest

import numpy as np
from fields import DATA
from harness import FilterTest, cells, evaluate, lattice, point_array
from paraview import simple
from patches import (
    area_of,
    area_vectors,
    assert_unfolded,
    cap,
    cylinder,
    distances,
    fit_mesh,
    grid_triangles,
    near,
    parameters,
    punched,
    scanned_face,
    surface,
)
from results import figure, output
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from test_iges_writer import read_back

WINDOWS = [[0, 0, 1], [0.8, 0, 0.6], [-0.5, 0.7, 0.5]]


def square():
    return np.c_[lattice(41, spacing=1 / 40), np.zeros(41**2)], grid_triangles(41, 41)


def tube(length, around=40, along=20):
    points, triangles = cylinder(2 * np.pi, length, around + 1, along)
    return points[: around * along], triangles % (around * along)


def horseshoe(points):
    """On the cylinder, a ring that leaves a round tongue on a narrow neck."""
    radius = np.hypot(np.arctan2(points[:, 0], points[:, 2]), points[:, 1] - 1.5)
    return (0.5 < radius) & (radius < 0.9) & ~((points[:, 0] > 0) & (np.abs(points[:, 1] - 1.5) < 0.2))


def count_holes(triangles):
    """By Euler's formula for one piece in the plane."""
    edges = np.unique(np.sort(np.c_[triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()]), axis=0)
    assert connected_components(coo_matrix((np.ones(len(edges)), edges.T), (edges.max() + 1,) * 2))[0] == 1
    return 1 - (len(np.unique(triangles)) - len(edges) + len(triangles))


class HoleTest(FilterTest):
    def assert_trimmed_like(self, fit, mesh, area_error):
        assert_unfolded(fit, mesh)
        self.assertEqual(figure(fit, "ToleranceMet"), 1)
        self.assertEqual(figure(fit, "NumberOfHoles"), count_holes(mesh[1]))
        self.assertEqual(count_holes(surface(fit)[1]), count_holes(mesh[1]))
        self.assertAlmostEqual(area_of(surface(fit)) / area_of(mesh), 1, delta=area_error)
        # Triangles that overlapped in the parameter plane would have more area than their union.
        union = area_vectors(point_array(output(fit), "Parameters"), cells(output(fit))).sum()
        self.assertAlmostEqual(area_vectors(parameters(fit), mesh[1]).sum(), union, 12)

    def test_hemisphere_with_three_windows_matches_its_closed_form(self):
        mesh = punched(cap(), near(WINDOWS, 0.3))
        for springs in "Real Spring", "Uniform", "Centripetal", "Chord Length":
            fit = fit_mesh(mesh, Parameterization=springs, Tolerance=1e-4)
            self.assert_trimmed_like(fit, mesh, 1e-3)
            points = surface(fit)[0]
            self.assertLess(np.abs(np.linalg.norm(points, axis=1) - 1).max(), 3.6e-4)
            self.assertFalse(near(WINDOWS, 0.24)(points).any())

    def test_a_zone_of_the_sphere_has_the_area_of_archimedes(self):
        mesh = punched(cap(), lambda p: p[:, 2] > np.cos(np.pi / 4))
        area = read_back(fit_mesh(mesh))["area"]
        self.assertAlmostEqual(area / (2 * np.pi * np.cos(np.pi / 4)), 1, delta=5.5e-4)

    def test_a_tongue_in_a_concave_hole_keeps_its_size(self):
        mesh = punched(cylinder(1.9 * np.pi, rows=81), horseshoe)
        fit = fit_mesh(mesh)
        self.assert_trimmed_like(fit, mesh, 1.5e-4)
        # A cylinder unrolls without distortion.
        stretch = area_vectors(parameters(fit), mesh[1]) / np.linalg.norm(area_vectors(*mesh), axis=1)
        self.assertLess(stretch.max() / stretch.min(), 1.3)

    def test_a_spiral_hole_that_is_longer_than_the_outline_stays_a_hole(self):
        def spiral(points):
            x, y = points[:, :2].T - 0.5
            radius = np.hypot(x, y)
            return (0.05 < radius) & (radius < 0.43) & ((radius / 0.16 - np.arctan2(y, x) / (2 * np.pi)) % 1 < 0.4)

        mesh = punched(square(), spiral)
        self.assert_trimmed_like(fit_mesh(mesh), mesh, 5e-5)
        self.assertAlmostEqual(area_of(surface(fit_mesh(mesh, FillHoles=1))), 1, delta=5e-5)

    def test_narrow_slits_do_not_jam_the_relaxation(self):
        def slits(points):
            return (points[:, 0] % 0.25 < 0.04) & (points[:, 1] > -0.4) | near([[0, -0.65, 0.75]], 0.1)(points)

        mesh = punched(cap(0.4 * np.pi, 40), slits)
        fit = fit_mesh(mesh)
        self.assert_trimmed_like(fit, mesh, 1.5e-4)
        self.assertLess(figure(fit, "NumberOfCoefficients"), 400)

    def test_a_tube_is_a_disk_with_one_hole(self):
        fit = fit_mesh(tube(3), Tolerance=1e-3)
        self.assert_trimmed_like(fit, tube(3), 5e-4)
        self.assertLess(np.abs(np.hypot(*surface(fit)[0][:, ::2].T) - 1).max(), 1.8e-3)

    def test_holes_may_touch_each_other_and_the_outline(self):
        # A notch in the corner, and three holes on the diagonal from it.
        board = np.c_[lattice(7), np.zeros(49)], grid_triangles(7, 7)
        mesh = punched(board, lambda p: (np.floor(p[:, 0]) == np.floor(p[:, 1])) & (p[:, 0] < 4))
        fit = fit_mesh(mesh, Tolerance=1e-6)
        self.assert_trimmed_like(fit, mesh, 1e-5)
        result = read_back(fit, mesh_size=0.5)
        self.assertAlmostEqual(result["area"], 32, delta=2e-4)
        self.assertAlmostEqual(area_of((result["nodes"], result["triangles"])), 32, delta=2e-4)

    def test_a_moth_eaten_mesh_loses_only_what_hangs_by_corners(self):
        self.allow("points were left out")
        mesh = punched(cap(), lambda p: self.rng.random(len(p)) < 0.15)
        fit = fit_mesh(mesh)
        self.assert_warns(fit, r"\d+ triangles were left out: they hang on to the mesh only by corners")
        self.assertGreater(figure(fit, "NumberOfHoles"), 200)
        self.assertEqual(count_holes(surface(fit)[1]), figure(fit, "NumberOfHoles"))
        self.assertAlmostEqual(area_of(surface(fit)) / area_of(mesh), 1, delta=0.0075)
        self.assertLessEqual(np.nanmax(distances(fit)), figure(fit, "Tolerance"))
        self.assertAlmostEqual(read_back(fit)["area"] / area_of(surface(fit)), 1, delta=1e-4)

    def test_filled_holes_are_spanned_by_the_same_spline(self):
        mesh = punched(cap(), near(WINDOWS, 0.3))
        fit, filled = fit_mesh(mesh), fit_mesh(mesh, FillHoles=1)
        self.assertEqual((figure(filled, "NumberOfHoles"), count_holes(surface(filled)[1])), (0, 0))
        self.assertLess(np.abs(np.linalg.norm(surface(filled)[0], axis=1) - 1).max(), 0.003)
        self.assertAlmostEqual(figure(fit, "HoleShare"), 1 - area_of(mesh) / area_of(cap()), delta=0.02)
        places = parameters(fit)
        np.testing.assert_array_equal(evaluate(filled, places, "Position"), evaluate(fit, places, "Position"))

    def test_a_saved_model_and_its_iges_file_have_no_surface_in_the_holes(self):
        mesh = punched(cap(), near(WINDOWS, 0.3))
        places = (lattice(40) + 0.5) / 40
        spanned = evaluate(fit_mesh(mesh, FillHoles=1), places, "Position")
        in_hole = near(WINDOWS, 0.24)(spanned)
        on_mesh = ~near(WINDOWS, 0.36)(spanned) & np.isfinite(spanned[:, 0])
        self.assertGreater(in_hole.sum(), 80)
        with tempfile.TemporaryDirectory() as folder:
            simple.SaveData(f"{folder}/model.vtu", simple.OutputPort(fit_mesh(mesh), 1), DataMode="Binary")
            saved = simple.OpenDataFile(f"{folder}/model.vtu")
            gridded = point_array(output(simple.SplineToGrid(Input=saved, SampleDimensions=[40, 40, 1])), "Position")
            found = evaluate(saved, places, "Position")
            result = read_back(saved, places, mesh_size=0.1)
        self.assertTrue(np.isnan(found[in_hole]).all())
        np.testing.assert_array_equal(found[on_mesh], spanned[on_mesh])
        self.assertFalse(near(WINDOWS, 0.24)(gridded).any())
        self.assertEqual(count_holes(result["triangles"]), 3)
        self.assertFalse(near(WINDOWS, 0.24)(result["nodes"]).any())
        self.assertAlmostEqual(result["area"] / area_of(mesh), 1, delta=5e-4)
        np.testing.assert_allclose(result["points"][on_mesh], found[on_mesh], rtol=0, atol=1e-12)

    def test_the_order_of_the_mesh_does_not_matter(self):
        points, triangles = punched(cylinder(), horseshoe)
        order = self.rng.permutation(len(points))
        shuffled = points[order], np.argsort(order)[self.rng.permutation(triangles)]
        np.testing.assert_array_equal(parameters(fit_mesh(shuffled)), parameters(fit_mesh((points, triangles)))[order])

    def test_handles_and_what_is_too_deep_are_refused(self):
        around, along = np.indices((12, 8)).reshape(2, -1) * 2 * np.pi / [[12], [8]]
        torus = np.c_[(2 + np.cos(along)) * np.cos(around), (2 + np.cos(along)) * np.sin(around), np.sin(along)]
        wrapped = (np.arange(13)[:, None] % 12 * 8 + np.arange(9) % 8).ravel()[grid_triangles(13, 9)]
        for left_out, cause in ([], "closed"), ([0], "handle"), ([0, 50], "handle"):
            self.assert_refuses(fit_mesh((torus, np.delete(wrapped, left_out, axis=0))), cause)
        self.assert_refuses(fit_mesh(tube(200, 12, 400)), "too deep for its opening")

    @unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
    def test_scanned_face_with_holes(self):
        face = scanned_face()
        places = [[0.0, 1.65, 0.78], [0.4, 1.65, 0.78], [0.2, 1.1, 0.85]]
        centres = face[0][[np.argmin(np.linalg.norm(face[0] - place, axis=1)) for place in places]]
        mesh = punched(face, near(centres, 0.12))
        fit = fit_mesh(mesh)
        self.assertEqual(count_holes(mesh[1]), 3)
        self.assert_trimmed_like(fit, mesh, 0.016)
        self.assertLess(figure(fit, "NumberOfCoefficients"), 4000)
        result = read_back(fit, parameters(fit))
        self.assertAlmostEqual(result["area"] / area_of(surface(fit)), 1, delta=0.004)
        errors = np.linalg.norm(result["points"] - mesh[0], axis=1)
        self.assertLessEqual(errors.max(), 1e-3 * np.linalg.norm(np.ptp(mesh[0], axis=0)))
