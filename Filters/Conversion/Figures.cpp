#include "Conversion/Figures.h"

#include <vtkFieldData.h>

namespace simplex_splines {

void removeFigures(vtkDataObject& data) {
  vtkFieldData& fields = *data.GetFieldData();
  // Each filter writes one of these. Without them, a Radius or a Range is the user's.
  if (!fields.HasArray("Dimension") && !fields.HasArray("NumberOfComponents")) return;
  for (const char* name : {"Anisotropy",
                           "AnisotropyAngle",
                           "AnisotropyDip",
                           "AnisotropyDipDirection",
                           "AxisScale",
                           "BandCoefficients",
                           "CellSize",
                           "CovariateCoefficients",
                           "CovariateMeans",
                           "CovariateNames",
                           "CovariateStandardErrors",
                           "CrossValidatedCoverage",
                           "CrossValidationError",
                           "Dimension",
                           "DipError",
                           "DraggedControlPointId",
                           "DraggedValue",
                           "FaultShareWithoutJump",
                           "Flattening",
                           "FoldMended",
                           "GapError",
                           "HeightConflicts",
                           "HoleShare",
                           "Kriged",
                           "MaskedShare",
                           "MaximumError",
                           "MeanWidth",
                           "NumberOfBreaklineEdges",
                           "NumberOfBreaklineFaces",
                           "NumberOfCoefficients",
                           "NumberOfComponents",
                           "NumberOfHoles",
                           "NumberOfLevels",
                           "NumberOfMaskedBlocks",
                           "NumberOfOutliers",
                           "NumberOfRounds",
                           "NumberOfStrayPoints",
                           "ParallelFolds",
                           "Parametric",
                           "PointsAdded",
                           "PointsMerged",
                           "PointsOutside",
                           "PointsRejected",
                           "PointsUsed",
                           "RMSError",
                           "Radius",
                           "Range",
                           "Resolution",
                           "SignKept",
                           "SmallestAngle",
                           "Smoothing",
                           "Tension",
                           "Tolerance",
                           "ToleranceMet"}) {
    fields.RemoveArray(name);
  }
}

}  // namespace simplex_splines
