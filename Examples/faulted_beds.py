"""Folded beds with two faults, from the files of a geologist: drill hole tables, dips, and GOCAD surfaces.

./run python Examples/faulted_beds.py [OUTPUT_FOLDER]
"""

from paraview import simple
from support import checked, figure, new_view, output_folder, save_picture, show_coloured, show_lines
from support.prospect import write_prospect

folder = output_folder()
write_prospect(folder)

holes = simple.DrillholeReader(
    FileName=str(folder / "collars.csv"),
    SurveyFileName=str(folder / "survey.csv"),
    IntervalFileName=str(folder / "levels.csv"),
)
faults = simple.SurveyFileReader(FileName=str(folder / "faults.ts"))
dips = simple.SurveyTableReader(FileName=str(folder / "dips.csv"), ValueColumn="dip")
fit = checked(simple.SimplexSplineFit(Input=holes, Faults=faults, Dips=dips, Groups="Hole"))
blind = checked(simple.SimplexSplineFit(Input=holes, Groups="Hole"))
for label, model in ("with", fit), ("without", blind):
    print(f"Error in a new hole {label} the faults: {figure(model, 'CrossValidationError'):.1f} m")

view = new_view()
horizons = checked(simple.MarchingSimplices(Input=fit, Isovalues=[-260, -160, -60]))
show_coloured(horizons, view, "Isovalue", "Level (m)").ApplyPreset("Viridis (matplotlib)")
simple.Show(faults, view, ColorArrayName=["POINTS", ""], DiffuseColor=[0.8, 0.2, 0.1], Opacity=0.25)
show_lines(simple.OutputPort(holes, 1), view, [0.2, 0.2, 0.2])
save_picture(view, folder / "faulted_beds.png", tilt=72, turn=-18, zoom=1.45)
