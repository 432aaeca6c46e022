#pragma once

#include "Geometry/Breaks.h"
#include "Support/Selection.h"

namespace simplex_splines {

/// Measured values less their trend, few enough to be studied on one rank. In model coordinates.
template <int Dim>
struct Survey {
  Points<Dim> points;
  Eigen::MatrixXd values;
  std::vector<double> weights;
  SegmentSet barriers;            ///< in 2D, what no point predicts another across
  std::vector<double> gaps = {};  ///< the distances in plan from places in the domain to the nearest point
  double siteSize = 0;            ///< points that are closer repeat one measurement

  [[nodiscard]] Index count() const { return countOf(points); }

  [[nodiscard]] Survey without(const Flags& isLeftOut) const {
    const std::vector<Index> rows = rowsNotFlagged(isLeftOut);
    Survey rest{points, values(rows, Eigen::all), weights, barriers, gaps, siteSize};
    keepRows(rows, rest.points);
    keepRows(rows, rest.weights);
    return rest;
  }
};

}  // namespace simplex_splines
