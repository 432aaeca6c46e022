"""The batch command's error map, intervals, groups and covariates."""

import re
import subprocess

import numpy as np
from batching import ON_TWO_RANKS, CommandTest
from gisfiles import read_features, read_raster, write_raster
from harness import evaluate, lattice
from matplotlib.image import imread
from paraview import simple
from results import output

QUICK = "--cell-size", "20", "--spacing", "2", "--domain-shape", "bounding-box"


def bed(plan):
    return -10 - 4 * np.sin(plan[..., 0] / 30) * np.cos(plan[..., 1] / 40)


def interval_in(report, label):
    return [float(number) for number in re.search(rf"^{label}, 95% interval +(\S+) to (\S+)", report, re.M).groups()]


class BatchErrorsTest(CommandTest):
    def write_survey(self, plan, values, **columns):
        header = ",".join(["x", "y", *columns, "value"])
        rows = np.column_stack([plan, *columns.values(), values])
        np.savetxt(self.folder / "survey.csv", rows, delimiter=",", header=header, comments="")

    def test_the_error_grid_the_interval_and_the_picture(self):
        plan = np.vstack([lattice(2, spacing=100), 100 * self.rng.random((600, 2))])
        self.write_survey(plan, bed(plan) + 0.3 * self.rng.normal(size=len(plan)), line=plan[:, 1] // 5)
        arguments = "survey.csv", *QUICK, "--crs", "EPSG:25832", "--groups", "line", "--value", "value"
        report, _ = self.run_command(*arguments)
        folder = self.folder / "survey_fit"
        (values, centres, grid), (errors, _, raster) = (
            read_raster(folder / name) for name in ("grid.tif", "error.tif")
        )
        self.assertEqual(
            (raster.GetGeoTransform(), raster.GetProjection()), (grid.GetGeoTransform(), grid.GetProjection())
        )
        self.assertEqual((grid.RasterCount, raster.RasterCount), (1, 1))
        model = simple.OpenDataFile(str(folder / "model.vtu"))
        np.testing.assert_allclose(errors.ravel(), evaluate(model, centres.reshape(-1, 2), "StandardError"), rtol=1e-6)

        low, high = interval_in(report, "Volume")
        error = output(simple.IntegrateSpline(Input=model)).GetColumnByName("IntegralError").GetValue(0)
        self.assertAlmostEqual((high - low) / error, 2 * 1.96, places=2)
        self.assertTrue(low < 1e5 + 4 * 30 * (1 - np.cos(100 / 30)) * 40 * np.sin(100 / 40) < high)
        self.assertRegex(report, r"95% intervals hold +9[3-7]\.\d% of 604 held-out points")
        self.assertIn("what to expect of a new group", report)
        # Only the plot of the held-out points has this blue, and only the error map this red.
        right = imread(folder / "map.png")[:, 1200:, :3]
        for colour in [0.122, 0.467, 0.706], [0.89, 0.1, 0.11]:
            self.assertGreater((np.abs(right - colour).max(axis=2) < 0.05).sum(), 300)

        subprocess.run([*ON_TWO_RANKS, *arguments, "-q", "-o", "shared"], cwd=self.folder, check=True)
        np.testing.assert_allclose(read_raster(self.folder / "shared/error.tif")[0], errors, rtol=1e-5)
        report, _ = self.run_command(*arguments, "--overwrite", "--no-errors", "--datum", "-10")
        self.assertFalse((folder / "error.tif").exists())
        self.assertNotIn("95%", report)
        np.testing.assert_array_equal(read_raster(folder / "grid.tif")[0], values)
        report, _ = self.run_command(*arguments, "--overwrite", "--datum", "-10")
        self.assertRegex(report, "Volume, 95% interval .*for the part above less that below")

    def test_covariates_come_from_rasters_of_different_cells(self):
        fields = dict(hill=lambda p: p[..., 0] * p[..., 1] / 100, ridge=lambda p: np.abs(p[..., 0] - 50))
        for (name, field), size in zip(fields.items(), (4, 20)):
            count = 120 // size + 1
            centres = -10 + size * lattice(count)[:, ::-1].reshape(count, count, 2)[::-1]
            write_raster(
                self.folder / f"{name}.tif", field(centres), [-10 - size / 2, size, 0, 110 + size / 2, 0, -size]
            )

        def truth(plan):
            return 5 + 0.01 * plan[..., 0] + 2 * fields["hill"](plan) - 0.5 * fields["ridge"](plan)

        plan = np.vstack([lattice(2, spacing=100), 100 * self.rng.random((100, 2))])
        self.write_survey(plan, truth(plan), hill=fields["hill"](plan))
        arguments = "survey.csv", *QUICK, "--covariate", "hill=hill.tif", "--covariate", "ridge=ridge.tif"
        report, messages = self.run_command(*arguments)
        subprocess.run(
            [*ON_TWO_RANKS, *arguments, "-q", "-o", "shared"], cwd=self.folder, check=True, capture_output=True
        )
        for folder in self.folder / "survey_fit", self.folder / "shared":
            values, centres, _ = read_raster(folder / "grid.tif")
            np.testing.assert_allclose(values, truth(centres), atol=1e-4)
            self.assertGreater(len(read_features(folder / "contours.geojson")[0]), 3)
        for row in r"Covariate hill +2 a unit", r"Covariate ridge +-0.5 a unit", "Note .*no area and volume":
            self.assertRegex(report, row)
        self.assertRegex(messages, "surface.vtu cannot know the covariates.* see grid.tif")
        self.assertIn("NAME=RASTER", self.run_command("survey.csv", "--covariate", "hill", status=2)[1])
        self.assertIn("none.tif", self.run_command("survey.csv", "-o", "x", "--covariate", "a=none.tif", status=1)[1])
