"""Follows docs/tutorial.md in ParaView's window with tutorial.xml, and checks what the user sees after each step."""

import runpy
import tempfile
from pathlib import Path

import numpy as np
from harness import REPOSITORY
from matplotlib import image
from paraview import simple
from results import figure
from window import play, saved_values


def saved(step, proxy_type, name):
    return saved_values(folder / f"tutorial_{step}.pvsm", proxy_type, name)


def shown(step, name):
    return saved(step, "UnstructuredGridRepresentation", name)


def share_of_red(step):
    """The colour map draws shallow water red, and the rest of the window has little of that."""
    red, green, blue = image.imread(folder / f"tutorial_{step}.png")[:, :, :3].transpose(2, 0, 1)
    return np.mean(red > 2 * np.maximum(green, blue))


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    runpy.run_path(str(REPOSITORY / "Examples/support/salish.py"))["write_soundings"](folder / "soundings.csv")
    play(__file__, folder)
    soundings = simple.SurveyTableReader(FileName=str(folder / "soundings.csv"))
    fit = simple.SimplexSplineFit(Input=soundings)

    assert [array[-1] for array in shown("fit", "ColorArrayName")] == ["depth", "depth"]
    assert shown("fit", "Visibility") == [["0"], ["1"]]
    assert shown("errors", "ColorArrayName")[1][-1] == "StandardError"
    assert share_of_red("reader") > 0.01 and share_of_red("fit") > 0.05, (share_of_red("reader"), share_of_red("fit"))

    # The survey is 4 degrees wide and 1,436 m deep, and is drawn about a tenth as tall as wide. Its data keep their z.
    np.testing.assert_allclose(np.array(shown("contours", "Scale"), float), [[1, 1, 0.0003]] * 3)
    assert shown("contours", "Visibility") == [["0"], ["1"], ["1"]]
    assert saved("contours", "SurveyTableReader", "ZColumn") == [[""]]

    for row, field in ("ExpectedError", "CrossValidationError"), ("ErrorInGaps", "GapError"):
        assert saved("fit", "SimplexSplineFit", row) == [[f"{figure(fit, field):.3g}"]], row
