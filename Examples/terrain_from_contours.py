"""A terrain grid from the contour lines of a map. See docs/guides/terrain-from-contours.md.

./run demo terrain_from_contours
"""

# flake8: noqa: E402
import os

import numpy as np
from support import figure, jacksboro, maps, output_folder
from support.gis_files import Raster, read_raster, write_contours

INTERVAL = 40

os.chdir(output_folder())
sheet = Raster(np.zeros((176, 176)), west=739_000 - 20, north=4_055_000 + 20, cell=40)
sheet = sheet.with_values(jacksboro.height(*sheet.centres()))
lines = [(float(level), line) for level in range(0, 1100, INTERVAL) for line in maps.contour_lines(sheet, level)]
write_contours("contours.gpkg", lines, jacksboro.UTM)

from paraview import simple

contours = simple.SurveyFileReader(FileName="contours.gpkg", ValueColumn="elevation")

fit = simple.SimplexSplineFit(Input=contours, DomainShape="Bounding Box")

grid = simple.SplineToGrid(Input=fit, Spacing=[10, 10, 0], AlignCells=1)
simple.SaveData("terrain.tif", grid)
simple.SaveData("terrain_error.tif", grid, ArrayName="StandardError")

terrain, error = read_raster("terrain.tif"), read_raster("terrain_error.tif")
misfit = terrain.values - jacksboro.height(*terrain.centres())
true_error = np.sqrt(np.nanmean(misfit**2))
print(f"{len(lines)} contours at an interval of {INTERVAL} m, with {figure(fit, 'PointsUsed'):.0f} vertices")
print(f"Expected error on the contours: {figure(fit, 'CrossValidationError'):.1f} m")
print(f"Expected error between them:    {figure(fit, 'GapError'):.1f} m")
print(f"True error of the grid:         {true_error:.1f} m, at most {np.nanmax(np.abs(misfit)):.1f} m")
print(f"The truth is within 1.96 standard errors in {np.mean(np.abs(misfit) < 1.96 * error.values):.0%} of the cells")

picture, panels = maps.new_figure("AB;CB", height=840, width_ratios=[1, 2.14])
for level, line in lines:
    panels["A"].plot(*line.T, color="#96562a", linewidth=0.9 if level % 200 == 0 else 0.35)
maps.frame(panels["A"], terrain.extent, f"The contours, every {INTERVAL} m")
limits = np.nanmin(terrain.values), np.nanmax(terrain.values)
image = maps.paint(panels["B"], terrain, maps.LAND, limits, maps.sunlight(terrain.values, terrain.cell))
for _, line in lines:
    panels["B"].plot(*line.T, color="#4a3520", linewidth=0.3, alpha=0.5)
maps.frame(panels["B"], terrain.extent, f"The terrain grid: RMS error {true_error:.1f} m")
maps.legend(panels["B"], image, "Elevation (m)")
maps.scale_bar(panels["B"], 1000, "1 km")
image = maps.paint(panels["C"], error, maps.ERRORS, (0, 10))
maps.frame(panels["C"], terrain.extent, "Its standard error")
maps.legend(panels["C"], image, "Standard error (m)", extend="max")
maps.save(picture, "terrain_from_contours.png")
