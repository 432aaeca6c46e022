"""Fits the sea floor of the Salish Sea and writes the model, the surface and a picture.

    ./run python Examples/salish_sea.py [OUTPUT_FOLDER]

The 4,841 depths come with Matplotlib, which ParaView depends on.
"""

import sys
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from paraview import simple


def write_soundings(path: Path) -> None:
    """Writes the points of Matplotlib's sample terrain that lie under water."""
    terrain = np.load(Path(matplotlib.get_data_path()) / "sample_data" / "topobathy.npz")
    longitude, latitude = np.meshgrid(terrain["longitude"], terrain["latitude"])
    at_sea = terrain["topo"] < 0
    rows = np.column_stack([longitude[at_sea], latitude[at_sea], terrain["topo"][at_sea]])
    np.savetxt(path, rows, fmt="%.9g", delimiter=",", header="longitude,latitude,depth", comments="")


def print_errors(fit: Any) -> None:
    def figure(name: str) -> float:
        return float(fit.FieldData[name].GetRange()[0])

    print(f"{figure('PointsUsed'):.0f} soundings, {figure('NumberOfCoefficients'):.0f} coefficients")
    print(f"RMS error at the soundings:  {figure('RMSError'):6.1f} m (largest {figure('MaximumError'):.1f} m)")
    print(f"RMS error at unseen points:  {figure('CrossValidationError'):6.1f} m")
    print(f"RMS error in unseen patches: {figure('GapError'):6.1f} m")


def write_picture(fit: Any, path: Path) -> None:
    # Degrees and metres to kilometres at 49 degrees north, with depths exaggerated 15 times.
    relief = simple.Transform(Input=fit)
    relief.Transform.Scale = [73, 111, 0.015]
    view = simple.CreateRenderView(ViewSize=[1100, 800], OrientationAxesVisibility=0, CameraParallelProjection=1)
    view.UseColorPaletteForBackground = 0
    view.Background = [0.93, 0.91, 0.86]
    display = simple.Show(relief, view)
    simple.ColorBy(display, ("POINTS", "Height"))
    colours = simple.GetColorTransferFunction("Height")
    colours.ColorSpace = "RGB"
    colours.RGBPoints = [-800, 0.1, 0.15, 0.5, -300, 0.15, 0.4, 0.8, -100, 0.3, 0.7, 0.9, 0, 0.7, 0.95, 1]
    colours.AutomaticRescaleRangeMode = "Never"
    display.SetScalarBarVisibility(view, True)
    legend = simple.GetScalarBar(colours, view)
    legend.Title = "Sea floor (m)"
    legend.TitleColor = legend.LabelColor = [0, 0, 0]
    legend.WindowLocation = "Upper Right Corner"
    legend.RangeLabelFormat = "%.0f"
    simple.Render(view)
    simple.GetActiveCamera().Elevation(-20)
    view.CameraParallelScale = 112
    simple.SaveScreenshot(str(path), view)


def main(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    write_soundings(folder / "soundings.csv")
    table = simple.CSVReader(FileName=[str(folder / "soundings.csv")])
    points = simple.TableToPoints(Input=table, XColumn="longitude", YColumn="latitude", ZColumn="depth")

    fit = simple.SimplexSplineFit(Input=points)
    fit.UpdatePipeline()
    if fit.GetClientSideObject().GetErrorCode() != 0:
        sys.exit("The fit failed.")

    print_errors(fit)
    simple.SaveData(str(folder / "surface.vtu"), simple.OutputPort(fit, 0))
    simple.SaveData(str(folder / "model.vtu"), simple.OutputPort(fit, 1))
    write_picture(fit, folder / "salish_sea.png")
    print(f"Wrote model.vtu, surface.vtu and salish_sea.png to {folder}")


if __name__ == "__main__":
    main(Path(sys.argv[1] if len(sys.argv) > 1 else "salish_sea"))
