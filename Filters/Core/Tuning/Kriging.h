#pragma once

#include "Tuning/ClusterTree.h"
#include "Tuning/Variogram.h"

namespace simplex_splines {

/// A field's variogram, and the variance of the noise of a point of weight 1 in the same units.
struct FieldStatistics {
  double inner = 1;
  double outer = 2;
  double noise = 1;
  Anisotropy anisotropy;
};

/// Predicts from a few neighbours what a penalised fit on a very fine mesh would.
template <int Dim>
class Kriging {
 public:
  Kriging(const ClusterTree<Dim>& tree, const FieldStatistics& field)
      : tree_(tree),
        variogram_(Dim, field.inner, field.outer),
        noise_(field.noise),
        toIsotropic_(field.anisotropy.toIsotropic<Dim>()) {}

  struct Miss {
    double square = 0;    ///< averaged over the components
    double variance = 0;  ///< what the statistics expect of it, without the point's own noise
  };
  /// How far the prediction is from a row of values.
  [[nodiscard]] Miss miss(const Point<Dim>& place, const Neighbours& neighbours,
                          const Eigen::MatrixXd& values, Index row) const;

 private:
  const ClusterTree<Dim>& tree_;
  Variogram variogram_;
  double noise_;
  Eigen::Matrix<double, Dim, Dim> toIsotropic_;
};

}  // namespace simplex_splines
