"""LAS through SurveyFileReader. Core's tests cover the versions, the point formats and damaged files."""

import struct
import unittest

import numpy as np
from fields import DATA
from gisfiles import FileTest, code_of, texts
from harness import point_array, positions
from lasfiles import PROJECTED_SYSTEM, VERTICAL_SYSTEM, write_las
from paraview import simple
from results import figure, output

SHARED_LAS = DATA.parent / "files" / "las"


def read(path, **properties):
    return simple.SurveyFileReader(FileName=str(path), **properties)


class LasTest(FileTest):
    def setUp(self):
        super().setUp()
        self.points = np.round(self.rng.random((60, 3)) * 100, 3) + [5e5, 6e6, 0]

    def test_the_ground_is_taken_unless_classes_are_given(self):
        classes = np.resize([2, 5, 9, 2 + 128], 60)
        path = write_las(self.folder / "tile.las", self.points, classes, {PROJECTED_SYSTEM: 25832})
        for choice, kept in ("", [2]), ("2, 9", [2, 9]), ("all", [2, 5, 9]):
            reader, is_kept = read(path, Classes=choice), np.isin(classes, kept)
            np.testing.assert_allclose(positions(output(reader)), self.points[is_kept], rtol=0, atol=1e-8)
            np.testing.assert_array_equal(point_array(output(reader), "Classification"), classes[is_kept])
            self.assertEqual(output(reader).GetPointData().GetScalars().GetName(), "z")
            self.assertEqual((code_of(reader), figure(reader, "RowsLeftOut")), (25832, 60 - is_kept.sum()))
        self.assertEqual(output(read(path, ValueColumn="intensity")).GetPointData().GetScalars().GetName(), "Intensity")
        self.assert_refuses(read(path, Classes="6"), "Cannot read .*tile.las")
        self.assert_refuses(read(self.write("a.csv", "x,y,z", self.points), Classes="2"), "only LAS files have classes")

    def test_units_that_differ_are_said(self):
        path = write_las(self.folder / "a.las", self.points, keys={PROJECTED_SYSTEM: 26910, VERTICAL_SYSTEM: 6360})
        self.assert_warns(
            read(path), r"horizontal unit \(metre\) and the vertical unit \(US survey foot\) differ.*0.3048"
        )

    @unittest.skipUnless(SHARED_LAS.is_dir(), f"{SHARED_LAS} is absent")
    def test_published_files_fill_the_bounds_in_their_headers(self):
        systems = {
            "autzen.las": "Oregon",
            "1_4_w_evlr.las": "New Mexico Central",
            "test1_4.las": "New Mexico Central",
            "file_with_both_wkt_and_geotiff_vlrs.las": "Nebraska",
        }
        self.allow("no ground")
        paths = sorted(set(SHARED_LAS.glob("*.las")) - {SHARED_LAS / "simple1_3.las"})
        self.assertEqual(len(paths), 8)
        for path in paths:
            with self.subTest(path.name):
                reader = read(path, Classes="All")
                scales, bounds = np.split(np.array(struct.unpack_from("<12d", path.read_bytes(), 131)), [6])
                found = np.reshape(output(reader).GetBounds(), (3, 2))
                np.testing.assert_array_less(
                    np.abs(found - bounds.reshape(3, 2)[:, ::-1]).max(axis=1), 1.01 * scales[:3]
                )
                self.assertRegex("".join(texts(reader, "CRSName")), systems.get(path.name, "^$"))

    @unittest.skipUnless(SHARED_LAS.is_dir(), f"{SHARED_LAS} is absent")
    def test_laz_is_read_or_the_remedy_is_named(self):
        packed = read(SHARED_LAS / "simple.laz")
        if "liblaszip" in open("/proc/self/maps").read():
            np.testing.assert_array_equal(positions(output(packed)), positions(output(read(SHARED_LAS / "simple.las"))))
        else:
            self.assert_refuses(packed, "laszip")
