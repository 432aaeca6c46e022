"""Builds a faulted horizon from drill holes, dips and GOCAD surfaces in ParaView's window, with geologist.xml."""

import runpy
import tempfile
from pathlib import Path

import numpy as np
from harness import REPOSITORY, positions
from paraview import simple
from results import figure, output
from window import play

prospect = runpy.run_path(str(REPOSITORY / "Examples/support/prospect.py"))
with tempfile.TemporaryDirectory() as folder:
    prospect["write_prospect"](Path(folder))
    play(__file__, folder, "faults.ts")
    model = simple.OpenDataFile(f"{folder}/model.vtu")
    assert figure(model, "FaultShareWithoutJump") == 0 and figure(model, "DipError") < 0.1
    horizon = simple.MarchingSimplices(Input=model, Isovalues=[-160])
    assert figure(horizon, "NumberOfComponents") == 3
    # The fault in the file is flat between its vertices, so the true level can be that of the other side.
    errors = np.abs(prospect["level"](*positions(output(horizon)).T) + 160)
    assert np.quantile(errors, 0.9) < 0.75, np.quantile(errors, 0.9)
