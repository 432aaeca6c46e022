#pragma once

// The measurements that a fit uses, in model coordinates. Each is one row of the least-squares problem: a
// value, or a slope along one axis.

#include "Fitting/System/GroupFolds.h"
#include "Geometry/Mesh.h"
#include "Support/Ranks.h"

namespace simplex_splines {

template <int Dim>
struct Observations {
  static constexpr std::int8_t noAxis = -1;
  /// Keeps every weight positive when it is divided by a far larger one.
  static constexpr double leastWeight = 1e-300;

  Points<Dim> points;
  Eigen::MatrixXd values;                  ///< a column for each component
  std::vector<double> weights;             ///< positive; their mean is 1, but more in a sample
  std::vector<std::int8_t> axes = {};      ///< the axis of each slope; empty if all rows are values
  std::vector<Index> sources = {};         ///< optional: the input point of each row
  double slopeLength = 1;                  ///< a slope counts as much as the rise over this length
  std::vector<GroupFold> groupFolds = {};  ///< optional

  [[nodiscard]] Index count() const { return countOf(points); }
  [[nodiscard]] int axisOf(Index row) const { return axes.empty() ? noAxis : axes[row]; }
  [[nodiscard]] bool isValue(Index row) const { return axisOf(row) == noAxis; }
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
  /// Gathers the chosen rows of every rank on all ranks.
  [[nodiscard]] Observations joined(const std::vector<Index>& rows, Ranks& ranks) const;
};

}  // namespace simplex_splines
