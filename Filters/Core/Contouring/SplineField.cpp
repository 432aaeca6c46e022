#include "Contouring/SplineField.h"

#include "Geometry/Trimmer.h"

namespace simplex_splines {

template <int Dim>
SplineField<Dim>::SplineField(const DmsModel<Dim>& model, Bound bound, int component,
                              const Progress& progress)
    : model_(model),
      form_(model.spline().space(), progress.part(0, 0.5)),
      spline_(bound == Bound::Fit && component == 0 && model.componentCount() == 1
                  ? BoundedSpline<Dim>(model.spline(), form_)
                  : BoundedSpline<Dim>(model.spline().sharedSpace(), form_,
                                       model.coefficientsOf(bound, component), progress.part(0.5, 1))),
      cells_(treeOfCells(model.spline().space().mesh())) {}

template <int Dim>
Affine<Dim> SplineField<Dim>::at(const Point<Dim>& u) const {
  const Index cell = model_.cellAt(u);
  return cell == noIndex ? Affine<Dim>{Point<Dim>::Zero(), notANumber}
                         : spline_.template at<1>(cell, u).tangent();
}

template <int Dim>
auto SplineField<Dim>::variation(const Corners<Dim>& simplex, const Affine<Dim>& atCentre,
                                 typename Field<Dim>::Effort effort) const -> typename Field<Dim>::Variation {
  const DmsSpace<Dim>& space = form_.space();
  const DerivativeBounds<Dim>& bounds = spline_.derivatives();
  const bool isTight = effort == Field<Dim>::Effort::Tight;
  typename Field<Dim>::Variation result{0, isTight ? infinity : 0};
  int cellCount = 0;
  // Over many cells no bound would settle anything, and cutting the simplex is cheaper than finding that out.
  const bool isTooLarge = cells_.anyNear(boundsOf(simplex), [&](Index cell) {
    for (const Affine<Dim>& form : space.barycentricOf(cell)) {
      const auto isBehind = [&](const Point<Dim>& p) { return form(p - space.originOf(cell)) <= 1e-12; };
      if (std::all_of(simplex.begin(), simplex.end(), isBehind)) return false;
    }
    if (++cellCount > (isTight ? 40 : 500)) return true;
    const bool looksCloser = isTight && bounds.curvature(cell) > result.curvature;
    result.curvature =
        std::max(result.curvature,
                 std::min(bounds.curvature(cell), looksCloser ? bounds.curvature(cell, simplex) : infinity));
    if (!isTight) result.spread = std::max(result.spread, bounds.spread(cell, simplex, atCentre.gradient));
    return false;
  });
  if (isTooLarge) return {infinity, infinity};
  // Between the cells of a linear spline the gradient jumps.
  if (space.degree() == 1 && cellCount > 1) result.curvature = infinity;
  return result;
}

template class SplineField<2>;
template class SplineField<3>;

}  // namespace simplex_splines
