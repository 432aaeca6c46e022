"""Draws a temperature section with its errors, and isotherms among their casts."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from paraview import simple

from . import scaled
from .scenes import look, show_contoured, show_label, show_solid, white_view

KILOMETRES_PER_DEGREE = 111.2


def draw_section(places: Any, temperature: Any, error: Any, stations: Any, path: str) -> None:
    """The first three arrays have a row for each depth, and a column for each place along the line."""
    line, depth = places[0, :, :2], places[:, 0, 2]
    east, north = np.diff(line, axis=0).T
    steps = KILOMETRES_PER_DEGREE * np.hypot(east * np.cos(np.radians(line[1:, 1])), north)
    distance = np.r_[0, np.cumsum(steps)]

    figure = Figure(figsize=(11, 7), layout="constrained")
    axes = figure.subplot_mosaic("TTT;MEE", height_ratios=[3, 2])
    filled = axes["T"].contourf(distance, depth, temperature, np.arange(4, 24.1, 0.5), cmap="RdYlBu_r")
    lines = axes["T"].contour(distance, depth, temperature, np.arange(6, 24, 2), colors="0.15", linewidths=0.7)
    axes["T"].clabel(lines, fmt="%d")
    figure.colorbar(filled, label="Temperature (°C)", ticks=np.arange(4, 25, 4), pad=0.015)
    axes["T"].set_title("Across the Gulf Stream and into the Sargasso Sea")
    filled = axes["E"].contourf(distance, depth, error, np.arange(0, 0.41, 0.05), cmap="Purples", extend="max")
    figure.colorbar(filled, label="Standard error (°C)", pad=0.02)
    for name in "TE":
        axes[name].set(xlabel="Distance from A (km)", ylabel="Depth (m)", ylim=(depth[-1], 0))
    axes["M"].plot(*stations.T, "o", color="0.25", markersize=3.5)
    axes["M"].plot(*line.T, color="tab:red", linewidth=2)
    for name, end, side, shift in ("A", 0, "left", (5, 1)), ("B", -1, "right", (12, -12)):
        style = dict(color="tab:red", weight="bold", size=12)
        axes["T"].set_title(name, loc=side, **style)
        axes["M"].annotate(name, line[end], shift, textcoords="offset points", ha=side, **style)
    axes["M"].set(xlabel="Longitude (°)", ylabel="Latitude (°)", title="The casts and the section")
    figure.savefig(path, dpi=100)


def draw_isotherms(isotherms: Any, casts: Any, stations: Any, path: str) -> None:
    # Degrees to kilometres at 35 degrees north, with depths exaggerated 700 times and drawn downwards.
    factors = [91, KILOMETRES_PER_DEGREE, -0.7]
    view = white_view(1100, 680)
    # The mirroring turns the surfaces inside out, which would leave them unlit.
    surfaces = simple.Calculator(Input=scaled(isotherms, factors), Function="-Normals", ResultNormals=1)
    levels = (20, [0.93, 0.42, 0.25]), (15, [0.9, 0.75, 0.3]), (8, [0.3, 0.55, 0.85])
    for row, (level, colour) in enumerate(levels):
        surface = simple.Threshold(Input=surfaces, Scalars=["POINTS", "Isovalue"])
        surface.LowerThreshold = surface.UpperThreshold = level
        show_contoured(surface, view, colour, range(-840, 0, 35), 2)
        show_label(view, f"{level} °C", [0.02, 0.17 - 0.05 * row], [0.8 * part for part in colour])
    dots = simple.Glyph(Input=scaled(casts, factors), GlyphType="Sphere", GlyphMode="All Points", ScaleFactor=9)
    dots.ScaleArray = ["POINTS", "No scale array"]
    show_solid(dots, view, [0.2, 0.2, 0.2])
    wires = [simple.Line(Point1=[*station, 0], Point2=[*station, 1200]) for station in stations]
    show_solid(scaled(simple.AppendDatasets(Input=wires), factors), view, [0.6, 0.6, 0.6], Ambient=1, Diffuse=0)
    show_label(view, "Casts to 1,200 m, seen from the west. Contours every 50 m.", [0.02, 0.005])
    look(view, [-57.5 * 91, 35.1 * KILOMETRES_PER_DEGREE, -445], [-4000, -1300, 1100], 685)
    simple.SaveScreenshot(path, view)
