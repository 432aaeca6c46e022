#include "Fitting/Penalty.h"
#include <Eigen/LU>
#include "Geometry/Quadrature.h"

namespace simplex_splines {
namespace {

/// How much stiffer a hinge is than the least that keeps the energy non-negative. This is about the true
/// stiffness of the thin simplices; softer hinges show as creases, and stiffer ones cost accuracy.
constexpr std::array<double, highestDegree> hingeStiffnessByDegree{4, 4, 2, 1.25};
/// A 3D mesh is seldom as fine as the data deserve, and is not seen in shaded relief.
constexpr double softerInSpace = 2;
constexpr double kinkStiffness = 10;

/// Each cell works in the coordinates in which its field is isotropic. Across a facet the value and the
/// gradient of the cells' polynomials jump, and those jumps are what the thin simplices have to take up.
template <int Dim>
class Energy {
 public:
  Energy(const SplineSpace<Dim>& space, const Stiffness& stiffness, const Anisotropy& anisotropy,
         Hinges hinges, const Grains<Dim>& grains)
      : hingeStiffness_(hinges == Hinges::Soft && Dim == 3 && space.degree() == 2
                            ? softerInSpace
                            : hingeStiffnessByDegree[space.degree() - 1]),
        space_(space),
        mesh_(space.mesh()),
        stiffness_(stiffness),
        grains_(grains),
        back_(anisotropy.toIsotropic<Dim>().inverse()),
        perCell_(space.coefficientsOf(0).size()),
        // Without stretching, the integrands are of lower degree.
        cellRule_(
            simplexQuadrature<Dim + 1>(2 * std::max(0, space.degree() - (stiffness.stretching > 0 ? 1 : 2)))),
        facetRule_(simplexQuadrature<Dim>(
            2 * (space.degree() - (stiffness.stretching > 0 || !space.sharesCoefficients() ? 0 : 1)))),
        means_(Dim + Dim * Dim, Eigen::Index{perCell_} * mesh_.cellCount()) {}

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
  using Square = Eigen::Matrix<double, Dim, Dim>;
  static constexpr int mostPerCell =
      static_cast<int>(factorial(highestDegree + Dim) / factorial(highestDegree) / factorial(Dim));
  /// A column for each quantity, and a row for each coefficient.
  template <int Count>
  using Weights = Eigen::Matrix<double, Eigen::Dynamic, Count, Eigen::ColMajor, 2 * mostPerCell, Count>;

  template <int Count>
  static void addProducts(const Weights<Count>& left, const Weights<Count>& right, Element& element) {
    element.matrix.noalias() += left.lazyProduct(right.transpose());
  }

  /// Maps gradients to the cell's isotropic coordinates.
  [[nodiscard]] Square backIn(Index cell) const { return grains_[cell].onGradients * back_; }

  void makeCell(Index cell, Element& element) {
    const Stiffness stiffness = grains_[cell].of(stiffness_);
    const Square back = backIn(cell);
    const Span<Index> ids = space_.coefficientsOf(cell);
    const double volume = mesh_.volume(cell);
    element.coefficients.assign(ids.begin(), ids.end());
    element.matrix =
        Eigen::MatrixXd::Identity(perCell_, perCell_) * (stiffness.anchoring * volume / perCell_);
    auto mean = means_.middleCols(Eigen::Index{perCell_} * cell, perCell_);
    mean.setZero();
    thread_local std::array<Jet<Dim, 2>, mostPerCell> jets;
    Weights<Dim + Dim * Dim> strains(perCell_, Dim + Dim * Dim);
    Weights<Dim + Dim * Dim> stresses(perCell_, Dim + Dim * Dim);
    for (const auto& point : cellRule_) {
      space_.polynomialAt(cell, point.in(mesh_.corners(cell)), jets.data());
      for (int i = 0; i < perCell_; ++i) {
        const Square hessian = back * Square(&jets[i].entries[1 + Dim]) * back.transpose();
        strains.row(i) << (back * Point<Dim>(&jets[i].entries[1])).transpose(),
            hessian.reshaped().transpose();
      }
      stresses << point.weight * stiffness.stretching * strains.template leftCols<Dim>(),
          point.weight * stiffness.bending * strains.template rightCols<Dim * Dim>();
      addProducts<Dim + Dim * Dim>(volume * stresses, strains, element);
      mean += stresses.transpose();
    }
  }

  /// Where each cell's coefficients stand in the element of a facet.
  using Places = std::array<std::array<int, mostPerCell>, 2>;

  /// The step in value and gradient from the first cell's polynomial to the second's.
  [[nodiscard]] Weights<1 + Dim> jumpsAt(const Point<Dim>& u, const std::array<Index, 2>& cells,
                                         const Places& places, Index size) const {
    thread_local std::array<Jet<Dim, 1>, mostPerCell> jets;
    Weights<1 + Dim> jumps = Weights<1 + Dim>::Zero(size, 1 + Dim);
    for (int c = 0; c < 2; ++c) {
      space_.polynomialAt(cells[c], u, jets.data());
      for (int i = 0; i < perCell_; ++i) {
        const double sign = c == 0 ? -1 : 1;
        jumps(places[c][i], 0) += sign * jets[i].value();
        jumps.row(places[c][i]).template tail<Dim>() += sign * Point<Dim>(&jets[i].entries[1]);
      }
    }
    return jumps;
  }

