from itertools import product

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
    polydata,
    positions,
    source,
)
from paraview import simple
from results import figure, output
from scipy.spatial import ConvexHull, Delaunay
from tins import angles_of, box, checked_area, edges_of, heights_at, lines, ring
from vtkmodules.vtkCommonCore import vtkStringArray

STAR = [[6, 0], [2, 2], [0, 6], [-2, 2], [-6, 0], [-2, -2], [0, -6], [2, -2]]
TURN = np.array([[np.cos(0.4), np.sin(0.4)], [-np.sin(0.4), np.cos(0.4)]])


def size_of(tin):
    return output(tin).GetNumberOfPoints(), output(tin).GetNumberOfCells()


class OutlineTest(FilterTest):
    def test_without_constraints_it_is_the_delaunay_triangulation(self):
        points = self.rng.random((500, 3))
        grid = output(simple.ConstrainedTIN(Input=cloud(points)))
        np.testing.assert_array_equal(positions(grid), points)
        np.testing.assert_array_equal(point_array(grid, "Height"), points[:, 2])
        self.assertEqual(set(map(frozenset, cells(grid))), set(map(frozenset, Delaunay(points[:, :2]).simplices)))

    def test_holes_in_every_winding(self):
        corners = box(0, 10, 0, 10) + box(2, 4, 4, 6) + box(6, 8, 4, 6)
        for windings in product([1, -1], repeat=3):
            rings = [list(range(4 * i, 4 * i + 4))[::winding] for i, winding in enumerate(windings)]
            wanted = {frozenset([tuple(corners[r[k - 1]]), tuple(corners[r[k]])]) for r in rings for k in range(4)}
            for form in dict(lines=[ring(r) for r in rings]), dict(polys=rings):
                tin = simple.ConstrainedTIN(Input=cloud(corners), Boundary=cloud(corners, **form))
                self.assertEqual((checked_area(tin), size_of(tin)), (92, (12, 14)))
                self.assertEqual(edges_of(output(tin, 1)), wanted)
                self.assertLessEqual(wanted, edges_of(output(tin)))

    def test_concave_outline_in_every_form_and_repeated(self):
        ids = list(range(8))
        segments = [[i, (i + 1) % 8] for i in (3, 0, 6, 1, 7, 2, 5, 4)]
        for form in (
            dict(polys=[ids]),
            dict(lines=[ring(ids)]),
            dict(lines=[ids]),
            dict(lines=segments),
            dict(polys=[ids, ids[::-1]]),
            dict(lines=[ids, ids]),
            dict(lines=segments + [ring(ids)]),
            dict(lines=segments + segments[:3]),
        ):
            tin = simple.ConstrainedTIN(Input=cloud(STAR), Boundary=cloud(STAR, **form))
            self.assertEqual((checked_area(tin), size_of(tin)), (48, (8, 6)), form)

    def test_adjoining_and_crossing_outlines(self):
        for outlines, crosses in [
            ([ring(box(0, 2, 0, 2)), ring(box(2, 4, 0, 2))], False),
            ([ring(box(0, 2, 0, 2)), ring(box(2, 4, 1, 3))], False),
            ([ring([[0, 0], [4, 4], [4, 0], [0, 4]])], True),
        ]:
            tin = simple.ConstrainedTIN(Input=cloud(np.vstack(outlines)), Boundary=lines(*outlines))
            if crosses:
                self.assert_warns(tin, r"cross each other once, at \(2, 2\)")
            self.assertEqual(checked_area(tin), 8)

    def test_either_port_of_an_alpha_shape_is_a_boundary(self):
        plan = self.rng.uniform(-1, 1, (1500, 2))
        plan = plan[np.abs(np.hypot(*plan.T) - 0.75) < 0.25]
        points = cloud(np.c_[plan, franke(plan)])
        shape = simple.AlphaShapeDomain(Input=points)
        for port in 0, 1:
            tin = simple.ConstrainedTIN(Input=points, Boundary=simple.OutputPort(shape, port))
            np.testing.assert_array_equal(positions(output(tin)), positions(output(points)))
            self.assertEqual(edges_of(output(tin)), edges_of(output(shape)))
            self.assertEqual(edges_of(output(tin, 1)), edges_of(output(shape, 1)))
            self.assertTrue(np.isnan(heights_at(tin, [[0, 0]])[0]))

    def test_a_level_boundary_is_draped_and_another_has_its_heights(self):
        points = cloud(np.c_[lattice(6), 100 + lattice(6) @ [1, 2]])
        corners = np.array(box(0.5, 4.5, 0.5, 3.5))
        for z, mode, expected in [
            ([0, 0, 0, 0], "Automatic", 100 + corners @ [1, 2]),
            ([0, 0, 0, 0], "Own", [0, 0, 0, 0]),
            ([1, 2, 3, 4], "Automatic", [1, 2, 3, 4]),
            ([1, 2, 3, 4], "Draped", 100 + corners @ [1, 2]),
        ]:
            outline = cloud(np.c_[corners, z], polys=[range(4)])
            tin = simple.ConstrainedTIN(Input=points, Boundary=outline, BoundaryHeights=mode)
            self.assert_warns(tin, "24 points were left out: they lie outside")
            self.assertEqual(checked_area(tin), 12)
            added = {tuple(p[:2]): p[2] for p in positions(output(tin))}
            np.testing.assert_allclose([added[tuple(p)] for p in corners], expected)


