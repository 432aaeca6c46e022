#include "Interrogation/DetailIntegrals.h"
#include <map>
#include "Geometry/Quadrature.h"

namespace simplex_splines {
namespace {

/// The parts beyond the datum are halved until there are about so many, or until they are half as wide as the
/// finest lattice's cells. Set by judgement, to take a few seconds.
template <int Dim>
constexpr size_t mostSampledParts = Dim == 2 ? 500'000 : 100'000;
constexpr int degreeOfSampling = 3;

template <int Dim>
using Rule = std::vector<QuadraturePoint<Dim + 1>>;

template <int Dim, class Add>
void forEachRulePoint(const Polytope<Dim>& part, const Rule<Dim>& rule, const Add& add) {
  for (const Corners<Dim>& simplex : part.simplices()) {
    const double volume = determinant<Dim>(simplex) / factorial(Dim);
    for (const auto& point : rule) add(point.in(simplex), point.weight * volume);
  }
}

/// The integral over whole cells in which the level has no copies.
template <int Dim>
double overWholeCells(const NodeRange<Dim>& cells, const LatticeSpline<Dim>& level) {
  const LatticeBasis<Dim>& basis = level.basis();
  const NodeRange<Dim> nodes = basis.nodesOver(cells);
  // The integrals of the B-splines over a cell are the values of those of the next degree at a knot.
  std::array<std::vector<double>, Dim> integrals;
  withLatticeDegree(basis.degree, [&](auto degree) {
    const auto inCell = uniformWeights<degree + 1>(0);
    for (int axis = 0; axis < Dim; ++axis) {
      integrals[axis].resize(nodes.sizes()[axis]);
      for (Index cell = 0; cell < cells.sizes()[axis]; ++cell) {
        for (int k = 0; k <= degree; ++k) integrals[axis][cell + k] += basis.spacing * inCell[k];
      }
    }
  });
  std::vector<double> coefficients(static_cast<size_t>(nodes.count()));
  level.gather(nodes, coefficients.data());
  double sum = 0;
  nodes.forEach([&](const Node<Dim>& node) {
    double term = coefficients[nodes.placeOf(node)];
    for (int axis = 0; axis < Dim; ++axis) term *= integrals[axis][node[axis] - nodes.first[axis]];
    sum += term;
  });
  return sum;
}

}  // namespace

template <int Dim>
DetailIntegrals<Dim>::DetailIntegrals(std::vector<Patch<Dim>> patches, const Domain<Dim>& domain,
                                      const Domain<Dim>* region)
    : patches_(std::move(patches)), domain_(domain), region_(region) {
  for (const Patch<Dim>& patch : patches_) boxes_.push_back(patch.part.bounds());
  tree_ = BoxTree<Dim>(boxes_);
}

template <int Dim>
bool DetailIntegrals<Dim>::holdsWhole(const Box<Dim>& box) const {
  const auto holds = [&](const Domain<Dim>& set) {
    return set.contains(box.center()) && !set.boundaryWithin(box.center(), box.diagonal().norm() / 2);
  };
  return holds(domain_) && (region_ == nullptr || holds(*region_));
}

template <int Dim>
double DetailIntegrals<Dim>::overTrimmed(const Box<Dim>& cell, const LatticeSpline<Dim>& level) const {
  // The slope of a copy adds one to the degree.
  static const std::array<Rule<Dim>, 3> rules{simplexQuadrature<Dim + 1>(Dim * 2 + 1),
                                              simplexQuadrature<Dim + 1>(Dim * 3 + 1),
                                              simplexQuadrature<Dim + 1>(Dim * 4 + 1)};
  Points<Dim> points;
  std::vector<double> weights;
  std::vector<Index> meshCells;
  tree_.anyNear(cell, [&](Index patch) {
    if (!boxes_[patch].intersects(cell)) return false;
    forEachRulePoint<Dim>(patches_[patch].part.clipped(cell),
                          rules[level.basis().degree - lowestLatticeDegree],
                          [&](const Point<Dim>& u, double weight) {
                            points.push_back(u);
                            weights.push_back(weight);
                          });
    meshCells.resize(points.size(), patches_[patch].cell);
    return false;
  });
  std::vector<Jet<Dim, 0>> jets(points.size());
  level.addTo(points.data(), meshCells.data(), countOf(points), jets.data());
  double sum = 0;
  for (size_t i = 0; i < jets.size(); ++i) sum += weights[i] * jets[i].value();
  return sum;
}

template <int Dim>
double DetailIntegrals<Dim>::over(const NodeRange<Dim>& cells, const LatticeSpline<Dim>& level,
                                  bool hasCopies) const {
  const Box<Dim> box = level.basis().boxOf(cells);
  if (!hasCopies && holdsWhole(box)) return overWholeCells(cells, level);
  if (cells.count() == 1) return overTrimmed(box, level);
  if (!tree_.anyNear(box, [&](Index patch) { return boxes_[patch].intersects(box); })) return 0;
  const auto halves = cells.halves();
  return over(halves[0], level, hasCopies) + over(halves[1], level, hasCopies);
}

template <int Dim>
double DetailIntegrals<Dim>::of(const LatticeSpline<Dim>& level, const Progress& progress) const {
  // The blocks of cells in which the level is not zero, and whether copies act there.
  std::map<std::uint64_t, bool> found;
  const auto addSupport = [&](const NodeRange<Dim>& nodes, bool isCopy) {
    const NodeRange<Dim> cells = level.basis().supportOf(nodes);
    NodeRange<Dim>{cells.first.max(0), cells.last}
        .blocks(blockBits<Dim>)
        .forEach([&](const Node<Dim>& block) { found[keyOf<Dim>(block)] |= isCopy; });
  };
  for (const Node<Dim>& block : level.blocks())
    addSupport(NodeRange<Dim>::ofBlock(block, blockBits<Dim>), false);
  for (const Copy<Dim>& copy : level.copies()) addSupport({copy.node, copy.node}, true);
  const std::vector<std::pair<std::uint64_t, bool>> blocks(found.begin(), found.end());
  std::vector<double> sums(blocks.size());
  parallelRanges(countOf(blocks), 1, progress, [&](Index i, Index) {
    sums[i] =
        over(NodeRange<Dim>::ofBlock(nodeOf<Dim>(blocks[i].first), blockBits<Dim>), level, blocks[i].second);
  });
  return std::accumulate(sums.begin(), sums.end(), 0.0);
}

template <int Dim>
double DetailIntegrals<Dim>::beyond(const BoundedSpline<Dim>& spline, SharedQueries<Dim>& queries,
                                    double datum, double sign, const Progress& progress) const {
  constexpr Index grainSize = 256;
  const auto mayReach = [&](const Patch<Dim>& patch) {
    const auto enclosure = spline.enclose(patch.cell, patch.part);
    return sign > 0 ? enclosure.high > datum : enclosure.low < datum;
  };
  double size = 0;
  for (const Box<Dim>& box : boxes_) size = std::max(size, box.sizes().maxCoeff());
  double finest = size;
  for (const auto& level : spline.detail().levels) finest = std::min(finest, level->basis().spacing);

  // Each round halves the parts that are wider than the size, and drops those that cannot reach the datum.
  std::vector<Patch<Dim>> parts = patches_;
  for (; size > finest / 2 && 2 * parts.size() < mostSampledParts<Dim>;
       size *= std::pow(0.5, 1.0 / (Dim + 1))) {
    std::vector<Patch<Dim>> finer(2 * parts.size());
    parallelRanges(countOf(parts), grainSize, progress.at(0), [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i) {
        Patch<Dim>* place = &finer[size_t{2} * i];
        if (parts[i].part.bounds().sizes().maxCoeff() <= size) {
          *place = std::move(parts[i]);
          continue;
        }
        for (Polytope<Dim>& half : parts[i].part.halves()) {
          if (!half.empty()) *place++ = {parts[i].cell, std::move(half)};
        }
      }
    });
    finer.erase(
        std::remove_if(finer.begin(), finer.end(), [](const auto& patch) { return patch.cell == noIndex; }),
        finer.end());
    const Flags isKept = queries.answers(
        countOf(finer), grainSize, progress.at(0),
        [&](Index i) { return QuerySite<Dim>{finer[i].part.bounds().center()}; },
        [&](Index i) { return static_cast<char>(mayReach(finer[i])); });
    parts.clear();
    for (size_t i = 0; i < finer.size(); ++i) {
      if (isKept[i]) parts.push_back(std::move(finer[i]));
    }
  }

  const Rule<Dim> rule = simplexQuadrature<Dim + 1>(degreeOfSampling);
  const auto siteOf = [&](Index i) {
    const Box<Dim> box = parts[i].part.bounds();
    return QuerySite<Dim>{box.center(), box.sizes().maxCoeff() / 2};
  };
  const std::vector<double> sums = queries.answers(countOf(parts), grainSize, progress, siteOf, [&](Index i) {
    double sum = 0;
    forEachRulePoint<Dim>(parts[i].part, rule, [&](const Point<Dim>& u, double weight) {
      sum += weight * std::max(0.0, sign * (spline.template at<0>(parts[i].cell, u).value() - datum));
    });
    return sum;
  });
  return std::max(0.0, std::accumulate(sums.begin(), sums.end(), 0.0));
}

template class DetailIntegrals<2>;
template class DetailIntegrals<3>;

}  // namespace simplex_splines
