"""A lake's volume with its uncertainty, from soundings and a shoreline. See docs/guides/lake-volume.md.

./run demo lake_volume
"""

# flake8: noqa: E402
import os
from typing import Any

import numpy as np
from paraview import servermanager
from support import figure, maps, output_folder, reservoir
from support.gis_files import read_raster

WHOLE_LAKE = 739_800, 745_900, 4_042_200, 4_049_700
NEAR_THE_DAM = 740_000, 744_000, 4_044_800, 4_047_400

os.chdir(output_folder())
land = reservoir.terrain()
true_depths = reservoir.true_depths(land)
rings = reservoir.write_shore("shore.gpkg", true_depths)
tracks = reservoir.write_soundings("soundings.csv", true_depths)

from paraview import simple

soundings = simple.SurveyFileReader(FileName="soundings.csv", CRS="EPSG:32616")
shore = simple.SurveyFileReader(FileName="shore.gpkg")

fit = simple.SimplexSplineFit(Input=soundings, Domain=shore, UseBoundaryValue=1, BoundaryValue=0)

totals = simple.IntegrateSpline(Input=fit)
simple.SaveData("volume.csv", totals, FieldAssociation="Row Data", Precision=9)

grid = simple.SplineToGrid(Input=fit, Spacing=[10, 10, 0], AlignCells=1)
simple.SaveData("depth.tif", grid)
simple.SaveData("depth_error.tif", grid, ArrayName="FieldError")

band = simple.IntervalSplineFit(Input=soundings, Domain=shore, UseBoundaryValue=1, BoundaryValue=0)
extremes = simple.IntegrateSpline(Input=band)
simple.SaveData("volume_bounds.csv", extremes, FieldAssociation="Row Data", Precision=9)


def millions(table: Any, column: str) -> float:
    return float(servermanager.Fetch(table).GetValueByName(0, column).ToDouble()) / 1e6


volume, margin = millions(totals, "Integral"), 1.96 * millions(totals, "IntegralError")
least, most = millions(extremes, "LeastAbove"), millions(extremes, "MostAbove")
true_volume = np.maximum(true_depths.values, 0).sum() * true_depths.cell**2 / 1e6
print(f"{len(tracks)} soundings in a lake of {millions(totals, 'Measure'):.2f} km2")
print(f"Volume:      {volume:.1f} +/- {margin:.1f} million m3 (1.96 IntegralError)")
print(f"True volume: {true_volume:.1f} million m3")
print(f"With every place at its bound at once: {least:.1f} to {most:.1f} million m3")
print(f"The bounds are {figure(band, 'MeanWidth'):.1f} m apart on average")

depth, error = read_raster("depth.tif"), read_raster("depth_error.tif")
band_grid = simple.SplineToGrid(Input=band, LikeFile="depth.tif")
simple.SaveData("least_depth.tif", band_grid, ArrayName="Lower")
simple.SaveData("greatest_depth.tif", band_grid, ArrayName="Upper")
lower, upper = read_raster("least_depth.tif"), read_raster("greatest_depth.tif")


def draw_land(axes: Any, title: str, extent: Any) -> None:
    light = maps.sunlight(land.values, land.cell)
    axes.imshow(light, cmap="gray", vmin=-1.2, vmax=1.55, extent=land.extent, zorder=-1)
    for ring in rings:
        axes.plot(*ring.T, color="#223344", linewidth=0.7)
    maps.frame(axes, extent, title)


def draw_depths(axes: Any) -> None:
    image = maps.paint(axes, depth, maps.WATER, (0, 115), maps.sunlight(-depth.values, depth.cell))
    maps.legend(axes, image, "Depth (m)")


def draw_profile(axes: Any, northing: float) -> None:
    x, y = depth.centres()
    row = np.argmin(np.abs(y[:, 0] - northing))
    distance = x[row] - NEAR_THE_DAM[0]
    axes.fill_between(distance, lower.values[row], upper.values[row], color="#a9d3ea", label="Bounds")
    axes.plot(distance, depth.values[row], color="#1d4f9c", label="Fit")
    true_bed = reservoir.WATER_LEVEL - reservoir.ground(x[row], y[row])
    axes.plot(distance, true_bed, "--", color="#d1361f", linewidth=1, label="True bed")
    nearby = tracks[np.abs(tracks[:, 1] - y[row, 0]) < 8]
    axes.plot(nearby[:, 0] - NEAR_THE_DAM[0], nearby[:, 2], "k.", label="Soundings")
    axes.set(xlim=(1400, 3400), ylim=(110, 0), xlabel="Distance east (m)", ylabel="Depth (m)")
    axes.set_title("The bed along the blue line", loc="left", fontsize=11)
    axes.legend(loc="upper center", ncol=2, frameon=False)


def draw_volume() -> None:
    picture = maps.blank_figure(1100, 780)
    left, right = picture.subfigures(1, 2, width_ratios=[1.08, 1])
    upper_right, lower_right = right.subfigures(2, 1, height_ratios=[1.22, 1])
    whole, close = left.subplots(), upper_right.subplots()
    draw_land(whole, f"Volume: {volume:.1f} million m³ (true: {true_volume:.1f})", WHOLE_LAKE)
    draw_depths(whole)
    whole.contour(*depth.centres(), depth.values, range(20, 120, 20), colors="white", linewidths=0.4)
    maps.scale_bar(whole, 1000, "1 km")
    draw_land(close, "The soundings, and the error between them", NEAR_THE_DAM)
    maps.legend(close, maps.paint(close, error, maps.ERRORS, (0, 3)), "Standard error of the depth (m)")
    close.scatter(*tracks.T[:2], s=2, color="black", linewidths=0)
    maps.scale_bar(close, 500, "500 m")
    northing = 4_046_765
    close.plot([741_400, 743_400], [northing, northing], color="#1d4f9c")
    draw_profile(lower_right.subplots(), northing)
    maps.save(picture, "lake_volume.png")


def draw_bounds() -> None:
    picture, panels = maps.new_figure("A", width=900, height=660)
    axes = panels["A"]
    draw_land(axes, "The 30 and 60 m contours of both bounds", NEAR_THE_DAM)
    draw_depths(axes)
    axes.scatter(*tracks.T[:2], s=2, color="black", linewidths=0)
    for name, bound, colour in ("Lower", lower, "#ff4020"), ("Upper", upper, "white"):
        axes.contour(*bound.centres(), bound.values, [30, 60], colors=colour, linewidths=1.2)
        axes.plot([], [], color=colour, label=f"{name} bound of the depth")
    axes.legend(loc="upper left", facecolor="#aab4bd", framealpha=1)
    maps.scale_bar(axes, 500, "500 m")
    maps.save(picture, "lake_bounds.png")


def draw_below_datum(datum: float) -> None:
    remaining = millions(simple.IntegrateSpline(Input=fit, Datum=datum), "Above")
    picture, panels = maps.new_figure("A", width=580, height=790)
    axes = panels["A"]
    draw_land(axes, f"{datum:g} m lower, the lake keeps {remaining:.0f} of {volume:.0f} million m³", WHOLE_LAKE)
    light = maps.sunlight(-depth.values, depth.cell)
    axes.fill(*rings[0].T, color="#ead9ac", zorder=0)
    water = depth.with_values(np.where(depth.values > datum, depth.values - datum, np.nan))
    maps.legend(axes, maps.paint(axes, water, maps.WATER, (0, 75), light), "Depth of the remaining water (m)")
    maps.scale_bar(axes, 1000, "1 km")
    maps.save(picture, "lake_below_datum.png")


draw_volume()
draw_bounds()
draw_below_datum(40)
