import tempfile
from itertools import product

import numpy as np
from fields import franke
from harness import FilterTest, cells, cloud, evaluate, lattice, point_array, positions, source
from paraview import simple
from results import figure, output, rms
from scipy.integrate import quad
from scipy.interpolate import CloughTocher2DInterpolator
from scipy.optimize import fsolve
from scipy.spatial import Delaunay
from shapes import area_vectors, directed_edges
from test_model import numbers, reseal
from tins import box, lines, ring
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid

BLENDINGS = "Angle Ratio", "ERBS Triangles", "Modified ERBS Triangles"
VARIANTS = list(product(BLENDINGS, ["Hermite", "Bilinear"]))


def blend(points, values, triangles=None, blending=BLENDINGS[0], patches="Hermite", **arrays):
    triangles = Delaunay(points).simplices if triangles is None else triangles
    tin = cloud(points, polys=triangles, value=values, **arrays)
    return simple.ERBSBlend(Input=tin, Values="value", Blending=blending, LocalPatches=patches, Resolution=1)


def gradients(model, places):
    return evaluate(model, places, "Gradient", ComputeGradient=1)[:, :2]


def quadratic(p):
    return 1 + p @ [2, -1] + 3 * p[:, 0] ** 2 - 2 * p[:, 0] * p[:, 1] + p[:, 1] ** 2


def inside(rng, points, triangles):
    """One place in each triangle, however thin."""
    return np.einsum("ck,ckx->cx", rng.dirichlet([2, 2, 2], len(triangles)), points[triangles])


def basis(t):
    def bell(s):
        return np.exp(-((s - 0.5) ** 2) / (s * (1 - s)))

    return quad(bell, 0, t, epsabs=1e-14)[0] / quad(bell, 0, 1, epsabs=1e-14)[0]


def bilinear(corners, place):
    def at(uv):
        return np.array([(1 - uv[0]) * (1 - uv[1]), uv[0] * (1 - uv[1]), uv[0] * uv[1], (1 - uv[0]) * uv[1]]) @ corners

    return at(fsolve(lambda uv: at(uv)[:2] - place, [0.5, 0.5], xtol=1e-12))[2]


def mean_value(corners, place):
    spokes = (corners[:, :2] - place) @ [1, 1j]
    tangents = np.tan(np.angle(np.roll(spokes, -1) / spokes) / 2)
    return np.average(corners[:, 2], weights=(tangents + np.roll(tangents, 1)) / np.abs(spokes))


