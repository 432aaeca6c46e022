"""What the examples share: where their files are, and how their pictures look."""

import sys
from pathlib import Path
from typing import Any

from paraview import simple


def output_folder() -> Path:
    """The first argument, or a folder named after the script."""
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else Path(sys.argv[0]).stem)
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def checked(proxy: Any) -> Any:
    """ParaView raises no exception when a filter fails."""
    proxy.UpdatePipeline()
    if proxy.GetClientSideObject().GetErrorCode() != 0:
        sys.exit(f"{proxy.GetXMLLabel()} failed.")
    return proxy


def figure(proxy: Any, name: str) -> float:
    return float(proxy.FieldData[name].GetRange()[0])


def scaled(proxy: Any, factors: list[float]) -> Any:
    transform = simple.Transform(Input=proxy)
    transform.Transform.Scale = factors
    return transform


def new_view(width: int = 900, height: int = 650) -> Any:
    view = simple.CreateRenderView(ViewSize=[width, height], OrientationAxesVisibility=0, CameraParallelProjection=1)
    view.UseColorPaletteForBackground = 0
    view.Background = [0.93, 0.91, 0.86]
    return view


def show_coloured(proxy: Any, view: Any, array: str, title: str) -> Any:
    """Returns the colour map."""
    display = simple.Show(proxy, view)
    simple.ColorBy(display, ("POINTS", array))
    display.RescaleTransferFunctionToDataRange(False)
    display.SetScalarBarVisibility(view, True)
    colours = simple.GetColorTransferFunction(array)
    colours.AutomaticRescaleRangeMode = "Never"
    legend = simple.GetScalarBar(colours, view)
    legend.Title = title
    legend.TitleColor = legend.LabelColor = [0, 0, 0]
    legend.WindowLocation = "Upper Right Corner"
    legend.RangeLabelFormat = "%.3g"
    return colours


def show_lines(proxy: Any, view: Any, colour: list[float], representation: str = "Surface") -> None:
    simple.Show(
        proxy,
        view,
        Representation=representation,
        ColorArrayName=["POINTS", ""],
        AmbientColor=colour,
        DiffuseColor=colour,
        LineWidth=1.5,
    )


def save_picture(view: Any, path: Path, tilt: float = 0, turn: float = 0, zoom: float = 1.3) -> None:
    """From above, or tilted by so many degrees after a turn about the vertical."""
    simple.Render(view)
    simple.ResetCamera(view)
    camera = view.GetActiveCamera()
    camera.Roll(turn)
    camera.Elevation(-tilt)
    camera.Zoom(zoom)
    simple.SaveScreenshot(str(path), view)
