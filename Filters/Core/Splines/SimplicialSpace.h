#pragma once

#include "Geometry/MultiIndex.h"
#include "Splines/SplineSpace.h"

namespace simplex_splines {

/// The quadratic B-splines of Dahmen, Micchelli and Hoellig as Auerbach et al. use them: six for each
/// triangle, none shared, over two further knots at each vertex.
class SimplicialSpace final : public SplineSpace<2> {
 public:
  static constexpr int perCell = 6;

  /// Pulls the knots apart, and along creases and straight faults.
  explicit SimplicialSpace(Mesh<2> cells, std::vector<Facet<2>> creases = {}, const Progress& progress = {});
  /// Refuses knots that fold a triangle.
  SimplicialSpace(Mesh<2> cells, Points<2> knots, std::vector<Facet<2>> creases = {});

  [[nodiscard]] const Point<2>& knot(Index vertex, int level) const {
    return level == 0 ? mesh().vertices[vertex] : knots_[2 * static_cast<size_t>(vertex) + level - 1];
  }

  /// The nine knots of a triangle, vertex after vertex.
  [[nodiscard]] Points<2> knotsOf(Index cell) const;

  /// The normalised splines of a triangle, in the order of multiIndices: spline b has b_k + 1 knots of corner
  /// k.
  struct CellSplines : KnotSplines<2> {
    std::array<int, perCell> tops{};  ///< their places in the recurrence
    std::array<double, perCell> factors{};
  };
  [[nodiscard]] CellSplines splinesOf(Index cell) const;

  [[nodiscard]] Index coefficientCount() const override { return countOf(numbers_); }
  [[nodiscard]] Span<Index> coefficientsOf(Index cell) const override {
    const Index* first = numbers_.data() + static_cast<size_t>(cell) * perCell;
    return {first, first + perCell};
  }
  void polynomialAt(Index cell, const Point<2>& u, Jet<2, 1>* weights) const override;
  void polynomialAt(Index cell, const Point<2>& u, Jet<2, 2>* weights) const override;
  [[nodiscard]] bool sharesCoefficients() const override { return false; }
  [[nodiscard]] Points<2> abscissae() const override;
  [[nodiscard]] std::vector<Cell<2>> controlCells() const override;
  [[nodiscard]] Index repeatedKnotCount() const override;
  [[nodiscard]] std::unique_ptr<Basis<2>> basis(BasisUse use, const Progress& progress) const override;
  [[nodiscard]] std::unique_ptr<Spline<2>> spline(Eigen::MatrixXd coefficients,
                                                  const Progress& progress) const override;
  void write(ModelRecord& record) const override;

 private:
  void prepare();

  Points<2> knots_;
  std::vector<Index> numbers_;
  std::vector<Jet<2, 2>> atCentres_;  ///< of each spline, in the middle of its own triangle
};

}  // namespace simplex_splines
