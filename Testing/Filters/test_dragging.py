"""EditSpline's drag, as a script sets it. Testing/GUI/dragging.py does it with the mouse."""

import tempfile

import numpy as np
from fields import franke
from harness import FilterTest, cloud, evaluate, lattice, point_array, polynomial_model, positions
from paraview import simple
from results import figure, output


def height_field(offset=(0, 0), size=1, **properties):
    plan = lattice(30, spacing=1 / 29)
    points = cloud(np.c_[offset + size * plan, franke(plan)])
    return simple.SimplexSplineFit(Input=points, Refinement="Fixed", CellSize=0.2 * size, **properties)


def central_point(fit):
    net = positions(output(fit, 3))
    number = np.argmin(np.linalg.norm(net - net.mean(axis=0), axis=1))
    return number, net[number].copy()


def drag(model, start, way, **properties):
    return simple.EditSpline(Input=model, DragFrom=list(start), DragTo=list(np.add(start, way)), **properties)


class DragTest(FilterTest):
    def assert_changes(self, edit, number, change):
        found = point_array(output(edit, 2), "Change")
        expected = np.zeros_like(found)
        expected[number] = change
        np.testing.assert_allclose(found, expected, rtol=0, atol=1e-12)
        self.assertEqual(figure(edit, "DraggedControlPointId"), number)

    def test_a_height_follows_z_and_gives_what_the_lists_give(self):
        for basis in "DMS", "Simplicial":
            fit = height_field([5e5, 4e6], 1000, Basis=basis)
            number, start = central_point(fit)
            edit = drag(fit, start, [400, -300, 20])
            self.assert_changes(edit, number, 20)
            self.assertAlmostEqual(figure(edit, "DraggedValue"), start[2] + 20, 12)
            listed = simple.EditSpline(Input=fit, ControlPointIds=[number], NewValues=[figure(edit, "DraggedValue")])
            np.testing.assert_array_equal(positions(output(edit)), positions(output(listed)))
            # It is picked in plan, whatever the height, as in a view with vertical exaggeration.
            self.assert_changes(drag(fit, start + [1, 1, 5000], [0, 0, 20], DragScale=0.1), number, 2)

    def test_other_fields_change_by_their_range_across_the_model(self):
        for dimension, up in (2, [0, 1, 0]), (3, [0, 0, 1]):
            fit = polynomial_model(lambda p: 7 * p[:, 0], dimension)
            number, start = central_point(fit)
            # The control points of a linear field lie on it.
            extent = np.ptp(positions(output(fit, 3)), axis=0)
            edit = drag(fit, start, 0.25 * np.array(up) + [0.1, 0, 0])
            self.assertAlmostEqual(point_array(output(edit, 2), "Change")[number], 1.75 * extent[0] / (extent @ up), 6)
            self.assert_changes(drag(fit, start, -0.25 * np.array(up), DragScale=8), number, -2)

    def test_one_component_of_a_vector_or_all_of_a_position(self):
        def fold(p):
            return np.c_[(2 * p[:, 0] - 1) ** 2, p[:, 1], p[:, 0]]

        fit = polynomial_model(fold, 2, ValueIsPosition=1)
        for number in 3, 12, 20:
            self.assert_changes(drag(fit, positions(output(fit, 3))[number], [1, 2, -3]), number, [1, 2, -3])
        vectors = polynomial_model(fold, 2)
        number, start = central_point(vectors)
        self.assert_changes(drag(vectors, start, [0, 1, 0], DragComponent=2, DragScale=3), number, [0, 0, 3])
        self.assert_refuses(drag(vectors, start, [0, 1, 0], DragComponent=3), "DragComponent is 3")

    def test_a_model_in_degrees_is_dragged_in_degrees(self):
        plan = lattice(30, spacing=1 / 29)
        points = simple.AssignCRS(Input=cloud(np.c_[[20, 60] + 4 * plan, franke(plan)]), CRS="EPSG:4326")
        fit = simple.SimplexSplineFit(Input=points, Refinement="Fixed", CellSize=0.5)
        number, start = central_point(fit)
        self.assert_changes(drag(fit, start, [0, 0, 2]), number, 2)
        self.assert_refuses(drag(fit, [20, 95, 0], [0, 0, 2]), "beyond a pole")

    def test_a_drag_may_start_or_end_at_the_origin(self):
        fit = height_field()
        corner = np.argmin(np.linalg.norm(positions(output(fit, 3))[:, :2], axis=1))
        self.assert_changes(drag(fit, [0, 0, 0], [0, 0, 1]), corner, 1)
        self.assert_changes(drag(fit, [0, 0, 1], [0, 0, -1]), corner, -1)

    def test_neighbours_follow_within_the_radius(self):
        fit = height_field()
        number, start = central_point(fit)
        distance = np.linalg.norm(positions(output(fit, 3))[:, :2] - start[:2], axis=1)
        change = point_array(output(drag(fit, start, [0, 0, 2], DragRadius=0.3), 2), "Change")
        self.assertGreater(np.count_nonzero(change), 10)
        np.testing.assert_allclose(change, 2 * np.maximum(0, 1 - (distance / 0.3) ** 2) ** 2, atol=1e-12)

    def test_drags_add_up_in_a_chain_and_with_the_lists_and_come_back_from_a_state(self):
        fit = height_field()
        number, start = central_point(fit)
        first = drag(fit, start, [0, 0, 1], ControlPointIds=[0, number], NewValues=[5, 6])
        other = positions(output(first, 3))[9].copy()
        last = drag(first, other, [0, 0, -2])
        expected = point_array(output(fit, 3), "Height").copy()
        expected[[0, number, 9]] = 5, 7, other[2] - 2
        np.testing.assert_allclose(point_array(output(last, 3), "Height"), expected, atol=1e-12)
        places = self.rng.random((100, 2))
        before = evaluate(last, places, "Height").copy()
        unmoved = simple.EditSpline(Input=last, registrationName="unmoved")
        self.assertFalse(output(unmoved).GetFieldData().HasArray("DraggedValue"))
        with tempfile.TemporaryDirectory() as folder:
            # A state file holds no data, so the chain has to start from a file.
            simple.SaveData(f"{folder}/model.vtu", fit, DataMode="Binary")
            first.Input = simple.OpenDataFile(f"{folder}/model.vtu")
            evaluations = [proxy for proxy in simple.GetSources().values() if proxy.GetXMLName() == "EvaluateSpline"]
            for proxy in fit, fit.Input, *evaluations:
                simple.Delete(proxy)
            simple.SaveState(f"{folder}/state.pvsm")
            self.tearDown()
            self.listen()
            simple.LoadState(f"{folder}/state.pvsm")
            np.testing.assert_array_equal(evaluate(simple.FindSource("unmoved"), places, "Height"), before)

    def test_bad_drags_are_named(self):
        fit = height_field()
        for start, way, properties, cause in [
            ([5, 5, 0], [0, 0, 1], {}, "DragFrom lies outside the model"),
            ([0.5, 0.5, 0], [0, 0, np.nan], {}, "DragTo must be three finite numbers"),
            ([0.5, 0.5, 0], [0, 0, 1], dict(DragRadius=-1), "DragRadius is -1"),
            ([0.5, 0.5, 0], [0, 0, 1], dict(DragScale=np.inf), "DragScale is inf"),
            ([0.5, 0.5, 0], [0, 0, 1e90], dict(DragScale=1e300), "dragged value is as large as"),
        ]:
            self.assert_refuses(drag(fit, start, way, **properties), cause)
        self.assert_warns(drag(fit, [0.5, 0.5, 0], [0.2, 0.1, 0]), "only its part along z")
        constant = polynomial_model(lambda p: 3 + 0 * p[:, 0], 2)
        self.assert_refuses(drag(constant, [0.5, 0.5, 0], [0, 1, 0]), "constant.*Set DragScale")
