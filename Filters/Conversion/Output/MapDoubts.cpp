#include "Conversion/Output/MapDoubts.h"

#include <vtkPointData.h>

#include <iomanip>

#include "Conversion/Arrays.h"

namespace simplex_splines {
namespace {

/// A few holes are islands or buildings, which the user knows of. So many, with this share of the area, are
/// more likely gaps in the data, such as clouds. Set by judgement.
constexpr Index fewestHolesToWarn = 20;
constexpr double leastHoleShareToWarn = 0.02;
/// A summit or a pit that no point has hit may lie this share of the measured range beyond it. Set by
/// judgement; `./run bench simulated` counts the clean surveys that get the warning.
constexpr double overshootInRanges = 0.25;

}  // namespace

void addHoleFigures(const Holes& holes, vtkDataObject& data) {
  addFigure(data, "NumberOfHoles", holes.count);
  addFigure(data, "HoleShare", holes.share);
}

void warnOfHoles(const Holes& holes, FilterRun& run) {
  if (holes.count < fewestHolesToWarn || holes.share < leastHoleShareToWarn) return;
  run.warn("The domain has ", holes.count, " holes without data, which take ", std::setprecision(2),
           100 * holes.share, "% of the region. Switch FillHoles on to include them.");
}

void warnOfLoneValues(const std::vector<LoneValue>& values, int dimension, const char* remedy,
                      FilterRun& run) {
  std::string list;
  for (const LoneValue& lone : values) {
    list += joinText(list.empty() ? "" : "; ", lone.value, " at ",
                     run.georeference().placeText(lone.position, dimension), ", among values from ",
                     lone.ofNeighbours.min()[0], " to ", lone.ofNeighbours.max()[0]);
  }
  if (values.empty()) return;
  run.warn(values.size() == 1 ? "One value stands" : "A few values stand",
           " far out, and may be wrong: ", list, ". The fit uses all values. ", remedy);
}

void warnOfCostOfSign(double residual, double expectedError, FilterRun& run) {
  // Set by judgement: in heavy noise the two are equal, and the estimate is uncertain by a few tenths.
  constexpr double mostResidualInErrors = 1.5;
  if (!(residual > mostResidualInErrors * expectedError)) return;
  run.warn(std::setprecision(3), "Keeping the sign costs accuracy: the fit misses its own points by ",
           residual, " RMS, where an error of ", expectedError,
           " was expected. If slight values of the other sign do no "
           "harm, switch KeepSign off.");
}

void warnOfOvershoot(const Model& model, vtkUnstructuredGrid& surface, const std::vector<Box<1>>& valueRanges,
                     const char* remedy, FilterRun& run) {
  vtkDataArray* values = surface.GetPointData()->GetArray(model.quantity().name.c_str());
  double worst = overshootInRanges;
  std::optional<std::pair<vtkIdType, int>> worstAt;
  for (int c = 0; values != nullptr && c < countOf(valueRanges); ++c) {
    // A range that is all rounding says nothing about the field.
    const double range = valueRanges[c].volume();
    if (!(range > 1e-9 * std::abs(valueRanges[c].center()[0]))) continue;
    for (vtkIdType point = 0; point < values->GetNumberOfTuples(); ++point) {
      const double share = valueRanges[c].exteriorDistance(Point<1>(values->GetComponent(point, c))) / range;
      if (!(share > worst)) continue;
      worst = share;
      worstAt = {point, c};
    }
  }
  if (!worstAt) return;
  const auto [point, c] = *worstAt;
  const double value = values->GetComponent(point, c);
  run.warn(std::setprecision(4), "The fit overshoots the data by ", worst * valueRanges[c].volume(),
           ": it reaches ", value, " at ",
           run.georeference().placeText(Point<3>(surface.GetPoint(point)),
                                        model.quantity().isPosition ? 3 : model.dimension()),
           ", where the measured values",
           model.quantity().covariates.count() > 0 ? ", brought to the means of the covariates," : "",
           " run from ", valueRanges[c].min()[0], " to ", valueRanges[c].max()[0], ". If that cannot be, ",
           remedy, ", narrow the domain, or look for a wrong point nearby.");
}

}  // namespace simplex_splines
