"""Runs a script of Examples, so that a test can compare its results with the truth.

As a program it runs the example that its argument names, for those that only draw a picture for the manual.
"""

import atexit
import runpy
import shutil
import sys
import tempfile
from pathlib import Path

from pictures import keep_pictures

EXAMPLES = Path(__file__).resolve().parents[2] / "Examples"


def run_example(name):
    """Returns the script's variables. Its files stay in the working directory until the test ends."""
    folder = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, folder)
    sys.path.insert(0, str(EXAMPLES))
    sys.argv = [str(EXAMPLES / f"{name}.py"), folder]
    variables = runpy.run_path(sys.argv[0], run_name="__main__")
    assert any(Path(folder).glob("*.png")), f"{name} drew no picture"
    keep_pictures(Path(folder))
    return variables


if __name__ == "__main__":
    run_example(sys.argv[1])
