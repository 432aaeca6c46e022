#pragma once

// An error that has one sign over a whole domain does not average out in an integral. An error map expresses
// it by longer correlation ranges.

#include <boost/math/constants/constants.hpp>
#include "Splines/ErrorMap.h"

namespace simplex_splines {

/// Lengthens the ranges for such an error, which has these shares of the field's variance, in a domain of
/// this size.
template <int Dim>
void correlateOverDomain(NodeErrors& errors, const Eigen::ArrayXXd& shares, double measure) {
  // The integrals of the two covariances add up. The shared error's correlation spans twice the domain, so
  // that it holds from edge to edge.
  const double ofDomain = measure * std::pow(2 / boost::math::double_constants::root_two_pi, Dim);
  errors.range = ((1 - shares) * errors.range.array().pow(Dim) + shares * ofDomain).pow(1.0 / Dim);
}

}  // namespace simplex_splines
