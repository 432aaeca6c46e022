#include "Conversion/Input/CloudDoubts.h"

#include <vtkCellType.h>

namespace simplex_splines {

void warnOfDoubtfulDimension(CloudShape shape, int dimension, const char* remedyForWall, FilterRun& run) {
  if (shape == CloudShape::Wall) {
    run.warn("The points lie near a steep plane, so they ",
             dimension == 2 ? "overlap when seen from above. " : "fill no volume, but were taken as 3D. ",
             remedyForWall);
  }
  if (shape == CloudShape::SheetWithStrays && dimension == 3) {
    run.warn("The points were taken as 3D, although most lie on one sheet over the xy plane, as ground does ",
             "under trees. Set Dimension to 2D for that sheet, or to 3D to confirm.");
  }
  if (shape == CloudShape::Skin && dimension == 2) {
    run.warn("The points lie on a surface that overlaps itself when seen from above, but z was taken as a ",
             "height over x and y. Keep one side of it, or set Dimension to confirm.");
  }
}

void warnOfLine(int dimension, const char* remedy, FilterRun& run) {
  run.warn("The points form one line, as those of a single borehole or track do. They say nothing about the ",
           "field beside it, but were taken as ", dimension, "D. ", remedy);
}

void warnOfControlPoints(vtkDataSet& data, FilterRun& run) {
  if (!data.IsA("vtkUnstructuredGrid")) return;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    const int type = data.GetCellType(cell);
    if (type < VTK_BEZIER_CURVE || type > VTK_BEZIER_PYRAMID) continue;
    run.warn("The input has Bezier cells, whose control points were taken for samples of the field. Use the ",
             "fit's Surface port instead, or apply Tessellate first.");
    return;
  }
}

}  // namespace simplex_splines
