#pragma once

// Universal kriging for a few points, averaged over many covariance models by how likely each makes the data
// (Bayesian model averaging). So few points cannot single out one model: cross validation would choose by
// chance, and a wrong choice costs more than a cautious mean. docs/method.md describes it under "Few points".

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// From rough to smooth. The Matérn fields have one and two derivatives.
enum class CovarianceShape { Matern32, Matern52, Gaussian };

template <int Dim>
class AveragedKriging {
 public:
  /// A point's noise variance is inversely proportional to its weight. The time is cubic in their number.
  AveragedKriging(const Points<Dim>& points, Eigen::VectorXd values, Eigen::VectorXd weights);

  [[nodiscard]] Eigen::VectorXd at(const Points<Dim>& places) const;
  /// The same without some points, for cross validation. The models are weighted afresh.
  [[nodiscard]] AveragedKriging without(const Flags& isLeftOut) const;

 private:
  using Square = Eigen::Matrix<double, Dim, Dim, Eigen::DontAlign>;
  using Plane = Eigen::Matrix<double, Dim + 1, 1, Eigen::DontAlign>;

  /// A covariance function, which stands for one model with each level of noise.
  struct Covariance {
    CovarianceShape shape;
    Square toRanges;  ///< maps an offset to units of the range
    double logPrior = 0;
    Eigen::VectorXd amplitudes = {};  ///< its share of the prediction, as a factor for each point
  };
  /// What one model makes of the data.
  struct Solution {
    double logPosterior = -infinity;
    Eigen::VectorXd amplitudes = {};
    Plane plane = Plane::Zero();
  };

  void listCovariances();
  [[nodiscard]] std::vector<Solution> solutionsWith(const Covariance& covariance) const;
  /// Solves all models, and drops the covariances that have no weight.
  void average();

  Point<Dim> centre_;
  double size_ = 1;
  Points<Dim> points_;  ///< less the centre, over the size
  Eigen::VectorXd values_;
  Eigen::VectorXd weights_;
  std::vector<Covariance> covariances_;
  Plane plane_ = Plane::Zero();  ///< the slopes, and then the constant
};

}  // namespace simplex_splines
