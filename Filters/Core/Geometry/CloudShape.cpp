#include "Geometry/CloudShape.h"

#include <Eigen/Eigenvalues>

#include "Geometry/NeighbourSearch.h"
#include "Geometry/PointCloud.h"
#include "Support/Checks.h"
#include "Support/Scramble.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// Set by judgement: enough to tell the shapes apart, and few enough to compare each with every other.
constexpr double judgedPointCount = 2000;
/// Set by judgement: fewer points of a volume may look like any of the rarer shapes by chance.
constexpr Index leastPointsForRareShapes = 100;
/// The median step in z to the nearest point in plan, over the spread of z. It is about 1 in a volume, and
/// 0.03 for 2,000 points on a slope.
constexpr double largestStepOnMostOfASheet = 0.15;
/// A neighbourhood of so many points is flat if its thickness is at most this share of its width. In a volume
/// the share is about 0.7, and on 2,000 points of a torus about 0.1.
constexpr Index pointsInNeighbourhood = 12;
constexpr double flatShare = 0.3;

Points<3> sampleOf(const Points<3>& points) {
  Points<3> sample;
  for (size_t i = 0; i < points.size(); ++i) {
    if (scrambledFraction(i) * static_cast<double>(points.size()) < judgedPointCount)
      sample.push_back(points[i]);
  }
  return sample;
}

/// Tells a sheet over the xy plane, with or without strays, from a volume. On a sheet, a point's nearest
/// neighbours in x and y predict its z, and the better the denser the points are. In a volume they do not.
CloudShape shapeInPlan(const Points<3>& sample) {
  const Index count = countOf(sample);
  const Index neighbourCount = std::min(4, count - 1);
  const Point<3> centre = centroid(sample);
  // `roughness` sums the errors of that prediction, and `spread` the errors of predicting the mean.
  double roughness = 0;
  double spread = 0;
  double spreadInPlan = 0;
  for (const Point<3>& p : sample) {
    spread += std::abs(p.z() - centre.z());
    spreadInPlan += (p - centre).head<2>().norm();
  }
  Index stacked = 0;
  std::vector<double> rises;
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
    const double rise = rises.emplace_back(std::abs(sample[others[0].second].z() - sample[i].z()));
    stacked += static_cast<Index>(rise / spread > 30 * std::sqrt(others[0].first) / spreadInPlan &&
                                  rise > 1e-3 * spread / count);
  }
  const double allowed = std::clamp(7 / std::sqrt(count), 0.25, 0.7);
  if (roughness <= allowed * spread && (2 * stacked < count || roughness <= 0.02 * spread))
    return CloudShape::Sheet;
  const bool isMostlySheet = count >= leastPointsForRareShapes && 2 * stacked < count &&
                             quantileOf(rises, 0.5) <= largestStepOnMostOfASheet * spread / count;
  return isMostlySheet ? CloudShape::SheetWithStrays : CloudShape::Volume;
}

/// The principal axes of the points, from the thinnest to the longest, and their squared extents.
Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> principalAxesOf(const Points<3>& points) {
  const Point<3> centre = centroid(points);
  Eigen::Matrix3d scatter = Eigen::Matrix3d::Zero();
  for (const Point<3>& p : points) scatter += (p - centre) * (p - centre).transpose();
  return Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(scatter);
}

bool formsWall(Points<3> sample) {
  const Eigen::Isometry3d motion = ontoBestFittingPlane(sample);
  const bool isSteep = motion.linear()(2, 2) < std::sqrt(0.5);
  if (!isSteep) return false;
  for (Point<3>& p : sample) p = motion * Eigen::Vector3d(p);
  // The noise on a flat wall is a function of nothing, so the wall's thinness has to tell.
  const Point<3> sizes = boundsOf(sample).sizes();
  constexpr double thinShare = 0.01;
  if (sizes.z() < thinShare * sizes.head<2>().minCoeff()) return true;
  // A few casts look like a sheet from any side, but are about as deep as they are wide.
  return 2 * sizes.z() < sizes.head<2>().maxCoeff() && shapeInPlan(sample) == CloudShape::Sheet;
}

