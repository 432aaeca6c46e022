#include "Fitting/System/Observations.h"
#include "Support/Error.h"
#include "Support/Selection.h"

namespace simplex_splines {

template <int Dim>
double Observations<Dim>::normaliseWeights(Ranks& ranks) {
  Eigen::Map<Eigen::ArrayXd> all(weights.data(), count());
  // Dividing by the largest first keeps the sum finite.
  const double largest = ranks.maximum(count() > 0 ? all.maxCoeff() : 0.0);
  all = (all / largest).max(leastWeight);
  const std::vector<double> sums =
      ranks.reduced<double>({all.sum(), static_cast<double>(count())}, std::plus<>());
  all /= sums[0] / sums[1];
  return largest * (sums[0] / sums[1]);
}

template <int Dim>
std::vector<Box<1>> Observations<Dim>::rangesOfValues(Ranks& ranks) const {
  // Each component has its largest value and its negated smallest, so that one reduction finds both.
  std::vector<double> extremes(2 * values.cols(), -infinity);
  for (Eigen::Index c = 0; c < values.cols(); ++c) {
    for (Index row = 0; row < count(); ++row) {
      if (!isValue(row)) continue;
      extremes[2 * c] = std::max(extremes[2 * c], values(row, c));
      extremes[2 * c + 1] = std::max(extremes[2 * c + 1], -values(row, c));
    }
  }
  extremes = ranks.reduced(extremes, [](double a, double b) { return std::max(a, b); });
  if (extremes[0] == -infinity)
    refuse(
        "Only gradients are measured, which leave the level open: they give the shape of the field, but not "
        "its height. Give a value at one point at least.");
  std::vector<Box<1>> ranges;
  for (size_t i = 0; i < extremes.size(); i += 2)
    ranges.emplace_back(Point<1>(-extremes[i + 1]), Point<1>(extremes[i]));
  return ranges;
}

template <int Dim>
double Observations<Dim>::rangeOfValues(Ranks& ranks) const {
  double range = 0;
  for (const Box<1>& ofComponent : rangesOfValues(ranks)) range = std::max(range, ofComponent.volume());
  return range;
}

template <int Dim>
void Observations<Dim>::remove(const Flags& isRemoved) {
  if (positionOf(isRemoved, 1) == count()) return;
  const std::vector<Index> kept = rowsNotFlagged(isRemoved);
  keepRows(kept, points);
  keepRows(kept, weights);
  keepRows(kept, directions);
  keepRows(kept, sources);
  keepRows(kept, groupFolds);
  values = values(kept, Eigen::indexing::all).eval();
}

template <int Dim>
Observations<Dim> Observations<Dim>::withoutSlopes() const {
  Flags isSlope(points.size());
  for (Index row = 0; row < count(); ++row) isSlope[row] = static_cast<char>(!isValue(row));
  Observations rest = *this;
  rest.remove(isSlope);
  return rest;
}

template <int Dim>
Observations<Dim> Observations<Dim>::joined(const std::vector<Index>& rows, Ranks& ranks) const {
  Observations all{ranks.joined(points, rows), {}, ranks.joined(weights, rows)};
  all.directions = ranks.joined(directions, directions.empty() ? std::vector<Index>() : rows);
  all.groupFolds = ranks.joined(groupFolds, groupFolds.empty() ? std::vector<Index>() : rows);
  all.slopeLength = slopeLength;
  const Eigen::MatrixXd own = values(rows, Eigen::indexing::all).transpose();
  const std::vector<double> numbers = ranks.joined(std::vector<double>(own.data(), own.data() + own.size()));
  all.values = Eigen::Map<const Eigen::MatrixXd>(numbers.data(), values.cols(), all.count()).transpose();
  return all;
}

template struct Observations<2>;
template struct Observations<3>;

}  // namespace simplex_splines
