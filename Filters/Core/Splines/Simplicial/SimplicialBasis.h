#pragma once

// Evaluates the basis functions of a SimplicialSpace, and the splines made of them: equation (21) of Auerbach
// et al. (1991). The functions of a triangle reach into its neighbours, so each cell lists the triangles
// whose functions may be non-zero in it, and those are evaluated by the recurrence of KnotSplines.h.

#include "Splines/Simplicial/SimplicialSpace.h"

namespace simplex_splines {

class SimplicialBasis final : public Basis<2> {
 public:
  explicit SimplicialBasis(const SimplicialSpace& space, const Progress& progress = {});

  /// Lists the basis functions that are non-zero at u, which lies in the cell.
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
    /// The convex hull of the triangle's nine knots, which contains the supports of its functions. Each
    /// edge is a signed distance, positive inside, as a function of u - splines.origin.
    std::vector<Affine<2>> hull;

    /// A quick test: if it is false, all six functions vanish at u.
    [[nodiscard]] bool mayReach(const Point<2>& u) const;
  };

  [[nodiscard]] std::vector<Index> cellsUnder(Index triangle) const;
  /// Whether the probe lies inside the cell and far enough from all knot lines for reliable sign tests.
  [[nodiscard]] bool isClear(Index cell, const Point<2>& probe) const;

  const SimplicialSpace& space_;
  std::vector<Triangle> triangles_;
  Groups<> trianglesOver_;  ///< for each cell, the triangles whose functions may reach into it
};

class SimplicialSpline final : public SplineOfKind<2, SimplicialSpline> {
 public:
  SimplicialSpline(std::shared_ptr<const SimplicialSpace> space, Eigen::MatrixXd coefficients,
                   const Progress& progress = {})
      : JetSourceAdapter(std::move(coefficients)), space_(std::move(space)), basis_(*space_, progress) {}

  template <int Order>
  void evaluateJets(const Point<2>* points, const Index* cells, Index count, Jet<2, Order>* jets) const {
    sumBasisOf(basis_, coefficients(), points, cells, count, jets);
  }

 private:
  std::shared_ptr<const SimplicialSpace> space_;
  SimplicialBasis basis_;
};

}  // namespace simplex_splines
