#include "Fitting/Detail/DetailLimits.h"
#include <map>
#include "Geometry/Trimmer.h"

namespace simplex_splines {
namespace {

/// The model stays inside the limits by this share of its size, so that rounding cannot carry a value across.
constexpr double detailLimitMargin = 1e-13;

/// Tells by how much the model so far may be changed in a region.
template <int Dim>
struct Leeway {
  [[nodiscard]] Polytope<Dim> partOf(Index cell, const Box<Dim>& box) const {
    return Polytope<Dim>(model.spline().space().mesh().corners(cell)).clipped(box);
  }

  /// The lowest and the highest change that is proven to be safe throughout the supports of these nodes.
  [[nodiscard]] Box<1> over(const NodeRange<Dim>& nodes, Index onlyCell = noIndex) const {
    const Box<Dim> box = basis.boxOf(basis.supportOf(nodes));
    Box<1> allowed(Point<1>(-infinity), Point<1>(infinity));
    cells.anyNear(box, [&](Index cell) {
      if (onlyCell != noIndex && cell != onlyCell) return false;
      const Polytope<Dim> part = partOf(cell, box);
      if (part.empty()) return false;
      const auto enclosure = model.enclose(cell, part);
      const double margin = detailLimitMargin * model.magnitude();
      allowed.clamp(Box<1>(Point<1>(std::min(0.0, limits[0] + margin - enclosure.low)),
                           Point<1>(std::max(0.0, limits[1] - margin - enclosure.high))));
      return false;
    });
    return allowed;
  }

  /// The largest factor, up to 1, with which the copy is safe.
  [[nodiscard]] double safeShareOf(const Copy<Dim>& copy) const {
    const NodeRange<Dim> node{copy.node, copy.node};
    const Box<1> allowed = over(node, copy.meshCell);
    double share = 1;
    partOf(copy.meshCell, basis.boxOf(basis.supportOf(node))).forEachCorner([&](const Point<Dim>& corner) {
      const double wanted = copy.at(basis.inCells(corner), basis.degree);
      if (wanted != 0)
        share = std::min(share, std::clamp(wanted, allowed.min()[0], allowed.max()[0]) / wanted);
    });
    return share;
  }

  /// Halves the range of nodes for as long as one of its coefficients may go too far.
  void clamp(const NodeRange<Dim>& nodes, const NodeRange<Dim>& block, double* ofBlock) const {
    Box<1> range(Point<1>(0.0));
    nodes.forEach([&](const Node<Dim>& node) { range.extend(Point<1>(ofBlock[block.placeOf(node)])); });
    if ((range.min()[0] == 0 || std::isinf(limits[0])) && (range.max()[0] == 0 || std::isinf(limits[1])))
      return;
    const Box<1> allowed = over(nodes);
    if (allowed.contains(range)) return;
    if (nodes.count() == 1) {
      double& coefficient = ofBlock[block.placeOf(nodes.first)];
      coefficient = std::clamp(coefficient, allowed.min()[0], allowed.max()[0]);
      return;
    }
    for (const NodeRange<Dim>& half : nodes.halves()) clamp(half, block, ofBlock);
  }

  const BoundedSpline<Dim>& model;
  const BoxTree<Dim>& cells;
  const LatticeBasis<Dim>& basis;
  std::array<double, 2> limits;
};

}  // namespace

template <int Dim>
DetailLimits<Dim>::DetailLimits(const DmsSpline<Dim>& base, std::array<double, 2> limits,
                                const Progress& progress)
    : base_(base), limits_(limits), form_(base.space(), progress), cells_(treeOfCells(base.space().mesh())) {}

template <int Dim>
void DetailLimits<Dim>::impose(LatticeCoefficients<Dim>& coefficients, const LatticeBasis<Dim>& basis,
                               int component, const Levels<Dim>& earlier, const Progress& progress) const {
  const BoundedSpline<Dim> model(base_.sharedSpace(), form_, base_.coefficients().col(component),
                                 progress.at(0), {earlier});
  const Leeway<Dim> leeway{model, cells_, basis, limits_};
  parallelRanges(countOf(coefficients.blocks), 1, progress, [&](Index block, Index) {
    const auto nodes = NodeRange<Dim>::ofBlock(coefficients.blocks[block], blockBits<Dim>);
    leeway.clamp(nodes, nodes, &coefficients.ofBlocks[static_cast<size_t>(block) * nodesInBlock<Dim>]);
  });
  std::vector<Copy<Dim>>& copies = coefficients.copies;
  for (auto begin = copies.begin(), end = begin; begin != copies.end(); begin = end) {
    end = std::find_if(begin, copies.end(),
                       [&](const Copy<Dim>& copy) { return (copy.node != begin->node).any(); });
    // The copies of one piece must shrink alike, or else the detail would jump between their cells. Those
    // that have the same coefficient are of one piece, and a crease ties the pieces on its two sides
    // together.
    const bool isTied = std::any_of(begin, end, std::mem_fn(&Copy<Dim>::isSloped));
    std::map<double, double> shareOfPiece;
    const auto shareOf = [&](const Copy<Dim>& copy) -> double& {
      return shareOfPiece.try_emplace(isTied ? 0 : copy.coefficient, 1).first->second;
    };
    for (auto copy = begin; copy != end; ++copy)
      shareOf(*copy) = std::min(shareOf(*copy), leeway.safeShareOf(*copy));
    for (auto copy = begin; copy != end; ++copy) {
      const double share = shareOf(*copy);
      copy->coefficient *= share;
      copy->slope *= share;
    }
  }
}

template class DetailLimits<2>;
template class DetailLimits<3>;

}  // namespace simplex_splines
