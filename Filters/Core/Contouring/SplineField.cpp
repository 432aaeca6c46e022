#include "Contouring/SplineField.h"

#include "Geometry/Trimmer.h"

namespace simplex_splines {

template <int Dim>
SplineField<Dim>::SplineField(const SplineModel<Dim>& model, Bound bound, int component,
                              const Progress& progress, Ranks& ranks)
    : model_(model),
      detail_({{model.detail().of(component)}}, boundsOf(model.mesh().vertices), ranks),
      form_(dmsSplineOf(model)->space(), progress.part(0, 0.5)),
      spline_(bound == Bound::Fit && component == 0 && model.componentCount() == 1
                  ? BoundedSpline<Dim>(*dmsSplineOf(model), form_, {detail_.near().of(0)})
                  : BoundedSpline<Dim>(dmsSplineOf(model)->sharedSpace(), form_,
                                       model.coefficientsOf(bound, component), progress.part(0.5, 1),
                                       {detail_.near().of(0)})),
      cells_(treeOfCells(model.mesh())),
      starRanges_(model.mesh().vertices.size()) {
  const Eigen::MatrixXd& coefficients = spline_.spline().coefficients();
  for (Index cell = 0; cell < model.mesh().cellCount(); ++cell) {
    for (const Index id : form_.space().coefficientsOf(cell)) {
      for (const Index vertex : model.mesh().cells[cell])
        starRanges_[vertex].extend(Point<1>(coefficients(id, 0)));
    }
  }
}

template <int Dim>
Affine<Dim> SplineField<Dim>::at(const Point<Dim>& u) const {
  const Index cell = model_.cellAt(u);
  return cell == noIndex ? Affine<Dim>{Point<Dim>::Zero(), notANumber}
                         : spline_.template at<1>(cell, u).tangent();
}

template <int Dim>
template <class Test>
bool SplineField<Dim>::anyCellOver(const Corners<Dim>& simplex, const Test& test) const {
  const DmsSpace<Dim>& space = form_.space();
  return cells_.anyNear(boundsOf(simplex), [&](Index cell) {
    for (const Affine<Dim>& form : space.barycentricOf(cell)) {
      const auto isBehind = [&](const Point<Dim>& p) { return form(p - space.originOf(cell)) <= 1e-12; };
      if (std::all_of(simplex.begin(), simplex.end(), isBehind)) return false;
    }
    return test(cell);
  });
}

template <int Dim>
LatticeBounds<Dim> SplineField<Dim>::detailOver(const Corners<Dim>& simplex, Index cell) const {
  LatticeBounds<Dim> sum{{}, Box<Dim>(Point<Dim>::Zero()), 0};
  for (const auto& level : spline_.detail().levels) {
    const LatticeBounds<Dim> own = level->boundsOver(boundsOf(simplex), cell);
    sum.gradients = {sum.gradients.min() + own.gradients.min(), sum.gradients.max() + own.gradients.max()};
    sum.curvature += own.curvature;
  }
  return sum;
}

template <int Dim>
bool SplineField<Dim>::misses(const Corners<Dim>& simplex, double level, double margin) const {
  // The spline lies within the range of the coefficients that act on a cell. Up to degree 2, those all belong
  // to the cells around its vertices. At higher degrees they need not, so the test does not apply.
  return form_.space().degree() <= 2 && !anyCellOver(simplex, [&](Index cell) {
           Box<1> range;
           for (const Index vertex : model_.mesh().cells[cell]) range.extend(starRanges_[vertex]);
           for (const auto& detail : spline_.detail().levels) {
             const Box<1> values = detail->boundsOver(boundsOf(simplex), cell).values;
             range = {range.min() + values.min(), range.max() + values.max()};
           }
           return range.exteriorDistance(Point<1>(level)) <= margin;
         });
}

template <int Dim>
auto SplineField<Dim>::variation(const Corners<Dim>& simplex, const Affine<Dim>& atCentre) const ->
    typename Field<Dim>::Variation {
  // A bound over very many cells would be too loose to decide anything, and slow to compute. So the variation
  // is then reported as unknown, which makes the caller bisect the simplex.
  boost::container::static_vector<Index, 500> cells;
  const bool isTooLarge = anyCellOver(simplex, [&](Index cell) {
    cells.push_back(cell);
    return cells.size() == cells.capacity();
  });
  if (isTooLarge) return {infinity, infinity};
  typename Field<Dim>::Variation result;
  for (const Index cell : cells) {
    // The gradient of the detail lies in a box, so that of the base is compared with what the box's centre
    // leaves.
    const LatticeBounds<Dim> detail = detailOver(simplex, cell);
    if (std::isinf(detail.curvature)) return {infinity, infinity};
    const double ofBase =
        spline_.derivatives().spread(cell, simplex, atCentre.gradient - detail.gradients.center());
    result.curvature = std::max(result.curvature, spline_.derivatives().curvature(cell) + detail.curvature);
    result.spread = std::max(result.spread, ofBase + detail.gradients.diagonal().norm() / 2);
  }
  // The gradient of a linear spline jumps between cells, so no curvature bound holds across them.
  if (form_.space().degree() == 1 && cells.size() > 1) result.curvature = infinity;
  return result;
}

template <int Dim>
double SplineField<Dim>::tighterCurvatureBound(const Corners<Dim>& simplex, double useful) const {
  const DerivativeBounds<Dim>& bounds = spline_.derivatives();
  double curvature = 0;
  int cellCount = 0;
  const bool isUseless =
      form_.space().degree() == 1 || anyCellOver(simplex, [&](Index cell) {
        const double ofCell = bounds.curvature(cell);
        const double ofDetail = detailOver(simplex, cell).curvature;
        const bool isWorthTightening = ofCell + ofDetail > useful && ofDetail < useful;
        curvature = std::max(
            curvature,
            ofDetail + (isWorthTightening ? std::min(ofCell, bounds.curvature(cell, simplex)) : ofCell));
        return curvature > useful || ++cellCount > 40;
      });
  return isUseless ? infinity : curvature;
}

template class SplineField<2>;
template class SplineField<3>;

}  // namespace simplex_splines
