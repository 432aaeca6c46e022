"""Plays a recorded script in ParaView's window. The arguments of the test are the paths of xvfb-run and paraview."""

import subprocess
import sys
from pathlib import Path


def play(test, folder, data):
    """The script is the XML file named like the test. It finds the folder as $PARAVIEW_TEST_ROOT."""
    xvfb_run, paraview = sys.argv[1:]
    # A failed step can leave a dialog open, and then ParaView never exits.
    screen = [xvfb_run, "--auto-servernum", "--server-args=-screen 0 1400x1000x24", "timeout", "--signal=KILL", "240"]
    script = Path(test).with_suffix(".xml")
    options = [f"--data={folder}/{data}", f"--test-directory={folder}", f"--test-script={script}"]
    subprocess.run([*screen, paraview, "--dr", "--no-mpi", *options, "--exit"], check=True)