class PaperTest(FilterTest):
    def test_surface_is_the_papers_formula(self):
        # The longest edge lies opposite the first corner, and its pair of triangles is not convex.
        inner = np.array([[0.4, 0.7, 1], [0, 0, 0.2], [1, 0, -0.5]])
        far = np.array([[1.9, -0.3, 2], [1.1, 0.6, 0.7], [-0.2, 0.5, -1]])
        points = np.vstack([inner, far])
        triangles = [[0, 1, 2], [1, 3, 2], [2, 4, 0], [0, 5, 1]]
        for blending, u in product(BLENDINGS, self.rng.dirichlet([2, 2, 2], 5)):
            place = u @ inner[:, :2]
            quads = [np.array([inner[k], inner[k - 2], far[k], inner[k - 1]]) for k in range(3)]
            patches = [mean_value(quads[0], place), bilinear(quads[1], place), bilinear(quads[2], place)]
            z, c = place @ [1, 1j], inner @ [1, 1j, 0]
            a, b, g = (
                basis(np.angle((z - c[at]) / (c[start] - c[at])) / np.angle((c[end] - c[at]) / (c[start] - c[at])))
                for at, start, end in ((2, 1, 0), (1, 2, 0), (0, 2, 1))
            )
            weights = {
                "Angle Ratio": [(1 - a) * (1 - g) + (1 - b) * g, a * (1 - g), b * g],
                "ERBS Triangles": [basis(t) for t in u],
                "Modified ERBS Triangles": [basis(1 - t) for t in u],
            }[blending]
            model = blend(points[:, :2], points[:, 2], triangles, blending, "Bilinear")
            self.assertAlmostEqual(evaluate(model, [place])[0], np.average(patches, weights=weights), 11)

    def jumps(self, blending, patches):
        """Of the value, gradient and Hessian across edges, and of the gradient around vertices."""
        points = lattice(6) + self.rng.uniform(-0.35, 0.35, (36, 2))
        triangles = Delaunay(points).simplices
        triangles = triangles[np.ptp(lattice(6)[triangles], axis=1).max(axis=1) == 1]
        values = self.rng.normal(size=36)
        model = blend(points, values, triangles, blending, patches)
        np.testing.assert_allclose(evaluate(model, points[triangles.ravel()]), values[triangles.ravel()], atol=1e-13)

        edges = directed_edges(triangles)
        start, end = points[[edge for edge in edges if edge[::-1] in edges]].transpose(1, 0, 2)
        on_edge = start + self.rng.uniform(0.1, 0.9, (len(start), 1)) * (end - start)
        step = 1e-10 * (end - start) @ [[0, 1], [-1, 0]]
        result = {}
        for name in "value", "Gradient", "Hessian":
            left, right = (
                evaluate(model, on_edge + s, name, ComputeGradient=1, ComputeHessian=1) for s in (step, -step)
            )
            result[name] = np.abs(left - right).max()

        corner, second, third = (points[np.roll(triangles, k, axis=1).ravel()] for k in range(3))
        near = [corner + 1e-9 * (t * second + (1 - t) * third - corner) for t in (0.1, 0.5, 0.9)]
        result["value at vertex"] = np.abs(evaluate(model, near[1]) - values[triangles.ravel()]).max()
        slopes = np.array([gradients(model, places) for places in near])
        result["Gradient in corner"] = np.ptp(slopes, axis=0).max()
        result["Gradient at vertex"] = max(np.ptp(slopes[1, triangles.ravel() == v], axis=0).max() for v in (14, 21))
        self.assertTrue(all(jump < 1e-4 or jump > 0.01 for jump in result.values()), result)
        return {name for name, jump in result.items() if jump > 0.01}

    def test_angle_ratios_are_smooth_across_edges_and_c0_at_vertices(self):
        self.assertEqual(self.jumps("Angle Ratio", "Bilinear"), {"Gradient in corner", "Gradient at vertex"})

    def test_erbs_triangles_are_c0_across_edges_and_smooth_into_each_corner(self):
        # Only the mean value patch of a non-convex pair has a cone at its corners.
        self.assertEqual(self.jumps("ERBS Triangles", "Bilinear") - {"Gradient in corner"}, self.CREASED)
        points = lattice(4) @ [[1, 0], [0.5, 0.87]]
        model = blend(points, self.rng.normal(size=16), None, "ERBS Triangles", "Bilinear")
        slopes = gradients(model, points[5] + 1e-9 * np.array([[1, 0.1], [1, 0.8], [1, 1.6]]))
        self.assertLess(np.ptp(slopes, axis=0).max(), 1e-6)

    def test_modified_erbs_triangles_are_c0_across_edges_and_at_vertices(self):
        self.assertEqual(self.jumps("Modified ERBS Triangles", "Bilinear") - {"Gradient in corner"}, self.CREASED)

    def test_hermite_patches_are_c1_at_vertices_and_with_angle_ratios_everywhere(self):
        self.assertEqual(self.jumps("Angle Ratio", "Hermite"), {"Hessian"})
        for blending in BLENDINGS[1:]:
            self.assertEqual(self.jumps(blending, "Hermite"), {"Gradient", "Hessian"})

    CREASED = {"Gradient", "Hessian", "Gradient at vertex"}

    def test_derivatives_are_those_of_the_values(self):
        units = np.array([1, 300])
        points = self.rng.random((25, 2))
        triangles = Delaunay(points).simplices
        places = inside(self.rng, points, triangles) * units
        for variant in VARIANTS:
            model = blend(points * units, franke(points), triangles, *variant)
            hessians = evaluate(model, places, "Hessian", ComputeHessian=1).reshape(-1, 3, 3)[:, :2, :2]
            for axis, step in enumerate(1e-8 * np.diag(units)):
                rise = (evaluate(model, places + step) - evaluate(model, places - step)) / 2e-8
                np.testing.assert_allclose(gradients(model, places)[:, axis] * units[axis], rise, 1e-5, 1e-6)
                turn = (gradients(model, places + step) - gradients(model, places - step)) / 2e-8
                np.testing.assert_allclose(hessians[:, axis] * units[axis] * units, turn * units, 1e-4, 1e-4)