class BreaklineTest(FilterTest):
    def test_breakline_is_an_edge_with_its_height(self):
        tin = simple.ConstrainedTIN(Input=cloud([[5, 1], [5, -1]]), Breaklines=lines([[0, 0, 3], [10, 0, 3]]))
        self.assertEqual((checked_area(tin), size_of(tin)), (10, (4, 2)))
        self.assertEqual(edges_of(output(tin, 1)), {frozenset([(0, 0), (10, 0)])})
        self.assertIn(frozenset([(0, 0), (10, 0)]), edges_of(output(tin)))
        np.testing.assert_allclose(heights_at(tin, [[5, 0], [5, 0.5]]), [3, 1.5])
        marked = [cell[int(np.log2(mark))] for cell, mark in zip(cells(output(tin)), self.marks(tin))]
        self.assertEqual(sorted(marked), [0, 1])

    def marks(self, tin):
        return cell_array(output(tin), "BreaklineEdges")

    def test_crossing_lines_meet_midway_and_are_reported(self):
        points = cloud(box(0, 10, 0, 10))
        tin = simple.ConstrainedTIN(Input=points, Breaklines=lines([[1, 4, 0], [9, 4, 8]], [[3, 1, 5], [3, 9, 5]]))
        self.assert_warns(tin, r"conflict at 1 vertices, most at \(3, 4\) by 3\.")
        self.assertAlmostEqual(heights_at(tin, [[3, 4]])[0], 3.5)
        self.assertEqual(sorted(point_array(output(tin, 1), "HeightConflict")), [0, 0, 0, 0, 3])
        tin.Breaklines = lines([[1, 4, 0], [9, 4, 8]], [[3, 1, 2], [3, 9, 2]])
        self.assertEqual((figure(tin, "HeightConflicts"), output(tin, 1).GetNumberOfCells()), (0, 4))

    def test_breakline_prevails_over_a_point_on_it(self):
        tin = simple.ConstrainedTIN(Input=cloud(lattice(3)), Breaklines=lines([[0.5, 1, 3], [1.5, 1, 5]]))
        self.assert_warns(tin, r"most at \(1, 1\) by 4\.")
        self.assertEqual((heights_at(tin, [[1, 1]])[0], figure(tin, "MaximumError")), (4, 4))

    def test_overlaps_repeats_and_junctions_leave_no_slivers_after_rounding(self):
        given = [[[1, 5], [7, 5]], [[7, 5], [1, 5]], [[3, 5], [9, 5]], [[4, 5], [4, 8]], [[6, 6], [6, 6]]]
        given += [[[5 - dx, 3], [5 + dx, 7]] for dx in (1, -0.3, -1.7)]
        for offset, precision in (0, float), (6.7e6, float), (0, np.float32):
            moved = [(np.array(line) @ TURN + offset).astype(precision) for line in [box(0, 10, 0, 10)] + given]
            tin = simple.ConstrainedTIN(Input=cloud(moved[0]), Breaklines=lines(*moved[1:]))
            self.assertAlmostEqual(checked_area(tin), 100, 4)
            self.assertEqual(output(tin, 1).GetNumberOfCells(), 5 + 2 + 7)
            self.assertGreater(angles_of(output(tin)).min(), 1)

    def test_tangles_of_lines_keep_their_length_and_a_plane(self):
        for count, scatter in product((5, 40), (None, 0, 1e-15, 1e-12, 2e-11, 1e-9)):
            ends = self.rng.random((2 * count, 2))
            if scatter is not None:
                ends = (np.round(ends * 4) / 4 + scatter * self.rng.normal(size=ends.shape)) @ TURN
            points = np.vstack([box(-2, 2, -2, 2), self.rng.random((30, 2))])
            breaklines = lines(*np.c_[ends, ends @ [1, 2]].reshape(count, 2, 3))
            tin = simple.ConstrainedTIN(Input=cloud(np.c_[points, points @ [1, 2]]), Breaklines=breaklines)
            self.assertAlmostEqual(checked_area(tin), 16)
            np.testing.assert_allclose(positions(output(tin)) @ [1, 2, -1], 0, atol=1e-9)
            self.assertLessEqual(edges_of(output(tin, 1)), edges_of(output(tin)))
            if scatter is None:
                length = np.linalg.norm(np.diff(positions(output(breaklines)), axis=0)[::2], axis=1).sum()
                self.assertAlmostEqual(measure(output(tin, 1), "Length"), length)

    def test_boundary_cuts_breaklines(self):
        tin = simple.ConstrainedTIN(
            Input=cloud(box(0, 4, 0, 4)), Breaklines=lines([[-2, 1, 0], [6, 1, 8]]), Boundary=lines(box(0, 4, 0, 4))
        )
        self.assertEqual((checked_area(tin), size_of(tin)), (16, (6, 4)))
        np.testing.assert_allclose(heights_at(tin, [[0, 1], [4, 1]]), [2, 6])
        kinds = zip(cell_array(output(tin, 1), "Breakline"), cell_array(output(tin, 1), "Boundary"))
        self.assertEqual(sorted(kinds), [(0, 1)] * 6 + [(1, 0)])

    def test_point_data_are_kept_and_interpolated(self):
        plan = np.vstack([box(0, 1, 0, 1), self.rng.random((60, 2))])
        data = polydata(np.c_[plan, plan[:, 0]], value=plan @ [1, 2], wind=plan.astype("f4"), kind=np.full(64, 7, "u1"))
        labels = vtkStringArray()
        labels.SetName("label")
        for i in range(64):
            labels.InsertNextValue(f"Pünkt {i}")
        data.GetPointData().AddArray(labels)
        tin = simple.ConstrainedTIN(Input=source(data), Breaklines=lines([[0.1, 0.2, 9], [0.8, 0.7, 9]]))
        grid = output(tin)
        np.testing.assert_array_equal(positions(grid)[64:, 2], [9, 9])
        np.testing.assert_allclose(point_array(grid, "value"), positions(grid)[:, :2] @ [1, 2])
        np.testing.assert_allclose(point_array(grid, "wind"), positions(grid)[:, :2], atol=1e-6)
        self.assertEqual((point_array(grid, "kind").dtype, set(point_array(grid, "kind"))), ("u1", {7}))
        self.assertEqual(grid.GetPointData().GetAbstractArray("label").GetValue(63), "Pünkt 63")
        self.assertRegex(grid.GetPointData().GetAbstractArray("label").GetValue(65), "Pünkt")

    def test_values_of_breaklines(self):
        points = cloud(lattice(3), value=lattice(3)[:, 0])
        ends = [[0.5, 0.5, 8], [1.5, 0.5, 9]]
        for arrays, mode, expected in [
            ({}, "Automatic", [0.5, 1.5]),
            ({}, "Own", [8, 9]),
            (dict(value=[4, np.nan]), "Automatic", [4, 1.5]),
            (dict(value=[4, 5]), "Draped", [0.5, 1.5]),
        ]:
            grid = output(simple.ConstrainedTIN(Input=points, Breaklines=lines(ends, **arrays), BreaklineHeights=mode))
            np.testing.assert_allclose(point_array(grid, "value")[9:], expected)
            self.assertEqual(grid.GetBounds()[4:], (0, 0))


