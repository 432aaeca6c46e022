"""The pictures of the manual are drawn by tests, and ./run pictures collects them."""

import os
import shutil
from pathlib import Path


def keep_pictures(folder: Path) -> None:
    """Copies the pictures of this folder to the one that SIMPLEX_SPLINES_PICTURES names, if it is set."""
    if target := os.environ.get("SIMPLEX_SPLINES_PICTURES"):
        for picture in folder.glob("*.png"):
            shutil.copy(picture, target)
