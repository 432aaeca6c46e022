#pragma once

// The equations of simple kriging for one neighbourhood of clusters, and their Cholesky factor.

#include "Statistics/ClusterTree.h"
#include "Statistics/RandomField.h"
#include "Statistics/Variogram.h"

namespace simplex_splines {

/// A random field, prepared for kriging with a Variogram or a VariogramTable.
template <int Dim, class Function>
struct FieldCovariance {
  explicit FieldCovariance(const RandomField& field)
      : variogram(Dim, field.innerLength, field.outerLength),
        noiseVariance(field.noiseVariance),
        toIsotropic(field.anisotropy.toIsotropic<Dim>()) {}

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
  /// Solves with the lower triangular factor of the covariance matrix, for numbers that are 0 before `first`.
  /// Of the neighbours' values this gives the innovations: each one's error when it is predicted from those
  /// before it, over the standard deviation of that error.
  [[nodiscard]] PerNeighbour whitened(PerNeighbour numbers, Index first = 0) const;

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
