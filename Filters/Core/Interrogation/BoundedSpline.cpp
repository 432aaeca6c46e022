#include "Interrogation/BoundedSpline.h"

namespace simplex_splines {

template <int Dim>
BoundedSpline<Dim>::BoundedSpline(std::shared_ptr<const DmsSpace<Dim>> space, const FacetForm<Dim>& form,
                                  const Eigen::VectorXd& coefficients, const Progress& progress)
    : owned_(std::make_unique<DmsSpline<Dim>>(std::move(space), coefficients, progress)),
      spline_(*owned_),
      magnitude_(coefficients.cwiseAbs().maxCoeff()),
      derivatives_(form, coefficients) {}

template <int Dim>
BoundedSpline<Dim>::BoundedSpline(const DmsSpline<Dim>& spline, const FacetForm<Dim>& form)
    : spline_(spline),
      magnitude_(spline.coefficients().cwiseAbs().maxCoeff()),
      derivatives_(form, spline.coefficients().col(0)) {}

template <int Dim>
auto BoundedSpline<Dim>::enclose(Index cell, const Polytope<Dim>& part) const -> Enclosure {
  Enclosure result;
  result.centre = result.lowCorner = part.centre();
  result.tangent = at<1>(cell, result.centre).tangent();
  double lowestTangent = infinity;
  // The lower bound is concave in u and the upper bound is convex, so both take their extremes at corners.
  part.forEachCorner([&](const Point<Dim>& corner) {
    const Point<Dim> x = corner - result.centre;
    const double linear = result.tangent(x);
    const double bend = derivatives_.curvature(cell) * x.squaredNorm() / 2;
    result.low = std::min(result.low, linear - bend);
    result.high = std::max(result.high, linear + bend);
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
