"""From a scanned face to a CAD surface. The picture shows the scan, the spline and its squares.

./run python Examples/scanned_face.py [OUTPUT_FOLDER]
"""

from paraview import simple
from support import checked, data_file, figure, new_view, output_folder, save_picture, show_lines

folder = output_folder()
scan = simple.OpenDataFile(data_file("demosthenes_face.obj"))
fit = checked(simple.HierarchicalBSplineFit(Input=scan, Resolution=3))
simple.SaveData(str(folder / "face.igs"), fit)
print(f"{figure(fit, 'NumberOfCoefficients'):.0f} control points on {figure(fit, 'NumberOfLevels'):.0f} levels")
print(f"Largest distance {figure(fit, 'MaximumError'):.3g}, allowed {figure(fit, 'Tolerance'):.3g}")

view = new_view(1100, 520)
left, right = scan.GetDataInformation().GetBounds()[:2]
for place, part in enumerate([scan, fit, simple.OutputPort(fit, 1)]):
    shifted = simple.Transform(Input=part)
    shifted.Transform.Translate = [1.1 * place * (right - left), 0, 0]
    show_lines(shifted, view, [0.9, 0.85, 0.8], "Surface With Edges" if place == 2 else "Surface")
save_picture(view, folder / "face.png", zoom=2.2)
