"""Makes up the files of a geologist: drill hole tables, dips and GOCAD surfaces, of folded beds with two faults."""

from pathlib import Path
from typing import Any

import numpy as np


def main_fault_x(y: Any, z: Any) -> Any:
    """A listric fault: it flattens with depth."""
    return 330 + 50 * np.sin(y / 250) - 0.3 * z + z**2 / 2000


def branch_y(z: Any) -> Any:
    return 430 + 0.25 * z


def level(x: Any, y: Any, z: Any) -> Any:
    """The height in the stratigraphic column, in metres."""
    is_east = x > main_fault_x(y, z)
    return z - 35 * np.sin(x / 170) * np.cos(y / 300) + is_east * (55 + 35 * (y < branch_y(z)))


def write_table(path: Path, header: str, rows: Any) -> None:
    path.write_text(header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows))


def write_holes(folder: Path, rng: Any) -> None:
    collars, stations, intervals = [], [], []
    for number, plan in enumerate(np.indices((7, 6)).reshape(2, -1).T * [160, 155] + rng.normal(0, 18, (42, 2))):
        name, azimuth, dip = f"DH{number + 1:02}", rng.uniform(0, 360), rng.uniform(80, 90)
        collars.append([name, *plan, 0])
        stations.append([name, 0, azimuth, -dip])
        turn, plunge = np.radians([azimuth, dip])
        down = np.array([np.cos(plunge) * np.sin(turn), np.cos(plunge) * np.cos(turn), -np.sin(plunge)])
        for top in range(0, 420, 20):
            intervals.append([name, top, top + 20, level(*(np.r_[plan, 0] + (top + 10) * down)) + rng.normal(0, 0.5)])
    write_table(folder / "collars.csv", "hole,east,north,elevation", collars)
    write_table(folder / "survey.csv", "hole,depth,azimuth,dip", stations)
    write_table(folder / "levels.csv", "hole,from,to,level", intervals)


def write_dips(folder: Path, rng: Any) -> None:
    x, y = rng.uniform([0, 0], [960, 775], (30, 2)).T
    east, north = -35 / 170 * np.cos(x / 170) * np.cos(y / 300), 35 / 300 * np.sin(x / 170) * np.sin(y / 300)
    angles = np.degrees([np.arctan(np.hypot(east, north)), np.arctan2(east, north) % (2 * np.pi)])
    write_table(folder / "dips.csv", "x,y,z,dip,dip direction", np.c_[x, y, np.full(30, -10), angles.T])


def tsurf(name: str, x: Any, y: Any, z: Any) -> str:
    ids = np.arange(x.size).reshape(x.shape) + 1
    vertices = [f"VRTX {i} {a} {b} {c}" for i, a, b, c in zip(ids.flat, x.flat, y.flat, z.flat)]
    squares = zip(ids[:-1, :-1].flat, ids[:-1, 1:].flat, ids[1:, 1:].flat, ids[1:, :-1].flat)
    triangles = [f"TRGL {a} {b} {c}\nTRGL {a} {c} {d}" for a, b, c, d in squares]
    return "\n".join(["GOCAD TSurf 1", "HEADER {", f"name: {name}", "}", "TFACE", *vertices, *triangles, "END", ""])


def write_faults(folder: Path) -> None:
    share, z = np.meshgrid(np.linspace(0, 1, 25), np.linspace(-430, 0, 15))
    y = 960 * share - 90
    junction = main_fault_x(branch_y(z), z)
    (folder / "faults.ts").write_text(
        tsurf("Main", main_fault_x(y, z), y, z) + tsurf("Branch", junction + share * (1050 - junction), branch_y(z), z)
    )


def write_prospect(folder: Path) -> None:
    generator = np.random.default_rng(1)
    write_holes(folder, generator)
    write_dips(folder, generator)
    write_faults(folder)
