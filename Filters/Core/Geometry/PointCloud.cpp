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

/// The box of the site with the most points. Two sites are separate if the gap between them, along x or y, is
/// several times as wide as either is large in plan.
template <int Dim>
Box<Dim> boundsOfMainSite(Points<Dim> points) {
  // Set by judgement. Closer sites leave the box short enough not to mislead the scaling.
  constexpr double siteGapInSizes = 5;
  // One cast or borehole is no site. Its samples stand on a line, which has no size in plan to go by.
  constexpr double leastShareOfSecondAxis = 0.2;
  for (int axis = 0; axis < 2; ++axis) {
    const Box<Dim> all = boundsOf(points);
    // A gap so wide holds the middle of the box.
    Points<Dim> below;
    Points<Dim> above;
    for (const Point<Dim>& p : points) (p[axis] < all.center()[axis] ? below : above).push_back(p);
    if (below.empty()) continue;
    const Box<Dim> low = boundsOf(below);
    const Box<Dim> high = boundsOf(above);
    const double size = low.sizes().cwiseMax(high.sizes()).template head<2>().maxCoeff();
    Points<Dim>& more = below.size() >= above.size() ? below : above;
    const Point<Dim> sizes = boundsOf(more).sizes();
    if (high.min()[axis] - low.max()[axis] > siteGapInSizes * size && sizes.minCoeff() > 0 &&
        sizes.template head<2>().minCoeff() > leastShareOfSecondAxis * size)
      return boundsOf(more);
  }
  return boundsOf(points);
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

template <int Dim>
Point<Dim> chooseAxisScale(const Points<Dim>& points, const std::optional<std::array<double, 3>>& given,
                           bool hasManualLength) {
  if (given || hasManualLength) return chooseAxisScale(boundsOf(points), given, hasManualLength);
  return automaticAxisScale(boundsOfMainSite(points));
}

template Point<2> chooseAxisScale(const Points<2>&, const std::optional<std::array<double, 3>>&, bool);
template Point<3> chooseAxisScale(const Points<3>&, const std::optional<std::array<double, 3>>&, bool);
template int affineRank(const Points<2>&);
template int affineRank(const Points<3>&);
template void requireFullDimension(const Points<2>&);
template void requireFullDimension(const Points<3>&);
template Point<2> chooseAxisScale(const Box<2>&, const std::optional<std::array<double, 3>>&, bool);
template Point<3> chooseAxisScale(const Box<3>&, const std::optional<std::array<double, 3>>&, bool);

}  // namespace simplex_splines
