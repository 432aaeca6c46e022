"""Where are the 8, 10 and 13 degree surfaces off California?

./run python Examples/calcofi_isotherms.py [OUTPUT_FOLDER]
"""

from paraview import simple
from support import checked, data_file, new_view, output_folder, save_picture, scaled, show_coloured, show_lines

folder = output_folder()
table = simple.CSVReader(FileName=[data_file("calcofi_temperature.train.csv")])
casts = simple.TableToPoints(Input=table, XColumn="x", YColumn="y", ZColumn="z")
fit = checked(simple.SimplexSplineFit(Input=casts))
isotherms = checked(simple.MarchingSimplices(Input=fit, Isovalues=[8, 10, 13]))
simple.SaveData(str(folder / "isotherms.vtu"), isotherms, DataMode="Binary")
print(f"Wrote {isotherms.GetDataInformation().GetNumberOfCells()} triangles to {folder / 'isotherms.vtu'}")

# Depth is positive downwards, and 100 m are drawn as long as a degree.
upright = [1, 1, -0.01]
view = new_view()
surfaces = scaled(isotherms, upright)
show_coloured(surfaces, view, "Isovalue", "Degrees C")
simple.GetDisplayProperties(surfaces, view).Ambient = 0.35
show_lines(scaled(casts, upright), view, [0.2, 0.2, 0.2])
save_picture(view, folder / "isotherms.png", tilt=72, turn=35, zoom=1.4)
