#include "Fitting/Detail/Tiling.h"
#include <map>

namespace simplex_splines {
namespace {

/// Appends the bins of the rows from `begin` to `end`, which are all the rows of one half cell.
template <int Dim>
void addBins(const LevelRows<Dim>& level, Index begin, Index end, std::vector<Bin<Dim>>& bins) {
  const SortedRows<Dim>& rows = level.rows;
  const Index first = countOf(bins);
  for (Index row = begin; row < end; ++row) {
    auto bin = std::find_if(bins.begin() + first, bins.end(),
                            [&](const Bin<Dim>& open) { return open.meshCell == rows.meshCells[row]; });
    if (bin == bins.end()) bin = bins.emplace(bin);
    const double weight = rows.weights[row];
    bin->meshCell = rows.meshCells[row];
    bin->weight += weight;
    bin->position += weight * rows.points[row];
    bin->residual += weight * level.residuals[row];
    if (row == 0 || rows.meshCells[row - 1] != bin->meshCell ||
        level.ladder.coarsestCellOf(rows.keys[row - 1]) != level.ladder.coarsestCellOf(rows.keys[row]))
      continue;
    const double difference = level.residuals[row] - level.residuals[row - 1];
    bin->scatter +=
        difference * difference * weight * rows.weights[row - 1] / (weight + rows.weights[row - 1]);
    ++bin->pairCount;
  }
  std::for_each(bins.begin() + first, bins.end(), [](Bin<Dim>& bin) {
    bin.position /= bin.weight;
    bin.residual /= bin.weight;
  });
}

template <int Dim>
std::vector<Bin<Dim>> binsOf(const LevelRows<Dim>& level) {
  const Index count = level.rows.count();
  const auto startsBin = [&](Index row) {
    return row == 0 || row == count ||
           Ladder<Dim>::cellOfKey(level.rows.keys[row] ^ level.rows.keys[row - 1], level.octave - 1) != 0;
  };
  constexpr Index grainSize = 1 << 14;
  std::vector<std::vector<Bin<Dim>>> parts(count / grainSize + 1);
  parallelRanges(count, grainSize, [&](Index begin, Index end) {
    std::vector<Bin<Dim>>& part = parts[begin / grainSize];
    for (Index row = begin; row < end; ++row) {
      if (!startsBin(row)) continue;
      Index next = row + 1;
      while (!startsBin(next)) ++next;
      addBins(level, row, next, part);
    }
  });
  std::vector<Bin<Dim>> bins;
  bins.reserve(std::accumulate(parts.begin(), parts.end(), size_t{0},
                               [](size_t sum, const auto& part) { return sum + part.size(); }));
  for (std::vector<Bin<Dim>>& part : parts) {
    bins.insert(bins.end(), part.begin(), part.end());
    part = std::vector<Bin<Dim>>();
  }
  return bins;
}

}  // namespace

template <int Dim>
Tiling<Dim>::Tiling(const LevelRows<Dim>& level, Index fewestBins, Ranks& ranks)
    : basis_(level.ladder.at(level.octave)), bins_(binsOf(level)) {
  // A tile goes to the rank that holds the rows at its centre, so most bins stay where they are.
  const auto ownerOf = [&](const Node<Dim>& tile) {
    const Point<Dim> centre = basis_.boxOf(NodeRange<Dim>::ofBlock(tile, tileBits<Dim>)).center();
    return ranks.count() == 1 ? 0 : level.rows.ownerOf(level.ladder.keyOf(centre));
  };
  if (ranks.count() > 1) {
    std::vector<std::vector<Run>> runsFor(ranks.count());
    forEachRun([&](Run run, const NodeRange<Dim>& tiles) {
      tiles.forEach([&](const Node<Dim>& tile) {
        std::vector<Run>& runs = runsFor[ownerOf(tile)];
        if (runs.empty() || runs.back().begin != run.begin) runs.push_back(run);
      });
    });
    std::vector<Bin<Dim>> sent;
    std::vector<Index> ends;
    for (const std::vector<Run>& runs : runsFor) {
      for (const Run run : runs) sent.insert(sent.end(), bins_.begin() + run.begin, bins_.begin() + run.end);
      ends.push_back(countOf(sent));
    }
    bins_ = std::vector<Bin<Dim>>();
    bins_ = ranks.exchanged(sent, ends);
  }

  std::map<std::uint64_t, std::vector<Run>> runsOf;
  forEachRun([&](Run run, const NodeRange<Dim>& tiles) {
    if (run.end - run.begin < fewestBins) return;
    tiles.forEach([&](const Node<Dim>& tile) {
      if (ownerOf(tile) == ranks.own()) runsOf[keyOf<Dim>(tile)];
    });
  });
  forEachRun([&](Run run, const NodeRange<Dim>& tiles) {
    tiles.forEach([&](const Node<Dim>& tile) {
      if (const auto found = runsOf.find(keyOf<Dim>(tile)); found != runsOf.end())
        found->second.push_back(run);
    });
  });
  for (auto& [key, runs] : runsOf) tiles_.push_back({nodeOf<Dim>(key), std::move(runs)});
}

template <int Dim>
template <class Visit>
void Tiling<Dim>::forEachRun(const Visit& visit) const {
  const auto blockOf = [&](Index bin) {
    return coarsened<Dim>(basis_.cellOf(basis_.inCells(bins_[bin].position)), blockBits<Dim>);
  };
  for (Run run; run.end < countOf(bins_); run.begin = run.end) {
    const Node<Dim> block = blockOf(run.begin);
    while (run.end < countOf(bins_) && (blockOf(run.end) == block).all()) ++run.end;
    visit(run, NodeRange<Dim>::ofBlock(block, blockBits<Dim>).grown(haloWidth<Dim>).blocks(tileBits<Dim>));
  }
}

template <int Dim>
Window<Dim> Tiling<Dim>::window(Index tile) const {
  Window<Dim> window;
  window.tile = NodeRange<Dim>::ofBlock(tiles_[tile].number, tileBits<Dim>);
  const NodeRange<Dim> whole = window.tile.grown(haloWidth<Dim>);
  const NodeRange<Dim> allowed{whole.first + 1, whole.last - 1 - basis_.degree};
  NodeRange<Dim> occupied{whole.last, whole.first};
  for (const Run run : tiles_[tile].runs) {
    for (Index bin = run.begin; bin < run.end; ++bin) {
      const Node<Dim> cell = basis_.cellOf(basis_.inCells(bins_[bin].position));
      if (!allowed.contains(cell)) continue;
      occupied = {occupied.first.min(cell), occupied.last.max(cell)};
      window.bins.push_back(bins_[bin]);
    }
  }
  window.nodes = basis_.nodesOver(occupied).grown(haloWidth<Dim> - 1).within(whole);
  if (window.tile.within(window.nodes).empty()) window.bins.clear();
  return window;
}

template <int Dim>
std::vector<Box<Dim>> Tiling<Dim>::supports() const {
  std::vector<Box<Dim>> boxes;
  boxes.reserve(tiles_.size());
  for (const Tile& tile : tiles_)
    boxes.push_back(basis_.boxOf(basis_.supportOf(NodeRange<Dim>::ofBlock(tile.number, tileBits<Dim>))));
  return boxes;
}

template <int Dim>
double Tiling<Dim>::meanScatter() const {
  double scatter = 0;
  double pairs = 0;
  for (const Bin<Dim>& bin : bins_) {
    scatter += bin.scatter;
    pairs += bin.pairCount;
  }
  return scatter / std::max(pairs, 1.0);
}

template <int Dim>
Index mostBinsInBlock(const SortedRows<Dim>& rows, int octave, Ranks& ranks) {
  Index most = 0;
  for (Index row = 1, bins = 1; row < rows.count(); ++row) {
    const std::uint64_t change = rows.keys[row] ^ rows.keys[row - 1];
    if (Ladder<Dim>::cellOfKey(change, octave + blockBits<Dim>) != 0) bins = 0;
    if (Ladder<Dim>::cellOfKey(change, octave - 1) != 0) most = std::max(most, ++bins);
  }
  return ranks.maximum(most);
}

template class Tiling<2>;
template class Tiling<3>;
template Index mostBinsInBlock(const SortedRows<2>&, int, Ranks&);
template Index mostBinsInBlock(const SortedRows<3>&, int, Ranks&);

}  // namespace simplex_splines