class HermiteTest(FilterTest):
    def test_quadratics_are_reproduced(self):
        tracks = np.array([[x, y + 0.01 * np.sin(9 * x)] for y in (0, 0.4, 0.7, 1) for x in np.linspace(0, 1, 40)])
        for points in self.rng.random((300, 2)), self.rng.random((7, 2)), lattice(3, spacing=0.5), tracks:
            triangles = Delaunay(points).simplices
            places = inside(self.rng, points, triangles)
            for blending in BLENDINGS:
                model = blend(points, quadratic(points), triangles, blending)
                np.testing.assert_allclose(evaluate(model, places), quadratic(places), atol=1e-8)

    def test_at_least_as_accurate_as_clough_tocher(self):
        places = lattice(150, spacing=1 / 149)
        for seed in range(5):
            points = np.random.default_rng(seed).random((1000, 2))
            peer = CloughTocher2DInterpolator(points, franke(points))(places) - franke(places)
            tin = simple.ConstrainedTIN(Input=cloud(points, value=franke(points)))
            own = evaluate(simple.ERBSBlend(Input=tin, Resolution=1), places) - franke(places)
            np.testing.assert_array_equal(np.isnan(own), np.isnan(peer))
            self.assertLessEqual(rms(own[~np.isnan(own)]), rms(peer[~np.isnan(own)]))

    def test_noisy_tracks_do_not_overshoot_in_the_gaps(self):
        along = np.linspace(0, 1, 400)[:, None]
        tracks = [start + along * (end - start) for start, end in self.rng.random((5, 2, 2))]
        points = np.vstack(tracks) + 3e-4 * self.rng.normal(size=(2000, 2))
        values = evaluate(blend(points, self.rng.uniform(-1, 1, 2000)), self.rng.random((20000, 2)))
        self.assertLess(np.nanmax(np.abs(values)), 3)

    def test_given_gradients_are_taken_and_missing_ones_estimated(self):
        points = self.rng.random((50, 2)) * [1, 200]
        given = self.rng.normal(size=(50, 3)) / [1, 200, 1]
        given[::2] = np.nan
        model = blend(points, points[:, 0], dip=given)
        model.Gradients = ["POINTS", "dip"]
        expected = np.where(np.isnan(given), [1, 0, 0], given)[:, :2]
        np.testing.assert_allclose(gradients(model, points), expected, atol=1e-8)

    def test_breaklines_stay_sharp_and_nothing_leaks_across(self):
        def roof(p):
            return np.c_[p, 1 - np.abs(p[:, 0] - 0.5) + (p[:, 0] > 0.5) * (p[:, 0] - 0.5) * p[:, 1]]

        plan = np.vstack([box(0, 1, 0, 1), self.rng.random((200, 2))])
        ridge = roof(np.c_[np.full(6, 0.5), np.linspace(0, 1, 6)])
        tin = simple.ConstrainedTIN(Input=cloud(roof(plan)), Breaklines=lines(ridge))
        model = simple.ERBSBlend(Input=tin, Resolution=3)
        self.assertEqual(figure(model, "NumberOfBreaklineEdges"), 5)
        places = self.rng.random((2000, 2))
        np.testing.assert_allclose(evaluate(model, places, "Height"), roof(places)[:, 2], atol=1e-8)
        surface = output(model)
        is_left = positions(surface)[cells(surface)].mean(axis=1)[:, 0] < 0.5
        slopes = point_array(surface, "Gradient")[cells(surface), 0]
        np.testing.assert_allclose(slopes[is_left], 1, atol=1e-6)
        self.assertLessEqual(slopes[~is_left].max(), 1e-6)

    def test_bent_crossing_and_ending_breaklines_are_followed_without_a_step(self):
        plan = np.vstack([box(0, 1, 0, 1), self.rng.random((150, 2))])
        bent = np.array([[0, 0.3, 1], [0.3, 0.4, 0.6], [0.5, 0.4, 0.6], [0.6, 0.8, 0.9]])
        crossing = np.array([[0.4, 0.1, 0.6], [0.4, 0.7, 0.6]])
        tin = simple.ConstrainedTIN(Input=cloud(np.c_[plan, franke(plan)]), Breaklines=lines(bent, crossing))
        shares = self.rng.random((30, 1, 1))
        on_lines = np.vstack([(line[:-1] + shares * np.diff(line, axis=0)).reshape(-1, 3) for line in (bent, crossing)])
        edges = directed_edges(cells(output(tin)))
        smooth = [edge for edge in edges if edge[::-1] in edges and min(edge) < len(plan)]
        middles = positions(output(tin))[smooth].mean(axis=1)[:, :2]
        step = np.array([1e-11, 2e-11])
        for blending, patches in VARIANTS:
            model = simple.ERBSBlend(Input=tin, Blending=blending, LocalPatches=patches, Resolution=1)
            for side in step, -step:
                np.testing.assert_allclose(evaluate(model, on_lines[:, :2] + side, "Height"), on_lines[:, 2], atol=1e-6)
            name = "Gradient" if blending == "Angle Ratio" else "Height"
            left, right = (evaluate(model, middles + side, name, ComputeGradient=1) for side in (step, -step))
            np.testing.assert_allclose(left, right, atol=1e-3)

    def test_line_cells_are_breaklines_too(self):
        points = lattice(5)
        tin = cloud(points, polys=Delaunay(points).simplices, lines=[range(10, 15)], value=np.abs(points[:, 0] - 2))
        places = self.rng.random((100, 2)) * 4
        np.testing.assert_allclose(evaluate(simple.ERBSBlend(Input=tin), places), np.abs(places[:, 0] - 2), atol=1e-12)