class AwkwardInputTest(FilterTest):
    def test_large_offset_and_precision(self):
        plan = lattice(21, spacing=0.5) + [500000, 6700000]
        tin = simple.ConstrainedTIN(Input=cloud(plan, value=plan[:, 0] - 500000))
        self.assertEqual((checked_area(tin), size_of(tin)), (100, (441, 800)))
        for surface in tin, simple.ERBSBlend(Input=tin, Resolution=1):
            contour = positions(output(simple.MarchingSimplices(Input=surface, Isovalues=[2.345])))
            np.testing.assert_allclose(contour[:, 0], 500002.345, rtol=0, atol=1e-6)

    def test_turned_lattice_has_no_slivers_along_its_hull(self):
        for offset, precision in (0, float), (6.7e6, float), (0, np.float32):
            tin = simple.ConstrainedTIN(Input=cloud((lattice(30, spacing=0.1) @ TURN + offset).astype(precision)))
            self.assertEqual(size_of(tin), (900, 2 * 29**2))
            self.assertAlmostEqual(figure(tin, "SmallestAngle"), 45, 2)

    def test_scale_does_not_matter(self):
        points = self.rng.random((500, 3))
        meshes = [
            output(simple.ConstrainedTIN(Input=cloud(points * scale, value=1 + points.sum(axis=1))))
            for scale in (0.001, 1, 1000)
        ]
        for mesh in meshes:
            self.assertEqual(set(map(frozenset, cells(mesh))), set(map(frozenset, Delaunay(points).simplices)))
        self.assertAlmostEqual(measure(meshes[1], "Volume"), ConvexHull(points).volume)

    def test_missing_values(self):
        plan, values = lattice(6), 1 + lattice(6) @ [1.0, 2.0]
        plan[14, 0] = values[21] = np.nan
        tin = simple.ConstrainedTIN(Input=cloud(plan, value=values))
        self.assert_warns(tin, "2 points were left out")
        self.assertEqual((checked_area(tin), figure(tin, "PointsUsed"), figure(tin, "PointsRejected")), (25, 34, 2))
        np.testing.assert_allclose(evaluate(simple.ERBSBlend(Input=tin), [[2, 2], [3, 3]]), [7, 10])

    def test_repeated_positions_give_the_mean(self):
        plan = np.vstack([lattice(6), [[2, 2], [3 + 4e-16, 3]]])
        values = np.r_[1 + lattice(6) @ [1, 2], 8, 11].astype(int)
        values[14] = 6
        tin = simple.ConstrainedTIN(Input=cloud(plan, value=values, order=np.arange(38)), Values="value")
        self.assertEqual((size_of(tin), figure(tin, "PointsMerged")), ((36, 50), 2))
        self.assertEqual(list(point_array(output(tin), "value")[[14, 21]]), [7, 10.5])
        np.testing.assert_array_equal(point_array(output(tin), "order"), np.arange(36))

    def test_refusals(self):
        square, block = lattice(4), lattice(3, 3)
        for points, properties, cause in [
            (np.zeros((0, 2)), {}, "no points"),
            ([[0, 0], [1, 1]], {}, "at least 3"),
            ([[1, 1]] * 5, {}, "coincide"),
            ([[x, x / 2] for x in range(5)], {}, "collinear"),
            ([[x, x / 2] for x in range(5)], dict(Breaklines=lines([[0, 0], [8, 4]])), "collinear"),
            (np.c_[square, square @ [0.1, 0.7]], dict(Dimension="3D"), "coplanar"),
            (np.c_[square, np.full(16, -1e308)], {}, "no-data marker"),
            (square, dict(Selection="Tolerance", Tolerance=-1), "Tolerance is -1"),
            (square, dict(MinimumAngle=45), "MinimumAngle is 45"),
            (square, dict(MinimumAngle=np.nan), "MinimumAngle is nan"),
            (square, dict(Values=["POINTS", "absent"]), "'absent'"),
            (square, dict(Breaklines=cloud(square)), "no lines"),
            (square, dict(Breaklines=lines([[0, 0], [np.inf, 1]])), "Point 1 of the Breaklines"),
            (square, dict(Boundary=lines([[0, 0], [1, 1]], [[1, 1], [2, 0]])), "not closed"),
            (square, dict(Boundary=lines(box(50, 60, 0, 9))), "same coordinates"),
            (block, dict(Dimension="3D", Breaklines=lines([[0, 0], [1, 1]])), "Breaklines need a 2D"),
            (block, dict(Dimension="3D", MinimumAngle=10), "MinimumAngle needs a 2D"),
            (block, dict(Dimension="3D", Boundary=cloud(block, polys=[[0, 1, 3]])), "Too few|open surface"),
            (block, dict(Dimension="3D", Boundary=cloud(block, polys=[[0, 1, 3], [0, 1, 9]])), "open surface"),
        ]:
            self.assert_refuses(simple.ConstrainedTIN(Input=cloud(points), **properties), cause)

    def test_progress_rises_and_abort_empties_the_output(self):
        plan = self.rng.random((20000, 2))
        tin = simple.ConstrainedTIN(Input=cloud(np.c_[plan, franke(plan)]), Selection="Tolerance", MinimumAngle=20)
        for proxy in tin, simple.ERBSBlend(Input=tin):
            seen = []
            algorithm = proxy.GetClientSideObject()
            algorithm.AddObserver("ProgressEvent", lambda caller, _, seen=seen: seen.append(caller.GetProgress()))
            abort = algorithm.AddObserver("ProgressEvent", lambda caller, _: caller.SetAbortExecute(len(seen) > 2))
            self.assertEqual(output(proxy).GetNumberOfPoints(), 0)
            algorithm.RemoveObserver(abort)
            algorithm.SetAbortExecute(0)
            seen.clear()
            proxy.AxisScaling = "None"
            self.assertGreater(output(proxy).GetNumberOfPoints(), 0)
            self.assertGreater(len(set(seen)), 5)
            self.assertGreaterEqual(np.diff(seen).min(), -1e-12)
