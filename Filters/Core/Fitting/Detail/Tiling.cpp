#include "Fitting/Detail/Tiling.h"
#include <map>

namespace simplex_splines {
namespace {

/// Fills empty bins with the rows from `begin` to `end`, which are all the rows of one half cell. Returns the
/// end of those bins.
template <int Dim>
Bin<Dim>* fillBins(const LevelRows<Dim>& level, Index begin, Index end, Bin<Dim>* first) {
  const SortedRows<Dim>& rows = level.rows;
  Bin<Dim>* last = first;
  for (Index row = begin; row < end; ++row) {
    Bin<Dim>* bin =
        std::find_if(first, last, [&](const Bin<Dim>& open) { return open.meshCell == rows.meshCells[row]; });
    if (bin == last) ++last;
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
  std::for_each(first, last, [](Bin<Dim>& bin) {
    bin.position /= bin.weight;
    bin.residual /= bin.weight;
  });
  return last;
}

template <int Dim>
std::vector<Bin<Dim>> binsOf(const LevelRows<Dim>& level) {
  const Index count = level.rows.count();
  const auto startsBin = [&](Index row) {
    return row == 0 || row == count ||
           Ladder<Dim>::cellOfKey(level.rows.keys[row] ^ level.rows.keys[row - 1], level.octave - 1) != 0;
  };
  // Calls `visit(begin, end)` for the rows of each half cell that starts in a range of rows.
  const auto forEachHalfCell = [&](Index begin, Index end, const auto& visit) {
    for (Index row = begin; row < end; ++row) {
      if (!startsBin(row)) continue;
      Index next = row + 1;
      while (!startsBin(next)) ++next;
      visit(row, next);
    }
  };
  // The bins are counted first, since a second copy of them would be the peak of a fit's memory.
  constexpr Index grainSize = 1 << 14;
  std::vector<size_t> starts(count / grainSize + 2);
  parallelRanges(count, grainSize, [&](Index begin, Index end) {
    std::vector<Index> cells;
    size_t binCount = 0;
    forEachHalfCell(begin, end, [&](Index first, Index next) {
      cells.clear();
      for (Index row = first; row < next; ++row) {
        if (positionOf(cells, level.rows.meshCells[row]) == countOf(cells))
          cells.push_back(level.rows.meshCells[row]);
      }
      binCount += cells.size();
    });
    starts[begin / grainSize + 1] = binCount;
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<Bin<Dim>> bins(starts.back());
  parallelRanges(count, grainSize, [&](Index begin, Index end) {
    Bin<Dim>* unused = bins.data() + starts[begin / grainSize];
    forEachHalfCell(begin, end,
                    [&](Index first, Index next) { unused = fillBins(level, first, next, unused); });
  });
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
        if (ownerOf(tile) == ranks.own()) return;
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
    received_ = ranks.exchanged(sent, ends);
    receivedBefore_ = ranks.endsOfReceived(ends)[ranks.own()];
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
    return coarsened<Dim>(basis_.cellOf(basis_.inCells(binAt(bin).position)), blockBits<Dim>);
  };
  const Index count = countOf(bins_) + countOf(received_);
  for (Run run; run.end < count; run.begin = run.end) {
    const Node<Dim> block = blockOf(run.begin);
    while (run.end < count && (blockOf(run.end) == block).all()) ++run.end;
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
      const Node<Dim> cell = basis_.cellOf(basis_.inCells(binAt(bin).position));
      if (!allowed.contains(cell)) continue;
      occupied = {occupied.first.min(cell), occupied.last.max(cell)};
      window.bins.push_back(binAt(bin));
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
