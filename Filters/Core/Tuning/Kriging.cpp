#include "Tuning/Kriging.h"
#include <numeric>

namespace simplex_splines {

namespace {

/// The lower triangle, row by row, with the right side as one more row.
using KrigingSystem = std::array<std::array<double, mostNeighbours>, mostNeighbours + 1>;

/// Solves by Cholesky's method, into the last row. At this size Eigen's blocked one is slower, and
/// the tuning spends most of its time here.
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

}  // namespace

template <int Dim>
auto Kriging<Dim>::miss(const Point<Dim>& place, const Neighbours& neighbours, const Eigen::MatrixXd& values,
                        Index row) const -> Miss {
  const Index count = countOf(neighbours);
  // A copy, which the writes below cannot alias.
  const Variogram variogram = variogram_;
  const double sill = variogram.sill();
  std::array<Point<Dim>, mostNeighbours> offsets;
  std::array<double, mostNeighbours> spreads{};
  std::array<double, mostNeighbours> withPlace{};
  KrigingSystem system;
  double ridge = 1e-15;
  for (int attempt = 0; attempt < 9; ++attempt, ridge *= 100) {
    // Between the means of two clusters, the squared distance is on average that of their centres plus both
    // spreads.
    for (Index i = 0; i < count; ++i) {
      const auto& cluster = tree_.cluster(neighbours[i]);
      offsets[i] = toIsotropic_ * (cluster.centre - place);
      spreads[i] = cluster.spread;
      system[count][i] = withPlace[i] = sill - variogram(offsets[i].squaredNorm() + spreads[i]);
      for (Index j = 0; j < i; ++j)
        system[i][j] = sill - variogram((offsets[i] - offsets[j]).squaredNorm() + spreads[i] + spreads[j]);
      const double within = variogram(2 * spreads[i]);
      const double unknownShape = 0.2 * std::abs(within - 2 * variogram(spreads[i]));
      system[i][i] = (1 + ridge) * sill - within + unknownShape + noise_ / cluster.weight;
    }
    if (solveInPlace(system, count)) break;
  }
  const double* weights = system[count].data();
  Miss result{0, std::max(0.0, sill - std::inner_product(weights, weights + count, withPlace.begin(), 0.0))};
  for (Eigen::Index c = 0; c < values.cols(); ++c) {
    double error = values(row, c);
    for (Index i = 0; i < count; ++i) error -= weights[i] * tree_.meanOf(neighbours[i], c);
    result.square += error * error / static_cast<double>(values.cols());
  }
  return result;
}

template class Kriging<2>;
template class Kriging<3>;

}  // namespace simplex_splines
