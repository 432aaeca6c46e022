#include "Splines/Lattice/LatticeSpline.h"
#include <atomic>
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Bounds over more nodes than this come from the ranges of their blocks. Set by judgement: a scan would take
/// longer than halving the box.
constexpr int mostNodesToScan = 343;
/// Bounds on the derivatives are of no use over more cells a side than this. Set by judgement.
constexpr int mostCellsForDerivatives = 3;

/// Points in no order would each wait for memory, so a large level's coefficients are asked for early. Both
/// are set by judgement.
constexpr size_t numbersInCache = 1 << 17;
constexpr Index pointsToLookAhead = 8;

/// The sum of the coefficients times the weights along each axis.
template <int Dim, int Degree>
double contracted(const double* coefficients, const std::array<const double*, Dim>& weights) {
  double total = 0;
  for (int k = 0; k <= (Dim == 3 ? Degree : 0); ++k) {
    double ofLayer = 0;
    for (int j = 0; j <= Degree; ++j) {
      double ofRow = 0;
      for (int i = 0; i <= Degree; ++i) ofRow += weights[0][i] * *coefficients++;
      ofLayer += weights[1][j] * ofRow;
    }
    total += Dim == 3 ? weights[Dim - 1][k] * ofLayer : ofLayer;
  }
  return total;
}

/// `fractions` is the position within the cell whose coefficients are given.
template <int Dim, int Degree, int Order>
void addPolynomial(const double* coefficients, const Point<Dim>& fractions, double spacing,
                   Jet<Dim, Order>& jet) {
  std::array<std::array<std::array<double, Degree + 1>, Order + 1>, Dim> weights;
  for (int axis = 0; axis < Dim; ++axis) {
    weights[axis][0] = uniformWeights<Degree>(fractions[axis]);
    if constexpr (Order >= 1) weights[axis][1] = uniformWeights<Degree, 1>(fractions[axis]);
    if constexpr (Order >= 2) weights[axis][2] = uniformWeights<Degree, 2>(fractions[axis]);
  }
  const auto derivativeAlong = [&](int first, int second) {
    std::array<const double*, Dim> chosen{};
    for (int axis = 0; axis < Dim; ++axis)
      chosen[axis] = weights[axis][(axis == first) + (axis == second)].data();
    return contracted<Dim, Degree>(coefficients, chosen);
  };
  constexpr int noAxis = -1;
  jet.entries[0] += derivativeAlong(noAxis, noAxis);
  for (int i = 0; Order >= 1 && i < Dim; ++i) {
    jet.entries[1 + i] += derivativeAlong(i, noAxis) / spacing;
    for (int j = 0; Order >= 2 && j < Dim; ++j)
      jet.entries[1 + Dim + i * Dim + j] += derivativeAlong(i, j) / (spacing * spacing);
  }
}

}  // namespace

template <int Dim>
std::int64_t LatticeSpline<Dim>::coefficientCount() const {
  // The copies of one piece of a support, or of one side of a crease, are one coefficient.
  std::vector<std::pair<std::uint64_t, double>> pieces;
  for (const Copy<Dim>& copy : copies_) pieces.emplace_back(keyOf<Dim>(copy.node), copy.coefficient);
  std::sort(pieces.begin(), pieces.end());
  return (std::unique(pieces.begin(), pieces.end()) - pieces.begin()) +
         std::count_if(ofBlocks_.begin(), ofBlocks_.end(), [](double c) { return c != 0; });
}