class MeshTest(FilterTest):
    def test_lone_triangles_and_slivers_keep_a_plane_and_bilinear_patches_their_range(self):
        for points, triangles in [
            ([[0, 0], [1, 0], [0, 1]], [[0, 2, 1]]),
            ([[0, 0], [1, 0], [2, 0.1], [2, -0.1]], [[0, 1, 2], [0, 3, 1]]),
            ([[0, 0], [1, 0], [1, 1], [1, -1]], [[0, 1, 2], [0, 3, 1]]),
            ([[0, 0], [1, 0], [0.5, 1e-9], [0.5, -1], [0.5, 1]], [[0, 1, 2], [0, 3, 1], [0, 2, 4], [2, 1, 4]]),
            ([[0, 0], [1, 0], [0.5, 0], [0.5, -1], [0.5, 1]], [[0, 1, 2], [0, 3, 1], [0, 2, 4], [2, 1, 4]]),
            ([[0, 0], [1e-9, 0], [0.3, 1], [0.6, -1], [1, 0]], [[0, 1, 2], [0, 3, 1], [1, 3, 4], [1, 4, 2]]),
        ]:
            points = np.array(points, dtype=float)
            places = np.vstack([points, inside(self.rng, points, np.repeat(triangles, 20, axis=0))])
            for blending, patches in VARIANTS:
                values = np.c_[points @ [1, 2], self.rng.random(len(points))]
                model = blend(points, values, triangles, blending, patches)
                result = evaluate(model, places)
                np.testing.assert_allclose(result[:, 0], places @ [1, 2], atol=1e-9)
                self.assertTrue(np.isfinite(evaluate(model, places, "Hessian", ComputeHessian=1)).all())
                self.assertLess(np.abs(result[:, 1] - 0.5).max(), 0.5 if patches == "Bilinear" else 2)

    def test_order_orientation_and_unshared_points_do_not_matter(self):
        points = self.rng.random((40, 2))
        triangles = Delaunay(points).simplices
        places = inside(self.rng, points, triangles)
        loose = points[self.rng.permuted(triangles, axis=1)].reshape(-1, 2)
        models = (
            blend(points, franke(points), triangles, patches="Bilinear"),
            blend(loose, franke(loose), np.arange(len(loose)).reshape(-1, 3), patches="Bilinear"),
        )
        np.testing.assert_allclose(*(evaluate(model, places) for model in models), atol=1e-13)

    def test_surface_grid_and_contours_of_a_tin_with_a_hole(self):
        plan = self.rng.uniform(-1, 1, (400, 2))
        plan = np.vstack([box(-1, 1, -1, 1), box(-0.2, 0.2, -0.2, 0.2), plan[np.abs(plan).max(axis=1) > 0.2]])
        outline = lines(ring(plan[:4]), ring(plan[4:8]))
        tin = simple.ConstrainedTIN(Input=cloud(np.c_[plan, np.sum(plan**2, axis=1)]), Boundary=outline)
        model = simple.ERBSBlend(Input=tin)
        surface = positions(output(model))
        self.assertAlmostEqual(area_vectors(output(model))[:, 2].sum(), 3.84)
        np.testing.assert_allclose(surface[:, 2], np.sum(surface[:, :2] ** 2, axis=1), atol=1e-8)
        np.testing.assert_allclose(point_array(output(model), "Gradient"), surface * [2, 2, 0], atol=1e-6)
        grid = point_array(output(simple.SplineToGrid(Input=model, SampleDimensions=[3, 3, 1])), "Height")
        np.testing.assert_allclose(grid, [2, 1, 2, 1, np.nan, 1, 2, 1, 2], atol=1e-8)
        circle = output(simple.MarchingSimplices(Input=model, Isovalues=[0.49]))
        self.assertEqual(circle.GetNumberOfCells(), 1)
        np.testing.assert_allclose(np.hypot(*positions(circle)[:, :2].T), 0.7, atol=1e-8)
        totals = output(simple.IntegrateSpline(Input=model))
        self.assertAlmostEqual(totals.GetValueByName(0, "Integral").ToDouble(), 8 / 3 * (1 - 0.2**4), 7)

    def test_saved_model_gives_the_same_bits_and_a_damaged_one_is_refused(self):
        points = self.rng.random((30, 2))
        for patches in "Bilinear", "Hermite":
            model = blend(points, franke(points), patches=patches)
            places = inside(self.rng, points, Delaunay(points).simplices)
            with tempfile.TemporaryDirectory() as folder:
                simple.SaveData(f"{folder}/model.vtu", model, DataMode="Ascii")
                saved = simple.OpenDataFile(f"{folder}/model.vtu")
                self.assertEqual(evaluate(saved, places).tobytes(), evaluate(model, places).tobytes())
        for name, number, reason in [
            ("Blending", 3, "blending is 3"),
            ("BreaklineEdges", 8, "out of range"),
            ("CornerGradients", np.nan, "not finite"),
            ("DomainVertices", 0, "flat or folded"),
        ]:
            grid = vtkUnstructuredGrid()
            grid.DeepCopy(output(model))
            numbers(grid, name)[:] = number
            reseal(grid)
            self.assert_refuses(simple.SplineToGrid(Input=source(grid)), reason)
        self.assert_refuses(simple.SplineToBezierCells(Input=model), "needs a model from SimplexSplineFit")

    def test_missing_value_removes_its_triangles(self):
        values = lattice(4)[:, 0]
        values[0] = np.nan
        model = blend(lattice(4), values)
        self.assert_warns(model, "1 points were left out with their triangles")
        np.testing.assert_allclose(evaluate(model, [[0.1, 0.1], [2.5, 2]]), [np.nan, 2.5])

    def test_refusals(self):
        square = cloud(box(0, 1, 0, 1), polys=[range(4)], value=np.arange(4.0))
        wall = cloud([[0, 0, 0], [1, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1]], polys=[[0, 1, 2], [0, 3, 4]])
        for data, properties, cause in [
            (cloud(lattice(3)), {}, "no triangles.*ConstrainedTIN"),
            (simple.Sphere(), dict(ValueSource="Z Coordinate"), "overlap"),
            (simple.Box(), dict(ValueSource="Z Coordinate"), "overlap"),
            (wall, {}, "No triangle has an area"),
            (cloud(lattice(2), polys=[[0, 1, 2]], value=[np.nan, 0, 0, 0]), {}, "Every triangle"),
            (square, dict(Resolution=-1), "Resolution is -1"),
            (square, dict(Resolution=100000), "Lower Resolution"),
            (square, dict(Gradients=["POINTS", "value"]), "1 components; they need 2 or 3"),
            (square, dict(Values=["POINTS", "absent"]), "'absent'"),
        ]:
            self.assert_refuses(simple.ERBSBlend(Input=data, **properties), cause)
