"""A folded horizon, seen in 600 wells, with a fault that crosses it and a branch whose throw dies out.

./run demo faulted_horizon
"""

from typing import Any

import numpy as np
from paraview import simple
from support import checked, figure, new_view, output_folder, save_picture, show_coloured, show_lines

MAIN_FAULT = np.array([[1500, -100], [2600, 1600], [2200, 2600], [2900, 4100]])
BRANCH = np.array([[2600, 1600], [4200, 1600]])


def horizon(x: Any, y: Any) -> Any:
    folds = 160 * np.sin(x / 700) * np.cos(y / 900) - 1500
    is_east = x > np.interp(y, MAIN_FAULT[:, 1], MAIN_FAULT[:, 0])
    branch_throw = 220 * (y > 1600) * (np.maximum(4200 - x, 0) / 1600) ** 2 * np.exp(-(((y - 1600) / 900) ** 2))
    return folds - is_east * (300 - branch_throw)


folder = output_folder()
x, y = (np.random.default_rng(1).random((600, 2)) * [5000, 4000]).T
np.savetxt(folder / "wells.xyz", np.c_[x, y, horizon(x, y)])
(folder / "faults.gmt").write_text(
    "".join(">\n" + "".join(f"{a} {b}\n" for a, b in line) for line in (MAIN_FAULT, BRANCH))
)

wells = simple.SurveyTableReader(FileName=str(folder / "wells.xyz"))
faults = simple.SurveyTableReader(FileName=str(folder / "faults.gmt"))
fit = checked(
    simple.SimplexSplineFit(Input=wells, Faults=faults, DomainShape="Bounding Box", ValueSource="Z Coordinate")
)
blind = checked(simple.SimplexSplineFit(Input=wells, DomainShape="Bounding Box"))
for label, model in ("with", fit), ("without", blind):
    print(f"Error at unseen wells {label} the faults: {figure(model, 'CrossValidationError'):.1f} m")

view = new_view()
show_coloured(fit, view, "Height", "Horizon (m)").ApplyPreset("Viridis (matplotlib)")
show_lines(checked(simple.MarchingSimplices(Input=fit, Isovalues=list(range(-2000, -1300, 50)))), view, [0, 0, 0])
save_picture(view, folder / "faulted_horizon.png", tilt=52, turn=25, zoom=1.25)

coarse = simple.SimplexSplineFit(
    Input=wells, Faults=faults, DomainShape="Bounding Box", ValueSource="Z Coordinate", Refinement="Fixed", CellSize=900
)
net = simple.servermanager.Fetch(checked(coarse), idx=3)
moved = net.FindPoint((900, 2200, -1500))
edited = checked(simple.EditSpline(Input=coarse, ControlPointIds=[moved], NewValues=[net.GetPoint(moved)[2] + 900]))
view = new_view()
show_coloured(edited, view, "Height", "Horizon (m)")
show_lines(simple.OutputPort(edited, 3), view, [0, 0, 0], "Wireframe")
save_picture(view, folder / "edited_horizon.png", tilt=58, turn=25, zoom=1.25)
