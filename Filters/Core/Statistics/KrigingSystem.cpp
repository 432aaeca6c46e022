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
KrigingSystem<Dim>::KrigingSystem(const ClusterTree<Dim>& tree, const FieldCovariance<Dim>& field,
                                  const Point<Dim>& place, const Neighbours& neighbours)
    : count_(countOf(neighbours)) {
  // The compiler can keep local copies in registers, since the writes below cannot alias them.
  const Index count = count_;
  const Variogram variogram = field.variogram;
  const double sill = variogram.sill();
  PerNeighbour spreads{};
  PerNeighbour covariancesWithPlace{};
  double ridge = firstRidge;
  for (int attempt = 0; attempt < ridgeAttempts; ++attempt, ridge *= ridgeGrowth) {
    // The mean squared distance between the points of two clusters is that of their centres plus both
    // spreads. The variogram at that distance stands in for its mean over all pairs.
    for (Index i = 0; i < count; ++i) {
      const auto& cluster = tree.cluster(neighbours[i]);
      const Point<Dim> offset = offsets_[i] = field.toIsotropic * (cluster.centre - place);
      spreads[i] = cluster.spread;
      rows_[count][i] = covariancesWithPlace[i] = sill - variogram(offset.squaredNorm() + spreads[i]);
      for (Index j = 0; j < i; ++j)
        rows_[i][j] = sill - variogram((offset - offsets_[j]).squaredNorm() + spreads[i] + spreads[j]);
      const double within = variogram(2 * spreads[i]);
      const double shapeNoise = clusterShapeNoise * std::abs(within - 2 * variogram(spreads[i]));
      rows_[i][i] = (1 + ridge) * sill - within + shapeNoise + field.noiseVariance / cluster.weight;
    }
    if (solveInPlace()) break;
  }
  const double explained =
      std::inner_product(weights().begin(), weights().begin() + count, covariancesWithPlace.begin(), 0.0);
  variance_ = std::max(0.0, sill - explained);
}

/// Cholesky's method. Returns false if the matrix is not positive definite. Estimating a field spends most of
/// its time here, and at this size Eigen's blocked factorisation is slower.
template <int Dim>
bool KrigingSystem<Dim>::solveInPlace() {
  const Index size = count_;
  for (Index j = 0; j < size; ++j) {
    const double* pivotRow = rows_[j].data();
    double inverse = 0;
    for (Index i = j; i <= size; ++i) {
      const double* row = rows_[i].data();
      Eigen::Array4d sums = Eigen::Array4d::Zero();
      Index k = 0;
      for (; k + 4 <= j; k += 4) sums += Eigen::Array4d::Map(row + k) * Eigen::Array4d::Map(pivotRow + k);
      double rest = row[j] - sums.sum();
      for (; k < j; ++k) rest -= row[k] * pivotRow[k];
      if (i == j && !(rest > 0)) return false;
      if (i == j) inverse = inversePivots_[j] = 1 / std::sqrt(rest);
      rows_[i][j] = rest * inverse;
    }
  }
  for (Index j = size - 1; j >= 0; --j) {
    const double weight = rows_[size][j] *= inversePivots_[j];
    for (Index k = 0; k < j; ++k) rows_[size][k] -= weight * rows_[j][k];
  }
  return true;
}

template <int Dim>
PerNeighbour KrigingSystem<Dim>::whitened(PerNeighbour numbers) const {
  for (Index j = 0; j < count_; ++j) {
    const double innovation = numbers[j] *= inversePivots_[j];
    for (Index i = j + 1; i < count_; ++i) numbers[i] -= rows_[i][j] * innovation;
  }
  return numbers;
}

template class KrigingSystem<2>;
template class KrigingSystem<3>;

}  // namespace simplex_splines
