"""How much water is in Lake Rotoma, and how far off could that be?

./run python Examples/lake_volume.py [OUTPUT_FOLDER]
"""

from paraview import servermanager, simple
from support import checked, data_file, figure, new_view, output_folder, save_picture, show_coloured, show_lines

folder = output_folder()
table = simple.CSVReader(FileName=[data_file("rotoma_lake.train.csv")])
degrees = simple.TableToPoints(Input=table, XColumn="x", YColumn="y", ZColumn="x", a2DPoints=1)
# Metres from the middle of the lake, at 38 degrees south.
metres = simple.Calculator(
    Input=degrees, CoordinateResults=1, Function="(coordsX-176.58)*87770*iHat + (coordsY+38.045)*111000*jHat"
)

fit = checked(simple.IntervalSplineFit(Input=metres, Values=["POINTS", "value"]))
totals = servermanager.Fetch(checked(simple.IntegrateSpline(Input=fit, Datum=0)))


def total(name: str) -> float:
    return float(totals.GetValueByName(0, name).ToDouble())


print(f"Surveyed area: {total('Measure') / 1e6:.2f} km2, deepest point {-total('Minimum'):.1f} m")
least, likely, most = (total(name) / 1e6 for name in ("LeastBelow", "Below", "MostBelow"))
print(f"Volume: {likely:.1f} million m3, between {least:.1f} and {most:.1f}")
print(f"The bounds are {figure(fit, 'MeanWidth'):.1f} m apart on average")
print(f"They hold {figure(fit, 'CrossValidatedCoverage'):.1%} of unseen soundings")

view = new_view()
show_coloured(fit, view, "value", "Lake floor (m)").ApplyPreset("Viridis (matplotlib)")
for bound, colour in ("Lower", [1.0, 0.3, 0.2]), ("Upper", [1.0, 1.0, 1.0]):
    show_lines(checked(simple.MarchingSimplices(Input=fit, Isovalues=[-30, -60], Bound=bound)), view, colour)
save_picture(view, folder / "lake_bounds.png", zoom=1.15)

view = new_view()
deep = simple.Clip(Input=fit, ClipType="Scalar", Scalars=["POINTS", "value"], Value=-40)
show_lines(fit, view, [0.8, 0.8, 0.75])
show_coloured(
    simple.Calculator(Input=deep, Function="-40-value", ResultArrayName="below"), view, "below", "Water below -40 m"
)
save_picture(view, folder / "lake_below_datum.png", zoom=1.15)
