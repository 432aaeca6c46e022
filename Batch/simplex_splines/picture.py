"""The map. Matplotlib draws it, because ParaView cannot render without an X server."""

import math
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import colormaps, rc_context
from matplotlib.cm import ScalarMappable
from matplotlib.collections import LineCollection
from matplotlib.colors import LightSource, Normalize
from matplotlib.figure import Figure

from .fonts import families_for
from .results import Contour, Grid, Numbers

MOST_POINTS_SHOWN = 3000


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


def draw(grid: Grid, contours: list[Contour], points: Numbers, labels: MapLabels) -> Any:
    layers, low, high = grid.layers, grid.low, grid.high
    aspect, extent = aspect_of(grid, labels), (*grid.edges(0), *grid.edges(1))
    shape = aspect * (extent[3] - extent[2]) / (extent[1] - extent[0])
    figure = Figure(figsize=(9, np.clip(7.3 * shape + 1, 3.5, 11)), dpi=130, layout="compressed")
    colours = ScalarMappable(Normalize(low, high) if high > low else Normalize(low - 1, low + 1), colormaps["viridis"])
    side = 1 if layers == 1 else 2
    for place, (layer, values) in enumerate(grid.shown.items()):
        axes = figure.add_subplot(side, side, place + 1, xlabel=labels.x, ylabel=labels.y)
        image = shaded(values, colours) if layers == 1 else colours.to_rgba(values)
        axes.imshow(image, origin="lower", extent=extent, aspect=aspect)
        axes.add_collection(LineCollection([line.points for line in contours], colors="k", linewidths=0.5), False)
        axes.plot(*points[:, :2].T, ".", color="white", markersize=2, markeredgewidth=0, scalex=False, scaley=False)
        axes.ticklabel_format(useOffset=False, style="plain")
        axes.locator_params(nbins=6 // side + 1)
        axes.set_title(labels.title if layers == 1 else f"z = {grid.height_of(layer):.4g}")
    legend = figure.colorbar(colours, ax=figure.axes, label=grid.name, shrink=0.8)
    for level in {line.level for line in contours}:
        legend.ax.axhline(level, color="k", linewidth=0.5)
    return figure


def write_picture(grid: Grid, contours: list[Contour], points: Numbers, labels: MapLabels, path: Path) -> set[str]:
    """Returns the letters that no font has, and that are drawn as boxes."""
    families, missing = families_for(labels.title + labels.x + labels.y + grid.name)
    # A name with dollar signs is no formula.
    with rc_context({"text.parse_math": False, "font.family": families}), warnings.catch_warnings():
        if missing:
            warnings.filterwarnings("ignore", "Glyph")
        draw(grid, contours, points, labels).savefig(path)
    return missing
