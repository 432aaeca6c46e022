"""The batch command on the files and the jobs that surveyors bring."""

import re
import subprocess

import numpy as np
from batching import ON_TWO_RANKS, CommandTest
from gisfiles import as_points, as_polygon, circle, read_features, read_raster, transform, write_layer, write_raster
from harness import lattice
from lasfiles import PROJECTED_SYSTEM, write_las
from matplotlib.image import imread

CORNER = np.array([500000.0, 6200000.0])
QUICK = "--cell-size", "40"


def ground(plan):
    return 20 + (np.asarray(plan)[..., :2] - CORNER) @ [0.1, 0.2]


def number_after(label, report):
    return float(re.search(rf"^{label} +(\S+)", report, re.M)[1])


def code_in(reference):
    return int(reference.GetAuthorityCode(None))


class SurveyJobTest(CommandTest):
    def write_tile(self, name, corner):
        """A third of the points are on trees."""
        plan = np.vstack([lattice(15, spacing=5), self.rng.random((75, 2)) * 70]) + corner
        classes = np.where(np.arange(300) < 200, 2, 5)
        classes[200:225] = 2
        points = np.c_[plan, ground(plan) + 15 * (classes == 5)]
        write_las(self.folder / name, points, classes, {PROJECTED_SYSTEM: 25832})

    def test_a_tile_of_lidar_gives_a_georeferenced_ground_model(self):
        self.write_tile("tile.las", CORNER)
        report, _ = self.run_command("tile.las")
        values, centres, raster = read_raster(self.folder / "tile_fit/grid.tif")
        np.testing.assert_allclose(values, ground(centres), atol=1e-6)
        self.assertEqual(code_in(raster.GetSpatialRef()), 25832)
        for row in "225 used, 75 left out", "ETRS89 / UTM zone 32N", r"Area +4900 m²", "Note .*--classes":
            self.assertRegex(report, row)
        self.assertAlmostEqual(number_after("Volume", report), 4900 * 30.5, places=1)

    def test_two_ranks_join_tiles_as_one_process_does(self):
        self.write_tile("west.las", CORNER)
        self.write_tile("east.las", CORNER + [75, 0])
        arguments = (
            "west.las",
            "east.las",
            "--target-crs",
            "EPSG:4258",
            "--cell-size",
            "4e-4",
            "--contour-format",
            "gpkg",
        )
        report, _ = self.run_command(*arguments, "-o", "alone")
        subprocess.run([*ON_TWO_RANKS, *arguments, "-q", "-o", "shared"], cwd=self.folder, check=True)
        self.assertRegex(report, "450 used, 150 left out")
        self.assertAlmostEqual(number_after("Area", report), 145 * 70 / 0.9996**2, delta=0.05)
        for folder in self.folder / "alone", self.folder / "shared":
            self.assertEqual(number_after("Area", (folder / "report.txt").read_text()), number_after("Area", report))
            values, centres, raster = read_raster(folder / "grid.tif")
            expected = ground(transform(centres.reshape(-1, 2), 4258, 25832))
            self.assertLess(np.nanmax(np.abs(values.ravel() - expected)), 1e-5)
            self.assertGreater(np.isfinite(values).mean(), 0.98)
            features, reference = read_features(folder / "contours.gpkg")
            self.assertEqual((code_in(reference), code_in(raster.GetSpatialRef())), (4258, 4258))
            for fields, line in features:
                np.testing.assert_allclose(ground(transform(line.GetPoints(), 4258, 25832)), fields["level"], atol=1e-4)

    def test_an_outline_in_another_system_is_transformed_on_two_ranks(self):
        plan = lattice(7, spacing=10) + CORNER
        write_layer(self.folder / "a.gpkg", as_points(plan), 25832, z=ground(plan))
        square = CORNER + [[-10, -10], [70, -10], [70, 70], [-10, 70]]
        write_layer(self.folder / "rim.shp", [as_polygon(transform(square + [1, 1], 25832, 23032))], 23032)
        arguments = "a.gpkg", "--domain", "rim.shp", "--spacing", "10", "-q", *QUICK
        subprocess.run([*ON_TWO_RANKS, *arguments], cwd=self.folder, check=True)
        values, centres, _ = read_raster(self.folder / "a_fit/grid.tif")
        self.assertEqual(np.isfinite(values).sum(), 64)
        np.testing.assert_allclose(centres[np.isfinite(values)].mean(axis=0), CORNER + 30, rtol=0, atol=1e-6)

    def test_adjoining_jobs_line_up(self):
        for name, corner in ("a", CORNER + [1.3, 2.9]), ("b", CORNER + [63.1, -7.7]):
            plan = lattice(7, spacing=10) + corner
            self.write(f"{name}.csv", "x,y,z", np.c_[plan, ground(plan)])
            self.run_command(f"{name}.csv", "--spacing", "5", "--upper-limit", "30", *QUICK)
            values, centres, _ = read_raster(self.folder / f"{name}_fit/grid.tif")
            np.testing.assert_array_equal(centres % 5, 2.5)
            self.assertEqual(values.shape, (13, 13))
            self.assertLessEqual(np.nanmax(values), 30 + 1e-9)

    def test_a_grid_like_another_in_another_system(self):
        plan = lattice(7, spacing=10) + CORNER
        write_layer(self.folder / "a.gpkg", as_points(plan[:9]), 25832, "old", z=ground(plan))
        write_layer(self.folder / "a.gpkg", as_points(plan), 25832, "new", z=[None, *ground(plan[1:])])
        west, north = transform([CORNER + [10, 50]], 25832, 23032)[0].round()
        like = write_raster(self.folder / "like.tif", np.zeros((4, 3)), (west, 12, 0, north, 0, -8), 23032)
        report, _ = self.run_command(
            "a.gpkg", "--layer", "new", "--like", "like.tif", "--contour-format", "shp", *QUICK
        )
        self.assertRegex(report, "48 used, 1 left out")
        values, centres, raster = read_raster(self.folder / "a_fit/grid.tif")
        np.testing.assert_array_equal(centres, read_raster(like)[1])
        np.testing.assert_allclose(values.ravel(), ground(transform(centres.reshape(-1, 2), 23032, 25832)), atol=1e-3)
        self.assertEqual(
            [code_in(raster.GetSpatialRef()), code_in(read_features(self.folder / "a_fit/contours.shp")[1])],
            [23032] * 2,
        )

    def test_a_lake_with_its_shore_in_degrees(self):
        plan = circle(1, 200) * 75 * np.sqrt(self.rng.random((200, 1)))
        bed = 90 + 10 * (np.hypot(*plan.T) / 100) ** 2
        self.write("lake.csv", "x,y,z", np.c_[plan + CORNER, bed])
        shore = np.c_[transform(circle(100, 360, CORNER), 25832, 4258), np.full(360, 100)]
        write_layer(self.folder / "shore.gpkg", [as_polygon(shore)], 4258)
        for level in "100", "z":
            options = "--crs", "EPSG:25832", "--domain", "shore.gpkg", "--shore", level, "--spacing", "4", "-o", level
            report, _ = self.run_command("lake.csv", *options)
            self.assertNotIn("Warning", report)
            self.assertAlmostEqual(number_after("Area", report) / (np.pi * 1e4), 1, places=3)
            self.assertAlmostEqual(number_after("Volume", report) / (np.pi * 5e4), 1, delta=0.003)

    def test_heights_of_a_shore_that_come_from_a_field_are_named(self):
        plan = lattice(7, spacing=10) + CORNER
        self.write("a.csv", "x,y,z", np.c_[plan, np.full(49, 99)])
        write_layer(self.folder / "shore.gpkg", [as_polygon(circle(60, 12, CORNER + 30))], elevation=[100.0])
        report, _ = self.run_command("a.csv", "--domain", "shore.gpkg", "--shore", "z", "--spacing", "10")
        self.assertIn("The heights of the shore are taken from 'elevation'", report)

    def test_the_date_line(self):
        plan = lattice(11) + [175, 0]
        self.write("a.csv", "lon,lat,t", np.c_[(plan[:, 0] + 180) % 360 - 180, plan[:, 1], plan[:, 0] / 10])
        report, _ = self.run_command("a.csv", "--crs", "EPSG:4326", "--spacing", "0.5", "--cell-size", "2")
        values, centres, _ = read_raster(self.folder / "a_fit/grid.tif")
        self.assertEqual((centres[0, 0, 0], centres[0, -1, 0], np.isfinite(values).sum()), (175.25, 184.75, 400))
        self.assertLess(np.nanmax(np.abs(values - centres[..., 0] / 10)), 1e-4)
        self.assertRegex(report, r"equal-area projection\nArea +1\.22\d+e\+12 m²")

    def test_guesses_are_printed_with_their_options(self):
        plan = self.rng.random((30, 2)).round(3) + [8, 47]
        rows = [f"{101 + i},{x},{y},{x + y:.3f},TOPO" for i, (x, y) in enumerate(plan)]
        (self.folder / "shots.txt").write_text("\n".join([*rows, "131,,47.5,1,TOPO"]))
        report, _ = self.run_command("shots.txt", "--cell-size", "1")
        for row in (
            "x: Column 2, y: Column 3",
            "set -x to 3 and -y to 2",
            "30 used, 1 left out",
            "look like longitude.*--crs",
        ):
            self.assertRegex(report, row)

    def test_a_name_in_another_script_is_drawn(self):
        plan = lattice(4)
        pictures = []
        for number, name in enumerate(["水深", "温度"]):
            self.write("a.csv", f"x,y,{name}", np.c_[plan, plan.sum(axis=1)])
            report, _ = self.run_command("a.csv", "-o", str(number), "--spacing", "0.5", *QUICK)
            self.assertNotIn("boxes", report)
            pictures.append(imread(self.folder / f"{number}/map.png"))
        # Boxes would look the same for both names.
        self.assertFalse(np.array_equal(*pictures))

    def test_mistakes_are_named(self):
        self.assertIn("--shore needs --domain", self.run_command("a.csv", "--shore", "0", status=2)[1])
        self.write("a.csv", "x,y,z", np.c_[lattice(4) + CORNER, np.arange(16)])
        self.assertRegex(
            self.run_command("a.csv", "--target-crs", "EPSG:4326", status=1)[1], "--target-crs needs .* --crs"
        )
