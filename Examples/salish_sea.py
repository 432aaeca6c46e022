"""Fits the sea floor of the Salish Sea and writes the model, the surface and a picture.

./run demo
"""

from pathlib import Path
from typing import Any

from paraview import simple
from support import checked, figure, new_view, output_folder, save_picture, scaled, show_coloured
from support.salish import write_soundings


def print_errors(fit: Any) -> None:
    print(f"{figure(fit, 'PointsUsed'):.0f} soundings, {figure(fit, 'NumberOfCoefficients'):.0f} coefficients")
    print(
        f"RMS error at the soundings:  {figure(fit, 'RMSError'):6.1f} m (largest {figure(fit, 'MaximumError'):.1f} m)"
    )
    print(f"RMS error at unseen points:  {figure(fit, 'CrossValidationError'):6.1f} m")
    print(f"RMS error in unseen patches: {figure(fit, 'GapError'):6.1f} m")


def write_picture(fit: Any, path: Path) -> None:
    view = new_view(1100, 800)
    # Degrees and metres to kilometres at 49 degrees north, with depths exaggerated 15 times.
    colours = show_coloured(scaled(fit, [73, 111, 0.015]), view, "depth", "Sea floor (m)")
    colours.ColorSpace = "RGB"
    colours.RGBPoints = [-800, 0.1, 0.15, 0.5, -300, 0.15, 0.4, 0.8, -100, 0.3, 0.7, 0.9, 0, 0.7, 0.95, 1]
    save_picture(view, path, tilt=20, zoom=1.55)


def main(folder: Path) -> None:
    write_soundings(folder / "soundings.csv")
    points = simple.SurveyTableReader(FileName=str(folder / "soundings.csv"))
    fit = checked(simple.SimplexSplineFit(Input=points))

    print_errors(fit)
    simple.SaveData(str(folder / "surface.vtu"), simple.OutputPort(fit, 0), DataMode="Binary")
    simple.SaveData(str(folder / "model.vtu"), simple.OutputPort(fit, 1), DataMode="Binary")
    write_picture(fit, folder / "salish_sea.png")
    print(f"Wrote model.vtu, surface.vtu and salish_sea.png to {folder}")


if __name__ == "__main__":
    main(output_folder())
