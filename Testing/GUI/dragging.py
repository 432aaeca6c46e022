"""Drags a control point in ParaView's window with dragging.xml, and checks the state and the model that it saves."""

import tempfile

import numpy as np
from harness import cloud, evaluate, lattice, point_array, positions
from paraview import simple
from results import output
from window import play, saved_values

with tempfile.TemporaryDirectory() as folder:
    # The surface fills the unit cube, and passes below its middle, where the arrow starts.
    x, y = lattice(21, spacing=0.05).T
    slope = cloud(np.c_[x, y, y**2])
    fit = simple.SimplexSplineFit(Input=slope, Refinement="Fixed", CellSize=0.2, DomainShape="Bounding Box")
    simple.SaveData(f"{folder}/model.vtu", fit, DataMode="Binary")
    play(__file__, folder, "model.vtu")
    state = f"{folder}/dragged_control_point.pvsm"
    start, end = (np.array(saved_values(state, "EditSpline", name)[0], float) for name in ("DragFrom", "DragTo"))
    places = lattice(30, spacing=1 / 29)
    dragged = evaluate(simple.OpenDataFile(f"{folder}/dragged.vtu"), places, "Height")

np.testing.assert_allclose(start, [0.21, 0.5, 0.5], atol=1e-3)
# ParaView's camera has an angle of 30 degrees, in which it just fits the sphere around the unit cube.
view_height = np.sqrt(3) / np.cos(np.radians(15))
np.testing.assert_allclose(end, [0.5, 0.5, 0.5 + view_height / 4], atol=0.01)

net = output(fit, 3)
nearest = np.argmin(np.linalg.norm(positions(net)[:, :2] - start[:2], axis=1))
raised = point_array(net, "Height")[nearest] + end[2] - start[2]
listed = simple.EditSpline(Input=fit, ControlPointIds=[nearest], NewValues=[raised])
np.testing.assert_allclose(dragged, evaluate(listed, places, "Height"), rtol=0, atol=1e-12)
