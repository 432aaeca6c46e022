#pragma once

// Cross validation for the places between the data. It holds out blocks as wide as the survey's wider gaps.
// The rows in them lie at all distances from the data that remain, so they are weighted to match the
// distances of the places in the real gaps (nearest-neighbour distance matching).

#include "Geometry/Domain.h"
#include "Support/Ranks.h"

namespace simplex_splines {

template <int Dim>
class GapFolds {
 public:
  /// Five is the fewest folds in which no two blocks of a plane touch.
  static constexpr int count = 5;

  /// Each rank gives its own points. `spacing` is their mean spacing.
  GapFolds(const Points<Dim>& points, const Domain<Dim>& domain, double spacing, Ranks& ranks);

  /// The distances to the data, in rising order, of random places in gaps: those that lie more than half a
  /// mean spacing from all points.
  [[nodiscard]] const std::vector<double>& distances() const { return distances_; }
  /// How much of the domain lies in gaps.
  [[nodiscard]] double shareOfDomain() const { return shareOfDomain_; }
  [[nodiscard]] int foldOf(const Point<Dim>& u) const;

  /// For each point of the first so many folds, the distance to the nearest that is not held out with it. It
  /// is NaN for the other points, and where a fold leaves none.
  [[nodiscard]] std::vector<double> heldOutDistances(const Points<Dim>& points, int foldsInUse) const;

 private:
  std::vector<double> distances_;
  double shareOfDomain_ = 0;
  Point<Dim> origin_;
  Point<Dim> blockSizes_;
};

/// Weights for held-out points, with the sum 1, under which their distances are distributed like the wanted
/// ones. A point at the distance NaN gets none. The sum is 0 if either list has no distance.
std::vector<double> weightsMatching(const std::vector<double>& heldOut, const std::vector<double>& wanted);

}  // namespace simplex_splines
