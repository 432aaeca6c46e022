"""Constraint surfaces and concave boundaries in a 3D ConstrainedTIN."""

import unittest

import numpy as np
from fields import DATA
from harness import FilterTest, cell_array, cells, cloud, lattice, point_array, positions, shared_table
from paraview import simple
from results import figure, output
from scipy.interpolate import LinearNDInterpolator
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation
from shapes import area_vectors, enclosed_volume
from solids import Solid, area_within_hull, cuboid, normals_of, sheet, soup, torus, volume_within

CUBE = lattice(2, 3)
TURN = Rotation.from_euler("xyz", [0.3, 0.7, 1.1]).as_matrix()
RING = torus([0.5, 0.5, 0.5], 0.3, 0.12)
WAVE = sheet(lambda u, v: (1.4 * u - 0.2, 1.4 * v - 0.2, 0.5 + 0.2 * np.sin(4 * u + 2 * v)), 7)


def linear(points):
    return points @ [1, 2, 3]


def hill(points):
    return np.exp(-8 * np.sum((points - 0.45) ** 2, axis=1))


def wall(axis, at, rows=1):
    """A plane that reaches beyond the unit cube."""
    return np.roll(sheet(lambda u, v: (at, 3 * u - 1, 3 * v - 1), rows), axis, axis=2)


def area_of(triangles):
    return np.linalg.norm(normals_of(triangles), axis=1).sum()


class SolidTest(FilterTest):
    def in_cube(self, count):
        return np.vstack([CUBE, self.rng.random((count, 3))])

    def wound_at_random(self, triangles):
        return np.where(self.rng.random((len(triangles), 1, 1)) < 0.5, triangles[:, ::-1], triangles)


