"""Points that are spread over the ranks, and a look at what each rank has made of them."""

import sys

from paraview import servermanager, simple
from results import output as output_of  # a programmable source deletes the global `output`
from vtkmodules.vtkCommonCore import vtkLogger, vtkOutputWindow, vtkStringOutputWindow

RANKS = servermanager.ActiveConnection.GetNumberOfDataPartitions()
SCRIPT = """
import numpy as np
from fields import franke, ripples
from harness import polydata
from vtkmodules.vtkParallelCore import vtkMultiProcessController
rank = vtkMultiProcessController.GetGlobalController().GetLocalProcessId()
ends = {ends}
first = ends[rank] - {ghosts} if ends[rank] > {ghosts} else 0
points = np.random.default_rng(1).random((ends[-1], {dimension}))[first:ends[rank + 1]]
is_ghost = np.arange(len(points)) < ends[rank] - first
weights = 1 + points[:, 0] - 3 * (rank == {failing})
if len(points):
    data = polydata(points, value={field}(points), weight=weights, vtkGhostType=is_ghost.astype("u1"))
    self.GetOutput().ShallowCopy(data)
"""
INFORMATION = "self.GetOutputInformation(0).Set(self.CAN_HANDLE_PIECE_REQUEST(), 1)"


def spread(total, cuts, dimension=2, ghosts=0, failing=-1, field="franke"):
    ends = [0, *cuts[: RANKS - 1], total]
    script = SCRIPT.format(ends=ends, dimension=dimension, ghosts=ghosts, failing=failing, field=field)
    return simple.ProgrammableSource(Script=script, ScriptRequestInformation=INFORMATION)


def sizes(proxy):
    proxy.UpdatePipeline()
    return proxy.GetDataInformation().GetNumberOfPoints(), proxy.GetDataInformation().GetNumberOfCells()


def pieces_of(proxy, port=0):
    """Those that have points, in the order of the ranks."""
    pieces = [output_of(proxy, port), *(servermanager.Fetch(proxy, rank, idx=port) for rank in range(1, RANKS))]
    return [piece for piece in pieces if piece is not None and piece.GetNumberOfPoints() > 0]


def errors_shown():
    """From now on, the first rank's messages go to the window that this returns."""
    sys.stderr = sys.__stderr__
    window = vtkStringOutputWindow()
    vtkOutputWindow.SetInstance(window)
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)
    return window
