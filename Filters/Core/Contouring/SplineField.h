#pragma once

// Presents one component of a DMS model, or of its lower or upper bound, for contouring. The bounds on its
// variation are proven (DerivativeBounds.h), so no component of a contour larger than the tolerance is
// missed.

#include "Contouring/Field.h"
#include "Interrogation/BoundedSpline.h"
#include "Splines/Dms/DmsSplineOf.h"
#include "Splines/Lattice/SharedDetail.h"

namespace simplex_splines {

/// Works in model coordinates. The model must have the DMS basis, and must outlive the field.
template <int Dim>
class SplineField final : public Field<Dim> {
 public:
  SplineField(const SplineModel<Dim>& model, Bound bound, int component, const Progress& progress = {},
              Ranks& ranks = Ranks::alone());

  [[nodiscard]] Affine<Dim> at(const Point<Dim>& u) const override;
  [[nodiscard]] typename Field<Dim>::Variation variation(const Corners<Dim>& simplex,
                                                         const Affine<Dim>& atCentre) const override;

  [[nodiscard]] double tighterCurvatureBound(const Corners<Dim>& simplex, double useful) const override;
  [[nodiscard]] bool misses(const Corners<Dim>& simplex, double level, double margin) const override;
  [[nodiscard]] const FaultSet<Dim>* faults() const override {
    return Dim == 3 && model_.cuts() ? model_.cuts()->faults.get() : nullptr;
  }
  [[nodiscard]] bool missesOnAllSides(const Corners<Dim>& simplex, double level) const override;
  [[nodiscard]] bool isRough() const override { return !spline_.detail().levels.empty(); }
  [[nodiscard]] Box<1> rangeAt(const Points<Dim>& points) const override;
  [[nodiscard]] SharedQueries<Dim>& queries() const override { return detail_; }

 private:
  /// Whether the test holds for one of the cells that may overlap the simplex.
  template <class Test>
  bool anyCellOver(const Corners<Dim>& simplex, const Test& test) const;
  /// A bound over more cells than these would be too loose to decide anything, and slow to compute.
  using Cells = boost::container::static_vector<Index, 500>;
  /// Those that may overlap the simplex, or nothing if they are too many.
  [[nodiscard]] std::optional<Cells> cellsOver(const Corners<Dim>& simplex) const;
  /// Bounds on the derivatives of all levels of detail together.
  [[nodiscard]] LatticeBounds<Dim> detailOver(const Corners<Dim>& simplex, const Cells& cells) const;
  [[nodiscard]] bool missesWithDetail(const Corners<Dim>& simplex, double level, double margin) const;

  const SplineModel<Dim>& model_;
  mutable SharedDetail<Dim> detail_;  ///< of the one component
  FacetForm<Dim> form_;
  BoundedSpline<Dim> spline_;
  BoxTree<Dim> cells_;
  /// For each vertex, the range of the coefficients of the cells around it.
  std::vector<Box<1>> starRanges_;
};

}  // namespace simplex_splines
