#include "Fitting/RowOrder.h"

#include "Geometry/PositionSample.h"
#include "Support/Groups.h"

namespace simplex_splines {
namespace {

/// So many points for each rank make the stretches equal to about 3%.
constexpr double pointsSampledPerRank = 1000;

template <class Item>
void permute(std::vector<Item>& items, const std::vector<Index>& order) {
  std::vector<Item> moved(order.size());
  for (size_t i = 0; i < order.size(); ++i) moved[i] = items[order[i]];
  items = std::move(moved);
}

Flags unpermuted(const Flags& flags, const std::vector<Index>& order) {
  Flags moved(flags.size());
  for (size_t i = 0; i < order.size(); ++i) moved[order[i]] = flags[i];
  return moved;
}

/// Calls `change` on each list of the input that has an entry for each point.
template <int Dim, class Change>
void forEachColumn(FitInput<Dim>& input, Ranks& ranks, const Change& change) {
  change(input.points);
  if (ranks.maximum(input.weights.size()) > 0) change(input.weights);
  if (ranks.maximum(input.groupFolds.size()) > 0) change(input.groupFolds);
  for (Eigen::MatrixXd* table : {&input.values, &input.gradients}) {
    if (table->cols() == 0) continue;
    Eigen::MatrixXd changed(countOf(input.points), table->cols());
    for (Eigen::Index c = 0; c < table->cols(); ++c) {
      std::vector<double> column(table->col(c).begin(), table->col(c).end());
      change(column);
      std::copy(column.begin(), column.end(), changed.col(c).begin());
    }
    *table = std::move(changed);
  }
}

template <int Dim>
Groups<> pointsForEachRank(const Points<Dim>& points, const Box<Dim>& box, Ranks& ranks) {
  std::vector<std::uint64_t> sample;
  for (const Point<Dim>& p :
       ranks.joined(points, ranks.sample(countOf(points), pointsSampledPerRank * ranks.count()).own))
    sample.push_back(zOrderKey(p, box));
  std::sort(sample.begin(), sample.end());
  std::vector<std::uint64_t> starts;
  for (int rank = 1; rank < ranks.count() && !sample.empty(); ++rank)
    starts.push_back(sample[sample.size() * rank / ranks.count()]);
  std::vector<Index> owners(points.size());
  for (size_t i = 0; i < points.size(); ++i)
    owners[i] = static_cast<Index>(std::upper_bound(starts.begin(), starts.end(), zOrderKey(points[i], box)) -
                                   starts.begin());
  return Groups<>::byKey(ranks.count(), owners);
}

/// Orders the measurements at one position. NaN comes first.
template <int Dim>
bool isMeasuredLower(const FitInput<Dim>& input, Index a, Index b) {
  for (const Eigen::MatrixXd* table : {&input.values, &input.gradients}) {
    for (Eigen::Index c = 0; c < table->cols(); ++c) {
      if (isLowerOrNaN((*table)(a, c), (*table)(b, c))) return true;
      if (isLowerOrNaN((*table)(b, c), (*table)(a, c))) return false;
    }
  }
  return !input.weights.empty() && input.weights[a] < input.weights[b];
}

}  // namespace

template <int Dim>
RowOrder::RowOrder(FitInput<Dim>& input, Ranks& ranks) : ranks_(ranks) {
  const Box<Dim> box = boundsOverRanks(input.points, ranks);
  if (ranks.count() > 1) {
    const Groups<> pointsFor = pointsForEachRank(input.points, box, ranks);
    for (int rank = 0; rank < ranks.count(); ++rank) {
      sendingOrder_.insert(sendingOrder_.end(), pointsFor[rank].begin(), pointsFor[rank].end());
      sendingEnds_.push_back(countOf(sendingOrder_));
    }
    forEachColumn(input, ranks, [&](auto& column) {
      permute(column, sendingOrder_);
      column = ranks.exchanged(column, sendingEnds_);
    });
  }
  orderOfReceived_ =
      zOrderOf(input.points, box, [&](Index a, Index b) { return isMeasuredLower(input, a, b); });
  forEachColumn(input, ranks, [&](auto& column) { permute(column, orderOfReceived_); });
}

std::vector<double> RowOrder::sorted(std::vector<double> numbers) const {
  if (ranks_.count() > 1) {
    permute(numbers, sendingOrder_);
    numbers = ranks_.exchanged(numbers, sendingEnds_);
  }
  permute(numbers, orderOfReceived_);
  return numbers;
}

Flags RowOrder::restored(const Flags& flags) const {
  Flags received = unpermuted(flags, orderOfReceived_);
  if (ranks_.count() == 1) return received;
  return unpermuted(ranks_.exchanged(received, ranks_.endsOfReceived(sendingEnds_)), sendingOrder_);
}

template RowOrder::RowOrder(FitInput<2>&, Ranks&);
template RowOrder::RowOrder(FitInput<3>&, Ranks&);

}  // namespace simplex_splines
