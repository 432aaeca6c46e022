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

/// The coefficients of a derivative are differences of the spline's.
template <int Dim>
LatticeBounds<Dim> boundsFrom(const double* coefficients, const NodeRange<Dim>& nodes, double spacing) {
  const Node<Dim> sizes = nodes.sizes();
  // The range of `term` over the nodes that have so many more after them along each axis.
  const auto rangeOf = [&](const Node<Dim>& following, const auto& term) {
    const Node<Dim> counts = sizes - following;
    double low = infinity;
    double high = -infinity;
    for (Index k = 0; k < (Dim == 3 ? counts[Dim - 1] : 1); ++k) {
      for (Index j = 0; j < counts[1]; ++j) {
        const double* row = coefficients + std::ptrdiff_t{sizes[0]} * (k * sizes[1] + j);
        for (Index i = 0; i < counts[0]; ++i) {
          low = std::min(low, term(row + i));
          high = std::max(high, term(row + i));
        }
      }
    }
    return std::pair(low, high);
  };
  LatticeBounds<Dim> bounds;
  std::tie(bounds.values.min()[0], bounds.values.max()[0]) =
      rangeOf(Node<Dim>::Zero(), [](const double* c) { return *c; });
  Eigen::Matrix<double, Dim, Dim> hessian;
  for (int i = 0; i < Dim; ++i) {
    const Node<Dim> one = Eigen::Matrix<Index, Dim, 1>::Unit(i);
    const Index along = nodes.stride(i);
    std::tie(bounds.gradients.min()[i], bounds.gradients.max()[i]) =
        rangeOf(one, [=](const double* c) { return c[along] - *c; });
    for (int j = 0; j <= i; ++j) {
      const Index across = nodes.stride(j);
      const auto [low, high] =
          rangeOf(one + Eigen::Matrix<Index, Dim, 1>::Unit(j).array(),
                  [=](const double* c) { return c[along + across] - c[across] - (c[along] - *c); });
      hessian(i, j) = hessian(j, i) = std::max(-low, high);
    }
  }
  bounds.gradients = {bounds.gradients.min() / spacing, bounds.gradients.max() / spacing};
  bounds.curvature = std::min(hessian.norm(), hessian.rowwise().sum().maxCoeff()) / (spacing * spacing);
  return bounds;
}

}  // namespace

template <int Dim>
std::int64_t LatticeCoefficients<Dim>::count() const {
  // The copies of one piece of a support are one coefficient.
  std::vector<std::pair<std::uint64_t, double>> pieces;
  for (const Copy<Dim>& copy : copies) pieces.emplace_back(keyOf<Dim>(copy.node), copy.coefficient);
  std::sort(pieces.begin(), pieces.end());
  return (std::unique(pieces.begin(), pieces.end()) - pieces.begin()) +
         std::count_if(ofBlocks.begin(), ofBlocks.end(), [](double c) { return c != 0; });
}

