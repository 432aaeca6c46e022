#pragma once

// One penalised least-squares fit in a fixed hierarchical space (Greiner and Hormann 1997, section 7.2). It
// solves (penalty A + B^T W B) c = B^T W P, where `penalty` is the smoothing weight, A is the fairness
// matrix, B holds the basis at the data, W the weights and P the values. The paper misprints this system,
// with the smoothing weight on B^T B.

#include <optional>

#include "Fitting/System/Observations.h"
#include "Hierarchical/HierarchicalSpace.h"
#include "Linear/Cholesky.h"

namespace simplex_splines {

class PenalisedFit {
 public:
  /// Solves the system. The data must outlive this object. If the smoothing weight is so small that rounding
  /// makes the factorisation fail, a larger one is used.
  PenalisedFit(std::shared_ptr<const HierarchicalSpace> space, const SparseMatrix& fairness, double penalty,
               const Observations<2>& data, const Progress& progress);

  [[nodiscard]] const HierarchicalSpline& spline() const { return *spline_; }
  /// The distance of each point from the spline at the point's parameters.
  [[nodiscard]] Eigen::VectorXd errors() const { return residuals_.rowwise().norm(); }

  /// Brings the spline closer to the data by one step of the method of multipliers, which adds the weighted
  /// residuals to the Lagrange multipliers and reuses the factorisation. The steps converge to the fairest of
  /// the splines that are nearest to the data. If the space can interpolate, that is the solution of the
  /// paper's equation (6).
  void updateMultipliers();

 private:
  std::shared_ptr<const HierarchicalSpace> space_;
  const Observations<2>& data_;
  std::vector<Index> leafOf_;
  std::optional<Cholesky> solver_;
  std::optional<HierarchicalSpline> spline_;
  Eigen::MatrixXd residuals_;
};

}  // namespace simplex_splines
