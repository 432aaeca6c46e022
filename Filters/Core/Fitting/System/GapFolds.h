#pragma once

// Cross validation for the places between the data. It holds out blocks as wide as the survey's wider gaps.
// The rows in them lie at all distances from the data that remain, so they are weighted to match the
// distances of the places in the real gaps (nearest-neighbour distance matching). Of contour lines it holds
// out whole levels instead.

#include "Fitting/System/FitProblem.h"

namespace simplex_splines {

/// How a held-out row stands for a place in a real gap.
struct GapProxy {
  Index row = 0;
  double distance = 0;  ///< of that place from the data
  double weight = 0;
  double errorScale = 1;  ///< the error at that place over the row's
};

template <int Dim>
class GapFolds {
 public:
  /// Five is the fewest folds in which no two blocks of a plane touch.
  static constexpr int count = 5;

  /// Each rank gives its own points.
  GapFolds(const Points<Dim>& points, const FitProblem<Dim>& problem, Ranks& ranks);

  [[nodiscard]] bool holdsOutContours() const { return contours_ != nullptr; }
  /// The share of the domain that is farther than this from all points.
  [[nodiscard]] double shareBeyond(double distance) const;
  /// The share of the domain that lies in gaps: more than half a mean spacing from all points.
  [[nodiscard]] double shareInGaps() const { return holdsOutContours() ? 1 : shareBeyond(narrowestGap_); }
  [[nodiscard]] int foldOf(const Point<Dim>& u) const;
  /// The fold of the block, also where contours are held out.
  [[nodiscard]] int blockFoldOf(const Point<Dim>& u) const;

  /// The rows of the first so many folds, as proxies for the places in gaps that are farther than `beyond`
  /// from the data. Their weights sum to 1. There are none if there is no such place.
  [[nodiscard]] std::vector<GapProxy> proxiesAmong(const Points<Dim>& points, int foldsInUse,
                                                   double beyond = 0) const;

 private:
  std::vector<double> distances_;  ///< from random places in the domain to the data, in rising order
  double narrowestGap_;
  std::shared_ptr<const ContourLevels<Dim>> contours_;
  Point<Dim> origin_;
  Point<Dim> blockSizes_;
};

}  // namespace simplex_splines
