"""The automatic domain of points along lines, on lattices, and around gaps."""

import numpy as np
from harness import FilterTest, cells, cloud, evaluate, lattice, measure, point_array, positions
from layouts import RIVER_LENGTH, RIVER_WIDTH, ring_points, river_at, river_sections
from paraview import simple
from results import figure, output, rms
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation


def cell_sizes(shape, dimension):
    corners = positions(shape)[cells(shape), :dimension]
    return np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / (2 if dimension == 2 else 6)


def area_of_shape(points, **properties):
    return measure(output(simple.AlphaShapeDomain(Input=cloud(points), **properties)), "Area")


class SampledDomainsTest(FilterTest):
    def test_a_river_leaves_out_the_land_in_its_bends(self):
        for points_across in 5, 9, 17, 33:
            with self.subTest(points_across):
                points, _ = river_sections(points_across)
                self.assertLess(abs(area_of_shape(points) / (RIVER_LENGTH * RIVER_WIDTH) - 1), 0.05)

    def test_a_river_has_no_hills(self):
        points, bed = river_sections(9)
        along, across = self.rng.uniform([0, -0.9], [RIVER_LENGTH - 15, 0.9], (2000, 2)).T
        fit = simple.SimplexSplineFit(Input=cloud(points, value=bed))
        self.assertLess(point_array(output(fit), "value").max(), 1e-8)
        self.assertGreater(point_array(output(fit), "value").min(), -5.15)
        self.assertLess(rms(evaluate(fit, river_at(along, across)) - 5 * (across**2 - 1)), 0.13)

    def test_tracks_and_rings_are_bridged(self):
        tracks = np.array([[x, y] for y in range(0, 61, 10) for x in range(101)], float)
        layouts = dict(
            tracks=tracks,
            unsteady_tracks=tracks + self.rng.normal(0, 0.3, tracks.shape),
            rings=ring_points([10, 20, 30], 1),
            rings_round_a_wide_summit=ring_points([15, 25, 35], 2),
        )
        for name, points in layouts.items():
            with self.subTest(name):
                self.assertGreater(area_of_shape(points) / ConvexHull(points).volume, 0.9)

    def test_a_bay_between_tracks_stays_open(self):
        tracks = np.array([[x, y] for y in range(0, 201, 10) for x in range(201) if x < 80 or abs(y - 100) > 45], float)
        self.assertLess(abs(area_of_shape(tracks) / (200 * 200 - 120 * 100) - 1), 0.05)

    def test_a_turned_lattice_has_no_slivers(self):
        for degrees in 7, 30, 45, 0.001:
            turned = Rotation.from_euler("z", degrees, degrees=True).apply(np.c_[lattice(8), np.zeros(64)])
            for settings in dict(RadiusMode="Manual", Radius=1), {}:
                with self.subTest(degrees=degrees, **settings):
                    shape = output(simple.AlphaShapeDomain(Input=cloud(turned), **settings))
                    np.testing.assert_allclose(cell_sizes(shape, 2), np.full(98, 0.5))

    def test_a_turned_lattice_in_space_has_no_flat_cells(self):
        turned = Rotation.from_euler("zx", [7, 11], degrees=True).apply(lattice(5, 3))
        volumes = cell_sizes(output(simple.AlphaShapeDomain(Input=cloud(turned), RadiusMode="Manual", Radius=1)), 3)
        self.assertAlmostEqual(volumes.sum(), 64)
        self.assertAlmostEqual(volumes.min(), 1 / 6)

    def test_holes_are_reported_and_can_be_filled(self):
        points = lattice(101)
        points = points[(np.abs(points % 20 - 10) > 4).any(axis=1)]
        data = cloud(points, value=points @ [1, 2])
        for make, settings in (
            (simple.AlphaShapeDomain, {}),
            (simple.SimplexSplineFit, dict(Refinement="Fixed")),
            (simple.HierarchicalBSplineFit, {}),
        ):
            holed = make(Input=data, **settings)
            self.assert_warns(holed, "25 holes without data, which take 2.% of the region. Switch FillHoles on")
            self.assertEqual(figure(holed, "NumberOfHoles"), 25)
            self.assertAlmostEqual(measure(output(holed), "Area"), 10_000 * (1 - figure(holed, "HoleShare")))
            filled = make(Input=data, FillHoles=1, **settings)
            self.assertEqual(figure(filled, "NumberOfHoles"), 0)
            self.assertAlmostEqual(measure(output(filled), "Area"), 10_000)
