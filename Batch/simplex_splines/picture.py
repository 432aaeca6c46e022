"""The map and its errors. Matplotlib draws them, because ParaView cannot render without an X server."""

import math
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

import numpy as np
from matplotlib import colormaps, rc_context
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import LightSource, Normalize
from matplotlib.figure import Figure

from .fonts import families_for
from .results import Contour, Grid, HeldOut, Numbers

MOST_POINTS_SHOWN = 3000
# The largest few errors, at the rim or at a spike, would leave all others one colour.
SHARE_OF_ERRORS_IN_SCALE = 0.99


@dataclass
class MapErrors:
    grid: Grid
    held_out: HeldOut


@dataclass
class MapLabels:
    title: str
    x: str = "x"
    y: str = "y"
    in_degrees: bool = False


def aspect_of(grid: Grid, labels: MapLabels) -> float:
    """How much longer a unit of y is drawn than one of x."""
    (west, east), (south, north) = grid.edges(0), grid.edges(1)
    aspect = 1 / max(0.05, math.cos(math.radians((south + north) / 2))) if labels.in_degrees else 1
    # A section in degrees and metres has no true shape.
    return aspect if 0.02 < aspect * (north - south) / (east - west) < 50 else 0.6 * (east - west) / (north - south)


def shaded(values: Numbers, colours: Any) -> Any:
    image = colours.to_rgba(values)
    if min(values.shape) > 2:
        rise_north, rise_east = np.nan_to_num(np.gradient(values))
        steep = np.percentile(np.hypot(rise_north, rise_east)[np.isfinite(values)], 95) or 1
        normals = np.dstack([-rise_east, -rise_north, np.full_like(values, 1.2 * steep)])
        light = normals @ LightSource(315, 45).direction / np.linalg.norm(normals, axis=2)
        image[..., :3] = np.clip(image[..., :3] * (0.55 + 0.6 * light[..., None]), 0, 1)
    return image


def map_axes(panel: Any, place: tuple[int, int, int], image: Any, grid: Grid, labels: MapLabels) -> Any:
    axes = panel.add_subplot(*place, xlabel=labels.x, ylabel=labels.y)
    axes.imshow(image, origin="lower", extent=(*grid.edges(0), *grid.edges(1)), aspect=aspect_of(grid, labels))
    axes.ticklabel_format(useOffset=False, style="plain")
    axes.locator_params(nbins=6 // place[0] + 1)
    return axes


def draw_map(panel: Any, grid: Grid, contours: list[Contour], points: Numbers, labels: MapLabels) -> None:
    layers, low, high = grid.layers, grid.low, grid.high
    colours = ScalarMappable(Normalize(low, high) if high > low else Normalize(low - 1, low + 1), colormaps["viridis"])
    side = 1 if layers == 1 else 2
    for place, (layer, values) in enumerate(grid.shown.items()):
        image = shaded(values, colours) if layers == 1 else colours.to_rgba(values)
        axes = map_axes(panel, (side, side, place + 1), image, grid, labels)
        axes.add_collection(LineCollection([line.points for line in contours], colors="k", linewidths=0.5), False)
        axes.plot(*points[:, :2].T, ".", color="white", markersize=2, markeredgewidth=0, scalex=False, scaley=False)
        axes.set_title(labels.title if layers == 1 else f"z = {grid.height_of(layer):.4g}")
    legend = panel.colorbar(colours, ax=panel.axes, label=grid.name, shrink=0.8)
    for level in {line.level for line in contours}:
        legend.ax.axhline(level, color="k", linewidth=0.5)


def draw_error_map(panel: Any, grid: Grid, labels: MapLabels) -> None:
    """Of a 3D grid, the layer with the most values."""
    layer, values = max(grid.shown.items(), key=lambda shown: int(np.isfinite(shown[1]).sum()))
    known = values[np.isfinite(values)]
    top = float(np.quantile(known, SHARE_OF_ERRORS_IN_SCALE)) if known.size else grid.high
    colours = ScalarMappable(Normalize(0, top), colormaps["YlOrRd"])
    axes = map_axes(panel, (2, 1, 1), colours.to_rgba(values), grid, labels)
    axes.set_title("Standard error" + (f" at z = {grid.height_of(layer):.4g}" if grid.layers > 1 else ""))
    panel.colorbar(colours, ax=axes, shrink=0.8, extend="max")


def draw_predictions(panel: Any, held_out: HeldOut, name: str) -> None:
    axes = panel.add_subplot(2, 1, 2, xlabel=f"{name}, measured", ylabel="predicted", title="Held-out points")
    shown = slice(None, None, len(held_out.measured) // MOST_POINTS_SHOWN + 1)
    measured, predicted, inside = held_out.measured[shown], held_out.predicted[shown], held_out.are_inside()[shown]
    for chosen, colour, label in (inside, "tab:blue", "within the 95% interval"), (~inside, "tab:red", "outside it"):
        axes.plot(measured[chosen], predicted[chosen], ".", color=colour, markersize=3, label=label)
    if len(measured):
        axes.plot(*[[measured.min(), measured.max()]] * 2, color="k", linewidth=0.5)
    axes.locator_params(nbins=5)
    axes.legend(loc="upper left", fontsize="small")


def draw(grid: Grid, contours: list[Contour], points: Numbers, errors: Optional[MapErrors], labels: MapLabels) -> Any:
    (west, east), (south, north) = grid.edges(0), grid.edges(1)
    height = np.clip(7.3 * aspect_of(grid, labels) * (north - south) / (east - west) + 1, 3.5, 11)
    if errors is None:
        figure = Figure(figsize=(9, height), dpi=130, layout="compressed")
        draw_map(figure, grid, contours, points, labels)
        return figure
    figure = Figure(figsize=(14, max(height, 6.5)), dpi=130, layout="constrained")
    left, right = figure.subfigures(1, 2, width_ratios=[9, 5])
    draw_map(left, grid, contours, points, labels)
    draw_error_map(right, errors.grid, labels)
    draw_predictions(right, errors.held_out, grid.name)
    return figure


def write_picture(
    grid: Grid, contours: list[Contour], points: Numbers, errors: Optional[MapErrors], labels: MapLabels, path: Path
) -> set[str]:
    """Returns the letters that no font has, and that are drawn as boxes."""
    families, missing = families_for(labels.title + labels.x + labels.y + grid.name)
    # A name with dollar signs is no formula.
    with rc_context({"text.parse_math": False, "font.family": families}), warnings.catch_warnings():
        if missing:
            warnings.filterwarnings("ignore", "Glyph")
        draw(grid, contours, points, errors, labels).savefig(path)
    return missing
