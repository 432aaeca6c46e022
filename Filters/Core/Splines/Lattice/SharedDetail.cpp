#include "Splines/Lattice/SharedDetail.h"
#include "Geometry/BoxTree.h"

namespace simplex_splines {
namespace {

/// So many blocks for each rank put the borders of the regions right to about 3% of their width.
constexpr double blocksSampledPerRank = 1000;

/// A range of blocks that a rank asks for.
template <int Dim>
struct BlockRequest {
  NodeRange<Dim> blocks;
  int rank = 0;
};

/// For each rank, the numbers of the blocks of `own` that it needs.
template <int Dim>
std::vector<std::vector<Index>> blocksWanted(const LatticeSpline<Dim>& own,
                                             const std::vector<Box<Dim>>& boxes, Ranks& ranks) {
  const LatticeBasis<Dim>& basis = own.basis();
  std::vector<BlockRequest<Dim>> requests;
  requests.reserve(boxes.size());
  for (const Box<Dim>& box : boxes)
    requests.push_back({basis.nodesOver(basis.cellsOver(box)).blocks(blockBits<Dim>), ranks.own()});
  requests = ranks.joined(std::move(requests));

  const auto asPoint = [](const Node<Dim>& block) { return Point<Dim>(block.template cast<double>()); };
  std::vector<Box<Dim>> ranges;
  ranges.reserve(requests.size());
  for (const auto& request : requests)
    ranges.emplace_back(asPoint(request.blocks.first), asPoint(request.blocks.last));
  const BoxTree<Dim> tree(ranges);
  std::vector<std::vector<Index>> wanted(ranks.count());
  const std::vector<Node<Dim>>& blocks = own.blocks();
  for (Index block = 0; block < countOf(blocks); ++block) {
    tree.anyNear(Box<Dim>(asPoint(blocks[block])), [&](Index request) {
      std::vector<Index>& list = wanted[requests[request].rank];
      if (requests[request].blocks.contains(blocks[block]) && (list.empty() || list.back() != block))
        list.push_back(block);
      return false;
    });
  }
  return wanted;
}

template <int Dim>
LatticeSpline<Dim> fetched(const LatticeSpline<Dim>& own, const std::vector<Box<Dim>>& boxes, Ranks& ranks) {
  std::vector<Index> sent;
  std::vector<Index> ends;
  for (const std::vector<Index>& wanted : blocksWanted(own, boxes, ranks)) {
    sent.insert(sent.end(), wanted.begin(), wanted.end());
    ends.push_back(countOf(sent));
  }
  LatticeCoefficients<Dim> near;
  near.blocks.reserve(sent.size());
  near.ofBlocks.reserve(sent.size() * nodesInBlock<Dim>);
  for (const size_t block : sent) {
    near.blocks.push_back(own.blocks()[block]);
    const double* first = own.ofBlocks().data() + block * nodesInBlock<Dim>;
    near.ofBlocks.insert(near.ofBlocks.end(), first, first + nodesInBlock<Dim>);
  }
  near.blocks = ranks.exchanged(near.blocks, ends);
  near.ofBlocks = ranks.exchanged(near.ofBlocks, ends, nodesInBlock<Dim>);
  // Copies lie only along faults and gaps, so they are few. With all of them, and with the range of all
  // blocks, bounds over a large box are the same as in one process.
  near.copies = ranks.joined(own.copies());
  const Box<1> range = ranks.reduced<Box<1>>({own.range()}, [](auto a, auto b) { return a.merged(b); })[0];
  return {own.basis(), std::move(near), range};
}

template <int Dim>
Points<Dim> sampleOfBlocks(const Detail<Dim>& own, Ranks& ranks) {
  Points<Dim> centres;
  for (const Levels<Dim>& levels : own.components) {
    for (const auto& level : levels) {
      for (const Node<Dim>& block : level->blocks())
        centres.push_back(level->basis().boxOf(NodeRange<Dim>::ofBlock(block, blockBits<Dim>)).center());
    }
  }
  return ranks.joined(centres, ranks.sample(countOf(centres), blocksSampledPerRank * ranks.count()).own);
}

}  // namespace

template <int Dim>
std::shared_ptr<const LatticeSpline<Dim>> fetchLevel(const std::shared_ptr<const LatticeSpline<Dim>>& own,
                                                     const std::vector<Box<Dim>>& boxes, Ranks& ranks) {
  return ranks.count() == 1 ? own : std::make_shared<const LatticeSpline<Dim>>(fetched(*own, boxes, ranks));
}

template <int Dim>
SharedDetail<Dim>::SharedDetail(Detail<Dim> own, const Box<Dim>& bounds, Ranks& ranks)
    : own_(std::move(own)), near_(own_) {
  if (ranks.count() == 1 || near_.empty()) return;
  this->shareAmong(ranks, {bounds, sampleOfBlocks(near_, ranks), ranks.count()});
  for (Levels<Dim>& levels : near_.components) {
    for (auto& level : levels) {
      levels_.push_back(
          {level, std::make_shared<LatticeSpline<Dim>>(level->basis(), LatticeCoefficients<Dim>())});
      level = levels_.back().near;
    }
  }
  SharedDetail::reachOut(0);
}

template <int Dim>
void SharedDetail<Dim>::reachOut(double distance) {
  for (Fetched& level : levels_) {
    if (distance <= level.reach) continue;
    // Bounds look at blocks only if their box is narrow. One cell more allows for rounding.
    constexpr int cellsForBounds = (mostBlocksAcrossScan<Dim> << blockBits<Dim>) / 2 + 1;
    level.reach = std::max(distance, cellsForBounds * level.own->basis().spacing);
    const Box<Dim>& region = this->regions()->boxOf(this->ranks().own());
    *level.near = fetched<Dim>(
        *level.own, {Box<Dim>(region.min().array() - level.reach, region.max().array() + level.reach)},
        this->ranks());
  }
}

template std::shared_ptr<const LatticeSpline<2>> fetchLevel(const std::shared_ptr<const LatticeSpline<2>>&,
                                                            const std::vector<Box<2>>&, Ranks&);
template std::shared_ptr<const LatticeSpline<3>> fetchLevel(const std::shared_ptr<const LatticeSpline<3>>&,
                                                            const std::vector<Box<3>>&, Ranks&);
template class SharedDetail<2>;
template class SharedDetail<3>;

}  // namespace simplex_splines
