import unittest

import numpy as np
from fields import DATA, franke
from harness import FilterTest, cells, cloud, evaluate, lattice, measure, point_array, positions, shared_table
from paraview import simple
from results import figure, output, rms
from scipy.interpolate import LinearNDInterpolator
from scipy.spatial import ConvexHull, Delaunay
from tins import angles_of, box, checked_area, edges_of, heights_at, lines, ring


def lifted(plan):
    return np.c_[plan, franke(np.asarray(plan))]


def worst_error_in_solid(tin, points, values):
    """In every cell that holds a point, so that it does not matter which of them a probe would find."""
    grid = output(tin)
    errors = np.full(len(points), -1.0)
    for corners, at_corners in zip(positions(grid)[cells(grid)], point_array(grid, "value")[cells(grid)]):
        edges = corners[1:] - corners[0]
        if abs(np.linalg.det(edges)) < 1e-12 * np.abs(edges).max(axis=0).prod():
            continue
        weights = (points - corners[0]) @ np.linalg.inv(edges)
        inside = (weights.min(axis=1) > -1e-9) & (weights.sum(axis=1) < 1 + 1e-9)
        here = at_corners[0] + weights[inside] @ (at_corners[1:] - at_corners[0])
        errors[inside] = np.maximum(errors[inside], np.abs(here - values[inside]))
    assert errors.min() >= 0, "a point lies in no cell"
    return errors.max()


def bump(points):
    return np.exp(-4 * np.sum((points - 0.4) ** 2, axis=1))


