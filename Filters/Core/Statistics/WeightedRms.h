#pragma once

// The weighted root mean square of the entries of residuals.

#include <Eigen/Core>
#include "Support/Ranks.h"

namespace simplex_splines {

class WeightedRms {
 public:
  template <class Row>
  void add(double weight, const Eigen::MatrixBase<Row>& residual) {
    squares_ += weight * residual.squaredNorm();
    total_ += weight * static_cast<double>(residual.size());
  }
  /// Of what all ranks have added. Gives `otherwise` if that is nothing.
  [[nodiscard]] double valueOr(double otherwise, Ranks& ranks = Ranks::alone()) const {
    const std::vector<double> sums = ranks.reduced<double>({squares_, total_}, std::plus<>());
    return sums[1] > 0 ? std::sqrt(sums[0] / sums[1]) : otherwise;
  }

 private:
  double squares_ = 0;
  double total_ = 0;
};

}  // namespace simplex_splines
