import os
import tempfile
import unittest
from pathlib import Path

import numpy as np
from fields import DATA
from harness import FilterTest, evaluate, lattice, point_array, positions
from paraview import simple
from results import figure, output

SHARED_FILES = DATA.parent / "files"


def choices(reader):
    fields = output(reader).GetFieldData()
    return [fields.GetAbstractArray(f"{role}Column").GetValue(0) for role in ("X", "Y", "Z", "Value")]


class ReaderTest(FilterTest):
    def setUp(self):
        super().setUp()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def write(self, text, name="survey.csv", encoding="utf-8"):
        (self.folder / name).write_text(text, encoding=encoding)
        return str(self.folder / name)

    def test_a_spreadsheet_goes_straight_into_a_fit(self):
        plan = lattice(6) / 8 + [5e5, 6.7e6]
        rows = [f"P{i};{y};{x};{i};{x - 5e5 + 2}".replace(".", ",") for i, (x, y) in enumerate(plan)]
        text = "\r\n".join(["Größe", "Name;NORTHING;Easting;ID;Temp °C", ";m;m;;°C", *rows])
        reader = simple.SurveyTableReader(FileName=self.write(text, "sjö (2).csv", "cp1252"))
        self.assertEqual(choices(reader), ["Easting", "NORTHING", "None", "Temp °C"])
        data = output(reader)
        np.testing.assert_array_equal(positions(data), np.c_[plan, np.zeros(36)])
        self.assertEqual(data.GetNumberOfCells(), 36)
        self.assertEqual(data.GetPointData().GetAbstractArray("Name").GetValue(35), "P35")
        self.assertEqual(data.GetPointData().GetScalars().GetName(), "Temp °C")
        fit = simple.SimplexSplineFit(Input=reader)
        self.assertAlmostEqual(evaluate(fit, [[5e5 + 0.3, 6.7e6 + 0.2]], "Temp °C")[0], 2.3, places=7)

    def test_properties(self):
        path = self.write("1 2 3\n1.000|2|-1\n3|4|7\n")
        options = dict(SkipLines=1, Separator="Bar", DecimalMark="Comma", NoDataValue=-1)
        reader = simple.SurveyTableReader(FileName=path, XColumn="2", YColumn="1", ZColumn="None", **options)
        np.testing.assert_array_equal(positions(output(reader)), [[2, 1000, 0], [4, 3, 0]])
        np.testing.assert_array_equal(point_array(output(reader), "Column 3"), [np.nan, 7])
        simple.SaveState(str(self.folder / "state.pvsm"))
        simple.Delete(reader)
        simple.LoadState(str(self.folder / "state.pvsm"))
        (restored,) = simple.GetSources().values()
        np.testing.assert_array_equal(point_array(output(restored), "Column 3"), [np.nan, 7])
        restored.NoDataValue = []
        np.testing.assert_array_equal(point_array(output(restored), "Column 3"), [-1, 7])

    def test_segments_make_a_domain_with_a_hole(self):
        rings = self.write("> shore\n0 0\n9 0\n9 9\n0 9\n> island\n2 2\n4 2\n4 4\n2 4\n2 2\n", "shore.txt")
        outline = simple.SurveyTableReader(FileName=rings)
        self.assertEqual(output(outline).GetCellData().GetAbstractArray("Label").GetValue(1), "island")
        rows = "".join(f"{x} {y} {x}\n" for x, y in lattice(10) if (x, y) != (3, 3))
        fit = simple.SimplexSplineFit(Input=simple.OpenDataFile(self.write(rows, "a.dat")), Domain=outline)
        self.assertAlmostEqual(output(simple.IntegrateSpline(Input=fit)).GetValueByName(0, "Measure").ToDouble(), 77)

    def test_tecplot_keeps_its_files(self):
        path = self.write('VARIABLES = "X" "Y" "P"\nZONE I=2, J=2, F=POINT\n0 0 1\n1 0 2\n0 1 3\n1 1 4\n', "a.dat")
        self.assertEqual(simple.OpenDataFile(path).GetXMLName(), "TecplotReader")

    def test_ascii_grid(self):
        grid = self.write("ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 2\n1 2\n-9999 4\n", "dem.asc")
        np.testing.assert_array_equal(positions(output(simple.OpenDataFile(grid))), [[1, 3, 1], [3, 3, 2], [3, 1, 4]])

    def test_several_files_are_a_time_series(self):
        texts = ["".join(f"{x} {y} {x + step}\n" for x, y in lattice(4 + step)) for step in range(3)]
        reader = simple.SurveyTableReader(FileName=[self.write(text, f"{i}.xyz") for i, text in enumerate(texts)])
        self.assertEqual(list(reader.TimestepValues), [0, 1, 2])
        fit = simple.SimplexSplineFit(Input=reader)
        for step in 2, 0, 1:
            fit.UpdatePipeline(step)
            np.testing.assert_allclose(fit.PointData["Column 3"].GetRange(), [step, 3 + 2 * step], atol=1e-8)

    def test_refusals_name_the_file_and_the_cause(self):
        os.mkfifo(self.folder / "pipe")
        os.truncate(self.write("", "huge.xyz"), 2_500_000_000)
        reader = simple.SurveyTableReader()
        self.assert_refuses(reader, "FileName is not set")
        for path, cause in [
            (self.folder / "absent.csv", "absent.csv. No such file"),
            (self.folder, "not a file"),
            (self.folder / "pipe", "not a file"),
            (self.folder / "huge.xyz", "2.5 GB; the limit is 2 GB"),
            (self.write("x,y,z\n1,2,3\n4,five,6\n"), "survey.csv. Line 3 has 'five'"),
        ]:
            reader.FileName = str(path)
            self.assert_refuses(reader, cause)
        reader.FileName = self.write("1 2 3", "mended.csv")
        self.assertEqual(output(reader).GetNumberOfPoints(), 1)

    def test_a_long_read_can_be_aborted(self):
        reader = simple.SurveyTableReader(FileName=self.write("1.25 2.5 3.125\n" * 300000))
        algorithm = reader.GetClientSideObject()
        algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(0.2 < algorithm.GetProgress() < 1))
        self.assertEqual(output(reader).GetNumberOfPoints(), 0)


