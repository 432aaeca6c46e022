#pragma once

#include "Geometry/Breaks.h"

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
    Survey rest{{}, {}, {}, barriers, gaps, siteSize};
    std::vector<Index> rows;
    for (Index i = 0; i < count(); ++i) {
      if (isLeftOut[i]) continue;
      rows.push_back(i);
      rest.points.push_back(points[i]);
      rest.weights.push_back(weights[i]);
    }
    rest.values = values(rows, Eigen::all);
    return rest;
  }
};

}  // namespace simplex_splines
