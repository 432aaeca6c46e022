#include "Statistics/Kriging.h"
#include <numeric>

namespace simplex_splines {

namespace {

/// The kriging equations: the lower triangle of the covariance matrix, row by row, and then the right side.
using KrigingSystem = std::array<std::array<double, mostNeighbours>, mostNeighbours + 1>;

/// Solves by Cholesky's method, and leaves the solution in place of the right side. Returns false if the
/// matrix is not positive definite. Estimating a field spends most of its time here, and at this size Eigen's
/// blocked factorisation is slower.
bool solveInPlace(KrigingSystem& rows, Index size) {
  std::array<double, mostNeighbours> inverses{};
  for (Index j = 0; j < size; ++j) {
    const double* pivotRow = rows[j].data();
    for (Index i = j; i <= size; ++i) {
      const double* row = rows[i].data();
      Eigen::Array4d sums = Eigen::Array4d::Zero();
      Index k = 0;
      for (; k + 4 <= j; k += 4) sums += Eigen::Array4d::Map(row + k) * Eigen::Array4d::Map(pivotRow + k);
      double rest = row[j] - sums.sum();
      for (; k < j; ++k) rest -= row[k] * pivotRow[k];
      if (i == j && !(rest > 0)) return false;
      if (i == j) inverses[j] = 1 / std::sqrt(rest);
      rows[i][j] = rest * inverses[j];
    }
  }
  for (Index j = size - 1; j >= 0; --j) {
    const double weight = rows[size][j] *= inverses[j];
    for (Index k = 0; k < j; ++k) rows[size][k] -= weight * rows[j][k];
  }
  return true;
}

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
KrigingError Kriging<Dim>::errorAt(const Point<Dim>& place, const Neighbours& neighbours,
                                   const ValueRow& measured) const {
  const Index count = countOf(neighbours);
  // The compiler can keep a local copy in registers, since the writes below cannot alias it.
  const Variogram variogram = variogram_;
  const double sill = variogram.sill();
  std::array<Point<Dim>, mostNeighbours> offsets;
  std::array<double, mostNeighbours> spreads{};
  std::array<double, mostNeighbours> covariancesWithPlace{};
  KrigingSystem system;
  double ridge = firstRidge;
  for (int attempt = 0; attempt < ridgeAttempts; ++attempt, ridge *= ridgeGrowth) {
    // The mean squared distance between the points of two clusters is that of their centres plus both
    // spreads. The variogram at that distance stands in for its mean over all pairs.
    for (Index i = 0; i < count; ++i) {
      const auto& cluster = tree_.cluster(neighbours[i]);
      offsets[i] = toIsotropic_ * (cluster.centre - place);
      spreads[i] = cluster.spread;
      system[count][i] = covariancesWithPlace[i] = sill - variogram(offsets[i].squaredNorm() + spreads[i]);
      for (Index j = 0; j < i; ++j)
        system[i][j] = sill - variogram((offsets[i] - offsets[j]).squaredNorm() + spreads[i] + spreads[j]);
      const double within = variogram(2 * spreads[i]);
      const double shapeNoise = clusterShapeNoise * std::abs(within - 2 * variogram(spreads[i]));
      system[i][i] = (1 + ridge) * sill - within + shapeNoise + noiseVariance_ / cluster.weight;
    }
    if (solveInPlace(system, count)) break;
  }
  const double* weights = system[count].data();
  const double explained = std::inner_product(weights, weights + count, covariancesWithPlace.begin(), 0.0);
  KrigingError result{0, std::max(0.0, sill - explained)};
  for (Eigen::Index c = 0; c < measured.size(); ++c) {
    double error = measured[c];
    for (Index i = 0; i < count; ++i) error -= weights[i] * tree_.meanOf(neighbours[i], c);
    result.square += error * error / static_cast<double>(measured.size());
  }
  return result;
}

template class Kriging<2>;
template class Kriging<3>;

}  // namespace simplex_splines
