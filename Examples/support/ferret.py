"""Reads NOAA's grids in Debian's package ferret-datasets."""

import sys
from pathlib import Path
from typing import Any

import numpy as np
from scipy.io import netcdf_file


def read_variables(file_name: str, *names: str) -> list[Any]:
    path = Path("/usr/share/ferret-vis/data") / file_name
    if not path.is_file():
        print(f"{path} is absent. Install the package ferret-datasets.")
        sys.exit(77)
    with netcdf_file(path, mmap=False) as file:
        return [np.array(file.variables[name][:], dtype=float) for name in names]
