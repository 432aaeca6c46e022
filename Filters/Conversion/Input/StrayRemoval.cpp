#include "Conversion/Input/StrayRemoval.h"

#include "Conversion/Input/CloudDoubts.h"
#include "Geometry/StrayPoints.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// A longer list would not be read. The Residuals port of a fit shows all.
constexpr Index mostStraysNamed = 5;

struct NamedStray {
  std::int64_t number = 0;  ///< counted through the ranks in their order
  Point<3> position;
};

void dropStrays(Measurements& measurements, StrayAxes axes, std::vector<NamedStray>& named, Ranks& ranks) {
  const Flags isStray = findStrayPoints(measurements.positions, axes, ranks);
  const std::int64_t first = ranks.countBefore(measurements.data->GetNumberOfPoints());
  const Index before = measurements.strayCount;
  for (size_t i = 0; i < isStray.size(); ++i) {
    if (isStray[i] && measurements.strayCount++ < mostStraysNamed)
      named.push_back({first + measurements.usable[i], measurements.positions[i]});
  }
  if (measurements.strayCount == before) return;
  const std::vector<Index> kept = rowsNotFlagged(isStray);
  keepRows(kept, measurements.usable);
  keepRows(kept, measurements.positions);
}

}  // namespace

int dimensionWithoutStrays(Measurements& measurements, DimensionChoice choice, FilterRun& run, Ranks& ranks) {
  std::vector<NamedStray> named;
  dropStrays(measurements, StrayAxes::Plan, named, ranks);
  if (measurements.hasQuantity() && ranks.sum(measurements.strayCount) > 0)
    measurements.describeQuantity(ranks);
  const bool hasDepth =
      choice == DimensionChoice::Automatic
          ? !measurements.quantity.isHeight && measurements.shape(ranks) != CloudShape::Sheet
          : choice == DimensionChoice::Three;
  if (hasDepth) dropStrays(measurements, StrayAxes::Height, named, ranks);
  const int dimension = measurements.dimension(choice, turnWallFirst, run, ranks);

  const Index count = ranks.sum(measurements.strayCount);
  named = ranks.joined(std::move(named));
  std::string list;
  for (Index i = 0; i < std::min(count, mostStraysNamed); ++i)
    list += joinText(i > 0 ? ", " : "", "point ", named[i].number, " at ",
                     run.georeference().placeText(named[i].position, dimension));
  if (count > 0) {
    run.warn(count,
             count == 1 ? " stray point was left out, because it lies"
                        : " stray points were left out, because they lie",
             " far from all others: ", list, count > mostStraysNamed ? ", and more" : "",
             ". Points are numbered from 0. Switch DropStrayPoints off to keep all.");
  }
  return dimension;
}

}  // namespace simplex_splines
