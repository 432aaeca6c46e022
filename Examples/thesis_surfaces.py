"""Examples (6.1) to (6.3) of Zhou's thesis: expressions contoured over domains with a hole and a cavity.

./run demo thesis_surfaces
"""

from typing import Any

import numpy as np
from matplotlib import image
from paraview import simple
from support import checked, new_view, output_folder, save_picture, show_coloured, show_lines

FRANKE = (
    "0.75*exp(-((9*x-2)^2+(9*y-2)^2)/4) + 0.75*exp(-((9*x+1)^2)/49-(9*y+1)/10)"
    "+ 0.5*exp(-((9*x-7)^2+(9*y-3)^2)/4) - 0.2*exp(-((9*x-4)^2)-(9*y-7)^2)"
)


def ring(*corners: tuple[float, float]) -> Any:
    return simple.PolyLineSource(Points=[number for corner in corners for number in (*corner, 0)], Closed=1)


def cube(low: float, high: float, bricks: int) -> Any:
    grid = simple.Transform(Input=simple.Wavelet(WholeExtent=[0, bricks] * 3))
    grid.Transform.Scale = [(high - low) / bricks] * 3
    grid.Transform.Translate = [low] * 3
    return grid


def without_cavity(grid: Any) -> Any:
    clip = simple.Clip(Input=grid, ClipType="Sphere", Invert=0)
    clip.ClipType.Center = [1, -1, 1]
    clip.ClipType.Radius = 0.6
    return clip


folder = output_folder()
holed_square = simple.AppendGeometry(
    Input=[ring((0, 0), (1, 0), (1, 1), (0, 1)), ring((0.3, 0.3), (0.5, 0.35), (0.45, 0.55), (0.25, 0.5))]
)
panels = []
for name, domain, expression, isovalues, tilt in [
    ("franke", holed_square, FRANKE, [0.2, 0.4, 0.6, 0.8], 0),
    ("saddle", cube(0, 1, 1), "4*x^2-4*y^2+x*y-4*x+4*y-z+0.5", [0.2101], 60),
    ("cylinders", without_cavity(cube(-2, 2, 16)), "(x^2+y^2-1)*(y^2+z^2-1)*(z^2+x^2-1)", [1.0001], 60),
]:
    result = checked(simple.MarchingSimplices(Input=domain, Expression=expression, Isovalues=isovalues))
    print(f"{name}: {result.GetDataInformation().GetNumberOfPoints()} points")
    view = new_view(600, 600)
    show_lines(domain, view, [0, 0, 0], "Outline" if tilt else "Surface")
    show_lines(result, view, [0.2, 0.5, 0.9])
    save_picture(view, folder / f"{name}.png", tilt=tilt, turn=-tilt / 2, zoom=1.1)
    panels.append(image.imread(folder / f"{name}.png"))
image.imsave(folder / "thesis.png", np.hstack(panels))

# The polynomial pieces of a coarse model of the first example.
samples = simple.Calculator(
    Input=simple.Plane(Origin=[0, 0, 0], Point1=[1, 0, 0], Point2=[0, 1, 0], XResolution=40, YResolution=40),
    Function=FRANKE.replace("*x", "*coordsX").replace("*y", "*coordsY"),
    ResultArrayName="value",
)
pieces = checked(
    simple.SplineToBezierCells(
        Input=simple.SimplexSplineFit(Input=samples, Values=["POINTS", "value"], Refinement="Fixed", CellSize=0.25)
    )
)
view = new_view(760, 600)
show_coloured(pieces, view, "value", "Value")
simple.Show(pieces, view, Representation="Surface With Edges", NonlinearSubdivisionLevel=3)
save_picture(view, folder / "pieces.png", zoom=1.25)
