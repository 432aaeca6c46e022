#include "vtkIntervalSplineFit.h"

#include <vtkObjectFactory.h>

#include "Conversion/Input/Measurements.h"
#include "Intervals/IntervalFit.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkIntervalSplineFit);

void vtkIntervalSplineFit::DescribeIntervals(const Measurements& measurements, IntervalOptions& options) {
  options.coverage = Coverage;
  std::copy_n(PositionUncertainty, 3, options.positionUncertainty.begin());
  options.uncertainties.assign(measurements.usable.size(), Uncertainty);
  const ArrayChoice choice(GetInputArrayInformation(2));
  if (choice.name.empty()) return;
  vtkDataArray& array = requireArray(*measurements.data, choice.name, "UncertaintyArray");
  if (array.GetNumberOfComponents() != 1)
    refuse("The uncertainties '", choice.name, "' must have one component.");
  for (size_t i = 0; i < measurements.usable.size(); ++i) {
    const double halfWidth = array.GetComponent(measurements.usable[i], 0);
    if (!std::isnan(halfWidth)) options.uncertainties[i] = halfWidth;
  }
}
