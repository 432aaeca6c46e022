#pragma once

// The equations of simple kriging for one neighbourhood of clusters, and their Cholesky factor.

#include "Statistics/ClusterTree.h"
#include "Statistics/RandomField.h"
#include "Statistics/Variogram.h"

namespace simplex_splines {

/// Nearly coincident neighbours without noise make the matrix singular to rounding. The diagonal is then
/// raised by a share of the sill, which starts at the rounding error and grows until the factorisation
/// succeeds.
constexpr double firstKrigingRidge = 1e-15;
constexpr double krigingRidgeGrowth = 100;
constexpr int krigingRidgeAttempts = 9;

/// A cluster is known only by its centre and spread, so its covariances are approximate. This share of the
/// variogram's departure from a straight line over the cluster counts as extra noise. Set by judgement.
constexpr double clusterShapeNoise = 0.2;

/// A random field, prepared for kriging with a Variogram or a VariogramTable.
template <int Dim, class Function>
struct FieldCovariance {
  explicit FieldCovariance(const RandomField& field)
      : variogram(Dim, field.innerLength, field.outerLength),
        noiseVariance(field.noiseVariance),
        toIsotropic(field.anisotropy.toIsotropic<Dim>()) {}

  /// Of the mean of a cluster's measurements.
  [[nodiscard]] double varianceOf(const typename ClusterTree<Dim>::Cluster& cluster, double ridge) const {
    const double within = variogram(2 * cluster.spread);
    const double shapeNoise = clusterShapeNoise * std::abs(within - 2 * variogram(cluster.spread));
    return (1 + ridge) * variogram.sill() - within + shapeNoise + noiseVariance / cluster.weight;
  }

  Function variogram;
  double noiseVariance;
  Eigen::Matrix<double, Dim, Dim> toIsotropic;
};

/// A number for each cluster of a neighbourhood.
using PerNeighbour = std::array<double, mostNeighbours>;

template <int Dim>
class KrigingSystem {
 public:
  /// Solves for the weights that predict the field at the place.
  template <class Function>
  KrigingSystem(const ClusterTree<Dim>& tree, const FieldCovariance<Dim, Function>& field,
                const Point<Dim>& place, const Neighbours& neighbours);

  [[nodiscard]] const PerNeighbour& weights() const { return weights_; }
  /// In the variogram's units, without the noise of a measurement at the place.
  [[nodiscard]] double variance() const { return variance_; }
  /// From the place to a neighbour, in coordinates in which the field is isotropic.
  [[nodiscard]] const Point<Dim>& offsetOf(Index i) const { return offsets_[i]; }
  /// Solves with the lower triangular factor of the covariance matrix.
  /// Of the neighbours' values this gives the innovations: each one's error when it is predicted from those
  /// before it, over the standard deviation of that error.
  [[nodiscard]] PerNeighbour whitened(PerNeighbour numbers) const;

 private:
  bool factorise();

  Index count_;
  std::array<Point<Dim>, mostNeighbours> offsets_;
  /// The lower triangle of the covariance matrix, column by column, which becomes the factor.
  std::array<PerNeighbour, mostNeighbours> columns_;
  PerNeighbour weights_{};
  PerNeighbour inversePivots_{};
  double variance_ = 0;
};

}  // namespace simplex_splines