@unittest.skipUnless(SHARED_FILES.is_dir(), f"{SHARED_FILES} is absent")
class PublishedFilesTest(FilterTest):
    def test_soundings(self):
        path = SHARED_FILES / "geologists_ship.txt"
        reader, rows = simple.SurveyTableReader(FileName=str(path)), np.loadtxt(path)
        self.assert_warns(reader, f"{np.isnan(rows).sum()} of {len(rows)} rows were left out")
        np.testing.assert_array_equal(positions(output(reader)), rows[~np.isnan(rows[:, 2])])

    def test_faults(self):
        path = SHARED_FILES / "CA_fault_data.txt"
        data = output(simple.SurveyTableReader(FileName=str(path)))
        np.testing.assert_array_equal(positions(data)[:, :2], np.loadtxt(path, comments=">"))
        sizes = [len(trace.strip().splitlines()) - 1 for trace in path.read_text().split(">")[1:]]
        self.assertEqual([data.GetCell(i).GetNumberOfPoints() for i in range(data.GetNumberOfCells())], sizes)

    def test_the_pressure_of_bottles_is_z(self):
        self.allow("-999 was read")
        reader = simple.SurveyTableReader(FileName=str(SHARED_FILES / "a03_hy1.csv"), ValueColumn="CTDTMP")
        self.assert_warns(reader, "'DEPTH' is the same all down a cast")
        self.assertEqual(choices(reader), ["LONGITUDE", "LATITUDE", "CTDPRS", "CTDTMP"])

    def test_bottles(self):
        path = SHARED_FILES / "a03_hy1.csv"
        reader = simple.SurveyTableReader(FileName=str(path), ZColumn="ctdprs", ValueColumn="oxygen")
        self.assert_warns(reader, "-999 was read as a missing value")
        self.assertEqual(choices(reader), ["LONGITUDE", "LATITUDE", "CTDPRS", "OXYGEN"])
        self.assertEqual(figure(reader, "RowsWithoutPosition"), 0)
        expected = np.loadtxt(path, delimiter=",", skiprows=7, usecols=range(6, 28))
        expected[expected == -999] = np.nan
        columns = [point_array(output(reader), name) for name in path.read_text().splitlines()[5].split(",")[6:]]
        np.testing.assert_array_equal(np.transpose(columns), expected)
