"""An automatic choice that the data speak against gets a warning, which names the property that settles it."""

import numpy as np
from harness import FilterTest, cells, cloud, evaluate, lattice, measure, point_array, positions
from paraview import simple
from results import figure, output
from scipy.spatial import cKDTree
from terrains import ground, hill_height, terrain
from tins import box, heights_at, lines, ring

QUICK = dict(Refinement="Fixed", SmoothingMode="Manual", Resolution=1)


def value_name(proxy):
    return output(proxy).GetPointData().GetScalars().GetName()


class ValueGuessTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.plan = ground(self.rng, 60)
        self.numbers = self.rng.permutation(64)

    def test_identifiers_are_never_the_guess(self):
        for name, numbers in ("id", self.numbers), ("PointIds", self.numbers), ("No", self.numbers), ("a", range(64)):
            with_z = terrain(self.plan, hill_height, **{name: np.array(numbers, dtype=float)})
            with_array = cloud(self.plan, **{name: np.array(numbers)}, rain=hill_height(self.plan))
            for data, value, words in (with_z, "Height", "z"), (with_array, "rain", "'rain'"):
                for result in (
                    simple.SimplexSplineFit(Input=data, **QUICK),
                    simple.ConstrainedTIN(Input=data),
                    simple.HierarchicalBSplineFit(Input=data, Tolerance=1),
                ):
                    self.assert_warns(result, f"'{name}' holds identifiers, so the value is {words} .* Set Values")
                    self.assertEqual(value_name(result), value)
                self.assertEqual(value_name(simple.ConstrainedTIN(Input=data, Values=["POINTS", ""])), value)

    def test_identifiers_can_be_chosen(self):
        data = cloud(self.plan, id=self.numbers)
        self.assertEqual(value_name(simple.ConstrainedTIN(Input=data, ValueSource="Array")), "id")
        data = cloud(self.plan, depth=self.plan[:, 0], id=self.numbers)
        self.assertEqual(value_name(simple.ConstrainedTIN(Input=data, Values=["POINTS", "id"])), "id")

    def test_measurements_with_such_names_are_taken(self):
        for name, values in ("NO", self.numbers + 0.5), ("UV index", self.numbers):
            self.assertEqual(value_name(simple.ConstrainedTIN(Input=cloud(self.plan, **{name: values}))), name)

    def test_a_fit_of_classes_is_questioned(self):
        fit = simple.SimplexSplineFit(Input=cloud(self.plan, Classification=self.numbers % 3), **QUICK)
        self.assert_warns(fit, "holds classes.* ValueSource")
        fit.ValueSource = "Array"
        self.assertEqual(value_name(fit), "Classification")

    def test_new_vertices_take_the_nearest_class(self):
        plan = ground(self.rng)
        classes = self.rng.choice([2, 9], len(plan))
        for name, kind, value in (
            ("kind", np.int32, "Z Coordinate"),
            ("class", np.uint8, "Automatic"),
            ("class", float, "Array"),
        ):
            data = terrain(plan, hill_height, **{name: classes.astype(kind)})
            tin = output(simple.ConstrainedTIN(Input=data, MinimumAngle=28, ValueSource=value))
            self.assertGreater(tin.GetNumberOfPoints(), 600)
            distances, nearest = cKDTree(plan).query(positions(tin)[:, :2], 3)
            # A circumcentre is equally near to three points.
            fits = (classes[nearest] == point_array(tin, name)[:, None]) & (distances < distances[:, :1] + 1e-9)
            self.assertTrue(fits.any(axis=1).all())


def torus(rng, count):
    around, across = rng.uniform(0, 2 * np.pi, (2, count))
    radius = 1 + 0.4 * np.cos(across)
    return np.c_[radius * np.cos(around), radius * np.sin(around), 0.4 * np.sin(across)]


