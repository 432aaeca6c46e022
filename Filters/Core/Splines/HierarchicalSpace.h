#pragma once

#include <memory>

#include "Splines/Jet.h"
#include "Splines/Quadtree.h"

namespace simplex_splines {

/// Bicubic hierarchical B-splines on a quadtree, in the truncated basis, which is linearly independent and
/// sums to one. On each leaf a spline is the uniform B-spline of its level with 4 x 4 control points, the
/// nodes. A node is a coefficient if the tree has its whole support, and else follows from the level above by
/// subdivision.
class HierarchicalSpace {
 public:
  static constexpr int nodesPerLeaf = 16;
  using LeafMatrix = Eigen::Matrix<double, nodesPerLeaf, nodesPerLeaf>;

  struct Term {
    Index coefficient;
    double weight;
  };

  explicit HierarchicalSpace(Quadtree tree);

  [[nodiscard]] const Quadtree& tree() const { return tree_; }
  [[nodiscard]] const std::vector<GridPlace>& leaves() const { return leaves_; }
  [[nodiscard]] Index leafAt(const Point<2>& p) const;
  [[nodiscard]] double spacingOf(Index leaf) const { return tree_.spacing(leaves_[leaf].level); }

  /// The knot on which each coefficient's B-spline is centred, in rising order.
  [[nodiscard]] const std::vector<GridPlace>& centres() const { return centres_; }
  [[nodiscard]] Index coefficientCount() const { return countOf(centres_); }
  /// noIndex if no coefficient is centred there.
  [[nodiscard]] Index coefficientAt(const GridPlace& knot) const;

  [[nodiscard]] Index nodeCount() const { return terms_.size(); }
  /// Row by row.
  [[nodiscard]] const std::array<Index, nodesPerLeaf>& nodesOf(Index leaf) const { return leafNodes_[leaf]; }
  /// The node as a convex combination of coefficients.
  [[nodiscard]] Span<Term> termsOf(Index node) const { return terms_[node]; }

  /// The B-splines of a leaf's nodes.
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
  /// A row for each coefficient.
  HierarchicalSpline(std::shared_ptr<const HierarchicalSpace> space, Eigen::MatrixXd coefficients);

  [[nodiscard]] const HierarchicalSpace& space() const { return *space_; }
  [[nodiscard]] const std::shared_ptr<const HierarchicalSpace>& sharedSpace() const { return space_; }
  [[nodiscard]] const Eigen::MatrixXd& coefficients() const { return coefficients_; }
  [[nodiscard]] int componentCount() const { return static_cast<int>(coefficients_.cols()); }
  [[nodiscard]] double nodeValue(Index node, int component) const { return nodeValues_(component, node); }

  /// Component c goes to jets[c * stride].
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

  /// A row for each point.
  [[nodiscard]] Eigen::MatrixXd valuesAt(const Points<2>& points) const;

 private:
  std::shared_ptr<const HierarchicalSpace> space_;
  Eigen::MatrixXd coefficients_;
  Eigen::MatrixXd nodeValues_;
};

}  // namespace simplex_splines
