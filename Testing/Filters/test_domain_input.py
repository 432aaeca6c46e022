from itertools import product

import numpy as np
from harness import FilterTest, cloud, evaluate, lattice, measure, point_array
from paraview import simple
from results import figure, output

STAR = [[6, 0], [2, 2], [0, 6], [-2, 2], [-6, 0], [-2, -2], [0, -6], [2, -2]]


def rectangle(left, right, bottom, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


class DomainInputTest(FilterTest):
    def plane_in(self, domain, points, **properties):
        fit = simple.SimplexSplineFit(Input=cloud(points, value=points[:, 0]), Domain=domain, **properties)
        self.assert_warns(fit, "outside the Domain")
        return fit

    def test_holes_in_every_winding(self):
        corners = rectangle(0, 10, 0, 10) + rectangle(2, 4, 4, 6) + rectangle(6, 8, 4, 6)
        for windings in product([1, -1], repeat=3):
            rings = [list(range(4 * i, 4 * i + 4))[::winding] for i, winding in enumerate(windings)]
            for cells in dict(lines=[ring + ring[:1] for ring in rings]), dict(polys=rings):
                fit = self.plane_in(cloud(corners, **cells), lattice(11), Refinement="Fixed")
                self.assertAlmostEqual(measure(output(fit), "Area"), 92)
                self.assertEqual(figure(fit, "PointsRejected"), 2)
        np.testing.assert_array_equal(np.isnan(evaluate(fit, [[3, 5], [2, 5], [10, 10], [10.001, 5]])), [1, 0, 0, 1])
        self.assertEqual(np.isnan(point_array(output(fit, 2), "Fitted")).sum(), 2)

    def test_concave_outline_in_every_form(self):
        ring = list(range(8))
        segments = [[i, (i + 1) % 8] for i in (3, 0, 6, 1, 7, 2, 5, 4)]
        for cells in dict(polys=[ring]), dict(lines=[ring + [0]]), dict(lines=[ring]), dict(lines=segments):
            fit = self.plane_in(cloud(STAR, **cells), lattice(13) - 6)
            self.assertAlmostEqual(measure(output(fit), "Area"), 48)

    def test_nothing_leaks_across_a_narrow_peninsula(self):
        outline = [[0, 0], [1, 0], [1, 1], [0.505, 1], [0.505, 0.2], [0.495, 0.2], [0.495, 1], [0, 1]]
        points = self.rng.random((1500, 2))
        points = points[(points[:, 1] > 0.5) & (np.abs(points[:, 0] - 0.5) > 0.01)]
        data = cloud(points, value=np.sign(points[:, 0] - 0.5))
        shores = np.array([[x, y] for x in (0.495, 0.505) for y in np.linspace(0.6, 1, 9)])
        for mesh in {}, dict(Refinement="Fixed", CellSize=0.1):
            fit = simple.SimplexSplineFit(Input=data, Domain=cloud(outline, polys=[range(8)]), **mesh)
            np.testing.assert_allclose(evaluate(fit, shores), np.sign(shores[:, 0] - 0.5), atol=0.01)

    def test_a_part_without_points_has_no_values(self):
        domain = cloud(rectangle(0, 4, 0, 4) + rectangle(6, 7, 0, 1), polys=[range(4), range(4, 8)])
        fit = simple.SimplexSplineFit(Input=cloud(lattice(5), value=lattice(5)[:, 0]), Domain=domain)
        self.assert_warns(fit, "1 separate part of the Domain input has no measurements")
        np.testing.assert_allclose(evaluate(fit, [[3.5, 0.5], [6.5, 0.5]]), [3.5, np.nan])

    def test_cells_serve_as_the_fixed_mesh(self):
        for dimension in 2, 3:
            nodes = lattice(4, dimension)
            nodes = nodes[(nodes[:, 0] < 2) | (nodes[:, 1] < 2)]
            domain = simple.AlphaShapeDomain(Input=cloud(nodes), RadiusMode="Manual", Radius=0.9)
            points = self.rng.random((4000, dimension)) * 3
            data = cloud(points, value=points[:, 0] * points[:, -1])
            fit = simple.SimplexSplineFit(
                Input=data, Domain=domain, Refinement="Fixed", SmoothingMode="Manual", Smoothing=0
            )
            self.assert_warns(fit, "outside the Domain")
            self.assertEqual(output(fit, 1).GetNumberOfCells(), output(domain).GetNumberOfCells())
            np.testing.assert_allclose(evaluate(fit, nodes), nodes[:, 0] * nodes[:, -1], atol=1e-8)

    def test_either_port_of_an_alpha_shape_and_none(self):
        self.allow("overshoots")
        data = cloud(lattice(6), value=lattice(6)[:, 0])
        shape = simple.AlphaShapeDomain(Input=cloud(lattice(8)))
        fit = simple.SimplexSplineFit(Input=data)
        for domain, area in (simple.OutputPort(shape, 0), 49), (simple.OutputPort(shape, 1), 49), (None, 25):
            fit.Domain = domain
            self.assertAlmostEqual(measure(output(fit), "Area"), area)

    def test_hexahedra(self):
        points = self.rng.random((300, 3)) * 2
        block = simple.Wavelet(WholeExtent=[0, 2, 0, 2, 0, 2])
        fit = simple.SimplexSplineFit(Input=cloud(points, value=points[:, 2] + points[:, 0]), Domain=block)
        self.assertAlmostEqual(measure(output(fit), "Volume"), 8)

    def test_bad_domains(self):
        flat = cloud(lattice(5), value=lattice(5)[:, 0])
        solid = cloud(lattice(3, 3), value=lattice(3, 3)[:, 0])
        for data, domain, cause in [
            (flat, cloud(STAR, lines=[[0, 1], [1, 2]]), "not closed"),
            (flat, cloud(STAR), "encloses no area"),
            (flat, cloud(rectangle(50, 60, 0, 9), polys=[range(4)]), "Only 0 of the 25 points"),
            (flat, cloud(rectangle(0, np.nan, 0, 9), polys=[range(4)]), "NaN"),
            (solid, cloud(STAR, polys=[range(8)]), "needs 3D cells"),
        ]:
            self.assert_refuses(simple.SimplexSplineFit(Input=data, Domain=domain), cause)
