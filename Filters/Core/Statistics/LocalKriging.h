#pragma once

// Tells what the data around a place say about the error there: the kriging variance, which depends only on
// where the points lie and how much they weigh, and the roughness of their values.

#include "Statistics/KrigingSystem.h"

namespace simplex_splines {

/// Variances are in the variogram's units.
struct LocalEstimate {
  struct Component {
    double prediction = 0;
    /// The variance of the values over what the variogram expects of them: among the nearest few neighbours,
    /// and among all. NaN if there are too few.
    std::array<double, 2> roughness{notANumber, notANumber};
  };

  double variance = 0;   ///< of the prediction, without the noise of a measurement at the place
  double noiseGain = 0;  ///< the variance that the prediction takes from noise of variance 1
  double reach = 0;      ///< the RMS distance of the points that decide the prediction
  double sideways =
      1;  ///< the share of its square that lies in plan: 0 along a cast, and near 1 between casts
  /// The size of the features that the prediction misses. Beside a track it grows with the distance to the
  /// next one, which the variance hardly does. NaN without neighbours.
  double scale = notANumber;
  std::vector<Component> components = {};
};

template <int Dim>
class LocalKriging {
 public:
  /// The survey must outlive this.
  LocalKriging(const Survey<Dim>& survey, const RandomField& field)
      : survey_(survey), tree_(survey), field_(field) {}

  void setNoiseVariance(double variance) { field_.noiseVariance = variance; }

  /// From all points. With a positive `cellSize` the variance is an average over about that width, so that a
  /// coarse map does not show where its nodes happen to lie between the points.
  [[nodiscard]] LocalEstimate at(const Point<Dim>& place, double cellSize = 0) const;
  /// Without the site at the place, and without the points within `radius` of it in plan.
  [[nodiscard]] LocalEstimate without(const Point<Dim>& place, double radius = 0) const;

  /// Predicts each of the first `count` points without its site, many times faster than `without` and from
  /// fewer neighbours. The result has a row for each, with a column for each component and one for the
  /// variance.
  [[nodiscard]] Eigen::MatrixXd withoutEachSite(Index count) const;

 private:
  [[nodiscard]] LocalEstimate estimate(const Point<Dim>& place, Neighbours neighbours, double cellSize) const;
  [[nodiscard]] PerNeighbour valuesOf(const Neighbours& neighbours, Eigen::Index component) const;

  const Survey<Dim>& survey_;
  ClusterTree<Dim> tree_;
  FieldCovariance<Dim, VariogramTable> field_;
};

}  // namespace simplex_splines