template <int Dim>
LatticeSpline<Dim>::LatticeSpline(const LatticeBasis<Dim>& basis, LatticeCoefficients<Dim> coefficients,
                                  const Box<1>& range)
    : basis_(basis), coefficients_(std::move(coefficients)), range_(range) {
  const std::vector<Node<Dim>>& blocks = coefficients_.blocks;
  for (const Node<Dim>& block : blocks)
    tableRange_ = {tableRange_.first.min(block), tableRange_.last.max(block)};
  // The table may take a fraction of the memory of the coefficients.
  if (tableRange_.count() <= static_cast<double>(coefficients_.ofBlocks.size()) / 4)
    table_.assign(static_cast<size_t>(tableRange_.count()), noIndex);
  for (const Node<Dim>& block : blocks) {
    if (numberOf(block) != noIndex) refuse("A block of the detail is listed twice.");
    (table_.empty() ? blockNumbers_[keyOf<Dim>(block)] : table_[tableRange_.placeOf(block)]) =
        countOf(blockRanges_);
    const Eigen::Map<const Eigen::ArrayXd> numbers(blockAt(block), nodesInBlock<Dim>);
    range_.extend(blockRanges_.emplace_back(Point<1>(numbers.minCoeff()), Point<1>(numbers.maxCoeff())));
  }
  for (const Copy<Dim>& copy : coefficients_.copies) {
    CopiesInCell& inCell = copies_[copy.meshCell];
    if (!inCell.ofNode.emplace(keyOf<Dim>(copy.node), copy.coefficient).second)
      refuse("A coefficient of the detail is listed twice.");
    inCell.range.extend(Point<1>(copy.coefficient));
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
                           : &coefficients_.ofBlocks[static_cast<size_t>(number) * nodesInBlock<Dim>];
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
void LatticeSpline<Dim>::gather(const NodeRange<Dim>& nodes, Index meshCell, double* coefficients) const {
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
  addCopies(nodes, meshCell, coefficients);
}

template <int Dim>
void LatticeSpline<Dim>::addCopies(const NodeRange<Dim>& nodes, Index meshCell, double* coefficients) const {
  const auto inCell = copies_.find(meshCell);
  if (inCell == copies_.end()) return;
  nodes.forEach([&](const Node<Dim>& node) {
    const auto copy = inCell->second.ofNode.find(keyOf<Dim>(node));
    if (copy != inCell->second.ofNode.end()) coefficients[nodes.placeOf(node)] += copy->second;
  });
}

template <int Dim>
template <int Order>
void LatticeSpline<Dim>::addTo(const Point<Dim>* points, const Index* meshCells, Index count,
                               Jet<Dim, Order>* jets) const {
  withLatticeDegree(basis_.degree, [&](auto degree) {
    constexpr int width = degree + 1;
    std::array<double, Dim == 2 ? width * width : width * width * width> coefficients{};
    // Points often come in runs within one cell of the lattice, which share their coefficients.
    Node<Dim> gatheredCell = Node<Dim>::Constant(noIndex);
    Index gatheredMeshCell = noIndex;
    const bool isBeyondCache = coefficients_.ofBlocks.size() > numbersInCache;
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
        if (!copies_.empty()) addCopies({cell, cell + int{degree}}, meshCells[i], coefficients.data());
        gatheredCell = cell;
        gatheredMeshCell = meshCells[i];
      }
      const Point<Dim> fractions = (position.array() - cell.template cast<double>()).max(0).min(1);
      addPolynomial<Dim, degree, Order>(coefficients.data(), fractions, basis_.spacing, jets[i]);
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
LatticeBounds<Dim> LatticeSpline<Dim>::boundsOver(const Box<Dim>& box, Index meshCell) const {
  const NodeRange<Dim> nodes = basis_.nodesOver(basis_.cellsOver(box));
  const NodeRange<Dim> blocks = nodes.blocks(blockBits<Dim>);
  const bool isNarrow = blocks.sizes().maxCoeff() <= mostBlocksAcrossScan<Dim>;
  Box<1> range;
  if (isNarrow && nodes.count() <= mostNodesToScan) {
    std::array<double, mostNodesToScan> coefficients;
    gather(nodes, meshCell, coefficients.data());
    if (nodes.sizes().maxCoeff() <= mostCellsForDerivatives + basis_.degree)
      return boundsFrom(coefficients.data(), nodes, basis_.spacing);
    const Eigen::Map<const Eigen::ArrayXd> gathered(coefficients.data(), nodes.sizes().prod());
    range = {Point<1>(gathered.minCoeff()), Point<1>(gathered.maxCoeff())};
  } else {
    range = isNarrow ? rangeOfBlocks(blocks) : range_;
    if (const auto inCell = copies_.find(meshCell); inCell != copies_.end())
      range = {range.min() + inCell->second.range.min(), range.max() + inCell->second.range.max()};
  }
  if (range.sizes()[0] == 0) return {range, Box<Dim>(Point<Dim>::Zero()), 0};
  return {range};
}

template struct LatticeCoefficients<2>;
template struct LatticeCoefficients<3>;
template class LatticeSpline<2>;
template class LatticeSpline<3>;
template void LatticeSpline<2>::addTo(const Point<2>*, const Index*, Index, Jet<2, 0>*) const;
template void LatticeSpline<2>::addTo(const Point<2>*, const Index*, Index, Jet<2, 1>*) const;
template void LatticeSpline<2>::addTo(const Point<2>*, const Index*, Index, Jet<2, 2>*) const;
template void LatticeSpline<3>::addTo(const Point<3>*, const Index*, Index, Jet<3, 0>*) const;
template void LatticeSpline<3>::addTo(const Point<3>*, const Index*, Index, Jet<3, 1>*) const;
template void LatticeSpline<3>::addTo(const Point<3>*, const Index*, Index, Jet<3, 2>*) const;

}  // namespace simplex_splines
