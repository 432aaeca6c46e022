#pragma once

#include "Splines/SimplicialSpace.h"

namespace simplex_splines {

class SimplicialBasis final : public Basis<2> {
 public:
  explicit SimplicialBasis(const SimplicialSpace& space, const Progress& progress = {});

  /// The basis functions at u, which lies in the cell.
  template <int Order>
  void basisAt(Index cell, const Point<2>& u, std::vector<BasisJet<2, Order>>& jets) const;

  void addRows(Index cell, const Points<2>& points, Span<Index> chosen, RowWriter& writer) const override {
    addRowsOf<2>(*this, cell, points, chosen, writer);
  }
  void slopesAt(Index cell, const Point<2>& u, std::vector<BasisJet<2, 1>>& jets) const override {
    basisAt(cell, u, jets);
  }
  [[nodiscard]] std::vector<const KnotSplines<2>*> splinesOver(Index cell) const override;

 private:
  struct Triangle {
    SimplicialSpace::CellSplines splines;
    std::vector<Affine<2>>
        hull;  ///< the distances inside the edges of the hull of its knots, from u - origin

    [[nodiscard]] bool mayReach(const Point<2>& u) const;
  };

  [[nodiscard]] std::vector<Index> cellsUnder(Index triangle) const;
  [[nodiscard]] bool isClear(Index cell, const Point<2>& probe) const;

  const SimplicialSpace& space_;
  std::vector<Triangle> triangles_;
  Groups<> trianglesOver_;
};

class SimplicialSpline final : public SplineOfKind<2, SimplicialSpline> {
 public:
  SimplicialSpline(std::shared_ptr<const SimplicialSpace> space, Eigen::MatrixXd coefficients,
                   const Progress& progress = {})
      : EveryOrder(std::move(coefficients)), space_(std::move(space)), basis_(*space_, progress) {}

  template <int Order>
  void evaluateJets(const Point<2>* points, const Index* cells, Index count, Jet<2, Order>* jets) const {
    sumBasisOf(basis_, coefficients(), points, cells, count, jets);
  }

 private:
  std::shared_ptr<const SimplicialSpace> space_;
  SimplicialBasis basis_;
};

}  // namespace simplex_splines
