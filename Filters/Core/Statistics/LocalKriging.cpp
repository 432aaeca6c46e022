#include "Statistics/LocalKriging.h"

#include "Statistics/LeaveOneOut.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement.

/// An error map needs a neighbourhood at every node, and the variance hardly falls with more clusters.
constexpr size_t neighboursOfEstimate = 24;
/// The first innovations have too few clusters before them, and so measure the trend and not the roughness.
constexpr Index innovationsOfTrend = 2;
/// In the nearer of the two roughnesses, the weight of a neighbour falls by this factor from one to the next.
constexpr double nearRoughnessDecay = 0.8;
/// The variance is averaged no farther out than so many times the reach, or than the points that surround the
/// place, since the neighbourhood holds only there.
constexpr double widestAverageInReaches = 1.5;
/// A node that lies right on a point has no reach, but stands for its surroundings. It gets this share of the
/// radius of that average.
constexpr double leastReachInRadii = 0.25;
/// Weights with a smaller sum than this say that the neighbours are beyond the range of the field.
constexpr double leastSumOfWeights = 0.01;

/// A hexagon or an octahedron.
template <int Dim>
std::array<Point<Dim>, 6> evenDirections() {
  std::array<Point<Dim>, 6> directions;
  for (int k = 0; k < 3; ++k) {
    const double angle = k * boost::math::double_constants::third_pi;
    directions[k] = Point<Dim>::Unit(k % Dim);
    if (Dim == 2) directions[k].template head<2>() << std::cos(angle), std::sin(angle);
    directions[3 + k] = -directions[k];
  }
  return directions;
}

/// The innovations come farthest first. Their absolute values are averaged, so that one spike does not
/// decide.
std::array<double, 2> roughnessOf(const PerNeighbour& innovations, Index count) {
  if (count <= innovationsOfTrend) return {notANumber, notANumber};
  Eigen::Array2d sums = Eigen::Array2d::Zero();
  Eigen::Array2d totals = Eigen::Array2d::Zero();
  for (Index i = innovationsOfTrend; i < count; ++i) {
    // The second weight fades out with distance too, so that the result changes little when a cluster leaves.
    const Eigen::Array2d kept(nearRoughnessDecay, 1);
    const Eigen::Array2d weights(1, std::sqrt(i));
    sums = kept * sums + weights * std::abs(innovations[i]);
    totals = kept * totals + weights;
  }
  const Eigen::Array2d squares = (sums / totals).square();
  return {squares[0], squares[1]};
}

/// The geometric mean of the distances to the neighbours. Each counts by the square of its weight times its
/// distance, which is about its share of a thin plate's error.
template <int Dim>
double scaleOfErrors(const KrigingSystem<Dim>& system, const PerNeighbour& squaredDistances, Index count) {
  double sum = 0;
  double total = 0;
  for (Index i = 0; i < count; ++i) {
    const double part = system.weights()[i] * system.weights()[i] * squaredDistances[i];
    total += part;
    if (part > 0) sum += part * std::log(squaredDistances[i]);
  }
  return total > 0 ? std::exp(sum / total / 2) : notANumber;
}

}  // namespace

template <int Dim>
LocalEstimate LocalKriging<Dim>::at(const Point<Dim>& place, double cellSize) const {
  return estimate(place, tree_.including(place, neighboursOfEstimate), cellSize);
}

template <int Dim>
LocalEstimate LocalKriging<Dim>::without(const Point<Dim>& place, double radius) const {
  const auto isHidden = [radius](const Point<Dim>& offset) {
    return offset.template head<2>().norm() < radius;
  };
  return estimate(place, tree_.around(place, isHidden, neighboursOfEstimate, Effort::Bounded), 0);
}

template <int Dim>
PerNeighbour LocalKriging<Dim>::valuesOf(const Neighbours& neighbours, Eigen::Index component) const {
  PerNeighbour values{};
  for (size_t i = 0; i < neighbours.size(); ++i) values[i] = tree_.meanOf(neighbours[i], component);
  return values;
}

template <int Dim>
LocalEstimate LocalKriging<Dim>::estimate(const Point<Dim>& place, Neighbours neighbours,
                                          double cellSize) const {
  std::reverse(neighbours.begin(), neighbours.end());
  const Index count = countOf(neighbours);
  const KrigingSystem<Dim> system(tree_, field_, place, neighbours);
  const PerNeighbour& weights = system.weights();
  LocalEstimate result{system.variance()};
  double moment = 0;
  double verticalMoment = 0;
  PerNeighbour squaredDistances{};
  for (Index i = 0; i < count; ++i) {
    const auto& cluster = tree_.cluster(neighbours[i]);
    const double gain = weights[i] * weights[i] / cluster.weight;
    result.noiseGain += gain;
    squaredDistances[i] = system.offsetOf(i).squaredNorm() + cluster.spread;
    moment += gain * squaredDistances[i];
    if (Dim == 3) verticalMoment += gain * std::pow(system.offsetOf(i)[Dim - 1], 2);
  }
  result.scale = scaleOfErrors(system, squaredDistances, count);
  if (moment > 0) result.sideways = 1 - verticalMoment / moment;
  result.reach = result.noiseGain > 0 ? std::sqrt(moment / result.noiseGain) : infinity;
  // Where the noise swamps so few neighbours, kriging leans on the mean. A fit takes more points instead.
  const double total = std::accumulate(weights.begin(), weights.begin() + count, 0.0);
  result.noiseGain /= std::pow(std::clamp(total, leastSumOfWeights, 1.0), 2);
  for (Eigen::Index c = 0; c < survey_.values.cols(); ++c) {
    const PerNeighbour values = valuesOf(neighbours, c);
    result.components.push_back(
        {std::inner_product(values.begin(), values.begin() + count, weights.begin(), 0.0),
         roughnessOf(system.whitened(values), count)});
  }

  if (!(cellSize > 0) || count == 0) return result;
  const double toSurrounding = system.offsetOf(std::max(0, count - 1 - Dim)).norm();
  const double radius =
      std::min(cellSize / 2, std::max(widestAverageInReaches * result.reach, toSurrounding));
  result.scale = std::max(result.scale, radius);
  result.reach = std::max(result.reach, leastReachInRadii * radius);
  static const std::array<Point<Dim>, 6> directions = evenDirections<Dim>();
  const double sill = field_.variogram.sill();
  for (const Point<Dim>& direction : directions) {
    PerNeighbour covariances{};
    for (Index i = 0; i < count; ++i) {
      covariances[i] = sill - field_.variogram((system.offsetOf(i) - radius * direction).squaredNorm() +
                                               tree_.cluster(neighbours[i]).spread);
    }
    const PerNeighbour parts = system.whitened(covariances);
    result.variance +=
        std::max(0.0, sill - std::inner_product(parts.begin(), parts.begin() + count, parts.begin(), 0.0));
  }
  result.variance /= directions.size() + 1;
  return result;
}

template <int Dim>
Eigen::MatrixXd LocalKriging<Dim>::withoutEachSite(Index count) const {
  return predictionsWithoutEachSite(tree_, field_, count);
}

template class LocalKriging<2>;
template class LocalKriging<3>;

}  // namespace simplex_splines
