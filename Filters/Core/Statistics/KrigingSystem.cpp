#include "Statistics/KrigingSystem.h"
#include <numeric>

namespace simplex_splines {
namespace {

/// Nearly coincident neighbours without noise make the matrix singular to rounding. The diagonal is then
/// raised by a share of the sill, which starts at the rounding error and grows until the factorisation
/// succeeds.
constexpr double firstRidge = 1e-15;
constexpr double ridgeGrowth = 100;
constexpr int ridgeAttempts = 9;

/// A cluster is known only by its centre and spread, so its covariances are approximate. This share of the
/// variogram's departure from a straight line over the cluster counts as extra noise. Set by judgement.
constexpr double clusterShapeNoise = 0.2;

}  // namespace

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
  double ridge = firstRidge;
  for (int attempt = 0; attempt < ridgeAttempts; ++attempt, ridge *= ridgeGrowth) {
    // The mean squared distance between the points of two clusters is that of their centres plus both
    // spreads. The variogram at that distance stands in for its mean over all pairs.
    for (Index j = 0; j < count; ++j) {
      PerNeighbour& column = columns_[j];
      const Point<Dim> offset = offsets_[j];
      for (Index i = j + 1; i < count; ++i)
        column[i] = (offsets_[i] - offset).squaredNorm() + spreads[i] + spreads[j];
      for (Index i = j + 1; i < count; ++i) column[i] = sill - variogram(column[i]);
      const double within = variogram(2 * spreads[j]);
      const double shapeNoise = clusterShapeNoise * std::abs(within - 2 * variogram(spreads[j]));
      column[j] =
          (1 + ridge) * sill - within + shapeNoise + field.noiseVariance / tree.cluster(neighbours[j]).weight;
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
PerNeighbour KrigingSystem<Dim>::whitened(PerNeighbour numbers, Index first) const {
  for (Index j = first; j < count_; ++j) {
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
