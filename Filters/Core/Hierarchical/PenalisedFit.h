#pragma once

#include <optional>

#include "Fitting/Cholesky.h"
#include "Fitting/Observations.h"
#include "Splines/HierarchicalSpace.h"

namespace simplex_splines {

/// Solves (penalty A + B^T W B) c = B^T W P, where A is the fairness and B holds the basis at the data.
class PenalisedFit {
 public:
  /// The data must outlive it. A penalty so small that rounding swamps it is raised.
  PenalisedFit(std::shared_ptr<const HierarchicalSpace> space, const SparseMatrix& fairness, double penalty,
               const Observations<2>& data, const Progress& progress);

  [[nodiscard]] const HierarchicalSpline& spline() const { return *spline_; }
  /// The distance of each point from the spline.
  [[nodiscard]] Eigen::VectorXd errors() const { return residuals_.rowwise().norm(); }

  /// A step of the method of multipliers: it adds the weighted residuals to the Lagrange multipliers. The
  /// steps converge to the fairest spline among those nearest to the data, which solves Greiner and Hormann's
  /// (6) if the space can interpolate.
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