template <int Dim>
LatticeSpline<Dim>::LatticeSpline(const LatticeBasis<Dim>& basis, std::vector<Node<Dim>> blocks,
                                  SharedNumbers ofBlocks, std::vector<Copy<Dim>> copies, const Box<1>& range)
    : basis_(basis),
      blocks_(std::move(blocks)),
      ofBlocks_(std::move(ofBlocks)),
      copies_(std::move(copies)),
      range_(range) {
  for (const Node<Dim>& block : blocks_)
    tableRange_ = {tableRange_.first.min(block), tableRange_.last.max(block)};
  // The table may take a fraction of the memory of the coefficients.
  if (tableRange_.count() <= static_cast<double>(ofBlocks_.size()) / 4)
    table_.assign(static_cast<size_t>(tableRange_.count()), noIndex);
  for (const Node<Dim>& block : blocks_) {
    if (numberOf(block) != noIndex) refuse("A block of the detail is listed twice.");
    (table_.empty() ? blockNumbers_[keyOf<Dim>(block)] : table_[tableRange_.placeOf(block)]) =
        countOf(blockRanges_);
    const Eigen::Map<const Eigen::ArrayXd> numbers(blockAt(block), nodesInBlock<Dim>);
    range_.extend(blockRanges_.emplace_back(Point<1>(numbers.minCoeff()), Point<1>(numbers.maxCoeff())));
  }
  for (const Copy<Dim>& copy : copies_) {
    if (!copiesByCell_.try_emplace(copy.meshCell, basis.degree).first->second.insert(copy))
      refuse("A coefficient of the detail is listed twice.");
  }
}

template <int Dim>
inline Index LatticeSpline<Dim>::numberOf(const Node<Dim>& block) const {
  if (!tableRange_.contains(block)) return noIndex;
  if (!table_.empty()) return table_[tableRange_.placeOf(block)];
  const auto found = blockNumbers_.find(keyOf<Dim>(block));
  return found == blockNumbers_.end() ? noIndex : found->second;
}

template <int Dim>
inline const double* LatticeSpline<Dim>::blockAt(const Node<Dim>& block) const {
  static constexpr std::array<double, nodesInBlock<Dim>> zeros{};
  const Index number = numberOf(block);
  return number == noIndex ? zeros.data()
                           : ofBlocks_.data() + static_cast<size_t>(number) * nodesInBlock<Dim>;
}

template <int Dim>
template <int Degree>
void LatticeSpline<Dim>::gatherCell(const Node<Dim>& cell, double* coefficients) const {
  constexpr int bits = blockBits<Dim>;
  if (const Node<Dim> block = coarsened<Dim>(cell, bits);
      (coarsened<Dim>(cell + Degree, bits) == block).all()) {
    const double* first = blockAt(block) + NodeRange<Dim>::ofBlock(block, bits).placeOf(cell);
    for (int k = 0; k <= (Dim == 3 ? Degree : 0); ++k) {
      for (int j = 0; j <= Degree; ++j) {
        for (int i = 0; i <= Degree; ++i) *coefficients++ = first[(k << 2 * bits) + (j << bits) + i];
      }
    }
    return;
  }
  // The nodes reach into the next block along some axes. A bit for each axis tells which block holds one.
  std::array<std::array<int, Degree + 1>, 3> corners{};
  std::array<std::array<int, Degree + 1>, 3> places{};
  int reached = 0;
  for (int axis = 0; axis < Dim; ++axis) {
    for (int i = 0; i <= Degree; ++i) {
      const int local = (cell[axis] & ((1 << bits) - 1)) + i;
      corners[axis][i] = local >> bits << axis;
      places[axis][i] = (local & ((1 << bits) - 1)) << (axis * bits);
    }
    reached |= corners[axis][Degree];
  }
  std::array<const double*, 1 << Dim> blocks{};
  for (int corner = reached;; corner = (corner - 1) & reached) {
    Node<Dim> block = coarsened<Dim>(cell, bits);
    for (int axis = 0; axis < Dim; ++axis) block[axis] += corner >> axis & 1;
    blocks[corner] = blockAt(block);
    if (corner == 0) break;
  }
  for (int k = 0; k <= (Dim == 3 ? Degree : 0); ++k) {
    for (int j = 0; j <= Degree; ++j) {
      for (int i = 0; i <= Degree; ++i)
        *coefficients++ =
            blocks[corners[2][k] | corners[1][j] | corners[0][i]][places[2][k] | places[1][j] | places[0][i]];
    }
  }
}

