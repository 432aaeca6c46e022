"""Fault surfaces through SurveyFileReader: OBJ, GOCAD TSurf and DXF."""

import unittest

import numpy as np
from drilling import strings
from fields import DATA
from gisfiles import FileTest, code_of, system, texts
from harness import cell_array, cells, measure, point_array, positions
from paraview import simple
from results import output

FILES = DATA.parent / "files"
# Single precision would lose their decimals.
CORNERS = np.array([[0, 0, -10], [3, 0, -10], [3, 0, -14], [0, 0, -14], [3, 5, -10]]) + [512345.678, 7012345.678, 0]
A, B, C, D, E = (" ".join(map(str, corner)) for corner in CORNERS)
TSURF = f"""GOCAD TSurf 1
HEADER {{
*solid*color: 1 0 0 1
name: Main fault
}}
PROPERTIES throw "unit normal"
NO_DATA_VALUES -99999 -99999
ESIZES 1 2
PROPERTY_CLASS_HEADER throw {{
name: not the surface
}}
TFACE
PVRTX 10 {A} 1.5 0 1
PVRTX 20 {B} -99999 0 1 CNXYZ
PVRTX 7 {C} 3.5 0 1
TRGL 10 20 7
TFACE
ATOM 30 10
PATOM 31 7 4.5 1 0
VRTX 32 {D}
TRGL 30 31 32
BSTONE 10
BORDER 33 10 20
END
GOCAD TSurf 1
HEADER {{name:Splay}}
GOCAD_ORIGINAL_COORDINATE_SYSTEM
AXIS_UNIT "m" "m" "m"
ZPOSITIVE Depth
END_ORIGINAL_COORDINATE_SYSTEM
VRTX 10 {B.replace("-", "")}
VRTX 2 {C.replace("-", "")}
VRTX 3 {E.replace("-", "")}
TRGL 10 2 3
END
"""


def entity(kind, layer, corners, more=""):
    codes = (f"{10 * (a + 1) + k}\n{v}\n" for k, corner in enumerate(corners) for a, v in enumerate(corner))
    return f"0\n{kind}\n8\n{layer}\n{''.join(codes)}{more}"


def mesh(layer, flags, faces):
    parts = [entity("POLYLINE", layer, [(0, 0, 0)], f"66\n1\n70\n{flags}\n")]
    parts += [entity("VERTEX", layer, [corner], "70\n192\n") for corner in CORNERS]
    for face in faces:
        numbers = "".join(f"{71 + i}\n{number}\n" for i, number in enumerate(face))
        parts.append(entity("VERTEX", layer, [(0, 0, 0)], "70\n128\n" + numbers))
    return "".join(parts) + "0\nSEQEND\n"


def drawing(*entities):
    return f"0\nSECTION\n2\nENTITIES\n{''.join(entities)}0\nENDSEC\n0\nEOF\n"


