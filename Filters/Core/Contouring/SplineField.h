#pragma once

#include "Contouring/Field.h"
#include "Interrogation/BoundedSpline.h"
#include "Splines/DmsModel.h"

namespace simplex_splines {

/// One component of a model or of one of its bounds, in model coordinates. Its variation is proven.
template <int Dim>
class SplineField final : public Field<Dim> {
 public:
  SplineField(const DmsModel<Dim>& model, Bound bound, int component, const Progress& progress = {});

  [[nodiscard]] Affine<Dim> at(const Point<Dim>& u) const override;
  [[nodiscard]] typename Field<Dim>::Variation variation(const Corners<Dim>& simplex,
                                                         const Affine<Dim>& atCentre,
                                                         typename Field<Dim>::Effort effort) const override;

 private:
  const DmsModel<Dim>& model_;
  FacetForm<Dim> form_;
  BoundedSpline<Dim> spline_;
  BoxTree<Dim> cells_;
};

}  // namespace simplex_splines