template <int Dim>
inline void LatticeSpline<Dim>::prefetchAt(const Point<Dim>& u) const {
  const Node<Dim> cell = basis_.cellOf(basis_.inCells(u));
  const NodeRange<Dim> nodes = basis_.nodesOver({cell, cell});
  nodes.blocks(blockBits<Dim>).forEach([&](const Node<Dim>& block) {
    const auto ofBlock = NodeRange<Dim>::ofBlock(block, blockBits<Dim>);
    const double* stored = blockAt(block);
    NodeRange<Dim> rows = ofBlock.within(nodes);
    const Index length = std::exchange(rows.last[0], rows.first[0]) - rows.first[0];
    rows.forEach([&](const Node<Dim>& start) {
      __builtin_prefetch(stored + ofBlock.placeOf(start));
      __builtin_prefetch(stored + ofBlock.placeOf(start) + length);
      // Without this GCC finds that the function has no effect, and drops its calls.
      std::atomic_signal_fence(std::memory_order_seq_cst);
    });
  });
}

template <int Dim>
void LatticeSpline<Dim>::gather(const NodeRange<Dim>& nodes, double* coefficients) const {
  nodes.blocks(blockBits<Dim>).forEach([&](const Node<Dim>& block) {
    const auto ofBlock = NodeRange<Dim>::ofBlock(block, blockBits<Dim>);
    const double* stored = blockAt(block);
    NodeRange<Dim> rows = ofBlock.within(nodes);
    const Index length = std::exchange(rows.last[0], rows.first[0]) - rows.first[0] + 1;
    rows.forEach([&](const Node<Dim>& start) {
      double* to = coefficients + nodes.placeOf(start);
      const double* from = stored + ofBlock.placeOf(start);
      for (Index i = 0; i < length; ++i) to[i] = from[i];
    });
  });
}

template <int Dim>
inline const CopiesInCell<Dim>* LatticeSpline<Dim>::copiesIn(Index meshCell) const {
  if (copiesByCell_.empty()) return nullptr;
  const auto found = copiesByCell_.find(meshCell);
  return found == copiesByCell_.end() ? nullptr : &found->second;
}

template <int Dim>
int LatticeSpline<Dim>::totalDegree() const {
  const std::vector<Copy<Dim>>& copies = copies_;
  return Dim * basis_.degree +
         (std::any_of(copies.begin(), copies.end(), std::mem_fn(&Copy<Dim>::isSloped)) ? 1 : 0);
}

template <int Dim>
template <int Order>
void LatticeSpline<Dim>::addTo(const Point<Dim>* points, const Index* meshCells, Index count,
                               Jet<Dim, Order>* jets) const {
  withLatticeDegree(basis_.degree, [&](auto degree) {
    constexpr int width = degree + 1;
    constexpr size_t nodeCount = Dim == 2 ? width * width : width * width * width;
    std::array<double, nodeCount> coefficients{};
    std::array<double, Dim * nodeCount> slopes;
    bool isSloped = false;
    // Points often come in runs within one cell of the lattice, which share their coefficients.
    Node<Dim> gatheredCell = Node<Dim>::Constant(noIndex);
    Index gatheredMeshCell = noIndex;
    const bool isBeyondCache = ofBlocks_.size() > numbersInCache;
    for (Index i = 0; i < count; ++i) {
      // A point in another cell of the mesh than the one before it is probably far from it.
      const Index ahead = i + pointsToLookAhead;
      if (isBeyondCache && ahead < count && meshCells[ahead] != meshCells[ahead - 1] &&
          meshCells[ahead] != noIndex)
        prefetchAt(points[ahead]);
      if (meshCells[i] == noIndex) continue;
      const Point<Dim> position = basis_.inCells(points[i]);
      const Node<Dim> cell = basis_.cellOf(position);
      if ((cell != gatheredCell).any() || meshCells[i] != gatheredMeshCell) {
        gatherCell<degree>(cell, coefficients.data());
        const CopiesInCell<Dim>* copies = copiesIn(meshCells[i]);
        isSloped =
            copies != nullptr && copies->addTo({cell, cell + int{degree}}, cell.template cast<double>(),
                                               coefficients.data(), slopes.data());
        gatheredCell = cell;
        gatheredMeshCell = meshCells[i];
      }
      const Point<Dim> fractions = (position.array() - cell.template cast<double>()).max(0).min(1);
      addPolynomial<Dim, degree, Order>(coefficients.data(), fractions, basis_.spacing, jets[i]);
      for (int axis = 0; isSloped && axis < Dim; ++axis) {
        Jet<Dim, Order> ofSlopes;
        addPolynomial<Dim, degree, Order>(&slopes[axis * nodeCount], fractions, basis_.spacing, ofSlopes);
        jets[i].addProduct(ofSlopes, {Point<Dim>::Unit(axis) / basis_.spacing, 0},
                           basis_.spacing * fractions);
      }
    }
  });
}