class ShapeGuessTest(FilterTest):
    def test_terrain_with_trees(self):
        plan = ground(self.rng, 2996)
        for share in 0.05, 0.2:
            trees = (self.rng.random(3000) < share) * self.rng.uniform(5, 25, 3000)
            data = cloud(np.c_[plan, hill_height(plan) / 4 + trees], intensity=self.rng.random(3000))
            tin = simple.ConstrainedTIN(Input=data)
            self.assert_warns(tin, "taken as 3D, although most lie on one sheet.* Set Dimension to 2D")
            tin.Dimension = "2D"
            self.assertEqual(cells(output(tin)).shape, (2 * 3000 - 6, 3))

    def test_volumes_casts_and_layers_raise_no_doubt(self):
        stations = self.rng.random((30, 2))
        for points in (
            self.rng.random((600, 3)),
            self.rng.normal(size=(600, 3)) * [5, 3, 1000],
            np.c_[self.rng.random((600, 2)), -self.rng.exponential(size=600)],
            np.c_[np.repeat(stations, 20, axis=0), -np.tile(np.arange(20) ** 2, 30)],
            np.c_[self.rng.random((900, 2)), np.arange(900) % 3],
            lattice(8, 3),
        ):
            shape = simple.AlphaShapeDomain(Input=cloud(points))
            self.assertEqual(figure(shape, "Dimension"), 3)

    def test_skin_of_a_body(self):
        skin = cloud(torus(self.rng, 4000))
        self.assert_warns(simple.AlphaShapeDomain(Input=skin), "do not fill a solid.* RadiusMode")
        self.assert_warns(simple.ConstrainedTIN(Input=skin), "overlaps itself .* Dimension")
        # A ball of a radius between the tube's and the hole's finds the body.
        solid = simple.AlphaShapeDomain(Input=skin, RadiusMode="Manual", Radius=0.45)
        self.assertAlmostEqual(measure(output(solid), "Volume"), 2 * np.pi**2 * 0.4**2, delta=0.08)

    def test_a_wall(self):
        self.allow("overshoots")
        along, up = (ground(self.rng) * [1, 0.3]).T
        bulge = 0.2 * np.sin(along / 10)
        points = np.c_[0.8 * along - 0.6 * bulge + 5e5, 0.6 * along + 0.8 * bulge + 6e6, up]
        self.assert_warns(simple.SimplexSplineFit(Input=cloud(points), **QUICK), "steep plane.* Transform")
        for arrays in {}, dict(moisture=along):
            tin = simple.ConstrainedTIN(Input=cloud(points, **arrays))
            self.assert_warns(tin, "steep plane.* Set ProjectionPlane to Best Fitting")
            tin.ProjectionPlane = "Best Fitting"
            self.assertAlmostEqual(measure(output(tin), "Area"), 3000, delta=25)
            np.testing.assert_allclose(positions(output(tin)), points, rtol=0, atol=1e-8)
        tin.ProjectionPlane = "XY"
        self.assertEqual(figure(tin, "Dimension"), 2)


class LineGuessTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.plan = ground(self.rng)

    def test_a_breakline_without_heights_is_draped(self):
        def slope(points):
            return 200 + 0.1 * points[:, 0]

        drawn, surveyed = [[10, 50, 0], [90, 50, 0]], [[10, 20, 190], [90, 20, 190]]
        for arrays in {}, dict(intensity=self.rng.random(404)):
            tin = simple.ConstrainedTIN(Input=terrain(self.plan, slope, **arrays), Breaklines=lines(drawn, surveyed))
            self.assert_warns(tin, "1 lines of the Breaklines .* draped. Set BreaklineHeights")
            np.testing.assert_allclose(heights_at(tin, [[30, 50], [30, 20]]), [203, 190])
        tin.BreaklineHeights = "Own"
        self.assertAlmostEqual(heights_at(tin, [[30, 50]])[0], 0)

    def test_a_shore_at_zero_keeps_its_height(self):
        def bowl(points):
            return np.sum((points[:, :2] - 50) ** 2, axis=1) / 160 - 10

        turns = np.linspace(0, 2 * np.pi, 40, endpoint=False)
        shore = lines(ring(50 + 40 * np.c_[np.cos(turns), np.sin(turns)]))
        for plan in self.plan, self.plan[bowl(self.plan) < -3]:
            tin = simple.ConstrainedTIN(Input=terrain(plan, bowl), Breaklines=shore)
            self.assertEqual(np.abs(positions(output(tin, 1))[:, 2]).max(), 0)

    def test_a_line_at_zero_beyond_all_points_is_questioned(self):
        tin = simple.ConstrainedTIN(Input=terrain(self.plan, hill_height), Breaklines=lines([[0, 120], [100, 120]]))
        self.assert_warns(tin, "were kept there. Set BreaklineHeights")

    def test_outlines_that_cross(self):
        self.allow("overshoots")
        data = cloud(self.plan, value=self.plan[:, 0])
        outlines = lines(ring(box(-1, 160, -1, 101)), ring(box(101, 220, 20, 80)))
        fit = simple.SimplexSplineFit(Input=data, Domain=outlines, **QUICK)
        for resolution in 1, 2:
            # The second run keeps the fit, and so has to keep its warnings.
            fit.Resolution = resolution
            fit.UpdatePipeline()
            crossing, touching = self.take_messages()
            self.assertIn("outlines of the Domain input cross each other 2 times", crossing)
            # What is left of the two touches at the crossings.
            self.assertIn("gap in the domain is too narrow", touching)
        for port, result in (
            ("Boundary", simple.ConstrainedTIN(Input=data, Boundary=outlines)),
            ("Region", simple.IntegrateSpline(Input=simple.SimplexSplineFit(Input=data, **QUICK), Region=outlines)),
        ):
            self.assert_warns(result, rf"outlines of the {port} input cross each other 2 times, as at \(160, [28]0\)")
        self.assertTrue(np.isnan(evaluate(fit, [[130, 50]])[0]))
