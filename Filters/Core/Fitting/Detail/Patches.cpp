#include "Fitting/Detail/Patches.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement, to keep the tuning to about a second.

/// A set of at most so many rows is taken whole.
constexpr std::int64_t mostRowsTakenWhole = 60'000;
template <int Dim>
constexpr int patchCount = Dim == 2 ? 40 : 12;
template <int Dim>
constexpr std::int64_t mostRowsInPatch = Dim == 2 ? 2000 : 8000;
/// The patches are drawn from a random sample of so many rows.
constexpr double candidateCount = 20'000;
/// The width of the rim, as a share of the patch's side.
constexpr double rimShare = 0.125;

/// A cell of one of the ladder's lattices.
struct PatchCell {
  std::uint64_t key = 0;  ///< of any row in it
  int octave = 0;
};

template <int Dim>
std::pair<Index, Index> rowsIn(PatchCell cell, const std::vector<std::uint64_t>& keys) {
  const auto [begin, end] = std::equal_range(keys.begin(), keys.end(), cell.key, [&](auto a, auto b) {
    return Ladder<Dim>::cellOfKey(a, cell.octave) < Ladder<Dim>::cellOfKey(b, cell.octave);
  });
  return {begin - keys.begin(), end - keys.begin()};
}

/// Draws rows in proportion to their chances, at equal steps along the curve, and gives each the largest cell
/// around it that is not too full. Such cells are either the same or apart.
template <int Dim>
std::vector<PatchCell> drawCells(const SortedRows<Dim>& rows, const std::vector<double>& chances,
                                 Ranks& ranks) {
  const std::vector<Index> sample = ranks.sample(rows.count(), candidateCount).own;
  const std::vector<std::uint64_t> keys = ranks.joined(rows.keys, sample);
  std::vector<double> sums = ranks.joined(chances, sample);
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  std::vector<PatchCell> cells;
  std::vector<std::int64_t> counts;
  for (int patch = 0; patch < patchCount<Dim>; ++patch) {
    const double wanted = sums.back() * (patch + scrambledFraction(patch)) / patchCount<Dim>;
    cells.push_back({keys[std::lower_bound(sums.begin(), sums.end(), wanted) - sums.begin()]});
    for (int octave = 0; octave < bitsPerAxis<Dim>; ++octave) {
      const auto [begin, end] = rowsIn<Dim>({cells.back().key, octave}, rows.keys);
      counts.push_back(end - begin);
    }
  }
  counts = ranks.reduced(std::move(counts), std::plus<>());
  auto first = counts.begin();
  for (PatchCell& cell : cells) {
    cell.octave =
        std::max<int>(0, std::upper_bound(first, first + bitsPerAxis<Dim>, mostRowsInPatch<Dim>) - first - 1);
    first += bitsPerAxis<Dim>;
  }
  return cells;
}

}  // namespace

template <int Dim>
Patches<Dim> choosePatches(const SortedRows<Dim>& rows, const std::vector<double>& squares,
                           const Ladder<Dim>& ladder, Ranks& ranks) {
  Patches<Dim> patches;
  const auto total = ranks.sum<std::int64_t>(rows.count());
  if (total <= mostRowsTakenWhole) {
    patches.rows = rows.joined(rowsNotFlagged(Flags(rows.count())), ranks);
    patches.importances.assign(total, 1);
    return patches;
  }
  const double mean =
      ranks.sum(std::accumulate(squares.begin(), squares.end(), 0.0)) / static_cast<double>(total);
  std::vector<double> chances(squares.size());
  for (size_t row = 0; row < squares.size(); ++row) chances[row] = mean > 0 ? mean + squares[row] : 1;
  const std::vector<PatchCell> cells = drawCells(rows, chances, ranks);

  std::vector<Index> chosen;
  for (const PatchCell cell : cells) {
    const auto [begin, end] = rowsIn<Dim>(cell, rows.keys);
    for (Index row = chosen.empty() ? begin : std::max(begin, chosen.back() + 1); row < end; ++row)
      chosen.push_back(row);
  }
  patches.rows = rows.joined(chosen, ranks);
  chances = ranks.joined(chances, chosen);
  patches.importances.resize(chances.size());
  std::vector<double> sides;
  for (const PatchCell cell : cells) {
    const auto [begin, end] = rowsIn<Dim>(cell, patches.rows.keys);
    const double chance = std::accumulate(chances.begin() + begin, chances.begin() + end, 0.0);
    const LatticeBasis<Dim> basis = ladder.at(cell.octave);
    sides.push_back(basis.spacing);
    for (Index row = begin; row < end; ++row) {
      const Eigen::Array<double, Dim, 1> position = basis.inCells(patches.rows.points[row]);
      if (((position - position.floor() - 0.5).abs() < 0.5 - rimShare).all())
        patches.importances[row] += mean / chance;
    }
  }
  patches.typicalSide = quantileOf(sides, 0.5);
  return patches;
}

template Patches<2> choosePatches(const SortedRows<2>&, const std::vector<double>&, const Ladder<2>&, Ranks&);
template Patches<3> choosePatches(const SortedRows<3>&, const std::vector<double>&, const Ladder<3>&, Ranks&);

}  // namespace simplex_splines