  using Springs = Eigen::Matrix<double, 1 + Dim, 1 + Dim>;

  /// What one cell of a hinge sets against the jumps, over the whole facet. Its share of the hinge is enough
  /// to keep its own energy non-negative, whatever the other cell's grain.
  [[nodiscard]] Springs springsOf(Index cell, Index other, const Point<Dim>& areaVector,
                                  bool isCrease) const {
    const Stiffness stiffness = grains_[cell].of(stiffness_);
    const Square back = backIn(cell);
    const double area = (back * areaVector).norm();
    const double thinness = 1 / mesh_.volume(cell) + 1 / mesh_.volume(other);
    // One over the width of the hinge.
    const double sharpness = hingeStiffness_ * (Dim + 1) * area / 4 * thinness;
    // A membrane does not mind a kink, and would put one along each edge of the mesh.
    const double againstKinks = space_.degree() == 1 ? 0 : stiffness.stretching * kinkStiffness / sharpness;
    Springs springs = Springs::Zero();
    springs(0, 0) = stiffness.stretching * sharpness +
                    (space_.sharesCoefficients() ? 0 : stiffness.bending * std::pow(sharpness, 3));
    if (!isCrease) {
      springs.template bottomRightCorner<Dim, Dim>() =
          (stiffness.bending * sharpness + againstKinks) * back.transpose() * back;
    }
    return springs * (area / (mesh_.volume(cell) * thinness));
  }

  void makeHinge(CellSide side, Element& element) const {
    const std::array<Index, 2> cells{side.cell, space_.adjacency().neighbours[side.cell][side.side]};
    Places places{};
    for (int c = 0; c < 2; ++c) {
      const Span<Index> ids = space_.coefficientsOf(cells[c]);
      for (int i = 0; i < perCell_; ++i) {
        places[c][i] = positionOf(element.coefficients, ids[i]);
        if (places[c][i] == countOf(element.coefficients)) element.coefficients.push_back(ids[i]);
      }
    }
    const Index size = countOf(element.coefficients);
    const FacetCorners<Dim> facet = without(mesh_.corners(side.cell), side.side);
    const Point<Dim> areaVector =
        facetNormal<Dim>(facet) * ((Dim - side.side) % 2 == 0 ? -1 : 1) / factorial(Dim - 1);
    const bool isCrease = space_.isCrease(side);
    const Springs springs = springsOf(cells[0], cells[1], areaVector, isCrease) +
                            springsOf(cells[1], cells[0], areaVector, isCrease);

    element.matrix.setZero(size, size);
    Weights<1 + Dim> meanJumps = Weights<1 + Dim>::Zero(size, 1 + Dim);
    for (const auto& point : facetRule_) {
      const Weights<1 + Dim> jumps = jumpsAt(point.in(facet), cells, places, size);
      addProducts<1 + Dim>(jumps.lazyProduct(Springs(point.weight * springs)), jumps, element);
      meanJumps += point.weight * jumps;
    }

    // The work of the cells' tension and moment on the hinge. Without it, bending would gather along the
    // mesh's edges.
    Weights<1 + Dim> loads = Weights<1 + Dim>::Zero(size, 1 + Dim);
    for (int c = 0; c < 2; ++c) {
      const Square back = backIn(cells[c]);
      const Point<Dim> half = back * areaVector / 2;
      for (int i = 0; i < perCell_; ++i) {
        const double* mean = &means_(0, Eigen::Index{perCell_} * cells[c] + i);
        loads(places[c][i], 0) += Point<Dim>(mean).dot(half);
        if (!isCrease)
          loads.row(places[c][i]).template tail<Dim>() += back.transpose() * (Square(mean + Dim) * half);
      }
    }
    addProducts<1 + Dim>(loads, meanJumps, element);
    addProducts<1 + Dim>(meanJumps, loads, element);
  }

  double hingeStiffness_;
  const SplineSpace<Dim>& space_;
  const Mesh<Dim>& mesh_;
  Stiffness stiffness_;
  const Grains<Dim>& grains_;
  Square back_;
  int perCell_;
  std::vector<QuadraturePoint<Dim + 1>> cellRule_;
  std::vector<QuadraturePoint<Dim>> facetRule_;
  /// The mean stresses of each coefficient in each cell.
  Eigen::Matrix<double, Dim + Dim * Dim, Eigen::Dynamic> means_;
};

}  // namespace

template <int Dim>
SparseMatrix penaltyOf(const SplineSpace<Dim>& space, const Stiffness& stiffness,
                       const Anisotropy& anisotropy, const Progress& progress, Hinges hinges,
                       const Grains<Dim>& grains) {
  return Energy<Dim>(space, stiffness, anisotropy, hinges, grains).assembleAll(progress);
}

template SparseMatrix penaltyOf(const SplineSpace<2>&, const Stiffness&, const Anisotropy&, const Progress&,
                                Hinges, const Grains<2>&);
template SparseMatrix penaltyOf(const SplineSpace<3>&, const Stiffness&, const Anisotropy&, const Progress&,
                                Hinges, const Grains<3>&);

}  // namespace simplex_splines
