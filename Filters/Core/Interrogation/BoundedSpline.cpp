#include "Interrogation/BoundedSpline.h"

namespace simplex_splines {

template <int Dim>
BoundedSpline<Dim>::BoundedSpline(std::shared_ptr<const DmsSpace<Dim>> space, const FacetForm<Dim>& form,
                                  const Eigen::VectorXd& coefficients, const Progress& progress,
                                  SignedLevels<Dim> detail)
    : owned_(std::make_unique<DmsSpline<Dim>>(std::move(space), coefficients, progress)),
      spline_(*owned_),
      magnitude_(coefficients.cwiseAbs().maxCoeff()),
      derivatives_(form, coefficients),
      detail_(std::move(detail)) {}

template <int Dim>
BoundedSpline<Dim>::BoundedSpline(const DmsSpline<Dim>& spline, const FacetForm<Dim>& form,
                                  SignedLevels<Dim> detail)
    : spline_(spline),
      magnitude_(spline.coefficients().cwiseAbs().maxCoeff()),
      derivatives_(form, spline.coefficients().col(0)),
      detail_(std::move(detail)) {}

template <int Dim>
auto BoundedSpline<Dim>::enclose(Index cell, const Polytope<Dim>& part) const -> Enclosure {
  Enclosure result;
  result.centre = result.lowCorner = part.centre();
  Jet<Dim, 1> whole;
  spline_.jetsAt(&result.centre, &cell, 1, &whole);

  // A level of detail joins the Taylor expansion if the part is small for it. Otherwise its range is tighter.
  Jet<Dim, 1> expanded = whole;
  double curvature = derivatives_.curvature(cell);
  Box<1> rest(Point<1>(0.0));
  const Box<Dim> box = detail_.levels.empty() ? Box<Dim>() : part.bounds();
  for (const auto& level : detail_.levels) {
    Jet<Dim, 1> jet;
    level->addTo(&result.centre, &cell, 1, &jet);
    whole.addScaled(jet, detail_.sign);
    const LatticeBounds<Dim> bounds = level->boundsOver(box, cell);
    if (bounds.favoursTangentWithin(box.diagonal().norm() / 2)) {
      expanded.addScaled(jet, detail_.sign);
      curvature += bounds.curvature;
    } else {
      const Point<1> one = detail_.sign * bounds.values.min();
      const Point<1> other = detail_.sign * bounds.values.max();
      rest = {rest.min() + one.cwiseMin(other), rest.max() + one.cwiseMax(other)};
    }
  }
  result.tangent = whole.tangent();
  const Affine<Dim> plane = expanded.tangent();
  double lowestTangent = infinity;
  // The lower bound is concave in u and the upper bound is convex, so both take their extremes at corners.
  part.forEachCorner([&](const Point<Dim>& corner) {
    const Point<Dim> x = corner - result.centre;
    const double linear = plane(x);
    const double bend = curvature * x.squaredNorm() / 2;
    result.low = std::min(result.low, linear - bend + rest.min()[0]);
    result.high = std::max(result.high, linear + bend + rest.max()[0]);
    if (linear < lowestTangent) {
      lowestTangent = linear;
      result.lowCorner = corner;
    }
  });
  return result;
}

template class BoundedSpline<2>;
template class BoundedSpline<3>;

}  // namespace simplex_splines
