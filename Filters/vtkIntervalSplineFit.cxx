#include "vtkIntervalSplineFit.h"

#include <vtkObjectFactory.h>

#include "Conversion/Input/Uncertainties.h"
#include "Intervals/IntervalFit.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkIntervalSplineFit);

void vtkIntervalSplineFit::DescribeIntervals(const Measurements& measurements, int dimension, FilterRun& run,
                                             IntervalOptions& options) {
  constexpr int ofValues = 2;
  constexpr int ofPositions = 20;
  options.coverage = Coverage;
  options.uncertainties =
      valueUncertainties(measurements, ArrayChoice(GetInputArrayInformation(ofValues)).name, Uncertainty);
  std::copy_n(PositionUncertainty, 3, options.positionUncertainty.begin());
  options.positionUncertainties =
      positionUncertainties(measurements, ArrayChoice(GetInputArrayInformation(ofPositions)).name,
                            Point<3>(PositionUncertainty), dimension, run.georeference());
}
