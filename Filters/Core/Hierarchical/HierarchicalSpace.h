#pragma once

// Bicubic hierarchical B-splines on a quadtree: Forsey and Bartels's local refinement, as used by Greiner and
// Hormann (1997), section 5. The basis here is the truncated one of Giannelli, Juettler and Speleers, because
// it is linearly independent and sums to one.

#include <memory>

#include "Hierarchical/Quadtree.h"
#include "Model/Jet.h"

namespace simplex_splines {

/// On each leaf, a spline is a uniform B-spline of the leaf's level with 4 x 4 control points, called the
/// leaf's nodes. A node is a free coefficient if the tree is refined to its level over the whole support of
/// its B-spline. Every other node follows from the next coarser level by subdivision.
class HierarchicalSpace {
 public:
  static constexpr int nodesPerLeaf = 16;
  using LeafMatrix = Eigen::Matrix<double, nodesPerLeaf, nodesPerLeaf>;

  /// The contribution of one coefficient to a node.
  struct Term {
    Index coefficient;
    double weight;
  };

  explicit HierarchicalSpace(Quadtree tree);

  [[nodiscard]] const Quadtree& tree() const { return tree_; }
  [[nodiscard]] const std::vector<GridPlace>& leaves() const { return leaves_; }
  /// The index in `leaves` of the leaf that holds p. A point outside the grid gets the nearest leaf.
  [[nodiscard]] Index leafAt(const Point<2>& p) const;
  [[nodiscard]] double spacingOf(Index leaf) const { return tree_.spacing(leaves_[leaf].level); }

  /// The knot on which each coefficient's B-spline is centred, in ascending order.
  [[nodiscard]] const std::vector<GridPlace>& centres() const { return centres_; }
  [[nodiscard]] Index coefficientCount() const { return countOf(centres_); }
  /// The coefficient whose B-spline is centred on the knot, or noIndex if there is none.
  [[nodiscard]] Index coefficientAt(const GridPlace& knot) const;

  [[nodiscard]] Index nodeCount() const { return terms_.size(); }
  /// The leaf's 4 x 4 nodes, with u running fastest.
  [[nodiscard]] const std::array<Index, nodesPerLeaf>& nodesOf(Index leaf) const { return leafNodes_[leaf]; }
  /// The node as a convex combination of coefficients.
  [[nodiscard]] Span<Term> termsOf(Index node) const { return terms_[node]; }

  /// The uniform B-splines of the leaf's nodes at p, in the order of `nodesOf`.
  template <int Order>
  [[nodiscard]] std::array<Jet<2, Order>, nodesPerLeaf> basisAt(Index leaf, const Point<2>& p) const;

 private:
  Quadtree tree_;
  std::vector<GridPlace> leaves_;
  std::vector<GridPlace> centres_;
  std::vector<std::array<Index, nodesPerLeaf>> leafNodes_;
  Groups<Term> terms_;
};

/// A function of a HierarchicalSpace with any number of components.
class HierarchicalSpline {
 public:
  /// `coefficients` has a row for each coefficient of the space, and a column for each component.
  HierarchicalSpline(std::shared_ptr<const HierarchicalSpace> space, Eigen::MatrixXd coefficients);

  [[nodiscard]] const HierarchicalSpace& space() const { return *space_; }
  [[nodiscard]] const std::shared_ptr<const HierarchicalSpace>& sharedSpace() const { return space_; }
  [[nodiscard]] const Eigen::MatrixXd& coefficients() const { return coefficients_; }
  [[nodiscard]] int componentCount() const { return static_cast<int>(coefficients_.cols()); }
  [[nodiscard]] double nodeValue(Index node, int component) const { return nodeValues_(component, node); }

  /// Evaluates the leaf's polynomial at p, and writes component c to `jets[c * stride]`.
  template <int Order>
  void evaluate(Index leaf, const Point<2>& p, Jet<2, Order>* jets, size_t stride = 1) const {
    const auto basis = space_->basisAt<Order>(leaf, p);
    for (int c = 0; c < componentCount(); ++c) {
      Jet<2, Order> sum;
      for (size_t k = 0; k < basis.size(); ++k)
        sum.addScaled(basis[k], nodeValue(space_->nodesOf(leaf)[k], c));
      jets[c * stride] = sum;
    }
  }

  /// Returns a row for each point, and a column for each component.
  [[nodiscard]] Eigen::MatrixXd valuesAt(const Points<2>& points) const;

 private:
  std::shared_ptr<const HierarchicalSpace> space_;
  Eigen::MatrixXd coefficients_;
  Eigen::MatrixXd nodeValues_;
};

}  // namespace simplex_splines
