#include "Fitting/Detail/LevelFit.h"
#include "Fitting/Detail/CutWindowFit.h"
#include "Fitting/Detail/WindowFit.h"
#include "Support/FreeMemory.h"

namespace simplex_splines {

template <int Dim>
LatticeCoefficients<Dim> LevelFit<Dim>::fitTile(Index tile, const LevelPrior& prior) {
  const Window<Dim> window = tiling_.window(tile);
  const LatticeBasis<Dim>& basis = tiling_.basis();
  LatticeCoefficients<Dim> result;
  if (window.bins.empty()) return result;
  const LocalVariances variances = localVariancesOf(window, basis, prior);
  if (!(variances.amplitudes > 0).any()) return result;
  std::optional<bool>& isCut = isCut_[tile];
  if (!isCut) isCut = pieces_.cuts(window.nodes, basis);
  const Eigen::ArrayXd ofNodes =
      *isCut ? fitCutWindow(window, basis, variances, prior.tension, pieces_, result.copies)
             : fitWindow(window, basis, variances, prior.tension);

  window.tile.within(window.nodes).blocks(blockBits<Dim>).forEach([&](const Node<Dim>& block) {
    const auto nodes = NodeRange<Dim>::ofBlock(block, blockBits<Dim>);
    std::array<double, nodesInBlock<Dim>> ofBlock{};
    nodes.within(window.nodes).forEach([&](const Node<Dim>& node) {
      ofBlock[nodes.placeOf(node)] = ofNodes[window.nodes.placeOf(node)];
    });
    if (std::all_of(ofBlock.begin(), ofBlock.end(), [](double c) { return c == 0; })) return;
    result.blocks.push_back(block);
    result.ofBlocks.insert(result.ofBlocks.end(), ofBlock.begin(), ofBlock.end());
  });
  return result;
}

template <int Dim>
LatticeCoefficients<Dim> LevelFit<Dim>::with(const LevelPrior& prior, const Progress& progress,
                                             TileChoice choice) {
  std::vector<LatticeCoefficients<Dim>> tiles(tiling_.count());
  parallelTasks(tiling_.count(), progress, [&](Index tile) {
    if (tile % choice.stride == choice.first) tiles[tile] = fitTile(tile, prior);
  });
  LatticeCoefficients<Dim> own;
  own.ofBlocks.reserve(
      std::accumulate(tiles.begin(), tiles.end(), size_t{0},
                      [](size_t sum, const auto& tile) { return sum + tile.ofBlocks.size(); }));
  size_t returned = 0;
  for (LatticeCoefficients<Dim>& tile : tiles) {
    own.append(std::exchange(tile, {}));
    // Otherwise the finest level would be held twice, beside its bins. It is done after each 8 MB.
    constexpr size_t numbersBetweenReturns = 1 << 20;
    if (own.ofBlocks.size() < returned + numbersBetweenReturns) continue;
    returnFreedMemory();
    returned = own.ofBlocks.size();
  }
  return own;
}

template class LevelFit<2>;
template class LevelFit<3>;

}  // namespace simplex_splines
