#include "Triangulation/Tin/Noding.h"

#include <tuple>

#include "Geometry/Breaks.h"
#include "Geometry/Welding.h"
#include "Support/DisjointSets.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// One pass that cuts all pieces at their crossings and at the nodes near them. Bending a piece through such
/// a node can cause new crossings, which the next pass deals with.
class NodingPass {
 public:
  NodingPass(NodedSegments& lines, double reach, TinNodes<2>& nodes)
      : lines_(lines), reach_(reach), nodes_(nodes) {
    double total = 0;
    for (Index piece = 0; piece < countOf(lines_.pieces); ++piece) total += longestEdge(endsOf(piece));
    // The bounding box of a long diagonal piece would contain most of the nodes. So each piece is covered by
    // several boxes, along parts of at most this length.
    const double step = std::max(0.01, 1e-5 * total);
    for (Index piece = 0; piece < countOf(lines_.pieces); ++piece) {
      const auto [from, to] = endsOf(piece);
      const int parts = 1 + static_cast<int>((to - from).norm() / step);
      for (int part = 0; part < parts; ++part) {
        Box<2> box(from + (to - from) * part / parts);
        box.extend(from + (to - from) * (part + 1) / parts);
        boxes_.emplace_back(box.min().array() - 2 * reach, box.max().array() + 2 * reach);
        pieceOf_.push_back(piece);
      }
    }
    tree_ = BoxTree<2>(boxes_);
  }

  /// Returns whether any piece changed.
  bool run(const Progress& progress) {
    // Nodes that were merged into others no longer end a piece, and must not attract pieces either.
    Flags isLive(nodes_.count());
    std::fill_n(isLive.begin(), nodes_.siteCount(), 1);
    for (const SegmentPiece& piece : lines_.pieces) isLive[piece.ends[0]] = isLive[piece.ends[1]] = 1;
    nodes_.addConstructed(crossings(progress.part(0, 0.3)));
    isLive.resize(nodes_.count(), 1);
    lines_.isCorner.resize(nodes_.count());
    return cut(stops(isLive, progress.part(0.3, 1)));
  }

 private:
  /// A place at which to cut a piece: the piece, the fraction along it, and the node there.
  using Stop = std::tuple<Index, double, Index>;

  [[nodiscard]] FacetCorners<2> endsOf(Index piece) const {
    return {nodes_.points[lines_.pieces[piece].ends[0]], nodes_.points[lines_.pieces[piece].ends[1]]};
  }
  [[nodiscard]] bool touches(const FacetCorners<2>& ends, const Point<2>& p) const {
    return (nearestOnFacet(ends, p) - p).squaredNorm() <= reach_ * reach_;
  }

  /// The crossing of two pieces. There is none if an end of one is within reach of the other, because that
  /// end will become their common node.
  [[nodiscard]] std::optional<Point<2>> crossingOf(const FacetCorners<2>& a, const FacetCorners<2>& b) const {
    const std::optional<Point<2>> p = innerCrossing(a, b);
    if (!p) return std::nullopt;
    if (touches(a, b[0]) || touches(a, b[1]) || touches(b, a[0]) || touches(b, a[1])) return std::nullopt;
    // For two separate pieces of one straight line, rounding decides the side tests and can report a false
    // crossing. Such a point does not lie on both pieces.
    return touches(b, *p) ? p : std::nullopt;
  }

  [[nodiscard]] Points<2> crossings(const Progress& progress) const {
    constexpr Index mostCrossings = 1'000'000;
    Points<2> found;
    std::vector<Index> lastMet(lines_.pieces.size(), noIndex);
    for (Index part = 0; part < countOf(boxes_); ++part) {
      if (part % 256 == 0) progress.report(static_cast<double>(part) / countOf(boxes_));
      const Index piece = pieceOf_[part];
      tree_.anyNear(boxes_[part], [&](Index otherPart) {
        const Index other = pieceOf_[otherPart];
        if (other <= piece || std::exchange(lastMet[other], piece) == piece) return false;
        if (const auto p = crossingOf(endsOf(piece), endsOf(other))) found.push_back(*p);
        return false;
      });
      if (countOf(found) > mostCrossings)
        refuse("The lines cross each other more than ", mostCrossings, " times. Are their points in order?");
    }
    // Where many lines meet in one point, every pair gives a crossing, and each would become a stop on all
    // the lines. So crossings that coincide are merged first.
    const std::vector<Index> first = firstAtPosition(found, std::min(reach_ / 8, 1e-12));
    Points<2> distinct;
    for (Index i = 0; i < countOf(found); ++i) {
      if (first[i] == i) distinct.push_back(found[i]);
    }
    return distinct;
  }

