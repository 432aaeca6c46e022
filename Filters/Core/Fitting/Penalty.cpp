#include "Fitting/Penalty.h"

#include "Geometry/Quadrature.h"

namespace simplex_splines {
namespace {

/// How much stiffer a hinge is than the least that keeps the energy non-negative. This is about the true
/// stiffness of the thin simplices; softer hinges show as creases, and stiffer ones cost accuracy.
constexpr std::array<double, highestDegree> hingeStiffnessByDegree{4, 4, 2, 1.25};
constexpr double creaseStiffness = 10;

/// The integral of the squared derivatives of order Order, which is 1 or 2. Across a facet the derivatives of
/// one order less jump, and that jump is what the thin simplices have to take up.
template <int Dim, int Order>
class Energy {
 public:
  explicit Energy(const DmsSpace<Dim>& space)
      : space_(space),
        mesh_(space.mesh()),
        perCell_(space.lattice().nodesPerCell()),
        cellRule_(simplexQuadrature<Dim + 1>(2 * std::max(0, space.degree() - Order))),
        facetRule_(simplexQuadrature<Dim>(2 * (space.degree() - Order + 1))),
        means_(strainSize, Eigen::Index{perCell_} * mesh_.cellCount()) {}

  SparseMatrix assembleAll(const Progress& progress) {
    const std::vector<CellSide> sides = innerSides(space_.adjacency());
    const Index size = space_.coefficientCount();
    // The cells go first, as they leave their mean derivatives for the facets.
    const SparseMatrix cells = assemble(
        size, mesh_.cellCount(), [&](Index cell, Element& element) { makeCell(cell, element); },
        progress.part(0, 0.3));
    return cells + assemble(
                       size, countOf(sides), [&](Index i, Element& element) { makeHinge(sides[i], element); },
                       progress.part(0.3, 1));
  }

 private:
  static constexpr int jumpSize = Order == 1 ? 1 : Dim;
  static constexpr int strainSize = jumpSize * Dim;
  static constexpr int mostCoefficients =
      2 * (indicesBelow<Dim>(highestDegree + 1) - indicesBelow<Dim>(highestDegree));
  template <int Rows>
  using Weights = Eigen::Matrix<double, Rows, Eigen::Dynamic, Rows == 1 ? Eigen::RowMajor : Eigen::ColMajor,
                                Rows, mostCoefficients>;

  void makeCell(Index cell, Element& element) {
    const Span<Index> ids = space_.coefficientsOf(cell);
    element.coefficients.assign(ids.begin(), ids.end());
    element.matrix.setZero(perCell_, perCell_);
    auto mean = means_.middleCols(Eigen::Index{perCell_} * cell, perCell_);
    mean.setZero();
    thread_local typename DmsSpace<Dim>::template StageWeights<Order> scratch;
    Weights<strainSize> strain(strainSize, perCell_);
    for (const auto& point : cellRule_) {
      const auto jets =
          space_.template polynomialWeights<Order>(cell, point.in(mesh_.corners(cell)), scratch);
      for (int i = 0; i < perCell_; ++i)
        strain.col(i) = Point<strainSize>(jets[i].entries.data() + Jet<Dim, Order>::size - strainSize);
      element.matrix += point.weight * mesh_.volume(cell) * strain.transpose().lazyProduct(strain);
      mean += point.weight * strain;
    }
  }

  /// Where each cell's coefficients stand in the element of a facet.
  using Columns = std::array<std::array<int, mostCoefficients / 2>, 2>;

  /// The step in value and gradient from the first cell's polynomial to the second's.
  [[nodiscard]] Weights<1 + Dim> jumpsAt(const Point<Dim>& u, const std::array<Index, 2>& cells,
                                         const Columns& columns, Index size) const {
    thread_local typename DmsSpace<Dim>::template StageWeights<1> scratch;
    Weights<1 + Dim> jumps = Weights<1 + Dim>::Zero(1 + Dim, size);
    for (int c = 0; c < 2; ++c) {
      const auto jets = space_.template polynomialWeights<1>(cells[c], u, scratch);
      for (int i = 0; i < perCell_; ++i)
        jumps.col(columns[c][i]) += (c == 0 ? -1.0 : 1.0) * Point<1 + Dim>(jets[i].entries.data());
    }
    return jumps;
  }

