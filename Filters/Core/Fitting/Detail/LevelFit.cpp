#include "Fitting/Detail/LevelFit.h"
#include "Fitting/Detail/CutWindowFit.h"
#include "Fitting/Detail/WindowFit.h"

namespace simplex_splines {
namespace {

template <int Dim>
LatticeCoefficients<Dim> fitTile(const Window<Dim>& window, const LatticeBasis<Dim>& basis,
                                 const LevelPrior& prior, const MeshPieces<Dim>& pieces) {
  LatticeCoefficients<Dim> result;
  if (window.bins.empty()) return result;
  const LocalVariances variances = localVariancesOf(window, basis, prior);
  if (!(variances.amplitudes > 0).any()) return result;
  const Eigen::ArrayXd ofNodes =
      pieces.separates(window.nodes, basis)
          ? fitCutWindow(window, basis, variances, prior.tension, pieces, result.copies)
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

}  // namespace

template <int Dim>
LatticeCoefficients<Dim> fitLevel(const Tiling<Dim>& tiling, const LevelPrior& prior,
                                  const MeshPieces<Dim>& pieces, const Progress& progress,
                                  TileChoice choice) {
  std::vector<LatticeCoefficients<Dim>> tiles(tiling.count());
  parallelTasks(tiling.count(), progress, [&](Index tile) {
    if (tile % choice.stride == choice.first)
      tiles[tile] = fitTile(tiling.window(tile), tiling.basis(), prior, pieces);
  });
  LatticeCoefficients<Dim> own;
  own.ofBlocks.reserve(
      std::accumulate(tiles.begin(), tiles.end(), size_t{0},
                      [](size_t sum, const auto& tile) { return sum + tile.ofBlocks.size(); }));
  for (LatticeCoefficients<Dim>& tile : tiles) own.append(std::exchange(tile, {}));
  return own;
}

template LatticeCoefficients<2> fitLevel(const Tiling<2>&, const LevelPrior&, const MeshPieces<2>&,
                                         const Progress&, TileChoice);
template LatticeCoefficients<3> fitLevel(const Tiling<3>&, const LevelPrior&, const MeshPieces<3>&,
                                         const Progress&, TileChoice);

}  // namespace simplex_splines
