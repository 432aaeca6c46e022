"""Fits and grids casts in degrees and metres in ParaView's window with casts.xml, and checks how they are shown."""

import tempfile
from pathlib import Path

import numpy as np
from harness import lattice
from window import play, saved_values

with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    places = lattice(5, 3) * [0.5, 0.5, 250] + [10, 55, 0]
    rows = np.c_[places, 20 - places[:, 2] / 100 + places[:, 0]]
    np.savetxt(folder / "casts.csv", rows, delimiter=",", header="lon,lat,depth,temperature", comments="")
    play(__file__, folder)

    state = folder / "casts_grid.pvsm"
    assert saved_values(state, "UniformGridRepresentation", "Representation") == [["Slice"]]
    assert saved_values(state, "UniformGridRepresentation", "ColorArrayName")[0][-1] == "temperature"

    # The casts are 2 degrees wide and 1,000 m deep.
    state = folder / "casts_transform.pvsm"
    np.testing.assert_allclose(float(saved_values(state, "UniformGridRepresentation", "Scale")[0][2]), 0.0002)
    scales = np.array(saved_values(state, "UnstructuredGridRepresentation", "Scale"), float)
    np.testing.assert_allclose(scales[:, 2], [0.0002, 0.0002, 0.0002, 1])

    for step, scale in ("again", 0.0002), ("metres", 1):
        newest = saved_values(folder / f"casts_{step}.pvsm", "UnstructuredGridRepresentation", "Scale")[-1]
        np.testing.assert_allclose(float(newest[2]), scale)
