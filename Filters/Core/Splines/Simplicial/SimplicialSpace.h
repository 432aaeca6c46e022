#pragma once

// The quadratic B-splines of Dahmen, Micchelli and Hoellig on a triangle mesh, as in Auerbach et al.,
// "Approximation and geometric modeling with simplex B-splines associated with irregular triangles" (1991),
// section 1.1. Each vertex has two further knots, and each triangle has six splines. Unlike the DMS basis,
// this one shares no coefficients between triangles and depends on the numbering of the vertices.

#include "Geometry/MultiIndex.h"
#include "Splines/SplineSpace.h"

namespace simplex_splines {

class SimplicialSpace final : public SplineSpace<2> {
 public:
  static constexpr int perCell = 6;

  /// Chooses the knots with placeKnots: in general position, except along creases and straight faults.
  explicit SimplicialSpace(Mesh<2> cells, std::vector<Facet<2>> creases = {}, const Progress& progress = {});
  /// Takes the knots of levels 1 and 2, vertex after vertex. Refuses knots that fold a triangle.
  SimplicialSpace(Mesh<2> cells, Points<2> knots, std::vector<Facet<2>> creases = {});

  /// `level` runs from 0, the vertex itself, to 2.
  [[nodiscard]] const Point<2>& knot(Index vertex, int level) const {
    return level == 0 ? mesh().vertices[vertex] : knots_[2 * static_cast<size_t>(vertex) + level - 1];
  }

  /// The nine knots of a triangle, vertex after vertex.
  [[nodiscard]] Points<2> knotsOf(Index cell) const;

  /// The six basis functions of a triangle, in the order of multiIndices. The one with multi-index b is a
  /// multiple of a simplex spline over b_k + 1 knots of each corner k.
  struct CellSplines : KnotSplines<2> {
    std::array<int, perCell> tops{};        ///< the index of each simplex spline in `splines`
    std::array<double, perCell> factors{};  ///< the multiples that make the basis sum to 1, as in (12)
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
  /// Numbers the coefficients, computes `atCentres_`, and refuses a triangle whose six functions do not sum
  /// to 1 at its centroid.
  void prepare();

  Points<2> knots_;
  /// The numbers 0, 1, 2, ..., stored so that coefficientsOf can return a span.
  std::vector<Index> numbers_;
  /// The jet of each basis function at the centroid of its triangle. The centroid lies in the region of
  /// equation (13), where only the triangle's own six functions are non-zero and each is one quadratic. These
  /// jets therefore determine the cell's polynomial.
  std::vector<Jet<2, 2>> atCentres_;
};

}  // namespace simplex_splines
