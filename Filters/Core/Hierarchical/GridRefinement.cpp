#include "Hierarchical/GridRefinement.h"

#include <unordered_map>

namespace simplex_splines {
namespace {

template <class Visit>
void forSquaresAround(const Quadtree& tree, const GridPlace& square, const Visit& visit) {
  for (int k = 0; k < 9; ++k) {
    const GridPlace near = square.moved(k % 3 - 1, k / 3 - 1);
    if (tree.isInGrid(near)) visit(near);
  }
}

/// Splits a square and its eight neighbours. A finer B-spline enters the space only if its whole support is
/// refined, and the supports of those centred on the square reach into the neighbours.
void splitAround(Quadtree& tree, const GridPlace& square) {
  forSquaresAround(tree, square, [&](const GridPlace& near) { tree.split(near); });
}

}  // namespace

Quadtree firstGrid(const Points<2>& points) {
  const Box<2> box = boundsOf(points);
  const int count = points.size() < 200 ? 3 : (points.size() < 2000 ? 5 : 9);
  // The margin leaves room for parameter correction to move points outwards.
  const Point<2> sizes = box.sizes().array() + 0.04 * box.sizes().maxCoeff();
  const double spacing = sizes.maxCoeff() / count;
  const auto squaresAlong = [&](int axis) {
    return static_cast<int>(std::ceil(sizes[axis] / spacing - 1e-6));
  };
  const std::array size{squaresAlong(0), squaresAlong(1)};
  return {box.center() - spacing / 2 * Point<2>(size[0], size[1]), spacing, size};
}

RefinedSpace refineLeaves(const HierarchicalSpace& space, std::vector<Index> marked, bool isGlobal,
                          Index ceiling) {
  double markedArea = 0;
  for (const Index leaf : marked) markedArea += std::pow(space.spacingOf(leaf), 2);
  if (isGlobal || 2 * markedArea > space.tree().bounds().volume()) {
    Quadtree tree = space.tree();
    for (const GridPlace& leaf : space.leaves()) {
      if (leaf.level < Quadtree::deepestLevel) tree.split(leaf);
    }
    auto finer = std::make_shared<HierarchicalSpace>(std::move(tree));
    if (finer->coefficientCount() <= ceiling) return {finer};
    if (isGlobal) marked.clear();
  }
  for (bool isCutShort = marked.empty();; isCutShort = true) {
    Quadtree tree = space.tree();
    for (const Index leaf : marked) splitAround(tree, space.leaves()[leaf]);
    auto finer = std::make_shared<HierarchicalSpace>(std::move(tree));
    if (finer->coefficientCount() <= ceiling || marked.empty()) return {finer, isCutShort};
    marked.resize(marked.size() / 2);
  }
}

Quadtree refinedForInterpolation(const Quadtree& tree, const Points<2>& points, const Progress& progress) {
  Quadtree finer = tree;
  bool isCrowded = true;
  for (int level = 0; isCrowded && level < Quadtree::deepestLevel; ++level) {
    progress.report(0);
    std::unordered_map<std::uint64_t, std::pair<GridPlace, Index>> occupied;
    for (const Point<2>& p : points) {
      const GridPlace square = tree.squareAt(p, level);
      ++occupied.try_emplace(square.key(), square, 0).first->second.second;
    }
    isCrowded = false;
    for (const auto& entry : occupied) {
      Index count = 0;
      forSquaresAround(tree, entry.second.first, [&](const GridPlace& near) {
        if (const auto found = occupied.find(near.key()); found != occupied.end())
          count += found->second.second;
      });
      if (count <= 7) continue;
      isCrowded = true;
      splitAround(finer, entry.second.first);
    }
  }
  return finer;
}

}  // namespace simplex_splines