class SurfaceTest(FileTest):
    def save(self, name, text, encoding="utf-8"):
        (self.folder / name).write_text(text, encoding)
        return str(self.folder / name)

    def read(self, name, text, **properties):
        return simple.SurveyFileReader(FileName=self.save(name, text), **properties)

    def assert_cells(self, reader, corners, labels, numbers):
        data = output(reader)
        found = []
        for cell in map(data.GetCell, range(data.GetNumberOfCells())):
            found.append([list(data.GetPoint(cell.GetPointId(i))) for i in range(cell.GetNumberOfPoints())])
        self.assertEqual(found, [CORNERS[ids].tolist() for ids in corners])
        self.assertEqual(strings(data.GetCellData(), "Label"), labels)
        self.assertEqual(cell_array(data, "SurfaceId").tolist(), numbers)

    def test_obj(self):
        text = (
            f"# two faults\nmtllib a.mtl\nv {A}\nv {B} 1\nv {C} 0.5 0.5 0.5\nv {D}\nv 0 0 0\nvn 0 1 0\n"
            f"f 1/1/1 2//1 \\\n 3/2 4 # a quadrilateral\no Störung 2\ng Störung 2\nv {E}\nf 2 3 -1 -1\ng tip\nl 1 6\n"
        )
        reader = simple.SurveyFileReader(FileName=self.save("main.OBJ", text.replace("\n", "\r\n"), "cp1252"))
        self.assert_cells(reader, [[0, 1, 2, 3], [1, 2, 4], [0, 4]], ["main", "Störung 2", "Störung 2/tip"], [0, 1, 2])
        self.assertEqual((output(reader).GetNumberOfPoints(), measure(output(reader), "Area")), (5, 22))
        self.assertEqual(output(self.read("a.obj", text, Geometry="Points")).GetNumberOfCells(), 6)
        upright = self.read("a.obj", text, YColumn="z", ZColumn="y")
        np.testing.assert_array_equal(positions(output(upright)), CORNERS[:, [0, 2, 1]])

    def test_tsurf(self):
        (self.folder / "a.prj").write_text(system(25832).ExportToWkt())
        reader = simple.OpenDataFile(self.save("a.ts", TSURF))
        self.assert_cells(reader, [[0, 1, 2], [0, 2, 3], [1, 2, 4]], ["Main fault", "Main fault", "Splay"], [0, 0, 1])
        np.testing.assert_array_equal(point_array(output(reader), "throw"), [1.5, np.nan, 3.5, 1.5, 4.5] + [np.nan] * 4)
        self.assertEqual(point_array(output(reader), "unit normal_2")[:5].tolist(), [1, 1, 1, 1, 0])
        self.assertEqual(code_of(reader), 25832)
        self.assertRegex(texts(reader, "Notes")[0], "Depths were turned into elevations.* in 'Splay'")
        self.assert_cells(self.read("a.txt", TSURF, Layer="splay"), [[1, 2, 4]], ["Splay"], [0])

    def test_dxf(self):
        reader = self.read(
            "a.dxf",
            drawing(
                mesh("F1", 64, [(1, -2, 3, 4), (2, 3, 5, 5)]),
                entity("3DFACE", "F2", CORNERS[[0, 1, 4, 4]]),
                entity("3DFACE", "F2", CORNERS[[0, 3, 4]]),
                entity("LINE", "trace", CORNERS[:2]),
            ),
        )
        self.assert_warns(reader, "All its layers were read")
        corners = [[0, 1, 2, 3], [1, 2, 4], [0, 1, 4], [0, 3, 4], [0, 1]]
        self.assert_cells(reader, corners, ["F1", "F1", "F2", "F2", "trace"], [0, 0, 1, 1, 2])
        self.assertEqual([output(reader).GetCell(i).GetCellDimension() for i in range(5)], [2, 2, 2, 2, 1])

    def test_the_layer_of_a_drawing_keeps_its_letters(self):
        for version, encoding in ("AC1021", "utf-8"), ("AC1015", "cp1252"):
            header = f"0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\n{version}\n9\n$DWGCODEPAGE\n3\nANSI_1252\n0\nENDSEC\n"
            path = self.save("a.dxf", header + drawing(mesh("Störung", 64, [(1, 2, 3)])), encoding)
            self.assert_cells(simple.SurveyFileReader(FileName=path, Layer="Störung"), [[0, 1, 2]], ["Störung"], [0])

    def test_the_surfaces_of_several_files_are_numbered_through(self):
        paths = [
            self.save("a.ts", TSURF),
            self.save("b.obj", f"v {A}\nv {B}\nv {E}\nf 1 2 3\n"),
            self.save("c.dxf", drawing(entity("3DFACE", "0", CORNERS[:4]))),
        ]
        corners = [[0, 1, 2], [0, 2, 3], [1, 2, 4], [0, 1, 4], [0, 1, 2, 3]]
        labels = ["Main fault", "Main fault", "Splay", "b", "0"]
        self.assert_cells(simple.SurveyFileReader(FileName=paths), corners, labels, [0, 0, 1, 2, 3])

    def test_what_is_left_out_is_said(self):
        face = entity("3DFACE", "0", CORNERS[:4])
        triangle = f"v {A}\nv {B}\nv {C}\nf 1 2 3\n"
        for name, text, warning in [
            ("a.obj", triangle + "f 1 2 2\n", "1 faces were left out"),
            ("a.obj", triangle + "surf 0 1 0 1 1 2 3\nend\n", "not understood were left out: line 5, 'surf.* 1 more"),
            ("a.obj", f"v {A}\n", "no faces"),
            ("a.ts", TSURF[:-4], "END is missing after 'Splay'"),
            ("a.ts", TSURF + "GOCAD PLine 1\nVRTX 1 0 0 0\nEND\n", "no TSurf were left out: 'PLine'"),
            ("a.ts", TSURF.replace("3.5 0 1", "3.5"), "1 vertices lack the number for a property"),
            ("a.ts", TSURF.replace('"m"\n', '"ms"\n'), "unit are 'm' and 'ms'"),
            ("a.dxf", drawing(face, entity("3DFACE", "0", CORNERS[[0, 1, 1, 1]])), "1 faces were left out"),
            ("a.dxf", drawing(face, "0\nMESH\n8\n0\n"), "1 polygon meshes or MESH entities cannot be read"),
        ]:
            with self.subTest(warning):
                self.assert_warns(self.read(name, text), warning)

    def test_refusals_name_the_line(self):
        for name, text, cause in [
            ("a.obj", "v 1 2\n", "a.obj. Line 1 lacks a coordinate"),
            ("a.obj", "v 1 nan 3\n", "Line 1 has 'nan' for a coordinate"),
            ("a.obj", "v 1 2 3\nf 1 2 9\n", "Line 2 uses vertex 9, but there are only 1"),
            ("a.obj", "v 1 2 3\nf 1 -2 1\n", "Line 2 uses vertex -2"),
            ("a.obj", "x,y,z\n1,2,3\n", "no vertices"),
            ("a.ts", TSURF.replace("TRGL 10 2 3", "TRGL 10 2 7"), "Line 34 uses vertex 7"),
            ("a.ts", TSURF.replace("VRTX 2 ", "VRTX 10 "), "Line 32 defines vertex 10 a second time"),
            ("a.ts", TSURF.replace("ESIZES 1 2", "ESIZES 1 9999999999"), "exceed the limit"),
            ("a.ts", "GOCAD VSet 1\nEND\n", "no line 'GOCAD TSurf'.* 'VSet'"),
            ("a.dxf", drawing(mesh("0", 16, [])), "polygon meshes or MESH entities cannot be read. Explode"),
        ]:
            with self.subTest(cause):
                self.assert_refuses(self.read(name, text), cause)
        self.assert_refuses(self.read("a.ts", TSURF, Layer="F9"), "its surfaces are 'Main fault', 'Splay'")

    @unittest.skipUnless(FILES.is_dir(), f"{FILES} is absent")
    def test_the_hecho_faults_agree_in_all_three_formats(self):
        def triangles(path, **properties):
            data = output(simple.SurveyFileReader(FileName=str(path), **properties))
            return positions(data)[cells(data)], strings(data.GetCellData(), "Label")

        gocad, names = triangles(FILES / "hecho_faults.ts")
        self.assertEqual(len(gocad), (FILES / "hecho_faults.ts").read_text().count("TRGL"))
        self.assertEqual(sorted(set(names)), ["F1Surf", "F2Surf", "F3Surf"])
        wavefront, wavefront_names = triangles(DATA / "studies" / "hecho.faults.obj")
        drawn, drawn_names = triangles(FILES / "hecho_fault_1.dxf")
        self.assertEqual((wavefront_names, drawn_names), (names, names[: names.count("F1Surf")]))
        # The OBJ has 7 digits, and the DXF 12.
        np.testing.assert_allclose(wavefront, gocad, rtol=5e-7)
        np.testing.assert_allclose(drawn, triangles(FILES / "hecho_faults.ts", Layer="F1Surf")[0], rtol=5e-12)
