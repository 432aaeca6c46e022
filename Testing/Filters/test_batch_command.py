"""The files, the messages and the failures of the batch command. Other tools read what it writes."""

import contextlib
import json
import os
import re
import resource
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
from batching import COMMAND, ON_TWO_RANKS, CommandTest
from fields import ripples
from harness import evaluate, lattice, positions
from matplotlib.image import imread
from osgeo import gdal
from paraview import simple
from results import figure, output, rms

QUICK = "--cell-size", "300"
# On the central meridian of UTM zone 31, 3 degrees east, just north of the equator.
CORNER = np.array([500000.0, 1000.0])


def slope(plan):
    return (plan - CORNER) @ [0.01, 0.03]


def programs_in(folder):
    """The names of the live processes that work in the folder, by their ids."""
    found = {}
    for process in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            if (process / "cwd").readlink() == folder.resolve():
                found[int(process.name)] = (process / "exe").readlink().name
    return found


class BatchCommandTest(CommandTest):
    def setUp(self):
        super().setUp()
        plan = lattice(11, spacing=100) + CORNER
        self.write("my survey.csv", 'northing,easting,"a $\\b$ <&> ""°"""', np.c_[plan[:, ::-1], slope(plan)])

    def contents(self):
        return {path: path.is_file() and path.read_bytes() for path in self.folder.rglob("*")}

    def test_faults_and_robust(self):
        plan = lattice(21, spacing=50) + CORNER
        values = slope(plan) + 100 * (plan[:, 0] > CORNER[0] + 520)
        values[66] = 1e6
        self.write("faulted.csv", "x,y,value", np.c_[plan, values])
        self.write("fault.csv", "x,y", CORNER + [[520, -10], [520, 1010]])
        self.run_command("faulted.csv", "--faults", "fault.csv", "--robust", "--spacing", "50", *QUICK)
        places = CORNER + [[150, 150], [519, 500], [521, 500]]
        model = simple.OpenDataFile(str(self.folder / "faulted_fit/model.vtu"))
        np.testing.assert_allclose(evaluate(model, places), slope(places) + [0, 0, 100], atol=1e-6)

    def test_the_report_tells_what_the_defaults_did(self):
        plan = lattice(21, spacing=50) + CORNER
        plan = plan[np.abs(plan - CORNER - 500).max(axis=1) > 200]
        self.write("rain.csv", "x,y,rain", np.vstack([np.c_[plan, np.maximum(slope(plan) - 20, 0)], [0, 0, 1]]))
        report, _ = self.run_command("rain.csv", "--spacing", "50", *QUICK)
        for row in (
            r"unseen points +\S+ \(what to expect close to a measurement",
            r"unseen gaps +\S+ \(what to expect where the map bridges",
            r"Sign +kept: no measurement is below 0",
            r"Holes +1, with 2\d\.\d% of the region",
            r"Warning +1 stray point .* at \(0, 0\).* Give --keep-stray-points",
        ):
            self.assertRegex(report, row)
        options = "--fill-holes", "--any-sign", "--overwrite", "--spacing", "50", *QUICK
        self.assertNotRegex(self.run_command("rain.csv", *options)[0], "Sign|Holes")

    def test_from_a_file_to_a_map(self):
        self.write("shore.csv", "x,y", CORNER + [[0, 0], [1000, 0], [0, 1000]])
        options = "--domain", "shore.csv", "--crs", "EPSG:32631", "--spacing", "20", "--interval", "12", *QUICK
        report, messages = self.run_command("my survey.csv", *options)
        result = self.folder / "my survey_fit"
        self.assertEqual(report, (result / "report.txt").read_text("utf-8"))
        self.assertRegex(report, r"x: easting, y: northing(.|\n)*66 used, 55 left out(.|\n)*Warning +55 points")
        self.assertRegex(messages, r"Fitting( \d+%)+")
        self.assertEqual(len(list(result.iterdir())), 7)

        raster = gdal.Open(str(result / "grid.tif"))
        self.assertEqual(raster.GetSpatialRef().GetAuthorityCode(None), "32631")
        values, (west, width, _, north, _, height) = raster.ReadAsArray(), raster.GetGeoTransform()
        row, column = np.indices(values.shape) + 0.5
        centres = np.dstack([west + width * column, north + height * row])
        inside = (centres - CORNER).sum(axis=2) < 1001
        self.assertEqual((width, height, inside.sum()), (20, -20, 50 * 51 // 2))
        np.testing.assert_allclose(values, np.where(inside, slope(centres), np.nan), atol=1e-7)

        features = json.loads((result / "contours.geojson").read_text())["features"]
        self.assertEqual([feature["properties"]["level"] for feature in features], [12, 24])
        for feature in features:
            # Metres in a degree at the equator of WGS 84, times UTM's scale.
            metres = (np.array(feature["geometry"]["coordinates"]) - [3, 0]) * [111319.49, 110574.28] * 0.9996
            np.testing.assert_allclose(slope(metres + [500000, 0]), feature["properties"]["level"], atol=1e-3)

        for name in "model.vtu", "surface.vtu":
            model = simple.OpenDataFile(str(result / name))
            self.assertAlmostEqual(evaluate(model, [CORNER + 100], 'a $\\b$ <&> "°"')[0], 4)
        self.assertGreater(len(np.unique(imread(result / "map.png")[..., 1])), 100)

    def test_volume_replaces_an_earlier_result(self):
        points = lattice(5, 3)
        self.write("casts.txt", "x,y,depth,temp", np.c_[points, points @ [1, 0, 2]])
        (self.folder / "contours.geojson").write_text("earlier")
        options = "casts.txt", "-o", ".", "--cell-size", "2", "--layers", "3", "--spacing", "1", "--levels", "5", "-q"
        self.assertIn("add --overwrite", self.run_command(*options, status=1)[1])
        self.assertEqual(self.run_command(*options, "--overwrite"), ("", ""))
        self.assertFalse((self.folder / "contours.geojson").exists())
        expected = np.arange(0.5, 4) + np.array([0, 4, 8])[:, None, None] + np.zeros((4, 1))
        np.testing.assert_allclose(gdal.Open(str(self.folder / "grid.tif")).ReadAsArray(), expected, atol=1e-7)
        sheet = positions(output(simple.OpenDataFile(str(self.folder / "isosurfaces.vtu"))))
        np.testing.assert_allclose(sheet @ [1, 0, 2], 5, atol=1e-6)

    def test_levels_beyond_the_values_are_named(self):
        points = lattice(5)
        self.write("plane.csv", "x,y,value", np.c_[points, points[:, 0]])
        self.run_command("plane.csv", "--cell-size", "2", "--spacing", "1", "--levels", "210", "211", "-q")
        report = (self.folder / "plane_fit/report.txt").read_text()
        self.assertIn("No level of --levels lies within the grid's values, 0.5 to 3.5", report)

    def test_fault_surfaces_and_dips(self):
        points = lattice(5, 3)
        self.write("levels.csv", "x,y,z,level", np.c_[points, points @ [0, 1, 1] + 10 * (points[:, 0] > 1.9)])
        self.write("dips.csv", "x,y,z,dip,dip direction", np.array([[1, 1, 1, 45, 0], [3, 2, 2, 45, 0]]))
        corners = "".join(f"VRTX {i + 1} 1.9 {y} {z}\n" for i, (y, z) in enumerate([(-1, -1), (12, -1), (-1, 12)]))
        (self.folder / "fault.ts").write_text(f"GOCAD TSurf 1\nTFACE\n{corners}TRGL 1 2 3\nEND\n")
        options = "levels.csv", "-o", "beds", "--faults", "fault.ts", "--dips", "dips.csv", "--cell-size", "2", "-q"
        self.assertEqual(self.run_command(*options, "--layers", "3", "--spacing", "1"), ("", ""))
        expected = 10 * (np.arange(4) > 1) + np.arange(3.5, 0, -1)[:, None] + np.array([0, 2, 4])[:, None, None]
        np.testing.assert_allclose(gdal.Open(str(self.folder / "beds/grid.tif")).ReadAsArray(), expected, atol=1e-6)
        self.assertLess(figure(simple.OpenDataFile(str(self.folder / "beds/model.vtu")), "DipError"), 1e-5)

    def test_a_failure_gives_its_cause_and_changes_nothing(self):
        (self.folder / "report.txt").write_text("earlier")
        before = self.contents()

        def fill_disk():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

        for options, cause, details in [
            (["-x", "east", "-o", "new/deep"], "Cannot read my survey.csv. -x is 'east', but the columns are", {}),
            (["--spacing", "1e-3", "-o", ".", "--overwrite", *QUICK], "The grid would have", {}),
            (QUICK, "", dict(preexec_fn=fill_disk, restore_signals=False)),
        ]:
            messages = self.run_command("my survey.csv", *options, status=1, **details)[1]
            self.assertEqual(len(re.findall(f"^error: {cause}", messages, re.M)), 1, messages)
            self.assertEqual(self.contents(), before)

    def test_an_interrupt_leaves_nothing(self):
        before = self.contents()
        with self.start("my survey.csv") as process:
            self.assertIn("Reading", process.stderr.readline())
            process.terminate()
            process.communicate()
        self.assertEqual((process.returncode, self.contents()), (143, before))

    def test_a_killed_command_takes_its_job_with_it(self):
        for command, ranks in ([COMMAND], 1), (ON_TWO_RANKS, 2):
            # A job that was left alone would wait for this file for ever. The job before may not have closed its own.
            stalled = self.folder / f"stalled{ranks}.prj"
            os.mkfifo(stalled)
            arguments = [*command, "my survey.csv", "--crs", stalled]
            with self.subTest(ranks=ranks), subprocess.Popen(arguments, cwd=self.folder) as process:
                with open(stalled, "w"):
                    started = programs_in(self.folder)
                    process.kill()
                    deadline = time.monotonic() + 30
                    while (survivors := programs_in(self.folder)) and time.monotonic() < deadline:
                        time.sleep(0.1)
                    for number in survivors:
                        os.kill(number, signal.SIGKILL)
                self.assertEqual(sum("pvbatch" in name for name in started.values()), ranks)
                self.assertEqual(survivors, {})

    def test_usage(self):
        self.assertIn("--domain FILE", self.run_command("--help")[0])
        self.assertIn("needs --smoothing", self.run_command("a.csv", "--tension", "1", status=2)[1])
        self.assertIn("not positive", self.run_command("a.csv", "--spacing", "0", status=2)[1])

    def test_two_ranks_write_what_one_process_writes(self):
        arguments = "my survey.csv", *QUICK, "--spacing", "50", "-q"
        self.run_command(*arguments, "-o", "alone")
        shared = [*ON_TWO_RANKS, *arguments]
        subprocess.run([*shared, "-o", "shared"], cwd=self.folder, check=True)
        for name in "report.txt", "contours.geojson":
            self.assertEqual(*((self.folder / folder / name).read_text() for folder in ("alone", "shared")))
        grids = [gdal.Open(str(self.folder / folder / "grid.tif")) for folder in ("alone", "shared")]
        np.testing.assert_allclose(*(grid.ReadAsArray() for grid in grids), rtol=0, atol=1e-9)
        self.assertEqual(*(grid.GetGeoTransform() for grid in grids))
        place = CORNER + [[130, 470]]
        for name in "model.vtu", "surface.vtu":
            saved = simple.OpenDataFile(str(self.folder / "shared" / name))
            np.testing.assert_allclose(evaluate(saved, place, 'a $\\b$ <&> "°"'), slope(place))
        failed = subprocess.run([*shared, "--degree", "9"], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual((failed.returncode, failed.stderr), (1, "error: Degree is 9; it must be from 1 to 4.\n"))

    def test_two_ranks_write_one_whole_model_of_a_survey(self):
        plan = self.rng.random((160_000, 2))
        self.write("survey.csv", "x,y,value", np.c_[plan, ripples(plan)])
        arguments = "survey.csv", "--spacing", "0.0004", "--levels", "0.5", "-q"
        subprocess.run([*ON_TWO_RANKS, *arguments], cwd=self.folder, check=True, stderr=subprocess.DEVNULL)
        self.assertNotIn(".pvtu", (self.folder / "survey_fit/report.txt").read_text())
        grid = gdal.Open(str(self.folder / "survey_fit/grid.tif"))
        west, step, _, north, _, _ = grid.GetGeoTransform()
        columns, rows = self.rng.integers(50, 2450, (2, 2000))
        places = np.c_[west + (columns + 0.5) * step, north - (rows + 0.5) * step]
        gridded = grid.ReadAsArray()[rows, columns]
        self.assertLess(rms(gridded - ripples(places)), 0.0003)
        for name in "model.vtu", "surface.vtu":
            saved = simple.OpenDataFile(str(self.folder / "survey_fit" / name))
            self.assertTrue(output(saved).GetFieldData().HasArray("SimplexSplines.Part1.Blocks"))
            np.testing.assert_allclose(evaluate(saved, places), gridded, rtol=0, atol=1e-12)
