#include "Geometry/PointCloud.h"

#include "Support/Checks.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

template <int Dim>
Point<Dim> automaticAxisScale(const Box<Dim>& bounds) {
  // Maps are seldom more elongated than this, so beyond this ratio x and y are taken to be in different
  // units.
  constexpr double longestMap = 50;
  // If the extent of z differs from the horizontal one by more than this factor, z is scaled to match.
  constexpr double flattestBlock = 3;
  const Point<Dim> sizes = bounds.sizes();
  Point<Dim> scale = Point<Dim>::Ones();
  const auto differsBy = [](double ratio, double factor) { return ratio > factor || ratio < 1 / factor; };
  if (differsBy(sizes.x() / sizes.y(), longestMap)) scale.y() = sizes.x() / sizes.y();
  if constexpr (Dim == 3) {
    const double ratio = std::sqrt(sizes.x() * sizes.y() * scale.y()) / sizes.z();
    if (differsBy(ratio, flattestBlock)) scale.z() = ratio;
  }
  return scale;
}

}  // namespace

// Gram-Schmidt orthogonalisation, each step taking the point farthest from the span so far.
template <int Dim>
int affineRank(const Points<Dim>& points) {
  const Box<Dim> box = boundsOf(points);
  const Point<Dim> rounding =
      8 * std::numeric_limits<double>::epsilon() * box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs());
  Point<Dim> scale = Point<Dim>::Zero();
  for (int axis = 0; axis < Dim; ++axis) {
    if (box.sizes()[axis] > 16 * rounding[axis]) scale[axis] = 1 / box.sizes()[axis];
  }
  // Points of a plane that were stored in single precision lie off it by about 1e-6 of their extent.
  const double flatness = std::max(1e-6, rounding.cwiseProduct(scale).norm());
  Points<Dim> directions;
  while (countOf(directions) < Dim) {
    Point<Dim> farthest = Point<Dim>::Zero();
    for (const Point<Dim>& p : points) {
      Point<Dim> rest = (p - points[0]).cwiseProduct(scale);
      for (const Point<Dim>& direction : directions) rest -= direction.dot(rest) * direction;
      if (rest.squaredNorm() > farthest.squaredNorm()) farthest = rest;
    }
    if (farthest.norm() <= flatness) break;
    directions.push_back(farthest.normalized());
  }
  return countOf(directions);
}

template <int Dim>
void requireFullDimension(const Points<Dim>& points) {
  if (countOf(points) <= Dim) {
    refuse("Too few points: ", Dim, "D needs at least ", Dim + 1, ", and ", points.size(), " can be used.");
  }
  const Box<Dim> box = boundsOf(points);
  const double largest = box.min().cwiseAbs().cwiseMax(box.max().cwiseAbs()).maxCoeff();
  if (largest > largestNumber || (largest > 0 && largest < 1e-100)) {
    refuse("The coordinates reach ", largest,
           ", outside the range 1e-100 to 1e100. Is that a no-data marker?");
  }
  const int rank = affineRank(points);
  if (rank == 0) refuse("All points coincide", Dim == 2 ? " in x and y." : ".");
  if (rank == 1) {
    refuse("The points are collinear: they lie on one line", Dim == 2 ? " in x and y" : "", " and span no ",
           Dim == 2 ? "area." : "volume.",
           " Use points that spread out, or turn a vertical section into the xy plane.");
  }
  if (rank < Dim) {
    refuse(
        "The points are coplanar: they lie in one plane and span no volume. Set Dimension to 2D; a vertical "
        "section must first be turned into the xy plane.");
  }
}

template <int Dim>
Point<Dim> chooseAxisScale(const Box<Dim>& bounds, const std::optional<std::array<double, 3>>& given,
                           bool hasManualLength) {
  Point<Dim> scale = given ? Point<Dim>(given->data()) : Point<Dim>::Ones();
  if (!given && !hasManualLength) scale = automaticAxisScale(bounds);
  if (given && !(scale.array() >= 1e-30 && scale.array() <= 1e30).all()) {
    refuse("Each factor of AxisScale must be positive, from 1e-30 to 1e30.");
  }
  const Point<Dim> sizes = bounds.sizes().cwiseProduct(scale);
  if (sizes.minCoeff() < 1e-8 * sizes.maxCoeff()) {
    refuse("The data are ", sizes.maxCoeff() / sizes.minCoeff(),
           " times longer along one axis than along another; the limit is 1e8. Set AxisScaling to Manual and "
           "even them out with AxisScale.");
  }
  return scale;
}

template int affineRank(const Points<2>&);
template int affineRank(const Points<3>&);
template void requireFullDimension(const Points<2>&);
template void requireFullDimension(const Points<3>&);
template Point<2> chooseAxisScale(const Box<2>&, const std::optional<std::array<double, 3>>&, bool);
template Point<3> chooseAxisScale(const Box<3>&, const std::optional<std::array<double, 3>>&, bool);

}  // namespace simplex_splines
