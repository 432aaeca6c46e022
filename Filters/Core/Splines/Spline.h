#pragma once

// A spline function: the coefficients for the basis of a SplineSpace, prepared for evaluation in model
// coordinates. Each basis derives its own class, which SplineSpace::spline creates.

#include "Model/JetSource.h"

namespace simplex_splines {

template <int Dim>
class Spline : public JetSource<Dim> {
 public:
  /// One column of coefficients for each component of the value.
  explicit Spline(Eigen::MatrixXd coefficients) : coefficients_(std::move(coefficients)) {}

  [[nodiscard]] const Eigen::MatrixXd& coefficients() const { return coefficients_; }
  [[nodiscard]] int componentCount() const { return static_cast<int>(coefficients_.cols()); }

 private:
  Eigen::MatrixXd coefficients_;
};

/// The base class for a spline `Kind` that implements jetsAt by one template, `evaluateJets`.
template <int Dim, class Kind>
using SplineOfKind = JetSourceAdapter<Dim, Spline<Dim>, Kind>;

}  // namespace simplex_splines
