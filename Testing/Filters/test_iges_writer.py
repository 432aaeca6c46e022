"""Open CASCADE, through Gmsh, reads back what the writer wrote."""

import resource
import signal
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from fields import franke
from harness import FilterTest, cloud, evaluate, lattice
from paraview import simple
from patches import cap, fit_mesh, parameters

# Gmsh takes over signals and output, so it gets a process of its own.
READER = """
import sys, gmsh, numpy as np
gmsh.initialize()
gmsh.model.occ.importShapes(sys.argv[1])
gmsh.model.occ.synchronize()
places = np.load(sys.argv[2])
points, area = np.full((len(places), 3), np.nan), 0
for _, face in gmsh.model.getEntities(2):
    assert gmsh.model.getType(2, face) == "BSpline surface"
    low, high = gmsh.model.getParametrizationBounds(2, face)
    within = ((low <= places) & (places <= high)).all(axis=1)
    if within.any():
        points[within] = np.reshape(gmsh.model.getValue(2, face, places[within].ravel()), (-1, 3))
    area += gmsh.model.occ.getMass(2, face)
nodes = corners = tags = np.zeros(0, int)
if mesh_size := float(sys.argv[4]):
    gmsh.option.setNumber("Mesh.MeshSizeMax", mesh_size)
    gmsh.model.mesh.generate(2)
    tags, nodes, _ = gmsh.model.mesh.getNodes()
    corners = gmsh.model.mesh.getElementsByType(2)[1]
nodes, triangles = np.reshape(nodes, (-1, 3))[np.argsort(tags)], np.searchsorted(np.sort(tags), corners).reshape(-1, 3)
np.savez(sys.argv[3], points=points, area=area, nodes=nodes, triangles=triangles)
"""


def read_back(fit, places=np.zeros((0, 2)), mesh_size=0, **properties):
    """The points at these parameters, the area, and with a size the nodes and triangles of a new mesh."""
    with tempfile.TemporaryDirectory() as folder:
        files = [f"{folder}/{name}" for name in ("surface.igs", "places.npy", "result.npz")]
        simple.SaveData(files[0], fit, **properties)
        np.save(files[1], places)
        command = ["/usr/bin/python3", "-c", READER, *files, str(mesh_size)]
        subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
        return dict(np.load(files[2]))


class IgesTest(FilterTest):
    def test_patch_is_exact_and_trimmed(self):
        points, triangles = cap()
        points *= 1 + 0.02 * np.exp(-100 * np.sum((points - points[300]) ** 2, axis=1))[:, None]
        fit = fit_mesh((points, triangles))
        places = parameters(fit)[triangles].mean(axis=1)
        for layout in "Patches", "Trimmed Surface":
            result = read_back(fit, places, Layout=layout)
            np.testing.assert_allclose(result["points"], evaluate(fit, places, "Position"), rtol=0, atol=1e-12)
        self.assertAlmostEqual(result["area"] / (2 * np.pi), 1, delta=5e-3)

    def test_graph_with_a_hole_keeps_its_unit(self):
        plan = lattice(21, spacing=0.05)
        plan = plan[np.abs(plan - 0.5).max(axis=1) > 0.19]
        fit = simple.HierarchicalBSplineFit(Input=cloud(np.c_[plan, franke(plan) / 100]))
        places = 0.01 + 0.2 * self.rng.random((50, 2))
        result = read_back(fit, places, Unit="Meter")
        # Open CASCADE converts to millimetres.
        np.testing.assert_allclose(result["points"] / 1000, np.c_[places, evaluate(fit, places, "Height")], atol=1e-12)
        self.assertAlmostEqual(result["area"] / 1e6, 0.84, delta=0.025)

    def test_refusals_leave_an_earlier_file(self):
        points = cloud(lattice(5), value=lattice(5)[:, 0])
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "surface.igs")
            path.write_text("earlier")
            simple.SaveData(str(path), simple.SimplexSplineFit(Input=points, Refinement="Fixed"))
            self.assertRegex(self.take_messages()[0], "needs a model from HierarchicalBSplineFit")
            self.assertEqual(path.read_text(), "earlier")
            simple.SaveData(f"{folder}/absent/surface.igs", simple.HierarchicalBSplineFit(Input=points))
            self.assertRegex(self.take_messages()[0], "Cannot write")

    def test_a_write_that_fails_halfway_leaves_an_earlier_file(self):
        fit = simple.HierarchicalBSplineFit(Input=cloud(lattice(5), value=lattice(5)[:, 0]))
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        self.addCleanup(signal.signal, signal.SIGXFSZ, signal.signal(signal.SIGXFSZ, signal.SIG_IGN))
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "surface.igs")
            path.write_text("earlier")
            resource.setrlimit(resource.RLIMIT_FSIZE, (500, limits[1]))
            try:
                simple.SaveData(str(path), fit)
            finally:
                resource.setrlimit(resource.RLIMIT_FSIZE, limits)
            self.assertRegex(self.take_messages()[0], "Cannot write")
            self.assertEqual([file.read_text() for file in Path(folder).iterdir()], ["earlier"])
            simple.SaveData(str(path), fit)
            self.assertEqual([file.stat().st_size > 500 for file in Path(folder).iterdir()], [True])
