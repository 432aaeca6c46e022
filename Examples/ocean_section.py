"""A vertical temperature section with its errors, from simulated casts. See docs/guides/ocean-section.md.

./run demo ocean_section
"""

# flake8: noqa: E402

import os
from typing import Any

import numpy as np
from support import figure, output_folder
from support.casts import true_temperature, write_casts, write_transect
from support.section_pictures import draw_isotherms, draw_section

os.chdir(output_folder())
write_casts("casts.csv")
write_transect("transect.csv")

from paraview import simple

casts = simple.SurveyTableReader(FileName="casts.csv", CRS="EPSG:4326")
fit = simple.SimplexSplineFit(Input=casts, Groups="cast")

curtain = simple.Plane(Origin=[-63.5, 40.5, 0], Point1=[-52, 29.5, 0], Point2=[-63.5, 40.5, 1200])
curtain.XResolution, curtain.YResolution = 200, 120
section = simple.EvaluateSpline(Input=fit, Locations=curtain)
simple.SaveData("section.csv", section, Precision=8)

isotherms = simple.MarchingSimplices(Input=fit, Isovalues=[8, 15, 20])
simple.SaveData("isotherms.vtu", isotherms, DataMode="Binary")

transect = simple.SurveyTableReader(FileName="transect.csv", XColumn="distance", YColumn="depth", ZColumn="None")
transect_fit = simple.SimplexSplineFit(Input=transect, Groups="cast")
simple.SaveData("transect.vti", simple.SplineToGrid(Input=transect_fit), DataMode="Binary")

table: Any = np.genfromtxt("section.csv", delimiter=",", names=True).reshape(121, 201)
places = np.stack([table[f"Points{axis}"] for axis in range(3)], axis=-1)
errors = table["temperature"] - true_temperature(places)
print(f"Expected error of another cast: {figure(fit, 'CrossValidationError'):.2f} C")
print(f"Median standard error on the section: {np.median(table['StandardError']):.2f} C")
print(f"True error on the section: {np.sqrt(np.mean(errors**2)):.2f} C RMS, {np.abs(errors).max():.2f} C at most")

stations = np.unique(np.loadtxt("casts.csv", delimiter=",", skiprows=1, usecols=(0, 1)), axis=0)
draw_section(places, table["temperature"], table["StandardError"], stations, "ocean_section.png")
draw_isotherms(isotherms, casts, stations, "isotherms.png")
