#pragma once

// The measurements that a fit uses, in model coordinates. Each is one row of the least-squares problem: a
// value, or a slope along one direction.

#include "Fitting/System/GroupFolds.h"
#include "Geometry/Mesh.h"
#include "Support/Ranks.h"

namespace simplex_splines {

template <int Dim>
struct Observations {
  /// Keeps every weight positive when it is divided by a far larger one.
  static constexpr double leastWeight = 1e-300;

  Points<Dim> points;
  Eigen::MatrixXd values;           ///< a column for each component
  std::vector<double> weights;      ///< positive; their mean is 1, but more in a sample
  Points<Dim> directions = {};      ///< a unit vector for a slope, and 0 for a value; empty if all are values
  std::vector<Index> sources = {};  ///< optional: the input point of each row, or noIndex for a dip
  double slopeLength = 1;           ///< a slope counts as much as the rise over this length
  std::vector<GroupFold> groupFolds = {};  ///< optional

  [[nodiscard]] Index count() const { return countOf(points); }
  [[nodiscard]] bool isValue(Index row) const { return directions.empty() || directions[row].isZero(0); }
  [[nodiscard]] Index valueCount() const {
    return count() -
           static_cast<Index>(std::count_if(directions.begin(), directions.end(),
                                            [](const Point<Dim>& along) { return !along.isZero(0); }));
  }
  /// The weight of the row's squared residual.
  [[nodiscard]] double residualWeightOf(Index row) const {
    return isValue(row) ? weights[row] : weights[row] * slopeLength * slopeLength;
  }

  /// From the smallest to the largest value over all ranks, for each component. Refuses rows that are all
  /// slopes.
  [[nodiscard]] std::vector<Box<1>> rangesOfValues(Ranks& ranks) const;
  /// The length of the longest of those.
  [[nodiscard]] double rangeOfValues(Ranks& ranks) const;

  /// Makes the mean weight over all ranks 1. Returns what it was.
  double normaliseWeights(Ranks& ranks = Ranks::alone());
  void remove(const Flags& isRemoved);
  [[nodiscard]] Observations withoutSlopes() const;
  /// Gathers the chosen rows of every rank on all ranks.
  [[nodiscard]] Observations joined(const std::vector<Index>& rows, Ranks& ranks) const;
};

}  // namespace simplex_splines
