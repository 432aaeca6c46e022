#pragma once

// The triangular B-splines of Dahmen, Micchelli and Seidel (DMS) on a mesh: their knots, the numbering of
// their coefficients, and de Boor's algorithm on each cell. Neighbouring cells share the coefficients of
// their common face. The basis is defined in Zhou's 1995 thesis, equations (3.9) to (3.11), and in Pfeifle
// and Seidel, "Faster Evaluation of Quadratic Bivariate DMS Spline Surfaces", section 2.2.

#include <boost/container/static_vector.hpp>
#include "Geometry/Lattice.h"
#include "Model/Jet.h"
#include "Splines/Dms/CoefficientCopies.h"
#include "Splines/Knots.h"

namespace simplex_splines {

template <int Dim>
using MultiIndex = std::array<int, Dim + 1>;

/// The number of multi-indices over Dim + 1 corners whose sum is below `degree`.
template <int Dim>
constexpr int indicesBelow(int degree) {
  return degree == 0 ? 0
                     : static_cast<int>(factorial(degree + Dim) / factorial(degree - 1) / factorial(Dim + 1));
}

/// Numbers the intermediate values, or stages, of de Boor's algorithm on a cell. There is one stage for each
/// multi-index b. Those whose sum is the degree are the coefficients. Any other is the combination of the
/// stages b + e_j, weighted by the barycentric coordinates of u in the simplex of the knots of level b_k at
/// each corner k. Stage 0, with b = 0, is the value of the cell's polynomial.
template <int Dim>
struct DeBoorStages {
  static constexpr int count = indicesBelow<Dim>(highestDegree + 1);
  static const DeBoorStages& get();

  std::vector<MultiIndex<Dim>> indices;        ///< b of each stage, by rising sum up to the highest degree
  std::vector<std::array<int, Dim + 1>> next;  ///< next[stage][j] is the stage of b + e_j
};

template <int Dim>
class DmsSpace final : public SplineSpace<Dim> {
 public:
  using SplineSpace<Dim>::mesh;

  /// Chooses the knots with placeKnots.
  DmsSpace(Mesh<Dim> cells, int degree, std::vector<Facet<Dim>> creases = {}, const Progress& progress = {});
  /// Takes the knots of levels 1 to degree - 1, vertex after vertex. Refuses knots that fold a cell.
  DmsSpace(Mesh<Dim> cells, int degree, Points<Dim> knots, std::vector<Facet<Dim>> creases = {});

  /// The mesh and the knots of another space, with these copies of its cells and coefficients; see
  /// CutSpace.h.
  DmsSpace(const DmsSpace& other, std::shared_ptr<const CutCells<Dim>> cuts, CoefficientCopies copies);

  /// Its nodes are the basis functions.
  [[nodiscard]] const Lattice<Dim>& lattice() const { return lattice_; }
  [[nodiscard]] const CoefficientCopies& copies() const { return copies_; }
  /// The basis function of a coefficient.
  [[nodiscard]] Index functionOf(Index coefficient) const {
    const Index added = coefficient - lattice_.nodeCount();
    return added < 0 ? coefficient : copies_.originalsOfAdded[added];
  }
  /// The coefficients that act on a cell in place of those that are numbered like their basis functions.
  [[nodiscard]] Span<Index> addedCoefficientsOn(Index cell) const {
    return this->cuts() ? copies_.addedIn[cell] : Span<Index>();
  }
  /// The coefficient that a basis function has on a cell.
  [[nodiscard]] Index coefficientOn(Index cell, Index function) const {
    const Span<Index> added = addedCoefficientsOn(cell);
    const Index* found =
        std::partition_point(added.begin(), added.end(), [&](Index id) { return functionOf(id) < function; });
    return found != added.end() && functionOf(*found) == function ? *found : function;
  }
  using CellCoefficients =
      boost::container::static_vector<Index, DeBoorStages<Dim>::count - indicesBelow<Dim>(highestDegree)>;
  /// The coefficients of `other`, a cell nearby, with which its polynomial enters the corrections on `cell`.
  /// Beside a fault they are those of that cell's side.
  [[nodiscard]] CellCoefficients coefficientsSeenFrom(Index cell, Index other) const {
    CellCoefficients ids;
    for (const Index function : lattice_.nodesOf(other)) ids.push_back(coefficientOn(cell, function));
    return ids;
  }
  /// Whether those are simply the coefficients of `other`.
  [[nodiscard]] bool seesOwnCoefficients(Index cell, Index other) const {
    if (addedCoefficientsOn(cell).empty() && addedCoefficientsOn(other).empty()) return true;
    const CellCoefficients seen = coefficientsSeenFrom(cell, other);
    return std::equal(seen.begin(), seen.end(), coefficientsOf(other).begin());
  }

