#include "Geometry/PointCloud.h"

#include "Support/Checks.h"
#include "Support/Error.h"
#include "Support/Scramble.h"

namespace simplex_splines {
namespace {

Points<3> sampleOf(const Points<3>& points, double wanted) {
  Points<3> sample;
  for (size_t i = 0; i < points.size(); ++i) {
    if (scrambledFraction(i) * static_cast<double>(points.size()) < wanted) sample.push_back(points[i]);
  }
  return sample;
}

/// The number of independent directions in which the points spread by more than rounding. It is found by
/// Gram-Schmidt orthogonalisation, each step taking the point farthest from the span so far.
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

bool formsSheet(const Points<3>& points) {
  if (points.size() < 4 || affineRank(points) < 3) {
    Points<2> plan;
    for (const Point<3>& p : points) plan.emplace_back(p.x(), p.y());
    // Points that lose a dimension when projected onto the xy plane, as a vertical section does, are no
    // sheet.
    return points.size() < 4 || affineRank(plan) == affineRank(points);
  }
  // On a sheet, a point's nearest neighbours in x and y predict its z, and the better the denser the points
  // are. In a volume they do not. `roughness` sums the errors of that prediction, and `spread` the errors of
  // predicting the mean.
  const Points<3> sample = sampleOf(points, 2000);
  const Index count = countOf(sample);
  const Index neighbourCount = std::min(4, count - 1);
  const Point<3> centre = centroid(sample);
  double roughness = 0;
  double spread = 0;
  double spreadInPlan = 0;
  for (const Point<3>& p : sample) {
    spread += std::abs(p.z() - centre.z());
    spreadInPlan += (p - centre).head<2>().norm();
  }
  Index stacked = 0;
  std::vector<std::pair<double, Index>> others;
  for (Index i = 0; i < count; ++i) {
    others.clear();
    for (Index j = 0; j < count; ++j) {
      if (sample[j] != sample[i]) others.emplace_back((sample[j] - sample[i]).head<2>().squaredNorm(), j);
    }
    const Index used = std::min(neighbourCount, countOf(others));
    if (used == 0) continue;
    std::partial_sort(others.begin(), others.begin() + used, others.end());
    double predicted = 0;
    for (Index k = 0; k < used; ++k) predicted += sample[others[k].second].z() / used;
    roughness += std::abs(sample[i].z() - predicted);
    // Along a borehole the neighbours predict z well too, so points that lie steeply above or below their
    // nearest neighbour are counted as stacked. With heights and distances divided by their spreads, rough
    // terrain has slopes around 10 and inclined boreholes around 70. The threshold lies between the two.
    const double rise = std::abs(sample[others[0].second].z() - sample[i].z());
    stacked += static_cast<Index>(rise / spread > 30 * std::sqrt(others[0].first) / spreadInPlan &&
                                  rise > 1e-3 * spread / count);
  }
  const double allowed = std::clamp(7 / std::sqrt(count), 0.25, 0.7);
  return roughness <= allowed * spread && (2 * stacked < count || roughness <= 0.02 * spread);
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
           Dim == 2 ? "area." : "volume.");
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

template void requireFullDimension(const Points<2>&);
template void requireFullDimension(const Points<3>&);
template Point<2> chooseAxisScale(const Box<2>&, const std::optional<std::array<double, 3>>&, bool);
template Point<3> chooseAxisScale(const Box<3>&, const std::optional<std::array<double, 3>>&, bool);

}  // namespace simplex_splines
