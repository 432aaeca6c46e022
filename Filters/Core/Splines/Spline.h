#pragma once

#include "Splines/JetSource.h"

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

template <int Dim, class Kind>
using SplineOfKind = EveryOrder<Dim, Spline<Dim>, Kind>;

}  // namespace simplex_splines
