#pragma once

// Finds which of many items, such as cells or segments, lie near a box or a point. It is a binary tree of
// their bounding boxes, split at the median.
//
// Most callers stop at their first hit, and a search for the nearest item narrows as it goes. A query of
// Boost.Geometry's R-tree (1.74) can do neither: with it, the fit with faults in the `barriers` benchmark
// takes 12% longer.

#include <numeric>

#include "Geometry/Simplex.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// The items are the numbers of the boxes.
template <int Dim>
class BoxTree {
 public:
  BoxTree() = default;

  explicit BoxTree(const std::vector<Box<Dim>>& boxes) : items_(boxes.size()) {
    std::iota(items_.begin(), items_.end(), 0);
    if (!boxes.empty()) build(boxes, 0, countOf(boxes));
  }

  /// Whether `test` holds for an item near the box. It may be asked about items that miss the box.
  template <class Test>
  bool anyNear(const Box<Dim>& box, const Test& test) const {
    return anyIn([&](const Box<Dim>& other) { return other.intersects(box); }, test);
  }

  /// The same for the segment between two points. The box of a long, oblique one would hold most items.
  template <class Test>
  bool anyAlong(const std::array<Point<Dim>, 2>& ends, const Test& test) const {
    // So much room keeps rounding from passing over a box that the segment only touches.
    const double margin = 1e-9 * std::max(ends[0].cwiseAbs().maxCoeff(), ends[1].cwiseAbs().maxCoeff());
    // A segment that stays level along an axis is given a tiny step, which keeps the shares below from NaN.
    constexpr double tiny = 1e-200;
    std::array<double, Dim> inverse{};
    for (int axis = 0; axis < Dim; ++axis) {
      const double step = ends[1][axis] - ends[0][axis];
      inverse[axis] = 1 / (std::abs(step) < tiny ? tiny : step);
    }
    // The shares of the segment that lie between the box's sides along each axis must overlap.
    const auto isMet = [&](const Box<Dim>& box) {
      double first = 0;
      double last = 1;
      for (int axis = 0; axis < Dim; ++axis) {
        const double one = (box.min()[axis] - margin - ends[0][axis]) * inverse[axis];
        const double other = (box.max()[axis] + margin - ends[0][axis]) * inverse[axis];
        first = std::max(first, std::min(one, other));
        last = std::min(last, std::max(one, other));
      }
      return first <= last;
    };
    return anyIn(isMet, test);
  }

  /// Visits every item that may lie nearer to p than the root of `squaredReach`, which the visitor may lower.
  template <class Visit>
  void visitNearest(const Point<Dim>& p, const double& squaredReach, const Visit& visit, Index at = 0) const {
    if (nodes_.empty() || nodes_[at].box.squaredExteriorDistance(p) >= squaredReach) return;
    const Node& node = nodes_[at];
    if (node.second == noIndex) {
      std::for_each(items_.begin() + node.begin, items_.begin() + node.end, visit);
      return;
    }
    const bool firstIsNearer =
        nodes_[at + 1].box.squaredExteriorDistance(p) <= nodes_[node.second].box.squaredExteriorDistance(p);
    visitNearest(p, squaredReach, visit, firstIsNearer ? at + 1 : node.second);
    visitNearest(p, squaredReach, visit, firstIsNearer ? node.second : at + 1);
  }

 private:
  /// Set by judgement: testing a few items costs about as much as descending one more level.
  static constexpr Index itemsInLeaf = 4;

  /// The first child follows its parent.
  struct Node {
    Box<Dim> box;
    Index begin = 0;
    Index end = 0;
    Index second = noIndex;
  };

  template <class BoxTest, class Test>
  bool anyIn(const BoxTest& isSearched, const Test& test, Index at = 0) const {
    if (nodes_.empty() || !isSearched(nodes_[at].box)) return false;
    const Node& node = nodes_[at];
    if (node.second != noIndex)
      return anyIn(isSearched, test, at + 1) || anyIn(isSearched, test, node.second);
    return std::any_of(items_.begin() + node.begin, items_.begin() + node.end, test);
  }

  void build(const std::vector<Box<Dim>>& boxes, Index begin, Index end) {
    Box<Dim> box;
    for (Index i = begin; i < end; ++i) box.extend(boxes[items_[i]]);
    const Index at = countOf(nodes_);
    nodes_.push_back({box, begin, end, noIndex});
    if (end - begin <= itemsInLeaf) return;
    int axis = 0;
    box.sizes().maxCoeff(&axis);
    const Index middle = begin + (end - begin) / 2;
    std::nth_element(items_.begin() + begin, items_.begin() + middle, items_.begin() + end,
                     [&](Index a, Index b) { return boxes[a].center()[axis] < boxes[b].center()[axis]; });
    build(boxes, begin, middle);
    nodes_[at].second = countOf(nodes_);
    build(boxes, middle, end);
  }

  std::vector<Index> items_;
  std::vector<Node> nodes_;
};

/// The point nearest to p on the facets of a tree, whose corners `facetOf(item)` gives. NaN if there are
/// none.
template <int Dim, class FacetOf>
Point<Dim> nearestAmong(const BoxTree<Dim>& tree, const Point<Dim>& p, const FacetOf& facetOf) {
  Point<Dim> nearest = Point<Dim>::Constant(notANumber);
  double squaredDistance = infinity;
  tree.visitNearest(p, squaredDistance, [&](Index facet) {
    const Point<Dim> candidate = nearestOnFacet(facetOf(facet), p);
    if ((candidate - p).squaredNorm() < squaredDistance) {
      nearest = candidate;
      squaredDistance = (candidate - p).squaredNorm();
    }
  });
  return nearest;
}

}  // namespace simplex_splines
