"""A LAS file of 20 million points from the system's cache, beside NumPy reading the same fields."""

import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from benchmarking import best_time, print_header, print_row, random_points
from lasfiles import HEADER_SIZE, RECORD, SCALE, write_las
from paraview import simple

COUNT = 20_000_000
GROUND = 2


def with_numpy(path: str, classes: str) -> list[Any]:
    records = np.fromfile(path, RECORD, offset=HEADER_SIZE)
    if classes != "All":
        records = records[records["class"] == GROUND]
    return [records["xyz"] * SCALE, *(records[name].copy() for name in ("intensity", "returns", "class", "time"))]


def time_of_numpy(path: str, classes: str) -> float:
    start = time.perf_counter()
    with_numpy(path, classes)
    return time.perf_counter() - start


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        kinds = np.random.default_rng(2).choice([GROUND, 3, 5], COUNT)
        path = write_las(Path(folder, "tile.las"), 1000 * random_points(COUNT, 3), kinds)
        print_header("points kept", "million records a second", "NumPy", "ratio")
        for label, classes in ("all", "All"), ("the ground, a third", ""):
            own = best_time(lambda: simple.SurveyFileReader(FileName=path, Classes=classes))
            peer = min(time_of_numpy(path, classes) for _ in range(3))
            print_row(label, f"{COUNT / own / 1e6:.1f}", f"{COUNT / peer / 1e6:.1f}", f"{peer / own:.2f}")


if __name__ == "__main__":
    main()
