#pragma once

#include "Geometry/Lattice.h"
#include "Splines/Jet.h"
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

/// The stages of de Boor's algorithm on a cell: all multi-indices up to the highest degree, by rising sum.
template <int Dim>
struct DeBoorStages {
  static constexpr int count = indicesBelow<Dim>(highestDegree + 1);
  static const DeBoorStages& get();

  std::vector<MultiIndex<Dim>> indices;
  std::vector<std::array<int, Dim + 1>> next;  ///< the stage of b + e_j
};

/// The splines of Dahmen, Micchelli and Seidel of one degree on a mesh, with coefficients shared across
/// faces.
template <int Dim>
class DmsSpace final : public SplineSpace<Dim> {
 public:
  using SplineSpace<Dim>::mesh;

  /// With knots from placeKnots.
  DmsSpace(Mesh<Dim> cells, int degree, std::vector<Facet<Dim>> creases = {}, const Progress& progress = {});
  /// Refuses knots that fold a cell.
  DmsSpace(Mesh<Dim> cells, int degree, Points<Dim> knots, std::vector<Facet<Dim>> creases = {});

  [[nodiscard]] const Lattice<Dim>& lattice() const { return lattice_; }
  [[nodiscard]] const Points<Dim>& knots() const { return knots_; }

  [[nodiscard]] Index coefficientCount() const override { return lattice_.nodeCount(); }
  [[nodiscard]] Span<Index> coefficientsOf(Index cell) const override { return lattice_.nodesOf(cell); }
  void polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 1>* weights) const override;
  void polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 2>* weights) const override;
  [[nodiscard]] bool sharesCoefficients() const override { return true; }
  [[nodiscard]] Points<Dim> abscissae() const override;
  [[nodiscard]] std::vector<Cell<Dim>> controlCells() const override {
    return lattice_.subdivide(mesh()).cells;
  }
  [[nodiscard]] Index repeatedKnotCount() const override;
  [[nodiscard]] std::unique_ptr<Basis<Dim>> basis(BasisUse use, const Progress& progress) const override;
  [[nodiscard]] std::unique_ptr<Spline<Dim>> spline(Eigen::MatrixXd coefficients,
                                                    const Progress& progress) const override;
  void write(ModelRecord& record) const override;

  [[nodiscard]] const Point<Dim>& knot(Index vertex, int level) const {
    return level == 0 ? mesh().vertices[vertex]
                      : knots_[static_cast<size_t>(vertex) * (this->degree() - 1) + level - 1];
  }
  /// Functions on a cell take u - originOf(cell).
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

  /// De Boor's algorithm transposed: turns weights of its stages at u into weights of the cell's
  /// coefficients.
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

  /// The weights of the cell's coefficients in its polynomial at u. They live in `scratch`.
  template <int Order>
  Span<Jet<Dim, Order>> polynomialWeights(Index cell, const Point<Dim>& u,
                                          StageWeights<Order>& scratch) const {
    std::fill_n(scratch.begin(), stageCount(), Jet<Dim, Order>());
    scratch[0] = Jet<Dim, Order>::constant(1);
    return spread<Order>(cell, u, scratch);
  }

 private:
  void prepareStages();

  Lattice<Dim> lattice_;
  Points<Dim> knots_;
  const DeBoorStages<Dim>* stages_ = &DeBoorStages<Dim>::get();
  int firstCoefficientStage_ = indicesBelow<Dim>(this->degree());
  std::vector<SimplexForms<Dim>> stageForms_;
};

}  // namespace simplex_splines
