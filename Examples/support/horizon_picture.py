"""Draws horizons with their structure contours, faults and drill holes."""

from typing import Any

from paraview import simple

from .scenes import look, show_contoured, show_label, show_solid, tubes, white_view

COLOURS = [0.93, 0.76, 0.38], [0.42, 0.7, 0.55], [0.42, 0.56, 0.82]
FAULT_COLOUR = [0.75, 0.15, 0.1]


def draw_horizons(horizons: dict[str, Any], faults: Any, traces: Any, path: str) -> None:
    view = white_view(1100, 700)
    for row, ((name, horizon), colour) in enumerate(zip(horizons.items(), COLOURS)):
        show_contoured(horizon, view, colour, range(-395, 0, 10), 0.9)
        show_label(view, f"{name.capitalize()} horizon", [0.02, 0.13 - 0.04 * row], [0.75 * part for part in colour])
    show_solid(faults, view, FAULT_COLOUR, Opacity=0.14, Ambient=0.7, Diffuse=0.3)
    rims = simple.FeatureEdges(Input=simple.ExtractSurface(Input=faults), FeatureEdges=0)
    show_solid(tubes(rims, 1.2), view, FAULT_COLOUR)
    show_label(view, "Faults", [0.02, 0.01], FAULT_COLOUR)
    show_solid(tubes(traces, 1.5), view, [0.3, 0.3, 0.3])
    show_label(view, "Holes 420 m long, contours every 10 m", [0.66, 0.01])
    look(view, [480, 390, -225], [900, -3000, 1150], 410)
    simple.SaveScreenshot(path, view)
