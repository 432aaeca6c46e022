"""Faulted horizons from simulated drill holes, dips and fault surfaces. See docs/guides/faulted-horizons.md.

./run demo faulted_beds
"""

# flake8: noqa: E402

import os
from pathlib import Path

import numpy as np
from support import figure, output_folder
from support.horizon_picture import draw_horizons
from support.prospect import level, write_prospect

os.chdir(output_folder())
write_prospect(Path())

from paraview import simple

holes = simple.DrillholeReader(FileName="collars.csv", SurveyFileName="survey.csv", IntervalFileName="levels.csv")
faults = simple.SurveyFileReader(FileName="faults.ts")
dips = simple.SurveyTableReader(FileName="dips.csv", ValueColumn="dip")

fit = simple.SimplexSplineFit(Input=holes, Faults=faults, Dips=dips, Groups="Hole")
simple.SaveData("beds.vtu", simple.OutputPort(fit, 1), DataMode="Binary")

levels = {"upper": -60, "middle": -160, "lower": -260}
surfaces = simple.MarchingSimplices(Input=fit, Isovalues=list(levels.values()))
horizons = {}
for name, value in levels.items():
    horizons[name] = simple.Threshold(Input=surfaces, Scalars=["POINTS", "Isovalue"])
    horizons[name].LowerThreshold = horizons[name].UpperThreshold = value
    simple.SaveData(f"{name}_horizon.obj", horizons[name])

print(f"Expected error in another hole: {figure(fit, 'CrossValidationError'):.2f} m")
errors = {}
for name, value in levels.items():
    lines = Path(f"{name}_horizon.obj").read_text().splitlines()
    vertices = np.array([line.split()[1:] for line in lines if line.startswith("v ")], dtype=float)
    errors[name] = np.abs(level(*vertices.T) - value)
    print(f"Median true error of the {name} horizon: {np.median(errors[name]):.2f} m")

draw_horizons(horizons, faults, simple.OutputPort(holes, 1), "faulted_beds.png")