template <int Dim>
Box<1> LatticeSpline<Dim>::rangeOfBlocks(const NodeRange<Dim>& blocks) const {
  Box<1> range;
  blocks.forEach([&](const Node<Dim>& block) {
    const Index number = numberOf(block);
    range.extend(number == noIndex ? Box<1>(Point<1>(0.0)) : blockRanges_[number]);
  });
  return range;
}

template <int Dim>
LatticeBounds<Dim> LatticeSpline<Dim>::scan(const Box<Dim>& box, const NodeRange<Dim>& nodes,
                                            Index meshCell) const {
  const Index count = nodes.sizes().prod();
  const bool wantsDerivatives = nodes.sizes().maxCoeff() <= mostCellsForDerivatives + basis_.degree;
  const auto boundsFrom = [&](const double* numbers) {
    if (wantsDerivatives) return LatticeBounds<Dim>::from(numbers, nodes, basis_.spacing);
    const Eigen::Map<const Eigen::ArrayXd> list(numbers, count);
    return LatticeBounds<Dim>{{Point<1>(list.minCoeff()), Point<1>(list.maxCoeff())}};
  };
  std::array<double, mostNodesToScan> coefficients;
  std::array<double, size_t{Dim} * mostNodesToScan> slopes;
  gather(nodes, coefficients.data());
  const CopiesInCell<Dim>* copies = copiesIn(meshCell);
  const bool isSloped = copies != nullptr && copies->addTo(nodes, basis_.inCells(box.center()),
                                                           coefficients.data(), slopes.data());
  LatticeBounds<Dim> bounds = boundsFrom(coefficients.data());
  for (int axis = 0; isSloped && axis < Dim; ++axis) {
    // A box of no width would multiply an unknown bound by 0.
    const double reach = std::max(box.sizes()[axis] / basis_.spacing / 2, std::numeric_limits<double>::min());
    bounds.addProduct(boundsFrom(&slopes[axis * count]), axis, reach, basis_.spacing);
  }
  return bounds;
}

template <int Dim>
LatticeBounds<Dim> LatticeSpline<Dim>::boundsOver(const Box<Dim>& box, Index meshCell) const {
  const NodeRange<Dim> nodes = basis_.nodesOver(basis_.cellsOver(box));
  const NodeRange<Dim> blocks = nodes.blocks(blockBits<Dim>);
  const bool isNarrow = blocks.sizes().maxCoeff() <= mostBlocksAcrossScan<Dim>;
  LatticeBounds<Dim> bounds;
  Box<1>& range = bounds.values;
  if (isNarrow && nodes.count() <= mostNodesToScan) {
    bounds = scan(box, nodes, meshCell);
  } else {
    range = isNarrow ? rangeOfBlocks(blocks) : range_;
    if (const CopiesInCell<Dim>* copies = copiesIn(meshCell))
      range = {range.min() + copies->range().min(), range.max() + copies->range().max()};
  }
  if (range.sizes()[0] == 0 && std::isinf(bounds.curvature)) return {range, Box<Dim>(Point<Dim>::Zero()), 0};
  return bounds;
}

template class LatticeSpline<2>;
template class LatticeSpline<3>;
template void LatticeSpline<2>::addTo(const Point<2>*, const Index*, Index, Jet<2, 0>*) const;
template void LatticeSpline<2>::addTo(const Point<2>*, const Index*, Index, Jet<2, 1>*) const;
template void LatticeSpline<2>::addTo(const Point<2>*, const Index*, Index, Jet<2, 2>*) const;
template void LatticeSpline<3>::addTo(const Point<3>*, const Index*, Index, Jet<3, 0>*) const;
template void LatticeSpline<3>::addTo(const Point<3>*, const Index*, Index, Jet<3, 1>*) const;
template void LatticeSpline<3>::addTo(const Point<3>*, const Index*, Index, Jet<3, 2>*) const;

}  // namespace simplex_splines
