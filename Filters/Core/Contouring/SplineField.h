#pragma once

#include "Contouring/Field.h"
#include "Interrogation/BoundedSpline.h"
#include "Splines/DmsSplineOf.h"

namespace simplex_splines {

/// One component of a DMS model or of one of its bounds, in model coordinates. Its variation is proven.
template <int Dim>
class SplineField final : public Field<Dim> {
 public:
  SplineField(const SplineModel<Dim>& model, Bound bound, int component, const Progress& progress = {});

  [[nodiscard]] Affine<Dim> at(const Point<Dim>& u) const override;
  [[nodiscard]] typename Field<Dim>::Variation variation(const Corners<Dim>& simplex,
                                                         const Affine<Dim>& atCentre) const override;

  [[nodiscard]] double closerCurvature(const Corners<Dim>& simplex, double useful) const override;
  [[nodiscard]] bool misses(const Corners<Dim>& simplex, double level, double margin) const override;

 private:
  /// Whether the test holds for one of the cells that may overlap the simplex.
  template <class Test>
  bool anyCellOver(const Corners<Dim>& simplex, const Test& test) const;

  const SplineModel<Dim>& model_;
  FacetForm<Dim> form_;
  BoundedSpline<Dim> spline_;
  BoxTree<Dim> cells_;
  std::vector<Box<1>> starRanges_;  ///< of the coefficients in the cells around each vertex
};

}  // namespace simplex_splines
