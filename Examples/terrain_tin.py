"""A hillside with a road cut into it and a pond: its TIN, and the smooth surface through that.

./run demo terrain_tin
"""

from pathlib import Path
from typing import Any

import numpy as np
from paraview import simple
from support import checked, figure, new_view, output_folder, save_picture, show_coloured


def hillside(x: Any, y: Any) -> Any:
    return y / 8 + 22 * np.exp(-((x - 60) ** 2 + (y - 115) ** 2) / 1200) + 5 * np.sin(x / 22) * np.cos(y / 30)


def road(x: Any) -> Any:
    return 62 + 12 * np.sin(x / 35)


def read_lines(path: Path, lines: list[Any]) -> Any:
    path.write_text("".join(">\n" + "".join(f"{x} {y} {z}\n" for x, y, z in line) for line in lines))
    return simple.SurveyTableReader(FileName=str(path))


folder = output_folder()
x, y = (np.random.default_rng(1).random((4000, 2)) * [200, 150]).T
is_ground = (np.abs(y - road(x)) > 10) & (np.hypot(x - 150, y - 115) > 16)
np.savetxt(folder / "ground.xyz", np.c_[x, y, hillside(x, y)][is_ground])

along, around = np.linspace(0, 200, 31), np.linspace(0, 2 * np.pi, 19)[np.arange(19) % 18]
edges = [np.c_[along, road(along) + side, 1 + along / 100] for side in (-4, 4)]
edges += [np.c_[along, road(along) + side, hillside(along, road(along) + side)] for side in (-9, 9)]
outline = [[0, 0, 0], [200, 0, 0], [200, 150, 0], [0, 150, 0], [0, 0, 0]]
pond = np.c_[150 + 15 * np.cos(around), 115 + 15 * np.sin(around), 0 * around]

tin = simple.ConstrainedTIN(
    Input=simple.SurveyTableReader(FileName=str(folder / "ground.xyz")),
    Breaklines=read_lines(folder / "road.gmt", edges),
    Boundary=read_lines(folder / "outline.gmt", [outline, pond]),
    ValueSource="Z Coordinate",
    Selection="Tolerance",
    Tolerance=0.3,
)
print(f"{figure(checked(tin), 'PointsUsed'):.0f} of {is_ground.sum()} points keep the rest within 0.3 m")

for name, surface in ("tin", tin), ("erbs", checked(simple.ERBSBlend(Input=tin))):
    view = new_view()
    show_coloured(surface, view, "Height", "Height (m)").ApplyPreset("Viridis (matplotlib)")
    simple.GetDisplayProperties(surface, view).Representation = "Surface With Edges" if name == "tin" else "Surface"
    save_picture(view, folder / f"{name}.png", tilt=50, turn=-15, zoom=1.25)