class ConstraintSurfaceTest(SolidTest):
    def conforming(self, points, triangles, tolerance=1e-9):
        """Checks the identities, to a tolerance relative to the size of the points' box."""
        size = np.ptp(points, axis=0).max()
        field = linear(points - points[0]) / size
        data = cloud(points, value=field, other=-field)
        tin = simple.ConstrainedTIN(Input=data, Values="value", Breaklines=soup(triangles), Dimension="3D")
        solid, hull = Solid(tin), ConvexHull(points - points[0])
        np.testing.assert_allclose([solid.volumes.sum(), solid.outer_area], [hull.volume, hull.area], rtol=tolerance)
        self.assertAlmostEqual(solid.area, area_within_hull(triangles, points), delta=tolerance * size**2)
        self.assertLess(solid.deepest_crossing(triangles[:: len(triangles) // 40 + 1]), 2e-6 * size)
        for name, sign in ("value", 1), ("other", -1):
            expected = sign * linear(solid.points - points[0]) / size
            np.testing.assert_allclose(point_array(output(tin), name), expected, atol=tolerance)
        self.assertEqual(figure(tin, "NumberOfBreaklineFaces"), len(solid.faces))
        return solid

    def test_a_sheet_that_leaves_the_hull_parts_it_and_one_that_ends_inside_does_not(self):
        points = self.in_cube(500)
        solid = self.conforming(points, WAVE)
        np.testing.assert_array_equal(solid.points[:508], points)
        self.assertEqual(len(solid.block_volumes()), 2)
        self.assertLess(len(solid.cells), 9000)
        self.assertEqual(len(self.conforming(points, 0.25 + WAVE / 2).block_volumes()), 1)

    def test_a_closed_surface_encloses_its_volume_in_any_winding(self):
        for count in 0, 1000:
            solid = self.conforming(self.in_cube(count), self.wound_at_random(RING))
            np.testing.assert_allclose(solid.block_volumes(), [volume_within(RING), 1 - volume_within(RING)])

    def test_surfaces_cross_and_meet(self):
        half = sheet(lambda u, v: (0.3 + u, 3 * v - 1, 0.6), 2)
        solid = self.conforming(self.in_cube(300), np.vstack([wall(0, 0.3), wall(1, 0.45, 3), half]))
        expected = np.outer([0.3, 0.7 * 0.6, 0.7 * 0.4], [0.45, 0.55])
        np.testing.assert_allclose(solid.block_volumes(), np.sort(expected.ravel()))
        self.conforming(self.in_cube(300), np.vstack([RING, WAVE, wall(0, 0.52)]))

    def test_surfaces_through_the_points_of_a_lattice(self):
        points = lattice(6, 3, 0.2)
        triangles = np.vstack([wall(0, 0.4, 3), wall(2, 0.5), sheet(lambda u, v: (u, u, v), 5)])
        for change, tolerance in [
            (lambda p: p, 1e-9),
            (lambda p: p @ TURN, 1e-9),
            (lambda p: 1000 * p @ TURN + [5e5, 5e6, 0], 1e-9),
            (lambda p: (p @ TURN).astype("f4").astype(float), 1e-6),
            (lambda p: np.round(p @ TURN, 6), 1e-5),
        ]:
            blocks = self.conforming(change(points), change(triangles), tolerance).block_volumes()
            np.testing.assert_allclose(blocks / blocks.sum(), np.repeat([0.04, 0.09, 0.16, 0.21], 2), rtol=2e-5)

    def test_scaled_axes(self):
        self.conforming(self.in_cube(300) * [1, 1, 0.01], WAVE * [1, 1, 0.01])

    def test_repeats_overlaps_and_needles_count_once(self):
        square = sheet(lambda u, v: (0.2 + u / 2, 0.2 + v / 2, 0.5), 1)
        needles = [[[0.1] * 3] * 3, [[0.1] * 3, [0.2] * 3, [0.4] * 3]]
        triangles = np.vstack([square, square[:, ::-1], square + [0.25, 0.25, 0], needles])
        points = self.in_cube(200)
        solid = Solid(simple.ConstrainedTIN(Input=cloud(points, value=linear(points)), Breaklines=soup(triangles)))
        self.assertAlmostEqual(solid.area, 2 * 0.25 - 0.25**2)

    def test_polygons_become_faces_that_keep_their_winding(self):
        plan = np.array([[1, 1], [9, 1], [9, 4], [4, 4], [4, 9], [1, 9]]) / 10
        points = self.in_cube(200)
        polygon = cloud(np.c_[plan, 0.2 + plan[:, 0] / 2], polys=[range(6)])
        tin = simple.ConstrainedTIN(Input=cloud(points, value=linear(points)), Breaklines=polygon)
        np.testing.assert_allclose(area_vectors(output(tin, 1)).sum(axis=0), [-0.39 / 2, 0, 0.39], atol=1e-12)

    def test_values_are_the_surfaces_own_or_draped(self):
        points = self.in_cube(300)
        data = cloud(points, value=hill(points))
        surface = soup(WAVE, value=7 + WAVE.reshape(-1, 3)[:, 0])
        for heights in "Automatic", "Own", "Draped":
            tin = simple.ConstrainedTIN(Input=data, Breaklines=surface, BreaklineHeights=heights)
            places, values = positions(output(tin, 1)), point_array(output(tin, 1), "value")
            np.testing.assert_array_equal(point_array(output(tin), "value")[:308], hill(points))
            if heights == "Draped":
                # Nearly equal choices among tetrahedra may fall differently.
                expected = LinearNDInterpolator(points, hill(points))(np.clip(places, 1e-12, 1 - 1e-12))
                self.assertLess(np.median(np.abs(values - expected)), 1e-9)
            else:
                np.testing.assert_allclose(values, 7 + places[:, 0])

    def test_surfaces_prevail_over_points_and_meet_midway(self):
        points = np.vstack([self.in_cube(100), [0.5, 0.2, 0.2]])
        surfaces = soup(np.vstack([wall(0, 0.5), wall(1, 0.5)]), value=np.repeat([4.0, 6.0], 6))
        tin = simple.ConstrainedTIN(Input=cloud(points, value=np.ones(109)), Breaklines=surfaces)
        self.assert_warns(tin, r"Heights conflict .* \(0.5, 0.2, 0.2\) by 3")
        x, y, _ = np.isclose(positions(output(tin)), 0.5, atol=1e-12, rtol=0).T
        np.testing.assert_allclose(point_array(output(tin), "value"), np.select([x & y, x, y], [5, 4, 6], 1))

    def test_every_point_meets_the_tolerance(self):
        points = self.in_cube(3000)
        data = cloud(points, value=hill(points))
        for surface in soup(WAVE), soup(WAVE, value=hill(WAVE.reshape(-1, 3))):
            tin = simple.ConstrainedTIN(Input=data, Breaklines=surface, Selection="Tolerance", Tolerance=0.05)
            solid = Solid(tin)
            np.testing.assert_allclose([solid.volumes.sum(), solid.area], [1, area_within_hull(WAVE, points)])
            errors = solid.interpolate(point_array(output(tin), "value"), points) - hill(points)
            self.assertLessEqual(np.abs(errors).max(), 0.05)
            self.assertAlmostEqual(figure(tin, "MaximumError"), np.abs(errors).max())
            self.assertLess(figure(tin, "PointsUsed"), 300)

    def test_the_noise_filter_spares_points_on_a_surface(self):
        points = lattice(9, 3, 1 / 8)
        noise = self.rng.normal(0, 1, len(points))
        tin = simple.ConstrainedTIN(Input=cloud(points, value=noise), Breaklines=soup(wall(0, 0.5)), NoiseFilter=1)
        filtered, is_on = point_array(output(tin), "value")[: len(points)], points[:, 0] == 0.5
        np.testing.assert_array_equal(filtered[is_on], noise[is_on])
        self.assertLess(filtered[~is_on].std(), 0.35)

    def test_what_is_guessed_or_left_out_is_said(self):
        points = self.in_cube(200)
        data = cloud(points, value=linear(points))
        level = simple.ConstrainedTIN(Input=data, Breaklines=soup(wall(2, 0.5)))
        self.assert_warns(level, "only level polygons, so the TIN is 2D")
        self.assert_warns(simple.ConstrainedTIN(Input=data, Breaklines=soup(WAVE + 5)), "No surface .* within the TIN")
        mixed = cloud(WAVE[24], polys=[[0, 1, 2]], lines=[[0, 1]])
        self.assert_warns(simple.ConstrainedTIN(Input=data, Breaklines=mixed, Dimension="3D"), "1 lines .* left out")

    def test_refusals(self):
        points = self.in_cube(200)
        data = cloud(points, value=linear(points))
        for surfaces, cause in [
            (simple.Wavelet(WholeExtent=[0, 1] * 3), "has 3D cells"),
            (soup(WAVE * [1, np.nan, 1]), "Point 0 of the Breaklines"),
            (soup(WAVE * 1e30), "a million times"),
            (soup(self.rng.uniform(-1, 2, (300, 3, 3))), "need more than 30[0-9]{5} tetrahedra"),
        ]:
            self.assert_refuses(simple.ConstrainedTIN(Input=data, Breaklines=surfaces, Dimension="3D"), cause)

    def test_progress_rises(self):
        points = self.in_cube(500)
        data = cloud(points, value=hill(points))
        tin = simple.ConstrainedTIN(Input=data, Breaklines=soup(WAVE), Selection="Tolerance", NoiseFilter=1)
        seen = []
        tin.GetClientSideObject().AddObserver("ProgressEvent", lambda caller, _: seen.append(caller.GetProgress()))
        tin.UpdatePipeline()
        self.assertGreater(len(set(seen)), 10)
        self.assertGreater(np.diff(seen).min(), -1e-9)

    @unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
    def test_real_faults(self):
        reader = simple.WavefrontOBJReader(FileName=str(DATA / "studies/hecho.faults.obj"))
        faults = output(simple.MergeBlocks(Input=reader))
        triangles = positions(faults)[cells(faults)].astype(float)
        table = shared_table("studies/hecho.train")
        self.conforming(table[:, :3], triangles)
        data = cloud(table[:, :3], value=table[:, 3])
        tin = simple.ConstrainedTIN(Input=data, Breaklines=reader, Selection="Tolerance", Tolerance=0.2)
        errors = Solid(tin).interpolate(point_array(output(tin), "value"), table[:, :3]) - table[:, 3]
        self.assertLessEqual(np.abs(errors).max(), 0.2)


class ConcaveBoundaryTest(SolidTest):
    def setUp(self):
        super().setUp()
        self.allow("points were left out")
        self.points = self.in_cube(2000)
        self.data = cloud(self.points, value=linear(self.points))

    def test_any_closed_surface_is_filled(self):
        outer, inner = cuboid([0.1] * 3, [0.9] * 3), cuboid([0.3] * 3, [0.6] * 3)
        for triangles, volume in [
            (RING, volume_within(RING)),
            (self.wound_at_random(RING), volume_within(RING)),
            (np.vstack([outer, inner]), 0.8**3 - 0.3**3),
            (np.vstack([inner, inner + [0, 0, 0.35]]), 2 * 0.3**3),
        ]:
            tin = simple.ConstrainedTIN(Input=self.data, Boundary=soup(triangles), Dimension="3D")
            solid = Solid(tin)
            np.testing.assert_allclose([solid.volumes.sum(), enclosed_volume(output(tin, 1))], volume)
            self.assertAlmostEqual(solid.outer_area, area_of(triangles))
            np.testing.assert_allclose(point_array(output(tin), "value"), linear(solid.points))
        x, y, z = np.abs(self.points - 0.45).T
        is_inside = (np.maximum(x, y) < 0.15) & ((z < 0.15) | (np.abs(self.points[:, 2] - 0.8) < 0.15))
        self.assertEqual(figure(tin, "PointsUsed"), is_inside.sum())

    def test_surfaces_end_at_the_boundary_and_its_values_hold_there(self):
        boundary = soup(RING, value=np.full(3 * len(RING), 9.0))
        for selection in "All Points", "Tolerance":
            tin = simple.ConstrainedTIN(
                Input=self.data, Boundary=boundary, Breaklines=soup(wall(0, 0.5)), Selection=selection
            )
            solid, constraints = Solid(tin), output(tin, 1)
            np.testing.assert_allclose(solid.block_volumes(), [volume_within(RING) / 2] * 2)
            self.assertAlmostEqual(solid.area, 2 * 4 * 0.12**2 * np.sin(np.pi / 4))
            on_boundary = cells(constraints)[cell_array(constraints, "Boundary") == 1]
            np.testing.assert_allclose(point_array(constraints, "value")[on_boundary], 9)
            self.assertLessEqual(figure(tin, "MaximumError"), 0.06)

    def test_surfaces_within_an_alpha_shape(self):
        points = self.points[(self.points[:, 0] < 0.5) | (self.points[:, 1] < 0.5)]
        data = cloud(points, value=linear(points))
        shape = simple.AlphaShapeDomain(Input=data)
        tin = simple.ConstrainedTIN(Input=data, Boundary=shape, Breaklines=soup(WAVE))
        self.assertAlmostEqual(Solid(tin).volumes.sum(), enclosed_volume(output(shape, 1)))
        self.assertEqual(figure(tin, "PointsUsed"), len(points))
