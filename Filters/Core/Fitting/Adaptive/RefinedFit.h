#pragma once

// What every way of choosing a mesh returns.

#include <string>
#include "Fitting/System/MeshFit.h"
#include "Fitting/System/RefittedRows.h"

namespace simplex_splines {

template <int Dim>
struct RefinedFit {
  // Only if the fit follows a surface in place of the rows, as in Fitting/ThroughKriging.h: the problem that
  // it solves, the rows as that surface predicts them when they are held out, the same for any other rows,
  // and the RMS by which the fit misses the surface.
  std::shared_ptr<const FitProblem<Dim>> standIn;
  std::shared_ptr<const RefittedRows<Dim>> refitted;
  std::function<Eigen::MatrixXd(const Flags& isHeldOut)> residualsWithout;
  double miss = 0;

  std::unique_ptr<MeshFit<Dim>> fit;  ///< on the final mesh, with all rows
  bool isAtCeiling = false;           ///< it ran out of coefficients or rounds with cells still marked
  Validation validation;              ///< filled in once the mesh is final
  std::vector<std::string> warnings;
};

}  // namespace simplex_splines
