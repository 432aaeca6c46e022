#include "Statistics/KrigingSystem.h"
#include <numeric>

namespace simplex_splines {

template <int Dim>
template <class Function>
KrigingSystem<Dim>::KrigingSystem(const ClusterTree<Dim>& tree, const FieldCovariance<Dim, Function>& field,
                                  const Point<Dim>& place, const Neighbours& neighbours)
    : count_(countOf(neighbours)) {
  const Index count = count_;
  const Function& variogram = field.variogram;
  const double sill = variogram.sill();
  PerNeighbour spreads{};
  PerNeighbour withPlace{};
  for (Index i = 0; i < count; ++i) {
    const auto& cluster = tree.cluster(neighbours[i]);
    offsets_[i] = field.toIsotropic * (cluster.centre - place);
    spreads[i] = cluster.spread;
    withPlace[i] = sill - variogram(offsets_[i].squaredNorm() + spreads[i]);
  }
  double ridge = firstKrigingRidge;
  for (int attempt = 0; attempt < krigingRidgeAttempts; ++attempt, ridge *= krigingRidgeGrowth) {
    // The mean squared distance between the points of two clusters is that of their centres plus both
    // spreads. The variogram at that distance stands in for its mean over all pairs.
    for (Index j = 0; j < count; ++j) {
      PerNeighbour& column = columns_[j];
      const Point<Dim> offset = offsets_[j];
      for (Index i = j + 1; i < count; ++i)
        column[i] = (offsets_[i] - offset).squaredNorm() + spreads[i] + spreads[j];
      for (Index i = j + 1; i < count; ++i) column[i] = sill - variogram(column[i]);
      column[j] = field.varianceOf(tree.cluster(neighbours[j]), ridge);
    }
    if (factorise()) break;
  }
  weights_ = whitened(withPlace);
  for (Index j = count - 1; j >= 0; --j) {
    const double later = std::inner_product(weights_.begin() + j + 1, weights_.begin() + count,
                                            columns_[j].begin() + j + 1, 0.0);
    weights_[j] = (weights_[j] - later) * inversePivots_[j];
  }
  variance_ = std::max(
      0.0, sill - std::inner_product(weights_.begin(), weights_.begin() + count, withPlace.begin(), 0.0));
}

/// Cholesky's method. Returns false if the matrix is not positive definite. At this size Eigen's blocked
/// factorisation is slower than taking four columns at a time off each later one.
template <int Dim>
bool KrigingSystem<Dim>::factorise() {
  const Index count = count_;
  for (Index j = 0; j < count; ++j) {
    const auto below = [&](Index column) { return Eigen::ArrayXd::Map(&columns_[column][j], count - j); };
    const auto term = [&](Index column) { return columns_[column][j] * below(column); };
    Index k = 0;
    for (; k + 4 <= j; k += 4) below(j) -= (term(k) + term(k + 1)) + (term(k + 2) + term(k + 3));
    for (; k < j; ++k) below(j) -= term(k);
    if (!(columns_[j][j] > 0)) return false;
    below(j) *= inversePivots_[j] = 1 / std::sqrt(columns_[j][j]);
  }
  return true;
}

template <int Dim>
PerNeighbour KrigingSystem<Dim>::whitened(PerNeighbour numbers) const {
  for (Index j = 0; j < count_; ++j) {
    const double innovation = numbers[j] *= inversePivots_[j];
    for (Index i = j + 1; i < count_; ++i) numbers[i] -= columns_[j][i] * innovation;
  }
  return numbers;
}

template class KrigingSystem<2>;
template class KrigingSystem<3>;
template KrigingSystem<2>::KrigingSystem(const ClusterTree<2>&, const FieldCovariance<2, Variogram>&,
                                         const Point<2>&, const Neighbours&);
template KrigingSystem<2>::KrigingSystem(const ClusterTree<2>&, const FieldCovariance<2, VariogramTable>&,
                                         const Point<2>&, const Neighbours&);
template KrigingSystem<3>::KrigingSystem(const ClusterTree<3>&, const FieldCovariance<3, Variogram>&,
                                         const Point<3>&, const Neighbours&);
template KrigingSystem<3>::KrigingSystem(const ClusterTree<3>&, const FieldCovariance<3, VariogramTable>&,
                                         const Point<3>&, const Neighbours&);

}  // namespace simplex_splines
