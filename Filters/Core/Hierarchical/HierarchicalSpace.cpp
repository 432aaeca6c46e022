#include "Hierarchical/HierarchicalSpace.h"

#include <map>
#include <unordered_map>

namespace simplex_splines {
namespace {

Index rankOfPlace(const std::vector<GridPlace>& rising, const GridPlace& place) {
  const auto found = std::lower_bound(rising.begin(), rising.end(), place);
  return found != rising.end() && *found == place ? static_cast<Index>(found - rising.begin()) : noIndex;
}

GridPlace nodeOfLeaf(const GridPlace& leaf, int k) { return leaf.moved(k % 4 - 1, k / 4 - 1); }

/// Whether the tree has all 4 x 4 squares under the B-spline centred on the knot, apart from those outside
/// the grid.
bool hasWholeSupport(const Quadtree& tree, const GridPlace& knot) {
  for (int k = 0; k < 16; ++k) {
    const GridPlace square = knot.moved(k % 4 - 2, k / 4 - 2);
    if (tree.isInGrid(square) && !tree.has(square)) return false;
  }
  return true;
}

/// Expresses each node as a combination of coefficients, by applying the subdivision rule recursively. The
/// results are cached.
class NodeExpander {
 public:
  using Terms = std::vector<HierarchicalSpace::Term>;

  explicit NodeExpander(const HierarchicalSpace& space) : space_(space) {}

  const Terms& termsOf(const GridPlace& knot) {
    Terms& terms = known_[knot.key()];
    if (!terms.empty()) return terms;
    if (const Index own = space_.coefficientAt(knot); own != noIndex) return terms = {{own, 1}};
    std::map<Index, double> sum;
    for (const auto& [j, alongV] : coarserNodes(knot.j)) {
      for (const auto& [i, alongU] : coarserNodes(knot.i)) {
        for (const auto& term : termsOf({knot.level - 1, i, j}))
          sum[term.coefficient] += alongU * alongV * term.weight;
      }
    }
    for (const auto& [coefficient, weight] : sum) terms.push_back({coefficient, weight});
    return terms;
  }

 private:
  /// The subdivision rule of uniform cubic B-splines along one axis: the indices and weights of the coarser
  /// nodes that make up this one.
  static std::vector<std::pair<int, double>> coarserNodes(int index) {
    if (index % 2 != 0) return {{(index - 1) / 2, 0.5}, {(index + 1) / 2, 0.5}};
    return {{index / 2 - 1, 0.125}, {index / 2, 0.75}, {index / 2 + 1, 0.125}};
  }

  const HierarchicalSpace& space_;
  std::unordered_map<std::uint64_t, Terms> known_;
};

/// The four cubic B-splines on a knot interval of length h, at the fraction t along it. The rows hold the
/// values, the first derivatives and the second derivatives.
std::array<std::array<double, 4>, 3> uniformCubics(double t, double h) {
  const double s = 1 - t;
  const double a = 1 / h;
  const double b = a * a;
  return {{{s * s * s / 6, (t / 2 - 1) * t * t + 2.0 / 3, (s / 2 - 1) * s * s + 2.0 / 3, t * t * t / 6},
           {-a * s * s / 2, a * t * (1.5 * t - 2), a * s * (2 - 1.5 * s), a * t * t / 2},
           {b * s, b * (3 * t - 2), b * (3 * s - 2), b * t}}};
}

}  // namespace

HierarchicalSpace::HierarchicalSpace(Quadtree tree)
    : tree_(std::move(tree)), leaves_(tree_.leaves()), leafNodes_(leaves_.size()) {
  std::unordered_map<std::uint64_t, Index> numbers;
  std::vector<GridPlace> nodes;
  for (size_t leaf = 0; leaf < leaves_.size(); ++leaf) {
    for (int k = 0; k < nodesPerLeaf; ++k) {
      const GridPlace knot = nodeOfLeaf(leaves_[leaf], k);
      const auto [entry, isNew] = numbers.try_emplace(knot.key(), countOf(nodes));
      leafNodes_[leaf][k] = entry->second;
      if (isNew) nodes.push_back(knot);
      if (isNew && hasWholeSupport(tree_, knot)) centres_.push_back(knot);
    }
  }
  std::sort(centres_.begin(), centres_.end());
  NodeExpander expander(*this);
  terms_ = Groups<Term>(countOf(nodes), [&](const auto& add) {
    for (Index node = 0; node < countOf(nodes); ++node) {
      for (const Term& term : expander.termsOf(nodes[node])) add(node, term);
    }
  });
}

Index HierarchicalSpace::leafAt(const Point<2>& p) const { return rankOfPlace(leaves_, tree_.leafAt(p)); }

Index HierarchicalSpace::coefficientAt(const GridPlace& knot) const { return rankOfPlace(centres_, knot); }

template <int Order>
auto HierarchicalSpace::basisAt(Index leaf, const Point<2>& p) const
    -> std::array<Jet<2, Order>, nodesPerLeaf> {
  const double h = spacingOf(leaf);
  const Point<2> local = (p - tree_.knot(leaves_[leaf])) / h;
  const auto u = uniformCubics(local.x(), h);
  const auto v = uniformCubics(local.y(), h);
  // How often each entry of a jet is differentiated along u and along v.
  constexpr std::array<std::array<int, 2>, 7> orders{
      {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {1, 1}, {0, 2}}};
  std::array<Jet<2, Order>, nodesPerLeaf> basis;
  for (int k = 0; k < nodesPerLeaf; ++k) {
    for (int e = 0; e < Jet<2, Order>::size; ++e)
      basis[k].entries[e] = u[orders[e][0]][k % 4] * v[orders[e][1]][k / 4];
  }
  return basis;
}

template std::array<Jet<2, 0>, 16> HierarchicalSpace::basisAt<0>(Index, const Point<2>&) const;
template std::array<Jet<2, 1>, 16> HierarchicalSpace::basisAt<1>(Index, const Point<2>&) const;
template std::array<Jet<2, 2>, 16> HierarchicalSpace::basisAt<2>(Index, const Point<2>&) const;

HierarchicalSpline::HierarchicalSpline(std::shared_ptr<const HierarchicalSpace> space,
                                       Eigen::MatrixXd coefficients)
    : space_(std::move(space)),
      coefficients_(std::move(coefficients)),
      nodeValues_(Eigen::MatrixXd::Zero(coefficients_.cols(), space_->nodeCount())) {
  for (Index node = 0; node < space_->nodeCount(); ++node) {
    for (const auto& [coefficient, weight] : space_->termsOf(node))
      nodeValues_.col(node) += weight * coefficients_.row(coefficient).transpose();
  }
}

Eigen::MatrixXd HierarchicalSpline::valuesAt(const Points<2>& points) const {
  Eigen::MatrixXd values(countOf(points), componentCount());
  parallelRanges(countOf(points), 1024, [&](Index begin, Index end) {
    std::vector<Jet<2, 0>> jets(componentCount());
    for (Index i = begin; i < end; ++i) {
      evaluate(space_->leafAt(points[i]), points[i], jets.data());
      for (int c = 0; c < componentCount(); ++c) values(i, c) = jets[c].value();
    }
  });
  return values;
}

}  // namespace simplex_splines
