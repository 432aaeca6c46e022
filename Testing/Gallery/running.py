"""Runs a script of Examples, so that a test can compare its results with the truth."""

import atexit
import runpy
import shutil
import sys
import tempfile
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "Examples"


def run_example(name):
    """Returns the script's variables. Its files stay in the working directory until the test ends."""
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    sys.path.insert(0, str(EXAMPLES))
    sys.argv = [str(EXAMPLES / f"{name}.py"), folder]
    return runpy.run_path(sys.argv[0], run_name="__main__")
