#pragma once

// Universal kriging of all points at once, with a linear trend and one covariance function, and the
// likelihood that this model gives to the data. The time is cubic in the number of points.

#include <Eigen/LU>

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// From rough to smooth. The Matérn fields have one and two derivatives.
enum class CovarianceShape { Matern32, Matern52, Gaussian };
constexpr std::array<CovarianceShape, 3> covarianceShapes{
    CovarianceShape::Matern32, CovarianceShape::Matern52, CovarianceShape::Gaussian};

/// The noise share of exact data, which keeps their matrix positive definite in spite of rounding.
constexpr double noiseShareOfRounding = 1e-9;

/// The points are centred, and span one unit. A point's noise variance is inversely proportional to its
/// weight.
template <int Dim>
struct KrigingData {
  [[nodiscard]] Index count() const { return countOf(points); }
  [[nodiscard]] KrigingData only(const std::vector<Index>& rows) const;

  Points<Dim> points;
  Eigen::VectorXd values;
  Eigen::VectorXd weights;
};

/// A covariance function, which stands for one model with each level of noise.
template <int Dim>
struct Covariance {
  [[nodiscard]] double at(const Point<Dim>& offset) const {
    return atSquare((toRanges * offset).squaredNorm());
  }
  /// At a squared distance in ranges.
  [[nodiscard]] double atSquare(double square) const {
    if (shape == CovarianceShape::Gaussian) return std::exp(-square / 2);
    const double r = std::sqrt((shape == CovarianceShape::Matern32 ? 3 : 5) * square);
    return (1 + r + (shape == CovarianceShape::Matern32 ? 0 : r * r / 3)) * std::exp(-r);
  }
  /// The geometric mean over the directions.
  [[nodiscard]] double meanRange() const { return std::pow(toRanges.determinant(), -1.0 / Dim); }

  CovarianceShape shape;
  Eigen::Matrix<double, Dim, Dim, Eigen::DontAlign> toRanges;  ///< maps an offset to units of the range
  double logPrior = 0;
  /// Each is the noise variance over the variance of differences at half a unit.
  std::vector<double> noiseShares;
};

/// What one model makes of the data.
template <int Dim>
struct KrigingSolution {
  using Plane = Eigen::Matrix<double, Dim + 1, 1, Eigen::DontAlign>;

  double logPosterior = -infinity;
  Eigen::VectorXd amplitudes = {};  ///< the factor on the covariance around each point
  Plane plane = Plane::Zero();      ///< the slopes, and then the constant
};

/// One for each level of noise, but for those whose matrix is singular to rounding.
template <int Dim>
std::vector<KrigingSolution<Dim>> solutionsWith(const Covariance<Dim>& covariance,
                                                const KrigingData<Dim>& data);

}  // namespace simplex_splines
