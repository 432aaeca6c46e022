#include "Fitting/Detail/SortedRows.h"
#include <oneapi/tbb/parallel_sort.h>

namespace simplex_splines {
namespace {

constexpr Index rowGrainSize = 4096;
/// So many keys for each rank put the ends of the stretches right to about 3% of their length.
constexpr double keysSampledPerRank = 1000;

}  // namespace

template <int Dim>
SortedRows<Dim>::SortedRows(Observations<Dim> rows, const Ladder<Dim>& ladder, Ranks& ranks)
    : points(std::move(rows.points)),
      keys(points.size()),
      weights(std::move(rows.weights)),
      sources(std::move(rows.sources)) {
  for (const auto& column : rows.values.colwise()) residuals.emplace_back(column.begin(), column.end());
  rows.values.resize(0, 0);
  parallelEach(
      count(), [&](Index row) { keys[row] = ladder.keyOf(points[row]); }, rowGrainSize);
  if (ranks.count() > 1) dealOut(ladder, ranks);
  sort();
}

template <int Dim>
void SortedRows<Dim>::dealOut(const Ladder<Dim>& ladder, Ranks& ranks) {
  std::vector<std::uint64_t> sample =
      ranks.joined(keys, ranks.sample(count(), keysSampledPerRank * ranks.count()).own);
  std::sort(sample.begin(), sample.end());
  for (int rank = 1; rank < ranks.count(); ++rank) {
    const std::uint64_t cell = ladder.coarsestCellOf(sample[sample.size() * rank / ranks.count()]);
    stretchStarts.push_back(cell << (Dim * ladder.octaves()[0]));
  }
  std::vector<Index> ends;
  {
    const Groups<> rowsFor(ranks.count(), [&](const auto& add) {
      for (Index row = 0; row < count(); ++row) add(ownerOf(keys[row]), row);
    });
    const Index* order = rowsFor[0].begin();
    for (int rank = 0; rank < ranks.count(); ++rank)
      ends.push_back(static_cast<Index>(rowsFor[rank].end() - order));
    reorder([&](Index row) { return order[row]; });
  }
  const auto deal = [&](auto& list) { list = ranks.exchanged(list, ends); };
  deal(points);
  deal(keys);
  deal(weights);
  if (ranks.maximum(sources.size()) > 0) deal(sources);
  std::for_each(residuals.begin(), residuals.end(), deal);
}

template <int Dim>
template <class OldRow>
void SortedRows<Dim>::reorder(const OldRow& oldRowOf) {
  const auto change = [&](auto& list) {
    std::decay_t<decltype(list)> moved(list.size());
    parallelEach(
        countOf(list), [&](Index row) { moved[row] = list[oldRowOf(row)]; }, rowGrainSize);
    list = std::move(moved);
  };
  change(points);
  change(keys);
  change(weights);
  change(meshCells);
  change(sources);
  for (std::vector<double>& list : residuals) change(list);
}

template <int Dim>
void SortedRows<Dim>::sort() {
  // Equal keys keep their order, so that the result does not depend on the threads.
  std::vector<std::pair<std::uint64_t, Index>> order(keys.size());
  for (Index row = 0; row < count(); ++row) order[row] = {keys[row], row};
  tbb::parallel_sort(order);
  reorder([&](Index row) { return order[row].second; });
}

template <int Dim>
std::vector<Box<Dim>> SortedRows<Dim>::cover(const Ladder<Dim>& ladder) const {
  std::vector<Box<Dim>> boxes;
  for (Index row = 0; row < count(); ++row) {
    if (row == 0 || ladder.coarsestCellOf(keys[row] ^ keys[row - 1]) != 0) boxes.emplace_back();
    boxes.back().extend(points[row]);
  }
  return boxes;
}

template <int Dim>
SortedRows<Dim> SortedRows<Dim>::joined(const std::vector<Index>& rows, Ranks& ranks) const {
  SortedRows some;
  some.points = ranks.joined(points, rows);
  some.keys = ranks.joined(keys, rows);
  some.weights = ranks.joined(weights, rows);
  some.meshCells = ranks.joined(meshCells, rows);
  for (const std::vector<double>& list : residuals) some.residuals.push_back(ranks.joined(list, rows));
  return some;
}

template <int Dim>
void SortedRows<Dim>::subtract(const Spline<Dim>& base, const Progress& progress) {
  parallelRanges(count(), rowGrainSize, progress, [&](Index begin, Index end) {
    std::vector<Jet<Dim, 0>> jets(residuals.size() * (end - begin));
    base.jetsAt(&points[begin], &meshCells[begin], end - begin, jets.data());
    auto jet = jets.begin();
    for (std::vector<double>& list : residuals) {
      for (Index row = begin; row < end; ++row) list[row] -= jet++->value();
    }
  });
}

template <int Dim>
void SortedRows<Dim>::subtract(const LatticeSpline<Dim>& level, int component, const Progress& progress) {
  parallelRanges(count(), rowGrainSize, progress, [&](Index begin, Index end) {
    std::vector<Jet<Dim, 0>> jets(end - begin);
    level.addTo(&points[begin], &meshCells[begin], end - begin, jets.data());
    for (Index row = begin; row < end; ++row) residuals[component][row] -= jets[row - begin].value();
  });
}

template struct SortedRows<2>;
template struct SortedRows<3>;

}  // namespace simplex_splines