  void makeHinge(CellSide side, Element& element) const {
    const std::array<Index, 2> cells{side.cell, space_.adjacency().neighbours[side.cell][side.side]};
    Columns columns{};
    for (int c = 0; c < 2; ++c) {
      for (int i = 0; i < perCell_; ++i) {
        const Index id = space_.coefficientsOf(cells[c])[i];
        columns[c][i] = positionOf(element.coefficients, id);
        if (columns[c][i] == countOf(element.coefficients)) element.coefficients.push_back(id);
      }
    }
    const Index size = countOf(element.coefficients);
    const FacetCorners<Dim> facet = without(mesh_.corners(side.cell), side.side);
    const double area = facetNormal<Dim>(facet).norm() / factorial(Dim - 1);
    const Point<Dim> normal = -space_.barycentricOf(side.cell)[side.side].gradient.normalized();
    const double stiffness = hingeStiffnessByDegree[space_.degree() - 1] * (Dim + 1) * area / 4 *
                             (1 / mesh_.volume(cells[0]) + 1 / mesh_.volume(cells[1]));

    element.matrix.setZero(size, size);
    Weights<jumpSize> meanJump = Weights<jumpSize>::Zero(jumpSize, size);
    for (const auto& point : facetRule_) {
      const Weights<1 + Dim> jumps = jumpsAt(point.in(facet), cells, columns, size);
      const auto jump = jumps.template middleRows<jumpSize>(Order - 1);
      element.matrix += point.weight * area * stiffness * jump.transpose().lazyProduct(jump);
      meanJump += point.weight * jump;
      if (Order == 2 || space_.degree() == 1) continue;
      // A membrane does not mind a crease, and would put one along each edge of the mesh.
      const auto kink = jumps.template bottomRows<Dim>();
      element.matrix +=
          point.weight * area * creaseStiffness / stiffness * kink.transpose().lazyProduct(kink);
    }

    // The work of the cells' moment on the hinge. Without it, bending would gather along the mesh's edges.
    Weights<jumpSize> moment = Weights<jumpSize>::Zero(jumpSize, size);
    for (int c = 0; c < 2; ++c) {
      for (int i = 0; i < perCell_; ++i) {
        const double* mean = &means_(0, Eigen::Index{perCell_} * cells[c] + i);
        moment.col(columns[c][i]) +=
            Eigen::Map<const Eigen::Matrix<double, jumpSize, Dim>>(mean) * normal / 2;
      }
    }
    element.matrix +=
        area * (moment.transpose().lazyProduct(meanJump) + meanJump.transpose().lazyProduct(moment));
  }

  const DmsSpace<Dim>& space_;
  const Mesh<Dim>& mesh_;
  int perCell_;
  std::vector<QuadraturePoint<Dim + 1>> cellRule_;
  std::vector<QuadraturePoint<Dim>> facetRule_;
  Eigen::Matrix<double, strainSize, Eigen::Dynamic> means_;
};

}  // namespace

template <int Dim>
SparseMatrix bendingEnergy(const DmsSpace<Dim>& space, const Progress& progress) {
  return Energy<Dim, 2>(space).assembleAll(progress);
}

template <int Dim>
SparseMatrix stretchingEnergy(const DmsSpace<Dim>& space, const Progress& progress) {
  return Energy<Dim, 1>(space).assembleAll(progress);
}

template SparseMatrix bendingEnergy(const DmsSpace<2>&, const Progress&);
template SparseMatrix bendingEnergy(const DmsSpace<3>&, const Progress&);
template SparseMatrix stretchingEnergy(const DmsSpace<2>&, const Progress&);
template SparseMatrix stretchingEnergy(const DmsSpace<3>&, const Progress&);

}  // namespace simplex_splines
