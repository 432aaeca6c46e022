#include "Conversion/Figures.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>

#include <cmath>
#include <iomanip>

#include "Support/Error.h"

namespace simplex_splines {

std::string errorAsText(vtkDataObject& data, const char* figure) {
  vtkDataArray* array = data.GetFieldData()->GetArray(figure);
  if (array == nullptr) return "";
  const double error = array->GetComponent(0, 0);
  if (std::isnan(error)) return "unknown";
  // With three digits, 1234 would be written with an exponent.
  const int digits = error >= 999.5 && error < 1e6 ? 1 + static_cast<int>(std::log10(error + 0.5)) : 3;
  return joinText(std::setprecision(digits), error);
}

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
