"""A LAS file of 20 million points from the system's cache, beside NumPy reading its main fields without any checks."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from benchmarking import best_of, best_time, print_header, print_row, random_points
from lasfiles import HEADER_SIZE, RECORD, SCALE, write_las
from paraview import simple

COUNT = 20_000_000
GROUND = 2


def with_numpy(path: str, classes: str) -> list[Any]:
    """Mapping the file saves a copy of it."""
    records = np.asarray(np.memmap(path, RECORD, "r", offset=HEADER_SIZE))
    if classes != "All":
        records = records.take(np.flatnonzero(records["class"] == GROUND))
    return [records["xyz"] * SCALE, *(records[name].copy() for name in ("intensity", "returns", "class", "time"))]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        kinds = np.random.default_rng(2).choice([GROUND, 3, 5], COUNT)
        path = write_las(Path(folder, "tile.las"), 1000 * random_points(COUNT, 3), kinds)
        print_header("points kept", "million records a second", "NumPy", "our time over its")
        for label, classes in ("all", "All"), ("the ground, a third", ""):
            own = best_time(lambda: simple.SurveyFileReader(FileName=path, Classes=classes))
            peer = best_of(lambda: len(with_numpy(path, classes)))[0]
            print_row(label, f"{COUNT / own / 1e6:.1f}", f"{COUNT / peer / 1e6:.1f}", f"{own / peer:.2f}")


if __name__ == "__main__":
    main()
