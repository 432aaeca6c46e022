"""Draws the gallery's maps with Matplotlib."""

from typing import Any, Optional, Sequence

import numpy as np
from contourpy import contour_generator
from matplotlib import colormaps, patheffects
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import LightSource, LinearSegmentedColormap, Normalize
from matplotlib.figure import Figure
from PIL import Image  # type: ignore

from .gis_files import Raster

LAND = LinearSegmentedColormap.from_list("land", ["#5f9468", "#a5bf80", "#e6dc9f", "#d2a671", "#b98a6c", "#f3ebe2"])
WATER = LinearSegmentedColormap.from_list("water", ["#dcf5f0", "#86d0dd", "#3f9bcb", "#2561ab", "#1d2f75"])
ERRORS = colormaps["YlOrRd"]
DIFFERENCES = colormaps["RdBu_r"]
HALO = [patheffects.withStroke(linewidth=2.5, foreground="white")]


def blank_figure(width: int, height: int) -> Any:
    """The sizes are in pixels."""
    return Figure(figsize=(width / 100, height / 100), dpi=100, layout="constrained")


def new_figure(layout: str, height: int, width: int = 1100, **ratios: Sequence[float]) -> tuple[Any, dict[str, Any]]:
    """`layout` has a letter for each panel, as in Matplotlib's subplot_mosaic."""
    figure = blank_figure(width, height)
    return figure, figure.subplot_mosaic(layout, gridspec_kw=ratios)


def frame(axes: Any, extent: Sequence[float], title: str, aspect: float = 1) -> None:
    axes.set(xlim=extent[:2], ylim=extent[2:], xticks=[], yticks=[], aspect=aspect)
    axes.set_title(title, loc="left", fontsize=11)


def sunlight(heights: Any, cell: float, exaggeration: float = 1) -> Any:
    """The brightness of ground that is lit from the north-west. Level ground has 1, and so has a cell without data."""
    southward, eastward = np.gradient(heights * exaggeration, cell)
    normals = np.stack([-eastward, southward, np.ones_like(heights)], axis=-1)
    sun = LightSource(azdeg=315, altdeg=45).direction
    return np.nan_to_num(normals @ sun / np.linalg.norm(normals, axis=-1) / sun[2], nan=1)


def paint(axes: Any, raster: Raster, colours: Any, limits: Sequence[float], light: Optional[Any] = None) -> Any:
    """Colours the cells, shaded by `light` from sunlight(). Returns what `legend` takes."""
    image = axes.imshow(raster.values, cmap=colours, vmin=limits[0], vmax=limits[1], extent=raster.extent)
    if light is not None:
        pixels = colours(Normalize(*limits)(raster.values))
        pixels[..., :3] = np.clip(pixels[..., :3] * (0.45 + 0.52 * light[..., None]), 0, 1)
        image.set_visible(False)
        axes.imshow(pixels, extent=raster.extent, interpolation="bilinear")
    return image


def legend(axes: Any, image: Any, label: str, **options: Any) -> None:
    """A colour bar beneath the map."""
    bar = axes.figure.colorbar(image, ax=axes, location="bottom", shrink=0.8, aspect=35, pad=0.015, **options)
    bar.set_label(label, labelpad=1)


def scale_bar(axes: Any, length: float, label: str, left: Optional[float] = None) -> None:
    """At the bottom right, or starting at the share `left` of the width."""
    (west, east), (south, north) = axes.get_xlim(), axes.get_ylim()
    x = east - 0.04 * (east - west) - length if left is None else west + left * (east - west)
    y = south + 0.04 * (north - south)
    outline = [patheffects.withStroke(linewidth=5, foreground="white")]
    axes.plot([x, x + length], [y, y], color="black", linewidth=2.5, path_effects=outline)
    axes.annotate(label, (x + length / 2, y), (0, 6), textcoords="offset points", ha="center", path_effects=HALO)


def contour_lines(raster: Raster, level: float) -> list[Any]:
    """The vertices of each contour at this level, found without the plugin."""
    return list(contour_generator(*raster.centres(), raster.values, line_type="Separate").lines(level))


def save(figure: Any, name: str) -> None:
    """Dithers to 256 colours, which makes the file about a third of the size."""
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    picture = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
    dithered = picture.quantize(palette=picture.quantize(255, method=Image.Quantize.MAXCOVERAGE, kmeans=3))
    # Dithering would tint the paper, so white has the last colour of the palette to itself.
    dithered.putpalette((dithered.getpalette() + [0] * 765)[:765] + [255, 255, 255])
    dithered.paste(255, mask=Image.fromarray(np.all(np.asarray(picture) == 255, axis=-1)))
    dithered.save(name, optimize=True)
