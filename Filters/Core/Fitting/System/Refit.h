#pragma once

// What a fit makes of some rows of a survey when it is repeated without them.

#include "Geometry/Mesh.h"

namespace simplex_splines {

struct Refit {
  /// Judges the held-out rows that pass the test. `ofAllRows` has a residual for each row of the survey.
  template <class Test>
  static Refit of(Flags isHeldOut, const Eigen::MatrixXd& ofAllRows, const Test& isJudged) {
    Refit refit{std::move(isHeldOut), {}, {}};
    for (Index row = 0; row < countOf(refit.isHeldOut); ++row) {
      if (refit.isHeldOut[row] && isJudged(row)) refit.rows.push_back(row);
    }
    refit.residuals = ofAllRows(refit.rows, Eigen::indexing::all);
    return refit;
  }
  static Refit of(Flags isHeldOut, const Eigen::MatrixXd& ofAllRows) {
    return of(std::move(isHeldOut), ofAllRows, [](Index) { return true; });
  }

  Flags isHeldOut;            ///< for each row of the survey
  std::vector<Index> rows;    ///< those that are judged
  Eigen::MatrixXd residuals;  ///< measured minus predicted, for each of those and each component
};

/// A flag for each row that passes the test.
template <class Test>
Flags rowsWhere(Index count, const Test& test) {
  Flags flags(count);
  for (Index row = 0; row < count; ++row) flags[row] = static_cast<char>(test(row));
  return flags;
}

}  // namespace simplex_splines
