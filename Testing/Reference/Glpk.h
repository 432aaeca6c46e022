#pragma once

#include <glpk.h>

#include <memory>

#include "Intervals/CoveringProgram.h"

namespace simplex_splines {

/// The optimal cost of solveCovering's programme by GLPK's dual simplex method; NaN if it runs out of time.
inline double optimumByGlpk(const RowMatrix& rows, const Eigen::VectorXd& demands,
                            const Eigen::VectorXd& costs, int seconds) {
  const std::unique_ptr<glp_prob, void (*)(glp_prob*)> problem(glp_create_prob(), glp_delete_prob);
  glp_add_cols(problem.get(), static_cast<int>(rows.cols()));
  for (int column = 0; column < rows.cols(); ++column) {
    glp_set_col_bnds(problem.get(), column + 1, GLP_LO, 0, 0);
    glp_set_obj_coef(problem.get(), column + 1, costs[column]);
  }
  for (Index row = 0; row < rows.rows(); ++row) {
    if (demands[row] <= 0) continue;
    // GLPK counts from 1.
    std::vector<int> columns{0};
    std::vector<double> values{0};
    for (RowMatrix::InnerIterator entry(rows, row); entry; ++entry) {
      columns.push_back(entry.index() + 1);
      values.push_back(entry.value());
    }
    const int added = glp_add_rows(problem.get(), 1);
    glp_set_row_bnds(problem.get(), added, GLP_LO, demands[row], 0);
    glp_set_mat_row(problem.get(), added, countOf(columns) - 1, columns.data(), values.data());
  }
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = GLP_DUALP;
  settings.tm_lim = 1000 * seconds;
  const bool isSolved =
      glp_simplex(problem.get(), &settings) == 0 && glp_get_status(problem.get()) == GLP_OPT;
  return isSolved ? glp_get_obj_val(problem.get()) : std::numeric_limits<double>::quiet_NaN();
}

}  // namespace simplex_splines
