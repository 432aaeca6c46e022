"""Lighting and labels for the gallery's 3D pictures."""

from typing import Any

from paraview import simple

from . import new_view


def white_view(width: int, height: int) -> Any:
    view = new_view(width, height)
    view.Background = [1, 1, 1]
    view.KeyLightWarmth = view.FillLightWarmth = 0.5
    return view


def show_solid(proxy: Any, view: Any, colour: list[float], **settings: Any) -> Any:
    settings = {"Ambient": 0.25, "Diffuse": 0.85, **settings}
    return simple.Show(proxy, view, ColorArrayName=["POINTS", ""], AmbientColor=colour, DiffuseColor=colour, **settings)


def show_label(view: Any, text: str, position: list[float], colour: Any = (0.1, 0.1, 0.1)) -> None:
    """The position is that of the lower left corner, as shares of the view's width and height."""
    display = simple.Show(simple.Text(Text=text), view)
    display.WindowLocation = "Any Location"
    display.Position, display.Color, display.FontSize = position, list(colour), 18


def look(view: Any, at: list[float], offset: list[float], half_height: float) -> None:
    """Puts the camera at an offset from the point that it looks at, with z upwards."""
    simple.Render(view)
    view.CameraFocalPoint, view.CameraViewUp, view.CameraParallelScale = at, [0, 0, 1], half_height
    view.CameraPosition = [a + b for a, b in zip(at, offset)]


def tubes(lines: Any, radius: float) -> Any:
    return simple.Tube(Input=simple.ExtractSurface(Input=lines), Radius=radius)


def show_contoured(surface: Any, view: Any, colour: list[float], heights: range, radius: float) -> None:
    """Shows a surface, with darker lines of that radius at the given heights."""
    show_solid(surface, view, colour)
    contours = simple.Slice(Input=surface, SliceOffsetValues=list(heights))
    contours.SliceType.Origin, contours.SliceType.Normal = [0, 0, 0], [0, 0, 1]
    show_solid(tubes(contours, radius), view, [0.65 * part for part in colour], Ambient=1, Diffuse=0)
