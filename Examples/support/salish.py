"""The soundings of the demo and the tutorial: 4,841 depths of the Salish Sea, which come with Matplotlib."""

from pathlib import Path

import matplotlib
import numpy as np


def write_soundings(path: Path) -> None:
    """Writes the points of Matplotlib's sample terrain that lie under water."""
    terrain = np.load(Path(matplotlib.get_data_path()) / "sample_data" / "topobathy.npz")
    longitude, latitude = np.meshgrid(terrain["longitude"], terrain["latitude"])
    at_sea = terrain["topo"] < 0
    rows = np.column_stack([longitude[at_sea], latitude[at_sea], terrain["topo"][at_sea]])
    np.savetxt(path, rows, fmt="%.9g", delimiter=",", header="longitude,latitude,depth", comments="")
