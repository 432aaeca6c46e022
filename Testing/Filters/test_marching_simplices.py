import numpy as np
from fields import franke
from harness import (
    FilterTest,
    cell_array,
    cells,
    cloud,
    evaluate,
    lattice,
    measure,
    point_array,
    polynomial_model,
    positions,
    source,
)
from paraview import simple
from results import output
from scipy.spatial import cKDTree
from shapes import area_vectors, enclosed_volume, inner_samples, polylines, topology
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonDataModel import vtkImageData

FRANKE = (
    "0.75*exp(-((9*x-2)^2+(9*y-2)^2)/4) + 0.75*exp(-((9*x+1)^2)/49-(9*y+1)/10)"
    "+ 0.5*exp(-((9*x-7)^2+(9*y-3)^2)/4) - 0.2*exp(-((9*x-4)^2)-(9*y-7)^2)"
)


def cube(low, high, count=2):
    return simple.AlphaShapeDomain(Input=cloud(low + lattice(count, 3, (high - low) / (count - 1))))


def image_of(field, count, dimension):
    image = vtkImageData()
    image.SetDimensions(count, count, count if dimension == 3 else 1)
    points = np.array([image.GetPoint(i) for i in range(image.GetNumberOfPoints())])
    values = numpy_to_vtk(field(*(points - count // 2).T), deep=True)
    values.SetName("value")
    image.GetPointData().SetScalars(values)
    return source(image)


def contour(grid, *isovalues, **properties):
    return output(simple.MarchingSimplices(Input=grid, Isovalues=list(isovalues), **properties))


def distance_estimate(field, points, level):
    gradient = np.array([(field(points + step) - field(points - step)) / 2e-6 for step in 1e-6 * np.eye(3)])
    return np.abs(field(points) - level) / np.linalg.norm(gradient, axis=0)


class ModelContourTest(FilterTest):
    def test_small_sphere_inside_one_cell(self):
        centre = np.array([0.61, 0.37, 0.18])
        model = polynomial_model(lambda p: np.sum((p - centre) ** 2, axis=1), 3, cell_size=1)
        for tolerance in 0.01, 1e-5:
            sphere = contour(model, 0.02**2, Tolerance=tolerance)
            components, euler, boundary = topology(sphere)
            self.assertEqual((components, euler, len(boundary)), (1, 2, 0))
            np.testing.assert_allclose(np.linalg.norm(positions(sphere) - centre, axis=1), 0.02, atol=1e-10)
            np.testing.assert_allclose(point_array(sphere, "Normals"), (positions(sphere) - centre) / 0.02, atol=1e-7)
            self.assertLessEqual(0.02 - np.linalg.norm(inner_samples(sphere) - centre, axis=1).min(), tolerance)
        self.assertAlmostEqual(enclosed_volume(sphere) / (4 / 3 * np.pi * 0.02**3), 1, delta=2e-3)

    def test_circles_are_closed_polylines_with_the_high_side_on_the_left(self):
        for degree in 2, 3, 4:
            model = polynomial_model(lambda p: -np.sum((p - 0.5) ** 2, axis=1), 2, degree)
            circles = contour(model, -1e-6, -0.16, -0.36, Tolerance=1e-6)
            lines = polylines(circles)
            self.assertEqual([line[0] == line[-1] for line in lines], [True, True] + [False] * 4)
            np.testing.assert_array_equal(cell_array(circles, "Component"), range(6))
            offsets = positions(circles)[:, :2] - 0.5
            np.testing.assert_allclose(-np.sum(offsets**2, axis=1), point_array(circles, "Isovalue"), atol=1e-10)
            ring = offsets[lines[1]]
            self.assertAlmostEqual(np.cross(ring[:-1], ring[1:]).sum() / 2, np.pi * 0.16, delta=3e-6)

    def test_no_component_of_a_rough_model_is_missed(self):
        for dimension, degree, count in (2, 1, 500), (2, 2, 500), (2, 3, 500), (3, 1, 50), (3, 2, 50):
            points = self.rng.random((2000, dimension))
            fit = simple.SimplexSplineFit(
                Input=cloud(points, value=self.rng.normal(size=2000)),
                Degree=degree,
                Dimension=f"{dimension}D",
                Refinement="Fixed",
                CellSize=0.1 if dimension == 2 else 0.34,
                SmoothingMode="Manual",
            )
            tolerance = 1 / count / (dimension - 1) / 2
            result = contour(fit, 0.2, Tolerance=tolerance)
            np.testing.assert_allclose(evaluate(fit, positions(result)), 0.2, atol=1e-10)
            if dimension == 3:
                topology(result)
                samples = np.vstack([positions(result), inner_samples(result)])
                self.assertGreater(
                    np.mean(
                        np.sum(area_vectors(result) * point_array(result, "Normals")[cells(result)].sum(axis=1), axis=1)
                        > 0
                    ),
                    0.98,
                )
            else:
                samples = np.vstack(
                    [
                        np.linspace(positions(result)[line[:-1]], positions(result)[line[1:]], 30).reshape(-1, 3)
                        for line in polylines(result)
                    ]
                )
            grid = simple.SplineToGrid(Input=fit, SampleDimensions=[count] * 3)
            peer = positions(output(simple.Contour(Input=grid, ContourBy=["POINTS", "value"], Isosurfaces=[0.2])))
            self.assertLess(cKDTree(samples).query(peer[np.isfinite(peer).all(axis=1)])[0].max(), 3 / count)

    def test_large_offset_lifting_and_scaled_normals(self):
        plan = lattice(21, 2, 0.5) + [500000, 6700000]
        line = contour(simple.SimplexSplineFit(Input=cloud(np.c_[plan, plan[:, 0] - 500000])), 2.345)
        np.testing.assert_allclose(
            positions(line)[:, [0, 2]], [[500002.345, 2.345]] * line.GetNumberOfPoints(), rtol=0, atol=1e-9
        )
        self.assertAlmostEqual(measure(line, "Length"), 10)
        points = lattice(5, 3) * [1, 1, 100]
        plane = contour(simple.SimplexSplineFit(Input=cloud(points, value=points @ [3, 0, 0.04])), 10)
        np.testing.assert_allclose(
            point_array(plane, "Normals") * np.hypot(3, 0.04), [[3, 0, 0.04]] * plane.GetNumberOfPoints(), atol=1e-9
        )

    def test_bounds_lie_either_side(self):
        model = polynomial_model(lambda p: p[:, 0], 2, fit="IntervalSplineFit", Uncertainty=0.1)
        for bound, x in ("Lower", 0.6), ("Fit", 0.5), ("Upper", 0.4):
            np.testing.assert_allclose(positions(contour(model, 0.5, Bound=bound))[:, 0], x, atol=1e-3)

    def test_a_level_that_is_absent_or_everywhere_gives_nothing(self):
        for dimension in 2, 3:
            self.assertEqual(
                contour(polynomial_model(lambda p: 3 + 0 * p[:, 0], dimension), 3, 4).GetNumberOfCells(), 0
            )

    def test_bad_input(self):
        model = polynomial_model(lambda p: p[:, 0], 2)
        for grid, properties, cause in [
            (model, dict(Bound="Upper"), "no lower and upper bound"),
            (model, dict(Tolerance=-1), "Tolerance is -1"),
            (model, dict(Tolerance=1e-300), "the least for this domain"),
            (model, dict(ValueComponent=1), "no component 1"),
            (model, dict(Isovalues=[np.nan]), "isovalue is nan"),
            (model, dict(Expression="x +* w"), "not a formula"),
            (model, dict(Expression="while(1){x}"), "loop"),
            (model, dict(Source="Expression"), "empty"),
            (
                simple.Clip(Input=model, ClipType="Scalar", Scalars=["POINTS", "value"], Value=0.5),
                dict(Source="Model"),
                "no longer matches",
            ),
            (cloud(lattice(3), value=np.arange(9)), {}, "no surface or volume cells"),
        ]:
            self.assert_refuses(simple.MarchingSimplices(Input=grid, **properties), cause)


class ThesisExampleTest(FilterTest):
    def test_frankes_function_around_a_hole(self):
        hole = [[0.3, 0.3], [0.5, 0.35], [0.45, 0.55], [0.25, 0.5]]
        domain = cloud([[0, 0], [1, 0], [1, 1], [0, 1]] + hole, polys=[range(4), range(4, 8)])
        result = contour(domain, 0.2, 0.4, 0.6, 0.8, Expression=FRANKE, Tolerance=1e-4)
        points, levels = positions(result), point_array(result, "Isovalue")
        np.testing.assert_allclose(franke(points), levels, atol=1e-12)
        rim = np.linspace(hole, np.roll(hole, 1, axis=0), 20001).reshape(-1, 2)
        side = np.linspace(0, 1, 20001)
        square = [np.c_[side, 0 * side], np.c_[side, 1 + 0 * side], np.c_[0 * side, side], np.c_[1 + 0 * side, side]]
        for level in 0.2, 0.4, 0.6, 0.8:
            lines = [line for line in polylines(result) if levels[line[0]] == level]
            paths = square + list(rim.reshape(-1, 4, 2).transpose(1, 0, 2))
            crossings = sum(np.count_nonzero(np.diff(franke(path) > level)) for path in paths)
            self.assertEqual(2 * sum(line[0] != line[-1] for line in lines), crossings)
            for line in lines:
                middles = (points[line[1:]] + points[line[:-1]]) / 2
                self.assertLessEqual(distance_estimate(franke, middles, level).max(), 1e-4)
        self.assertEqual([levels[line[0]] for line in polylines(result) if line[0] == line[-1]], [0.6])

    def test_saddle(self):
        def saddle(p):
            x, y, z = p.T
            return 4 * x * x - 4 * y * y + x * y - 4 * x + 4 * y - z + 0.5

        surface = contour(cube(0, 1), 0.2101, Expression="4*x^2-4*y^2+x*y-4*x+4*y-z+0.5", Tolerance=1e-3)
        components, euler, boundary = topology(surface)
        self.assertEqual((components, euler), (1, 1))
        np.testing.assert_allclose(np.abs(positions(surface)[boundary[:, 0]] - 0.5).max(axis=1), 0.5, atol=1e-12)
        np.testing.assert_allclose(saddle(positions(surface)), 0.2101, atol=1e-12)
        self.assertLessEqual(distance_estimate(saddle, inner_samples(surface), 0.2101).max(), 1e-3)

    def test_three_cylinders_around_a_cavity(self):
        def cylinders(p):
            x, y, z = p.T**2
            return (x + y - 1) * (y + z - 1) * (z + x - 1)

        request = dict(Expression="(x^2+y^2-1)*(y^2+z^2-1)*(z^2+x^2-1)", Tolerance=5e-3)
        # Within this cube the level set is one sheet in each octant, joined to three others: a cube's graph.
        nodes = lattice(9, 3, 0.5) - 2
        whole = contour(cube(-2, 2), 1.0001, **request)
        self.assertEqual(topology(whole)[:2], (1, -4))
        hollow = simple.AlphaShapeDomain(
            Input=cloud(nodes[np.abs(nodes - 1).max(axis=1) > 0.1]), RadiusMode="Manual", Radius=0.44
        )
        cut = contour(hollow, 1.0001, **request)
        self.assertEqual(topology(cut)[:2], (1, -5))
        for surface in whole, cut:
            np.testing.assert_allclose(cylinders(positions(surface)), 1.0001, atol=1e-11)
            self.assertLessEqual(distance_estimate(cylinders, inner_samples(surface), 1.0001).max(), 5e-3)

    def test_poles_and_undefined_parts_give_no_contour(self):
        square = simple.Plane()
        self.assertEqual(contour(square, 0, Expression="1/(x-0.123)").GetNumberOfCells(), 0)
        np.testing.assert_allclose(positions(contour(square, 0.5, Expression="sqrt(x)"))[:, 0], 0.25)


class ArrayContourTest(FilterTest):
    def test_level_through_vertices(self):
        plane = contour(image_of(lambda x, y, z: z, 5, 3), 1)
        self.assertEqual((plane.GetNumberOfPoints(), topology(plane)[:2]), (25, (1, 1)))
        np.testing.assert_allclose(area_vectors(plane).sum(axis=0), [0, 0, 16])
        ball = contour(image_of(lambda x, y, z: x * x + y * y + z * z, 13, 3), 25)
        self.assertEqual(topology(ball)[:2], (1, 2))
        self.assertAlmostEqual(enclosed_volume(ball) / (4 / 3 * np.pi * 125), 1, delta=0.06)
        ring = contour(image_of(lambda x, y, z: x * x + y * y, 13, 2), 25)
        self.assertEqual(len(polylines(ring)), 1)
        self.assertEqual(len(np.unique(positions(ring), axis=0)), ring.GetNumberOfPoints())

    def test_ridges_that_only_touch_give_nothing(self):
        for dimension in 2, 3:
            self.assertEqual(contour(image_of(lambda x, y, z: -np.abs(x), 5, dimension), 0).GetNumberOfCells(), 0)

    def test_random_whole_numbers_give_oriented_manifolds(self):
        for _ in range(20):

            def field(x, y, z):
                inner = np.max(np.abs([x, y, z]), axis=0) < 3
                return np.where(inner, self.rng.integers(-1, 2, len(x)), -1).astype(float)

            self.assertEqual(len(topology(contour(image_of(field, 7, 3), 0))[2]), 0)

    def test_agrees_with_paraviews_contour(self):
        for grid, array, level, kind in [
            (simple.Tetrahedralize(Input=simple.Wavelet()), "RTData", 150, "Area"),
            (
                simple.Calculator(Input=simple.Sphere(ThetaResolution=30), Function="coordsX + coordsZ"),
                "Result",
                0.3,
                "Length",
            ),
        ]:
            peer = output(simple.Contour(Input=grid, ContourBy=["POINTS", array], Isosurfaces=[level]))
            self.assertAlmostEqual(measure(contour(grid, level, Values=array), kind) / measure(peer, kind), 1, places=5)