class PlaneSegmentationTest(FilterTest):
    def test_vertices_are_those_of_zhous_steps(self):
        points = lifted(self.rng.random((600, 2)))
        chosen = list(ConvexHull(points[:, :2]).vertices)
        while True:
            errors = np.abs(LinearNDInterpolator(points[chosen, :2], points[chosen, 2])(points[:, :2]) - points[:, 2])
            if np.nanmax(errors) <= 0.02:
                break
            chosen.append(np.nanargmax(errors))
        tin = simple.ConstrainedTIN(Input=cloud(points), Selection="Tolerance", Tolerance=0.02)
        np.testing.assert_array_equal(positions(output(tin)), points[sorted(chosen)])
        self.assertAlmostEqual(figure(tin, "MaximumError"), np.nanmax(errors))

    def test_every_point_meets_the_tolerance_with_constraints_and_angles(self):
        for plan in self.rng.random((4000, 2)), lattice(65, spacing=1 / 64):
            points = lifted(plan[np.abs(plan - 0.625).max(axis=1) >= 0.125])
            for angle in 0, 20, 30:
                tin = simple.ConstrainedTIN(
                    Input=cloud(points),
                    Boundary=lines(ring(box(0, 1, 0, 1)), ring(box(0.5, 0.75, 0.5, 0.75))),
                    Breaklines=lines([[0.25, 0], [0.25, 1]], [[0.125, 0.25], [0.875, 0.25]]),
                    BreaklineHeights="Draped",
                    Selection="Tolerance",
                    Tolerance=0.01,
                    MinimumAngle=angle,
                )
                self.assertAlmostEqual(checked_area(tin), 15 / 16)
                self.assertLessEqual(np.abs(heights_at(tin, points) - points[:, 2]).max(), 0.01)
                self.assertEqual(figure(tin, "ToleranceMet"), 1)
                self.assertLess(figure(tin, "PointsUsed"), len(points) / 4)
                self.assertGreaterEqual(angles_of(output(tin)).min(), angle - 1e-6)
                self.assertAlmostEqual(angles_of(output(tin)).min(), figure(tin, "SmallestAngle"))
                self.assertLessEqual(edges_of(output(tin, 1)), edges_of(output(tin)))

    def test_a_plane_needs_only_its_corners(self):
        for dimension in 2, 3:
            points = lattice(9, dimension, 0.1)
            tin = simple.ConstrainedTIN(Input=cloud(points, value=points.sum(axis=1)), Selection="Tolerance")
            self.assertEqual(output(tin).GetNumberOfPoints(), 2**dimension)
            self.assertAlmostEqual(figure(tin, "Tolerance"), 0.008 * dimension)

    def test_every_component_meets_the_tolerance(self):
        plan = self.rng.random((1000, 2))
        values = np.c_[plan[:, 0], franke(plan)]
        grid = output(simple.ConstrainedTIN(Input=cloud(plan, value=values), Selection="Tolerance", Tolerance=0.02))
        between = LinearNDInterpolator(positions(grid)[:, :2], point_array(grid, "value"))
        self.assertLessEqual(np.abs(between(plan) - values).max(), 0.02)

    def test_repeats_count_singly_and_are_reported_if_they_cannot_be_met(self):
        points = np.vstack([np.c_[lattice(5), np.zeros(25)], [[2, 2, 0.15]]])
        tin = simple.ConstrainedTIN(Input=cloud(points), Selection="Tolerance", Tolerance=0.1)
        self.assertLessEqual(np.abs(heights_at(tin, points) - points[:, 2]).max(), 0.1)
        tin.Tolerance = 0.05
        self.assert_warns(tin, "missed at 1 positions; the largest error is 0.075")
        self.assertEqual(figure(tin, "ToleranceMet"), 0)

    def test_noise_filter_is_zhous_mean(self):
        for dimension in 2, 3:
            points, values = self.rng.random((200, dimension)), self.rng.normal(size=200)
            starts, neighbours = Delaunay(points).vertex_neighbor_vertices
            expected = (2 * values + np.add.reduceat(values[neighbours], starts[:-1])) / (np.diff(starts) + 2)
            tin = simple.ConstrainedTIN(Input=cloud(points, value=values), NoiseFilter=1)
            np.testing.assert_allclose(point_array(output(tin), "value"), expected, atol=1e-14)

    def test_noise_filter_saves_vertices_and_spares_breaklines(self):
        points = lifted(lattice(50, spacing=1 / 49)) + self.rng.normal(size=(2500, 1)) * [0, 0, 0.01]
        crest = [[0.3, 0.5, 2], [0.7, 0.5, 2]]
        raw, filtered = (
            simple.ConstrainedTIN(
                Input=cloud(points), Breaklines=lines(crest), Selection="Tolerance", Tolerance=0.02, NoiseFilter=on
            )
            for on in (0, 1)
        )
        self.assertLess(output(filtered).GetNumberOfPoints(), output(raw).GetNumberOfPoints() / 2)
        np.testing.assert_allclose(heights_at(filtered, crest), 2)

    def test_minimum_angle_keeps_all_points_and_interpolates_at_the_new(self):
        plan = self.rng.random((300, 2))
        tin = simple.ConstrainedTIN(Input=cloud(np.c_[plan, plan @ [1, 2]], x=plan[:, 0]), MinimumAngle=28)
        grid = output(tin)
        self.assertGreaterEqual(angles_of(grid).min(), 28 - 1e-6)
        self.assertAlmostEqual(checked_area(tin), ConvexHull(plan).volume)
        np.testing.assert_array_equal(positions(grid)[:300, :2], plan)
        np.testing.assert_allclose(positions(grid) @ [1, 2, -1], 0, atol=1e-12)
        np.testing.assert_allclose(point_array(grid, "x"), positions(grid)[:, 0], atol=1e-12)

    def test_sharp_corners_are_reported(self):
        fan = [[[0.1, 0.5], [0.9, 0.5 + rise]] for rise in (0, 1e-3, 0.02, 0.3)]
        tin = simple.ConstrainedTIN(Input=cloud(box(0, 1, 0, 1)), Breaklines=lines(*fan), MinimumAngle=30)
        self.assert_warns(tin, "smallest angle is 0.07.*sharp corner")
        self.assertAlmostEqual(checked_area(tin), 1)

    def test_it_is_the_fixed_mesh_of_a_fit(self):
        self.allow("overshoots")
        for dimension, properties in (2, {}), (2, dict(MinimumAngle=25)), (3, {}):
            points = self.rng.random((4000, dimension))
            data = cloud(points, value=bump(points))
            tin = simple.ConstrainedTIN(Input=data, Selection="Tolerance", Tolerance=0.1, **properties)
            fit = simple.SimplexSplineFit(
                Input=data, Domain=tin, Refinement="Fixed", SmoothingMode="Manual", Smoothing=0, Resolution=1
            )
            self.assertEqual(output(fit, 1).GetNumberOfCells(), output(tin).GetNumberOfCells())
            self.assertEqual(figure(fit, "PointsUsed"), 4000)
            self.assertLess(rms(evaluate(fit, points) - bump(points)), 0.01)


