#include "Hierarchical/Fairness.h"

#include <Eigen/LU>
#include <boost/container/small_vector.hpp>

namespace simplex_splines {
namespace {

using LeafVector = Eigen::Matrix<double, HierarchicalSpace::nodesPerLeaf, 1>;

/// The first fundamental form of the reference at a point, and its Christoffel symbols.
class LocalGeometry {
 public:
  LocalGeometry(const ReferenceSurface& reference, const Point<2>& p) {
    if (reference.spline == nullptr) return;
    boost::container::small_vector<Jet<2, 2>, 3> jets(reference.spline->componentCount());
    reference.spline->evaluate(reference.spline->space().leafAt(p), p, jets.data());
    // For a graph, the identity is the contribution of u and v. A surface in space may degenerate far from
    // the data, so a small multiple of the identity keeps its metric invertible.
    Eigen::Matrix2d metric = (reference.isGraph ? 1 : 1e-4) * Eigen::Matrix2d::Identity();
    for (const Jet<2, 2>& jet : jets) {
      const Point<2> slope = jet.tangent().gradient;
      metric += slope * slope.transpose();
      for (int k = 0; k < 4; ++k) symbols_[k] += jet.hessian(k / 2, k % 2) * slope;
    }
    inverseMetric_ = metric.inverse();
    for (Point<2>& symbol : symbols_) symbol = inverseMetric_ * symbol;
    area_ = std::sqrt(metric.determinant());
  }

  /// The area on the surface for a unit of area in the parameters.
  [[nodiscard]] double area() const { return area_; }

  /// The covariant Hessian of a function on the surface, as a linear map of the tangent plane.
  [[nodiscard]] Eigen::Matrix2d hessianOf(const Jet<2, 2>& jet) const {
    const Point<2> slope = jet.tangent().gradient;
    Eigen::Matrix2d covariant;
    for (int k = 0; k < 4; ++k) covariant(k) = jet.hessian(k / 2, k % 2) - symbols_[k].dot(slope);
    return inverseMetric_ * covariant;
  }

 private:
  Eigen::Matrix2d inverseMetric_ = Eigen::Matrix2d::Identity();
  std::array<Point<2>, 4> symbols_{Point<2>::Zero(), Point<2>::Zero(), Point<2>::Zero(), Point<2>::Zero()};
  double area_ = 1;
};

void addBending(const HierarchicalSpace& space, const ReferenceSurface& reference, Index leaf,
                HierarchicalSpace::LeafMatrix& matrix) {
  // The four-point Gauss-Legendre rule on [0, 1], which is exact for the simple energy.
  constexpr std::array places{0.06943184420297371, 0.33000947820757187, 0.66999052179242813,
                              0.93056815579702629};
  constexpr std::array weights{0.17392742256872693, 0.32607257743127307, 0.32607257743127307,
                               0.17392742256872693};
  const double h = space.spacingOf(leaf);
  for (int k = 0; k < 16; ++k) {
    const Point<2> p = space.tree().knot(space.leaves()[leaf]) + h * Point<2>(places[k % 4], places[k / 4]);
    const LocalGeometry geometry(reference, p);
    const auto basis = space.basisAt<2>(leaf, p);
    std::array<LeafVector, 4> entries;
    for (int node = 0; node < countOf(basis); ++node) {
      const Eigen::Matrix2d hessian = geometry.hessianOf(basis[node]);
      for (int e = 0; e < 4; ++e) entries[e][node] = hessian(e);
    }
    // The integrand for a pair of nodes is the trace of the product of their Hessians.
    const double weight = weights[k % 4] * weights[k / 4] * h * h * geometry.area();
    for (int node = 0; node < countOf(basis); ++node) {
      matrix.col(node) += weight * (entries[0][node] * entries[0] + entries[1][node] * entries[2] +
                                    entries[2][node] * entries[1] + entries[3][node] * entries[3]);
    }
  }
}

}  // namespace

SparseMatrix assembleLeaves(const HierarchicalSpace& space,
                            const std::function<void(Index, HierarchicalSpace::LeafMatrix&)>& add,
                            const Progress& progress) {
  const auto makeElement = [&](Index leaf, Element& element) {
    HierarchicalSpace::LeafMatrix overNodes = HierarchicalSpace::LeafMatrix::Zero();
    add(leaf, overNodes);
    if (overNodes.isZero(0)) return;
    struct Share {
      int node;
      int place;
      double weight;
    };
    boost::container::small_vector<Share, 64> shares;
    for (int node = 0; node < HierarchicalSpace::nodesPerLeaf; ++node) {
      for (const auto& [coefficient, weight] : space.termsOf(space.nodesOf(leaf)[node])) {
        shares.push_back({node, positionOf(element.coefficients, coefficient), weight});
        if (shares.back().place == countOf(element.coefficients)) element.coefficients.push_back(coefficient);
      }
    }
    const Index size = countOf(element.coefficients);
    // With T for the weights that give the nodes from the coefficients, the element is T^T overNodes T.
    Eigen::MatrixXd half = Eigen::MatrixXd::Zero(overNodes.rows(), size);
    for (const Share& share : shares) half.col(share.place) += share.weight * overNodes.col(share.node);
    element.matrix.setZero(size, size);
    for (const Share& share : shares)
      element.matrix.col(share.place) += share.weight * half.row(share.node).transpose();
  };
  return assemble(space.coefficientCount(), countOf(space.leaves()), makeElement, progress);
}

SparseMatrix fairnessMatrix(const HierarchicalSpace& space, const ReferenceSurface& reference,
                            const Progress& progress) {
  return assembleLeaves(
      space, [&](Index leaf, auto& matrix) { addBending(space, reference, leaf, matrix); }, progress);
}

}  // namespace simplex_splines
