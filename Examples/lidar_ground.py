"""A ground model and its errors from a classified LAS tile. See docs/guides/lidar-ground.md.

./run demo lidar_ground
"""

# flake8: noqa: E402
import os

import numpy as np
from matplotlib.colors import ListedColormap
from support import figure, lidar_tile, maps, output_folder
from support.gis_files import read_raster

os.chdir(output_folder())
top, top_classes = lidar_tile.surface()
classes = lidar_tile.write_tile("tile.las", top, top_classes)

from paraview import simple

points = simple.SurveyFileReader(FileName="tile.las")

fit = simple.SimplexSplineFit(Input=points, DomainShape="Bounding Box")

grid = simple.SplineToGrid(Input=fit, Spacing=[0.5, 0.5, 0], AlignCells=1)
simple.SaveData("ground.tif", grid)
simple.SaveData("ground_error.tif", grid, ArrayName="FieldError")

contours = simple.MarchingSimplices(Input=fit, Isovalues=list(range(210, 245)))
simple.SaveData("ground_contours.gpkg", contours)

ground, error = read_raster("ground.tif"), read_raster("ground_error.tif")
misfit = ground.values - lidar_tile.ground(*ground.centres())
cover = top_classes[::2, ::2]
print(f"{figure(fit, 'PointsUsed'):.0f} of {len(classes)} points are ground")
print("                 true RMS error   FieldError   truth within 1.96 FieldError")
places = {"In the open": lidar_tile.GROUND, "Under trees": lidar_tile.VEGETATION, "Under houses": lidar_tile.BUILDING}
for place, kind in places.items():
    true, stated = misfit[cover == kind], error.values[cover == kind]
    true_rms, stated_rms = np.sqrt(np.mean(true**2)), np.sqrt(np.mean(stated**2))
    print(f"{place:16} {true_rms:12.3f} m {stated_rms:10.3f} m {np.mean(np.abs(true) < 1.96 * stated):12.0%}")

picture, panels = maps.new_figure("AB;CB", height=715, width_ratios=[1, 2.15])
class_colours = ListedColormap(["#e3d8bd"] * 3 + ["#5f9e55", "#d9604c"])
maps.paint(panels["A"], top.with_values(top_classes), class_colours, (2, 6), maps.sunlight(top.values, top.cell))
maps.frame(panels["A"], top.extent, "The tile: ground, trees and houses")
limits = ground.values.min(), ground.values.max()
image = maps.paint(panels["B"], ground, maps.LAND, limits, maps.sunlight(ground.values, ground.cell, 1.5))
panels["B"].contour(*ground.centres(), ground.values, range(210, 245), colors="#4a3520", linewidths=0.3, alpha=0.6)
maps.frame(panels["B"], top.extent, f"The ground, from {figure(fit, 'PointsUsed'):,.0f} points, with 1 m contours")
maps.legend(panels["B"], image, "Elevation (m)")
maps.scale_bar(panels["B"], 50, "50 m")
image = maps.paint(panels["C"], error.with_values(100 * error.values), maps.ERRORS, (0, 15))
maps.frame(panels["C"], top.extent, "Its standard error")
maps.legend(panels["C"], image, "Standard error (cm)", extend="max", ticks=[0, 5, 10, 15])
maps.save(picture, "lidar_ground.png")