/// Whether most neighbourhoods are flat, and face in different directions. Those that all face alike are the
/// layers of a volume, or come from axes in different units.
bool formsSkin(const Points<3>& sample) {
  const NeighbourSearch<3> search(sample);
  Eigen::Matrix3d normals = Eigen::Matrix3d::Zero();
  Index flatCount = 0;
  for (const Point<3>& p : sample) {
    Points<3> around;
    for (const Index neighbour : search.nearest(p, pointsInNeighbourhood))
      around.push_back(sample[neighbour]);
    const auto axes = principalAxesOf(around);
    const Eigen::Vector3d extents = axes.eigenvalues().cwiseAbs().cwiseSqrt();
    const bool isLine = extents[1] <= flatShare * extents[2];
    if (isLine || extents[0] > flatShare * extents[1]) continue;
    ++flatCount;
    normals += axes.eigenvectors().col(0) * axes.eigenvectors().col(0).transpose();
  }
  // Set by judgement: the edges of a box are not flat, and the faces of a slab mostly face alike.
  constexpr double leastFlatShare = 0.7;
  constexpr double mostAlikeShare = 0.9;
  return flatCount >= leastFlatShare * countOf(sample) &&
         Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(normals).eigenvalues()[2] <
             mostAlikeShare * flatCount;
}

/// The length of the path through every `stride`-th point and the last.
double pathLengthOf(const Points<3>& path, size_t stride) {
  double length = 0;
  for (size_t i = 0; i + 1 < path.size(); i += stride)
    length += (path[std::min(i + stride, path.size() - 1)] - path[i]).norm();
  return length;
}

}  // namespace

bool formsLine(const Points<3>& points) {
  // In its box scaled to a unit cube, a line that never turns back is shorter than 3, and it hardly gets
  // shorter when points are skipped. Fewer points than these may line up by chance. Set by judgement.
  constexpr size_t fewestPointsOfLine = 10;
  constexpr double longestLine = 3;
  constexpr double mostZigzag = 1.1;
  constexpr size_t stride = 3;
  const Box<3> box = boundsOf(points);
  if (points.size() < fewestPointsOfLine || !(box.sizes().maxCoeff() < largestNumber)) return false;
  Points<3> path;
  for (const Point<3>& p : points)
    path.emplace_back((box.sizes().array() > 0).select((p - box.min()).cwiseQuotient(box.sizes()), 0));
  for (int axis = 0; axis < 3; ++axis) {
    std::stable_sort(path.begin(), path.end(),
                     [&](const Point<3>& a, const Point<3>& b) { return a[axis] < b[axis]; });
    if (pathLengthOf(path, 1) < std::min(longestLine, mostZigzag * pathLengthOf(path, stride))) return true;
  }
  return false;
}

CloudShape shapeOf(const Points<3>& points) {
  if (points.size() < 4) return CloudShape::Sheet;
  if (const int rank = affineRank(points); rank < 3) {
    Points<2> plan;
    for (const Point<3>& p : points) plan.emplace_back(p.x(), p.y());
    // Points that lose a dimension when projected onto the xy plane stand upright.
    return affineRank(plan) == rank ? CloudShape::Sheet : CloudShape::Wall;
  }
  const Points<3> sample = sampleOf(points);
  const CloudShape inPlan = shapeInPlan(sample);
  if (inPlan == CloudShape::Sheet || countOf(sample) < leastPointsForRareShapes ||
      !(boundsOf(sample).sizes().maxCoeff() < largestNumber)) {
    return inPlan;
  }
  if (inPlan == CloudShape::SheetWithStrays) return inPlan;
  if (formsWall(sample)) return CloudShape::Wall;
  return formsSkin(sample) ? CloudShape::Skin : CloudShape::Volume;
}

Eigen::Isometry3d ontoBestFittingPlane(const Points<3>& points) {
  const Eigen::Matrix3d axes = principalAxesOf(points).eigenvectors();
  const Eigen::Vector3d normal = axes(2, 0) < 0 ? Eigen::Vector3d(-axes.col(0)) : axes.col(0);
  Eigen::Isometry3d motion = Eigen::Isometry3d::Identity();
  motion.linear() << axes.col(2).transpose(), normal.cross(axes.col(2)).transpose(), normal.transpose();
  return motion.translate(-centroid(points));
}

}  // namespace simplex_splines
