#pragma once

// Divides the work on one level. The rows are first averaged in bins half as wide as the level's cells, so
// that a coarse level costs little however many rows there are. The lattice is then cut into tiles. Each is
// solved on its own in a "window", which adds a halo around it, and keeps only the tile's coefficients.

#include "Fitting/Detail/SortedRows.h"

namespace simplex_splines {

/// A tile has 2^tileBits nodes a side. Set by judgement: a window then stays in the processor's caches.
template <int Dim>
constexpr int tileBits = Dim == 2 ? 7 : 5;
/// In nodes. A coefficient hardly depends on data farther away than this. Set by judgement.
template <int Dim>
constexpr Index haloWidth = Dim == 2 ? 8 : 4;

/// The rows in one bin and one cell of the base's mesh.
template <int Dim>
struct Bin {
  Point<Dim> position = Point<Dim>::Zero();  ///< the weighted mean
  double weight = 0;
  double residual = 0;  ///< the weighted mean
  /// Each row is paired with the one before it on the curve, which is a near neighbour. A pair's squared
  /// difference estimates the noise variance at weight 1, or more if the field is rough. This is their sum.
  double scatter = 0;
  Index pairCount = 0;
  Index meshCell = noIndex;
};

template <int Dim>
struct Window {
  NodeRange<Dim> tile;
  NodeRange<Dim> nodes;        ///< the tile and its halo, as far as they are near bins
  std::vector<Bin<Dim>> bins;  ///< those whose B-splines all lie within the outermost nodes
};

/// The rows of one component, for one level.
template <int Dim>
struct LevelRows {
  const SortedRows<Dim>& rows;
  const std::vector<double>& residuals;
  const Ladder<Dim>& ladder;
  int octave;
};

template <int Dim>
class Tiling {
 public:
  /// The tiles of this rank that lie near a block with at least `fewestBins` bins.
  Tiling(const LevelRows<Dim>& level, Index fewestBins, Ranks& ranks);

  [[nodiscard]] const LatticeBasis<Dim>& basis() const { return basis_; }
  [[nodiscard]] Index count() const { return countOf(tiles_); }
  [[nodiscard]] Window<Dim> window(Index tile) const;
  /// For each tile, the box in which its coefficients act.
  [[nodiscard]] std::vector<Box<Dim>> supports() const;
  /// Of the pairs in this rank's bins.
  [[nodiscard]] double meanScatter() const;

 private:
  /// Consecutive bins in one block.
  struct Run {
    Index begin = 0;
    Index end = 0;
  };
  struct Tile {
    Node<Dim> number;
    std::vector<Run> runs;
  };

  /// Calls `visit(run, tiles)` for each run, with the range of the tiles whose windows meet its block.
  template <class Visit>
  void forEachRun(const Visit& visit) const;

  /// In the order of the curve: those received from earlier ranks, this rank's, and those from later ones.
  [[nodiscard]] const Bin<Dim>& binAt(Index bin) const {
    if (bin < receivedBefore_) return received_[bin];
    return bin - receivedBefore_ < countOf(bins_) ? bins_[bin - receivedBefore_]
                                                  : received_[bin - countOf(bins_)];
  }

  LatticeBasis<Dim> basis_;
  std::vector<Bin<Dim>> bins_;
  std::vector<Bin<Dim>> received_;
  Index receivedBefore_ = 0;
  std::vector<Tile> tiles_;
};

/// The most bins that a block of this level has. It is far quicker to find than the bins themselves.
template <int Dim>
Index mostBinsInBlock(const SortedRows<Dim>& rows, int octave, Ranks& ranks);

}  // namespace simplex_splines
