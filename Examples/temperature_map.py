"""A temperature map with its errors, from stations and an elevation raster. See docs/guides/temperature-map.md.

./run demo temperature_map
"""

# flake8: noqa: E402
import os

import numpy as np
from matplotlib import colormaps
from support import figure, maps, output_folder, weather
from support.gis_files import read_raster, write_polygon, write_raster

os.chdir(output_folder())
heights = weather.elevation()
truth = weather.true_temperature(heights)
write_raster("elevation.tif", heights, epsg=4326)
readings = weather.write_stations("stations.csv", heights, truth)
west, east, south, north = heights.extent
write_polygon("district.gpkg", [[(west, south), (east, south), (east, north), (west, north), (west, south)]], 4326)

from paraview import simple

stations = simple.SurveyFileReader(FileName="stations.csv", CRS="EPSG:4326")
elevation = simple.SurveyFileReader(FileName="elevation.tif")
district = simple.SurveyFileReader(FileName="district.gpkg")

fit = simple.SimplexSplineFit(Input=stations, Domain=district, CovariateGrid=elevation, Covariates=["z"])

grid = simple.SplineToGrid(Input=fit, CovariateGrid=elevation, LikeFile="elevation.tif")
simple.SaveData("temperature.tif", grid)
simple.SaveData("temperature_error.tif", grid, ArrayName="StandardError")

plain_fit = simple.SimplexSplineFit(Input=stations, Domain=district)
simple.SaveData("without_elevation.tif", simple.SplineToGrid(Input=plain_fit, LikeFile="elevation.tif"))

temperature, error = read_raster("temperature.tif"), read_raster("temperature_error.tif")
plain = read_raster("without_elevation.tif")
true_error, plain_error = (np.sqrt(np.nanmean((map_.values - truth.values) ** 2)) for map_ in (temperature, plain))
lapse_rate, lapse_error = 1000 * figure(fit, "CovariateCoefficients"), 1000 * figure(fit, "CovariateStandardErrors")
print(f"Lapse rate: {lapse_rate:.2f} +/- {1.96 * lapse_error:.2f} C/km (95%); true: {1000 * weather.LAPSE_RATE:.2f}")
print(f"With elevation:    expected error {figure(fit, 'CrossValidationError'):.2f} C, true {true_error:.2f} C")
print(f"Without elevation: expected error {figure(plain_fit, 'CrossValidationError'):.2f} C, true {plain_error:.2f} C")

picture, panels = maps.new_figure("AB;AC", height=860, width_ratios=[2.15, 1])
colours, limits, aspect = colormaps["RdYlBu_r"], (11.5, 18.5), 1 / np.cos(np.radians(north))
image = maps.paint(panels["A"], temperature, colours, limits, maps.sunlight(heights.values, 85, 0.6))
maps.legend(panels["A"], image, "Air temperature (°C)")
maps.paint(panels["B"], plain, colours, limits)
image = maps.paint(panels["C"], error, maps.ERRORS, (0.15, 0.55))
maps.legend(panels["C"], image, "Standard error (°C)", extend="max", ticks=[0.2, 0.3, 0.4, 0.5])
maps.frame(panels["A"], heights.extent, f"Stations and elevation: RMS error {true_error:.2f} °C", aspect)
maps.frame(panels["B"], heights.extent, f"Stations alone: RMS error {plain_error:.2f} °C", aspect)
maps.frame(panels["C"], heights.extent, "Standard error of the large map", aspect)
panels["A"].scatter(*readings.T[:2], c=readings[:, 2], s=55, cmap=colours, vmin=limits[0], vmax=limits[1], ec="black")
for small in "BC":
    panels[small].scatter(*readings.T[:2], s=5, color="black")
maps.scale_bar(panels["A"], 5 / 111.2 * aspect, "5 km", left=0.3)
maps.save(picture, "temperature_map.png")
