#pragma once

// A scalar spline on a lattice, most of whose coefficients may be zero. They are stored in blocks, and a
// block of zeros is not stored. Along faults, gaps and creases there are also copies; see Copies.h.

#include <unordered_map>
#include "Model/Jet.h"
#include "Splines/Lattice/Copies.h"
#include "Splines/Lattice/LatticeBounds.h"
#include "Support/SharedNumbers.h"

namespace simplex_splines {

/// A block has 2^blockBits nodes a side. Set by judgement: smaller ones follow a track more closely, but
/// more points then need several.
template <int Dim>
constexpr int blockBits = Dim == 2 ? 4 : 3;
template <int Dim>
constexpr Index nodesInBlock = 1 << (Dim * blockBits<Dim>);

/// Bounds over a box that is more blocks wide than this come from the range of all coefficients. Set by
/// judgement: a scan would take longer than halving the box.
template <int Dim>
constexpr int mostBlocksAcrossScan = Dim == 2 ? 8 : 4;

template <int Dim>
struct LatticeCoefficients {
  std::vector<Node<Dim>> blocks;
  std::vector<double> ofBlocks;  ///< `nodesInBlock` for each block, in the order of NodeRange
  std::vector<Copy<Dim>> copies;

  void append(const LatticeCoefficients& more) {
    blocks.insert(blocks.end(), more.blocks.begin(), more.blocks.end());
    ofBlocks.insert(ofBlocks.end(), more.ofBlocks.begin(), more.ofBlocks.end());
    copies.insert(copies.end(), more.copies.begin(), more.copies.end());
  }
};

template <int Dim>
class LatticeSpline {
 public:
  /// Refuses a block or a copy that is listed twice. If other ranks hold more blocks, `range` covers them.
  LatticeSpline(const LatticeBasis<Dim>& basis, LatticeCoefficients<Dim> coefficients,
                const Box<1>& range = Box<1>(Point<1>(0.0)))
      : LatticeSpline(basis, std::move(coefficients.blocks), SharedNumbers(std::move(coefficients.ofBlocks)),
                      std::move(coefficients.copies), range) {}
  LatticeSpline(const LatticeBasis<Dim>& basis, std::vector<Node<Dim>> blocks, SharedNumbers ofBlocks,
                std::vector<Copy<Dim>> copies, const Box<1>& range = Box<1>(Point<1>(0.0)));

  [[nodiscard]] const LatticeBasis<Dim>& basis() const { return basis_; }
  // These are as in LatticeCoefficients.
  [[nodiscard]] const std::vector<Node<Dim>>& blocks() const { return blocks_; }
  [[nodiscard]] const SharedNumbers& ofBlocks() const { return ofBlocks_; }
  [[nodiscard]] const std::vector<Copy<Dim>>& copies() const { return copies_; }
  /// Of those that are not zero.
  [[nodiscard]] std::int64_t coefficientCount() const;
  /// Of the coefficients in the blocks, and 0.
  [[nodiscard]] const Box<1>& range() const { return range_; }
  [[nodiscard]] double largestMagnitude() const { return std::max(-range_.min()[0], range_.max()[0]); }

  /// Adds the spline to the jets. `meshCells` holds the base's cell at each point, or noIndex to skip it.
  template <int Order>
  void addTo(const Point<Dim>* points, const Index* meshCells, Index count, Jet<Dim, Order>* jets) const;

  /// Writes the coefficients that these nodes have in the blocks.
  void gather(const NodeRange<Dim>& nodes, double* coefficients) const;

  [[nodiscard]] bool hasCopiesIn(Index meshCell) const { return copiesIn(meshCell) != nullptr; }
  /// Of the polynomial in a cell of the lattice. The slope of a copy adds one.
  [[nodiscard]] int totalDegree() const;

  /// Bounds over the part of a mesh cell that lies in the box. A box of many cells gets bounds on the values
  /// only.
  [[nodiscard]] LatticeBounds<Dim> boundsOver(const Box<Dim>& box, Index meshCell) const;

 private:
  /// The number of a block, or noIndex if it is not stored.
  [[nodiscard]] Index numberOf(const Node<Dim>& block) const;
  /// The block's coefficients, which are zeros if it is not stored.
  [[nodiscard]] const double* blockAt(const Node<Dim>& block) const;
  /// `gather` for the nodes of one cell.
  template <int Degree>
  void gatherCell(const Node<Dim>& cell, double* coefficients) const;
  /// Asks the processor to load most of the coefficients that act at a point.
  void prefetchAt(const Point<Dim>& u) const;
  /// Null if there are none.
  [[nodiscard]] const CopiesInCell<Dim>* copiesIn(Index meshCell) const;
  /// `boundsOver` for a box with so few nodes that each can be looked at.
  [[nodiscard]] LatticeBounds<Dim> scan(const Box<Dim>& box, const NodeRange<Dim>& nodes,
                                        Index meshCell) const;
  [[nodiscard]] Box<1> rangeOfBlocks(const NodeRange<Dim>& blocks) const;

  LatticeBasis<Dim> basis_;
  std::vector<Node<Dim>> blocks_;
  SharedNumbers ofBlocks_;
  std::vector<Copy<Dim>> copies_;
  // The numbers of the blocks are in a table over their range, which is quickest, or in a map if that range
  // is mostly empty.
  NodeRange<Dim> tableRange_{Node<Dim>::Constant(LatticeBasis<Dim>::lastCell), Node<Dim>::Zero()};
  std::vector<Index> table_;
  std::unordered_map<std::uint64_t, Index> blockNumbers_;
  std::vector<Box<1>> blockRanges_;
  Box<1> range_;
  std::unordered_map<Index, CopiesInCell<Dim>> copiesByCell_;
};

}  // namespace simplex_splines
