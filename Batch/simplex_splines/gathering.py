"""Under MPI each rank has a piece of a filter's output. The writers run on the first rank, and take one at a time."""

from typing import Any, Iterator

from paraview import servermanager, simple

# ParaView's Fetch would gather all pieces to pick one.
HAND_OVER = """
from vtkmodules.vtkParallelCore import vtkMultiProcessController
controller, tag = vtkMultiProcessController.GetGlobalController(), 73521
if controller.GetLocalProcessId() == {rank}:
    controller.Send(self.GetInputDataObject(0, 0), 0, tag)
elif controller.GetLocalProcessId() == 0:
    from simplex_splines.gathering import received
    received.append(controller.ReceiveDataObject({rank}, tag))
"""
received: list[Any] = []


def pieces_of(proxy: Any, port: int = 0) -> Iterator[Any]:
    """In the order of the ranks. Of those without points, only the first rank's."""
    yield proxy.GetClientSideObject().GetOutputDataObject(port)
    for rank in range(1, servermanager.ActiveConnection.GetNumberOfDataPartitions()):
        script = HAND_OVER.format(rank=rank)
        courier = simple.ProgrammableFilter(Input=simple.OutputPort(proxy, port), Script=script)
        courier.UpdatePipeline()
        simple.Delete(courier)
        piece = received.pop()
        if piece is not None and piece.GetNumberOfPoints() > 0:
            yield piece
