"""Save Data writes our surfaces as STL, PLY and OBJ. ParaView's own readers check the files."""

import tempfile
from pathlib import Path

import numpy as np
from harness import FilterTest, cloud, lattice, measure, positions
from paraview import simple
from results import output
from terrains import CONTOUR_LENGTH, ground, hill_height, terrain
from vtkmodules.util.numpy_support import vtk_to_numpy

FORMS = [("stl", "Binary"), ("stl", "Ascii"), ("ply", "Binary"), ("ply", "Ascii"), ("obj", None)]


class SurfaceFilesTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.tin = simple.ConstrainedTIN(Input=terrain(ground(self.rng), hill_height))

    def saved(self, data, extension, form=None):
        path = self.folder / f"{len(list(self.folder.iterdir()))}.{extension}"
        simple.SaveData(str(path), data, **(dict(FileType=form) if form else {}))
        return path

    def read(self, path):
        return output(simple.OpenDataFile(str(path)))

    def test_every_surface_in_every_form(self):
        block = simple.AlphaShapeDomain(Input=cloud(lattice(4, 3)))
        ball = simple.MarchingSimplices(Input=block, Expression="(x-1.5)^2+(y-1.5)^2+(z-1.5)^2", Isovalues=[1])
        smooth = simple.ERBSBlend(Input=self.tin, Resolution=2)
        for data, area, volume in (
            (self.tin, measure(output(self.tin), "Area"), None),
            (smooth, measure(output(smooth), "Area"), None),
            (ball, measure(output(ball), "Area"), np.pi * 4 / 3),
            (simple.OutputPort(block, 1), 54, 27),
            (block, 54, 27),
        ):
            for extension, form in FORMS:
                surface = self.read(self.saved(data, extension, form))
                self.assertAlmostEqual(measure(surface, "Area") / area, 1, places=6)
                corners = positions(surface)[vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)]
                if volume:
                    self.assertAlmostEqual(np.linalg.det(corners).sum() / 6 / volume, 1, delta=0.03)
        for extension in "ply", "obj":
            self.assertIsNotNone(self.read(self.saved(smooth, extension)).GetPointData().GetNormals())

    def test_large_coordinates(self):
        points = np.c_[ground(self.rng) + [5e5, 6.7e6], np.zeros(404)]
        tin = simple.ConstrainedTIN(Input=cloud(points))
        for extension, form in FORMS[:-1]:
            self.saved(tin, extension, form)
            (message,) = self.take_messages()
            self.assertRegex(message, "(?s)^Warning.*single precision, which moves .* by up to 0.25.* Transform")
        exact = positions(self.read(self.saved(tin, "obj")))
        np.testing.assert_array_equal(np.unique(exact, axis=0), np.unique(points, axis=0))

    def test_lines_go_to_obj_only(self):
        contour = simple.MarchingSimplices(Input=simple.ERBSBlend(Input=self.tin), Isovalues=[110])
        self.assertAlmostEqual(measure(self.read(self.saved(contour, "obj")), "Length"), CONTOUR_LENGTH, delta=0.1)
        self.assertFalse(self.saved(contour, "stl").exists())
        self.assertRegex(self.take_messages()[0], "only lines.* Save it as OBJ")

    def test_a_failure_is_reported(self):
        writer = simple.CreateWriter(str(self.folder / "absent" / "a.obj"), self.tin)
        writer.UpdatePipeline()
        self.assertRegex(self.take_messages()[0], "Cannot write .*No such file")
        writer.UpdatePropertyInformation()
        self.assertIn("Cannot write", writer.GetPropertyValue("ErrorMessage"))