class SolidSegmentationTest(FilterTest):
    def test_every_point_meets_the_tolerance_within_an_alpha_shape(self):
        for points, scale, radius in [
            (self.rng.random((4000, 3)), 1, {}),
            (self.rng.random((3000, 3)), [1, 1, 500], {}),
            (self.rng.random((3000, 3)), [1, 1, 0.2], dict(RadiusMode="Manual", Radius=0.3)),
            (lattice(13, 3, 1 / 8) * 0.75, 1, {}),
            (lattice(13, 3, 0.1), 1, {}),
        ]:
            points = points[(points[:, 0] < 0.5) | (points[:, 1] < 0.5)]
            data = cloud(points * scale, value=bump(points))
            shape = simple.AlphaShapeDomain(Input=data, **radius)
            for port in 0, 1:
                boundary = simple.OutputPort(shape, port)
                tin = simple.ConstrainedTIN(Input=data, Boundary=boundary, Selection="Tolerance", Tolerance=0.03)
                self.assertAlmostEqual(measure(output(tin), "Volume"), measure(output(shape), "Volume"))
                self.assertEqual(output(tin, 1).GetNumberOfCells(), output(shape, 1).GetNumberOfCells())
            self.assertLessEqual(worst_error_in_solid(tin, points * scale, bump(points)), 0.03)
            self.assertLess(output(tin).GetNumberOfPoints(), 0.75 * len(points))

    def test_every_point_meets_the_tolerance_within_the_hull(self):
        for points in self.rng.random((3000, 3)), lattice(13, 3, 0.1), lattice(13, 3, 0.07) + 0.013:
            tin = simple.ConstrainedTIN(Input=cloud(points, value=bump(points)), Selection="Tolerance", Tolerance=0.05)
            self.assertAlmostEqual(measure(output(tin), "Volume"), ConvexHull(points).volume)
            self.assertLessEqual(worst_error_in_solid(tin, points, bump(points)), 0.05)
            self.assertLess(output(tin).GetNumberOfPoints(), len(points) / 4)

    def test_a_convex_boundary_and_a_foreign_concave_one_are_filled(self):
        points = self.rng.uniform(-1, 2, (2000, 3))
        data = cloud(points, value=points @ [1, 2, 3])
        for boundary in simple.Box(Center=[0.5] * 3), simple.Wavelet(WholeExtent=[0, 1] * 3):
            tin = simple.ConstrainedTIN(Input=data, Boundary=boundary)
            self.assert_warns(tin, f"{(np.abs(points - 0.5).max(axis=1) > 0.5).sum()} points were left out")
            self.assertAlmostEqual(measure(output(tin), "Volume"), 1)
            np.testing.assert_allclose(
                point_array(output(tin), "value"), positions(output(tin)) @ [1, 2, 3], atol=1e-12
            )
        nodes = lattice(4, 3, 0.5)
        notched = cloud(nodes[(nodes[:, 0] < 1) | (nodes[:, 1] < 1)])
        tin.Boundary = simple.AlphaShapeDomain(Input=notched, RadiusMode="Manual", Radius=0.45)
        self.assert_warns(tin, "points were left out")
        self.assertAlmostEqual(measure(output(tin), "Volume"), measure(output(tin.Boundary), "Volume"))


@unittest.skipUnless(DATA.is_dir(), f"{DATA} is absent")
class RealTinTest(FilterTest):
    def test_lidar_meets_a_tolerance(self):
        points = shared_table("autzen_lidar.train")
        tin = simple.ConstrainedTIN(Input=cloud(points), Selection="Tolerance", Tolerance=0.5)
        self.assertLessEqual(np.abs(heights_at(tin, points) - points[:, 2]).max(), 0.5)
        self.assertLess(output(tin).GetNumberOfPoints(), len(points) / 4)

    def test_real_fault_traces_become_edges(self):
        traces = shared_table("california_gps.faults")
        breaklines = lines(*(traces[traces[:, 0] == line, 1:] for line in np.unique(traces[:, 0])))
        sites = shared_table("california_gps.train")
        tin = simple.ConstrainedTIN(Input=cloud(sites[:, :2], value=sites[:, 2]), Breaklines=breaklines)
        self.assertAlmostEqual(checked_area(tin), ConvexHull(np.vstack([sites[:, :2], traces[:, 1:]])).volume)
        self.assertLessEqual(edges_of(output(tin, 1)), edges_of(output(tin)))
        self.assertLessEqual(set(map(tuple, traces[:, 1:])), set(map(tuple, positions(output(tin, 1))[:, :2])))
