"""From the simulated scan of a helmet to an IGES surface. See docs/guides/scan-to-cad.md.

./run demo scan_to_cad
"""

# flake8: noqa: E402

import os

import numpy as np
from support import figure, output_folder
from support.helmet import draw_surfaces, true_distance, write_scan

os.chdir(output_folder())
write_scan("scan.obj")

from paraview import simple

scan = simple.SurveyFileReader(FileName="scan.obj")

fit = simple.HierarchicalBSplineFit(Input=scan, Tolerance=0.15)
simple.SaveData("helmet.igs", fit, Unit="Millimeter")
print("Largest distance from the scan:", fit.FieldData["MaximumError"].GetRange()[0])

filled = simple.HierarchicalBSplineFit(Input=scan, Tolerance=0.15, FillHoles=1)
simple.SaveData("helmet_filled.igs", filled, Unit="Millimeter")

print(f"{figure(fit, 'PointsUsed'):.0f} vertices, {figure(fit, 'NumberOfCoefficients'):.0f} control points")
distances = {}
for name, surface in ("trimmed", fit), ("filled", filled):
    distances[name] = true_distance(np.array(simple.servermanager.Fetch(surface).GetPoints().GetData()))
    rms, largest = np.sqrt(np.mean(distances[name] ** 2)), distances[name].max()
    print(f"The {name} surface misses the true helmet by {rms:.3f} mm RMS, {largest:.2f} mm at most")

fit.Resolution = filled.Resolution = 4
draw_surfaces(scan, fit, filled, "scan_to_cad.png")
