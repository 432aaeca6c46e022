"""Plays a recorded script in ParaView's window. The arguments of the test are the paths of xvfb-run and paraview."""

import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from matplotlib import image
from pictures import keep_pictures

WIDTH, HEIGHT = 1400, 1000


def photograph(screen, path):
    """Xvfb's file ends with the pixels, as blue, green, red and a spare byte. What the window leaves free is black."""
    pixels = np.fromfile(screen, np.uint8)[-WIDTH * HEIGHT * 4:].reshape(HEIGHT, WIDTH, 4)[:, :, 2::-1]
    rows, columns = np.nonzero(pixels.any(axis=2))
    image.imsave(path, np.ascontiguousarray(pixels[:rows.max() + 1, :columns.max() + 1]))


def saved_values(state, proxy_type, name):
    """The values of a property in a state file, for each proxy of this type in the order of their making."""
    proxies = ElementTree.parse(state).findall(f".//Proxy[@type='{proxy_type}']")
    proxies.sort(key=lambda proxy: int(proxy.get("id")))
    return [[value.get("value") for value in proxy.findall(f"Property[@name='{name}']/Element")] for proxy in proxies]


def play(test, folder, data=None):
    """The script is the XML file named like the test. It finds the folder as $PARAVIEW_TEST_ROOT.

    Whenever it saves a state file, the window is photographed under the same name. So it should pause after that.
    """
    xvfb_run, paraview = sys.argv[1:]
    folder = Path(folder)
    screen = [xvfb_run, "--auto-servernum", f"--server-args=-screen 0 {WIDTH}x{HEIGHT}x24 -fbdir {folder}"]
    # The small font leaves room for the panel. A failed step can leave a dialog open, and then ParaView never exits.
    limit = ["env", "QT_FONT_DPI=75", "timeout", "--signal=KILL", "240"]
    options = [f"--test-directory={folder}", f"--test-script={Path(test).with_suffix('.xml')}"]
    options += [f"--data={folder / data}"] if data else []
    with subprocess.Popen([*screen, *limit, paraview, "--dr", "--no-mpi", *options, "--exit"]) as window:
        while window.poll() is None:
            unseen = [state for state in folder.glob("*.pvsm") if not state.with_suffix(".png").exists()]
            # In this time the file dialog closes, and the window is painted again.
            time.sleep(1)
            for state in unseen:
                if (folder / "Xvfb_screen0").exists():
                    photograph(folder / "Xvfb_screen0", state.with_suffix(".png"))
    assert window.returncode == 0, f"ParaView ended with {window.returncode}"
    keep_pictures(folder)