  [[nodiscard]] std::vector<Stop> stops(const Flags& isLive, const Progress& progress) const {
    constexpr Index grainSize = 4096;
    std::vector<std::vector<Stop>> lists(nodes_.count() / grainSize + 1);
    parallelRanges(nodes_.count(), grainSize, progress, [&](Index begin, Index end) {
      for (Index node = begin; node < end; ++node) {
        if (!isLive[node]) continue;
        const Point<2>& p = nodes_.points[node];
        tree_.anyNear(Box<2>(p), [&](Index part) {
          if (!boxes_[part].contains(p)) return false;
          const FacetCorners<2> ends = endsOf(pieceOf_[part]);
          if (touches(ends, p))
            lists[begin / grainSize].emplace_back(pieceOf_[part], shareAlong(ends[0], ends[1], p), node);
          return false;
        });
      }
    });
    std::vector<Stop> all;
    for (const auto& list : lists) all.insert(all.end(), list.begin(), list.end());
    std::sort(all.begin(), all.end());
    return all;
  }

  /// Groups the nodes that are within reach of each other. Such nodes are consecutive stops on some piece, so
  /// only those are compared. Two sites are never merged.
  [[nodiscard]] DisjointSets welded(const std::vector<Stop>& all) const {
    DisjointSets same(nodes_.count());
    for (size_t i = 1; i < all.size(); ++i) {
      const Index a = same.find(std::get<2>(all[i - 1]));
      const Index b = same.find(std::get<2>(all[i]));
      if (std::max(a, b) >= nodes_.siteCount() && (nodes_.points[a] - nodes_.points[b]).norm() <= reach_)
        same.join(a, b);
    }
    return same;
  }

  /// Replaces each piece by its parts between the stops, which must be sorted. Returns whether any changed.
  bool cut(const std::vector<Stop>& all) {
    DisjointSets same = welded(all);
    std::vector<SegmentPiece> pieces;
    bool hasChanged = false;
    auto stop = all.begin();
    for (Index piece = 0; piece < countOf(lines_.pieces); ++piece) {
      const auto [ends, segment] = lines_.pieces[piece];
      const Index first = same.find(ends[0]);
      const Index last = same.find(ends[1]);
      for (const Index end : ends) lines_.isCorner[same.find(end)] |= lines_.isCorner[end];
      Index from = first;
      for (; stop != all.end() && std::get<0>(*stop) == piece; ++stop) {
        const Index node = same.find(std::get<2>(*stop));
        const double share = std::get<1>(*stop);
        if (share == 0 || share == 1 || node == first || node == from || node == last) continue;
        pieces.push_back({{std::exchange(from, node), node}, segment});
      }
      if (from != last) pieces.push_back({{from, last}, segment});
      hasChanged = hasChanged || from != ends[0] || last != ends[1];
    }
    lines_.pieces = std::move(pieces);
    return hasChanged;
  }

  NodedSegments& lines_;
  double reach_;
  TinNodes<2>& nodes_;
  std::vector<Box<2>> boxes_;
  std::vector<Index> pieceOf_;
  BoxTree<2> tree_;
};

}  // namespace

NodedSegments nodeSegments(const std::vector<Facet<2>>& segments, double reach, TinNodes<2>& nodes,
                           const Progress& progress) {
  NodedSegments lines{{}, Flags(nodes.count())};
  for (const Facet<2>& ends : segments) {
    lines.pieces.push_back({ends, countOf(lines.pieces)});
    lines.isCorner[ends[0]] = lines.isCorner[ends[1]] = 1;
  }
  // With a fixed reach, three nodes about that far apart would keep attracting the pieces between each other
  // for ever. So the reach shrinks with each pass.
  for (int pass = 0; pass < 12; ++pass, reach = std::max(reach / 8, 2e-15)) {
    if (!NodingPass(lines, reach, nodes).run(pass == 0 ? progress : progress.at(1))) break;
  }
  return lines;
}

}  // namespace simplex_splines
