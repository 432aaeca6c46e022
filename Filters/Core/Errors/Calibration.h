#pragma once

// Corrects the kriging variance by the errors that held-out rows really have. Theory knows where the points
// lie, but takes the ground to be equally rough everywhere, and its variogram to hold at every distance.
//
// The logarithm of the correction is a regression on a piecewise linear function of the logarithm of the
// kriging variance, which stands for the distance to the data; on the logarithms of the scale of the errors
// and of the local roughness; and in 3D on whether the data lie sideways or above and below. It maximises the
// normal likelihood of the errors, under a prior that keeps a small survey close to the theory. A single
// error counts as no more than a few standard deviations (Huber's second proposal). Real errors are not
// normal, so at last the variances at each distance are raised until their 95% intervals hold that share.
//
// Among held-out rows the variance and the scale rise together, and the prior gives their common trend to the
// scale. That matters beside a track: the variance is small there, but the errors are those of the wide gap.

#include "Geometry/Simplex.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// What is known of a place before its value is.
struct Surroundings {
  double variance = 1;  ///< of a measurement of weight 1 there, by kriging
  std::array<double, 2> roughness{notANumber, notANumber};  ///< as in LocalEstimate
  double sideways = 1;                                      ///< likewise
  double scale = 1;                                         ///< likewise, but always positive
};

struct HeldOutError {
  Surroundings surroundings;
  double square = 0;  ///< of the error, over the row's own variance by kriging
  double weight = 1;  ///< less than 1 for a row whose error goes with those of its neighbours
};

class Calibration {
 public:
  /// There must be at least one error.
  explicit Calibration(const std::vector<HeldOutError>& errors);

  /// The factor on the kriging variance.
  [[nodiscard]] double factorAt(const Surroundings& surroundings) const;

 private:
  static constexpr int mostKnots = 10;
  /// The knots, the scale, each roughness with its change over them, and the direction.
  static constexpr int termCount = mostKnots + 6;
  using Terms = Eigen::Matrix<double, termCount, 1, Eigen::DontAlign>;

  void takeRanges(const std::vector<HeldOutError>& errors);
  [[nodiscard]] Terms termsAt(const Surroundings& surroundings) const;
  [[nodiscard]] Eigen::MatrixXd priorPrecision() const;

  Box<1> logVariances_;
  Box<1> logScales_;
  int knotCount_ = 2;
  std::array<double, 2> typicalRoughness_{};
  std::array<Box<1>, 2> logRoughnesses_;
  Terms coefficients_ = Terms::Zero();
};

/// The variance of errors with these squares, of which none counts as more than a few standard deviations.
double robustVarianceOf(const std::vector<double>& squares);
/// The same, but raised until the 95% interval holds that share of them.
double varianceForCoverage(const std::vector<double>& squares);

/// The factor by which an error is shrunk so that it counts as no more than that, from its square over the
/// variance.
double shrinkageOf(double square);

}  // namespace simplex_splines
