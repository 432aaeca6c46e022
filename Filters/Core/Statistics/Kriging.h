#pragma once

// Simple kriging in a moving neighbourhood. It predicts from a few clusters what a penalised fit on a very
// fine mesh would, at a small part of the cost. The mean is zero, because surveys have their trend removed.

#include "Statistics/KrigingSystem.h"

namespace simplex_splines {

/// The components of one measurement, such as a row of a survey's values.
using ValueRow = Eigen::Ref<const Eigen::RowVectorXd, 0, Eigen::InnerStride<>>;

struct KrigingError {
  double square = 0;    ///< of measurement less prediction, averaged over the components
  double variance = 0;  ///< the kriging variance in the variogram's units, without the measurement's noise
};

template <int Dim>
class Kriging {
 public:
  /// The tree must outlive this.
  Kriging(const ClusterTree<Dim>& tree, const RandomField& field) : tree_(tree), field_(field) {}

  /// Predicts the field at a place from these clusters of the tree, and compares it with a measurement.
  [[nodiscard]] KrigingError errorAt(const Point<Dim>& place, const Neighbours& neighbours,
                                     const ValueRow& measured) const;

 private:
  const ClusterTree<Dim>& tree_;
  FieldCovariance<Dim, Variogram> field_;
};

}  // namespace simplex_splines