  [[nodiscard]] const Points<Dim>& knots() const { return knots_; }

  [[nodiscard]] Index coefficientCount() const override {
    return lattice_.nodeCount() + countOf(copies_.originalsOfAdded);
  }
  [[nodiscard]] Span<Index> coefficientsOf(Index cell) const override {
    return this->cuts() ? ofCopies_[cell] : lattice_.nodesOf(cell);
  }
  [[nodiscard]] std::vector<typename SplineSpace<Dim>::LooseCoefficient> looseCoefficientsOn(
      Index cell) const override;
  void polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 1>* weights) const override;
  void polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 2>* weights) const override;
  [[nodiscard]] bool sharesCoefficients() const override { return true; }
  [[nodiscard]] Points<Dim> abscissae() const override;
  [[nodiscard]] std::vector<Cell<Dim>> controlCells() const override;
  [[nodiscard]] Index repeatedKnotCount() const override;
  [[nodiscard]] std::unique_ptr<Basis<Dim>> basis(BasisUse use, const Progress& progress) const override;
  [[nodiscard]] std::unique_ptr<Spline<Dim>> spline(Eigen::MatrixXd coefficients,
                                                    const Progress& progress) const override;
  void write(ModelRecord& record) const override;

  /// `level` runs from 0, the vertex itself, to degree - 1.
  [[nodiscard]] const Point<Dim>& knot(Index vertex, int level) const {
    return level == 0 ? mesh().vertices[vertex]
                      : knots_[static_cast<size_t>(vertex) * (this->degree() - 1) + level - 1];
  }
  /// The affine functions of a cell take u - originOf(cell), because a near origin keeps small cells
  /// accurate.
  [[nodiscard]] const Point<Dim>& originOf(Index cell) const {
    return mesh().vertices[mesh().cells[cell][0]];
  }

  [[nodiscard]] const SimplexForms<Dim>& barycentricOf(Index cell) const {
    return stageForms_[static_cast<size_t>(cell) * firstCoefficientStage_];
  }

  /// A weight for each of de Boor's stages, of which a degree uses the first stageCount().
  template <int Order>
  using StageWeights = std::array<Jet<Dim, Order>, DeBoorStages<Dim>::count>;
  [[nodiscard]] int stageCount() const { return firstCoefficientStage_ + lattice_.nodesPerCell(); }

  /// Runs de Boor's algorithm transposed. Given a weighted sum of the stages at u, it finds the weights of
  /// the cell's coefficients that give the same sum. It works in place, and the result points into `weights`.
  template <int Order>
  Span<Jet<Dim, Order>> spread(Index cell, const Point<Dim>& u, StageWeights<Order>& weights) const {
    const Point<Dim> x = u - originOf(cell);
    const SimplexForms<Dim>* forms = &barycentricOf(cell);
    for (int stage = 0; stage < firstCoefficientStage_; ++stage) {
      for (int j = 0; j <= Dim; ++j)
        weights[stages_->next[stage][j]].addProduct(weights[stage], forms[stage][j], x);
    }
    return {weights.data() + firstCoefficientStage_, weights.data() + stageCount()};
  }

  /// The weights of the cell's coefficients in its polynomial at u. The result points into `scratch`.
  template <int Order>
  Span<Jet<Dim, Order>> polynomialWeights(Index cell, const Point<Dim>& u,
                                          StageWeights<Order>& scratch) const {
    std::fill_n(scratch.begin(), stageCount(), Jet<Dim, Order>());
    scratch[0] = Jet<Dim, Order>::constant(1);
    return spread<Order>(cell, u, scratch);
  }

 private:
  using KnotList = boost::container::static_vector<Point<Dim>, highestDegree>;

  void prepareStages();
  /// The knots at which a polynomial's blossom is the coefficient of this node of the cell.
  [[nodiscard]] KnotList blossomArgumentsOf(Index cell, int node) const;

  Lattice<Dim> lattice_;
  Points<Dim> knots_;
  CoefficientCopies copies_;
  // These three are empty unless faults pass through the cells.
  Groups<> ofCopies_;                  ///< the coefficients of each cell's polynomial
  Flags isLoose_;                      ///< for each coefficient: it is in none of those lists
  std::vector<Index> cellOfFunction_;  ///< one of the cells that have it as a node
  const DeBoorStages<Dim>* stages_ = &DeBoorStages<Dim>::get();
  int firstCoefficientStage_ = indicesBelow<Dim>(this->degree());
  /// For each cell and each stage before the coefficients, the barycentric coordinates in that stage's
  /// simplex.
  std::vector<SimplexForms<Dim>> stageForms_;
};

}  // namespace simplex_splines
