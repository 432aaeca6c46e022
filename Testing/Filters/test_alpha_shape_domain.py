from collections import Counter
from itertools import combinations

import numpy as np
from harness import FilterTest, cell_array, cells, cloud, lattice, measure, point_array, positions
from paraview import simple
from results import figure, output
from scipy.spatial import Delaunay


def pieces(faces, shared):
    """How many groups the faces form, joined wherever they have `shared` vertices in common."""
    groups = []
    for face in faces:
        keys = set(combinations(sorted(face), shared))
        touching = [group for group in groups if group & keys]
        groups = [group for group in groups if not group & keys] + [keys.union(*touching)]
    return len(groups)


class AlphaShapeDomainTest(FilterTest):
    def assert_manifold(self, domain):
        boundary = cells(output(domain, 1)).tolist()
        ridges = Counter(ridge for face in boundary for ridge in combinations(sorted(face), len(face) - 1))
        self.assertEqual(set(ridges.values()), {2})
        if len(boundary[0]) == 3:
            links = {}
            for face in boundary:
                for vertex in face:
                    links.setdefault(vertex, []).append([other for other in face if other != vertex])
            self.assertEqual({pieces(link, 1) for link in links.values()}, {1})

    def test_both_criteria_select_the_delaunay_cells_they_define(self):
        points = lattice(12) + self.rng.uniform(-0.2, 0.2, (144, 2))
        points = points[np.linalg.norm(points - 5.5, axis=1) > 2.5]
        corners = points[Delaunay(points).simplices]
        sides = np.linalg.norm(corners - np.roll(corners, 1, axis=1), axis=2)
        areas = np.abs(np.linalg.det(corners[:, 1:] - corners[:, :1])) / 2
        for criterion, radii in ("Circumradius", sides.prod(axis=1) / areas / 4), (
            "Edge Length",
            sides.max(axis=1) / 2,
        ):
            domain = simple.AlphaShapeDomain(Input=cloud(points), RadiusMode="Manual", Radius=1.2, Criterion=criterion)
            self.assertAlmostEqual(measure(output(domain), "Area"), areas[radii <= 1.2].sum(), places=9)

    def test_automatic_shape_keeps_holes_components_and_point_data(self):
        points = self.rng.random((6000, 2))
        points = np.vstack([points[np.linalg.norm(points - 0.5, axis=1) > 0.2], points[:1500] / 2 + [2, 0]])
        domain = simple.AlphaShapeDomain(Input=cloud(points, east=points[:, 0]))
        shape = output(domain)
        self.assertEqual(shape.GetNumberOfPoints(), len(points))
        np.testing.assert_array_equal(point_array(shape, "east"), positions(shape)[:, 0])
        np.testing.assert_array_equal(cell_array(shape, "Component"), positions(shape)[cells(shape)[:, 0], 0] > 1.5)
        self.assertEqual(pieces(cells(output(domain, 1)).tolist(), 1), 3)
        self.assertAlmostEqual(measure(shape, "Area"), 1.25 - np.pi * 0.04, delta=0.06)

    def test_a_thinly_sampled_district_is_no_sieve(self):
        points = np.vstack([self.rng.random((20000, 2)) * 0.3, self.rng.random((800, 2))])
        self.assertGreater(measure(output(simple.AlphaShapeDomain(Input=cloud(points))), "Area"), 0.8)

    def test_cavity_in_3d_with_outward_boundary(self):
        points = lattice(11, 3)
        domain = simple.AlphaShapeDomain(Input=cloud(points[np.abs(points - 5).max(axis=1) > 2]))
        boundary = output(domain, 1)
        self.assertEqual(pieces(cells(boundary).tolist(), 2), 2)
        volume = measure(output(domain), "Volume")
        self.assertTrue(1000 - 216 <= volume <= 1000 - 125, volume)
        self.assertAlmostEqual(np.linalg.det(positions(boundary)[cells(boundary)]).sum() / 6, volume, places=8)

    def test_ragged_shapes_are_manifold(self):
        for dimension, radius in (2, 0.025), (2, 0.035), (3, 0.08), (3, 0.1):
            points = cloud(self.rng.random((800, dimension)))
            domain = simple.AlphaShapeDomain(Input=points, RadiusMode="Manual", Radius=radius)
            self.assert_manifold(domain)
            self.take_messages()

    def test_simplifying_keeps_every_point_and_the_hole(self):
        for dimension, kind, count in (2, "Area", 3000), (3, "Volume", 6000):
            points = self.rng.random((count, dimension))
            points = points[np.linalg.norm(points - 0.5, axis=1) > 0.3]
            shape = dict(Input=cloud(points), RadiusMode="Manual", Radius=0.05 * dimension - 0.05)
            plain = simple.AlphaShapeDomain(**shape)
            simplified = simple.AlphaShapeDomain(SimplifyTolerance=0.03, **shape)
            self.assertEqual(output(simplified).GetNumberOfPoints(), len(points))
            self.assertLess(output(simplified, 1).GetNumberOfCells(), 0.85 * output(plain, 1).GetNumberOfCells())
            growth = measure(output(simplified), kind) - measure(output(plain), kind)
            self.assertTrue(0 < growth < 0.03 * measure(output(plain, 1), "Length" if dimension == 2 else "Area"))
            self.assert_manifold(simplified)
            self.assertEqual(pieces(cells(output(simplified, 1)).tolist(), dimension - 1), 2)

    def test_radius_too_small(self):
        domain = simple.AlphaShapeDomain(Input=cloud(lattice(2, 3, 2.0)), RadiusMode="Manual", Radius=0.5)
        self.assert_warns(domain, r"about 1\.73")
        domain.Radius = 2
        self.assertAlmostEqual(measure(output(domain), "Volume"), 8)
        domain.RadiusMode = "Automatic"
        self.assertAlmostEqual(measure(output(domain), "Volume"), 8)

    def test_large_offset(self):
        shape = output(simple.AlphaShapeDomain(Input=cloud(lattice(21, 2, 0.5) + [500000, 6700000])))
        self.assertEqual((shape.GetNumberOfPoints(), shape.GetNumberOfCells()), (441, 800))
        self.assertAlmostEqual(measure(shape, "Area"), 100)

    def test_rotated_lattice_has_no_cracks(self):
        rotation = np.linalg.qr(self.rng.normal(size=(3, 3)))[0]
        domain = simple.AlphaShapeDomain(Input=cloud(lattice(6, 3, 0.1) @ rotation), RadiusMode="Manual", Radius=0.09)
        self.assertAlmostEqual(measure(output(domain), "Volume"), 0.125)
        self.assertAlmostEqual(measure(output(domain, 1), "Area"), 1.5)

    def test_first_of_repeated_points_is_kept(self):
        points = np.vstack([lattice(3), [[1, 1]]])
        shape = output(simple.AlphaShapeDomain(Input=cloud(points, number=np.arange(10))))
        np.testing.assert_array_equal(point_array(shape, "number"), np.arange(9))

    def test_dimension_of_terrain_and_casts(self):
        plan = self.rng.random((400, 2))
        terrain = np.c_[plan, 300 * np.sin(4 * plan[:, 0]) * plan[:, 1]]
        casts = np.c_[np.repeat(plan[:30], 10, axis=0), np.tile(np.arange(10) * 50.0, 30)]
        self.assertEqual(figure(simple.AlphaShapeDomain(Input=cloud(terrain)), "Dimension"), 2)
        self.assertEqual(figure(simple.AlphaShapeDomain(Input=cloud(casts)), "Dimension"), 3)

    def test_bad_input(self):
        line = cloud([[x, x / 2] for x in range(5)])
        self.assert_refuses(simple.AlphaShapeDomain(Input=line), "collinear")
        self.assert_refuses(simple.AlphaShapeDomain(Input=cloud(lattice(4)), Dimension="3D"), "coplanar")
        self.assert_refuses(simple.AlphaShapeDomain(Input=line, RadiusMode="Manual", Radius=-1), "Radius is -1")
        self.assert_warns(simple.AlphaShapeDomain(Input=cloud(np.vstack([lattice(3), [np.nan, 0]]))), "1 points")
