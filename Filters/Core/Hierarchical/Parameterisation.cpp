#include "Hierarchical/Parameterisation.h"

#include <Eigen/Eigenvalues>

#include "Hierarchical/FoldGuard.h"
#include "Hierarchical/Relaxation.h"
#include "Support/Error.h"
#include "Triangulation/Delaunay.h"

namespace simplex_splines {
namespace {

Points<2> rimOnPlane(const Disk& disk) {
  Points<3> rim;
  for (const Index vertex : disk.rim) rim.push_back(disk.vertices[vertex]);
  const Point<3> centre = centroid(rim);
  Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
  Point<3> winding = Point<3>::Zero();
  for (size_t k = 0; k < rim.size(); ++k) {
    spread += (rim[k] - centre) * (rim[k] - centre).transpose();
    winding += rim[k].cross(rim[(k + 1) % rim.size()]);
  }
  const Eigen::Matrix3d axes =
      Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(spread).eigenvectors();
  const Point<3> u = axes.col(2);
  const Point<3> v = std::copysign(1, u.cross(axes.col(1)).dot(winding)) * axes.col(1);
  Points<2> parameters(disk.vertices.size(), Point<2>::Zero());
  for (size_t k = 0; k < rim.size(); ++k)
    parameters[disk.rim[k]] = {u.dot(rim[k] - centre), v.dot(rim[k] - centre)};
  return parameters;
}

Points<2> rimOnCircle(const Disk& disk) {
  std::vector<double> travelled{0};
  for (size_t k = 0; k < disk.rim.size(); ++k)
    travelled.push_back(disk.edgeLength(disk.rim[k], disk.rim[(k + 1) % disk.rim.size()]));
  // A share of even spacing keeps the ends of a very short edge apart.
  const double extra = 0.1 * std::accumulate(travelled.begin(), travelled.end(), 0.0) / countOf(disk.rim);
  for (size_t k = 1; k < travelled.size(); ++k) travelled[k] += travelled[k - 1] + extra;
  const double radius = std::sqrt(disk.area() / M_PI);
  Points<2> parameters(disk.vertices.size(), Point<2>::Zero());
  for (size_t k = 0; k < disk.rim.size(); ++k) {
    const double angle = 2 * M_PI * travelled[k] / travelled.back();
    parameters[disk.rim[k]] = {radius * std::cos(angle), radius * std::sin(angle)};
  }
  return parameters;
}

/// A triangle that is all but flat in the plane, and not so in space, is as bad as a fold.
bool isFoldedOrCrushed(const Disk& disk, const Points<2>& parameters) {
  const auto plumpness = [](const Corners<2>& corners) {
    return smallestHeight<2>(corners) / longestEdge(corners);
  };
  return isFolded(disk, parameters) ||
         std::any_of(disk.triangles.begin(), disk.triangles.end(), [&](const Cell<2>& triangle) {
           return plumpness(cornersAt(parameters, triangle)) < 0.01 * plumpness(disk.flattened(triangle));
         });
}

Points<2> mendedParameters(const Disk& disk, Springs springs, const Progress& progress) {
  // Tutte: springs without a rest length cannot fold inside a convex rim, but for rounding.
  Points<2> convex = settleSprings(disk, rimOnCircle(disk), Springs::Uniform, progress.at(0));
  if (isFolded(disk, convex)) {
    refuse("The mesh cannot be laid flat without a fold: it is too deep for its opening, like a long sock. ",
           "Cut it open, or into parts.");
  }
  const Points<2> relaxed = relaxParameters(disk, std::move(convex), progress.part(0, 0.8));

  return FoldGuard(disk, relaxed, 0.5)
      .moved(relaxed, settleSprings(disk, relaxed, springs, progress.part(0.8, 1)));
}

/// The smallest rectangle has a side along an edge of the convex hull.
void turnToSmallestRectangle(const Disk& disk, Points<2>& parameters) {
  Points<2> rim;
  for (const Index vertex : disk.rim) rim.push_back(parameters[vertex]);
  const Mesh<2> hull = delaunay(rim);
  std::vector<Facet<2>> edges;
  for (const auto [cell, side] : boundarySides(Adjacency<2>(hull)))
    edges.push_back(outwardFacet<2>(hull.cells[cell], side));
  const auto turned = [](const Point<2>& p, const Point<2>& u) {
    return Point<2>(u.dot(p), u.x() * p.y() - u.y() * p.x());
  };
  double leastArea = infinity;
  Point<2> best(1, 0);
  for (const auto& [from, to] : edges) {
    const Point<2> u = (rim[to] - rim[from]).normalized();
    Box<2> box;
    for (const Facet<2>& edge : edges) box.extend(turned(rim[edge[0]], u));
    if (box.volume() >= leastArea) continue;
    leastArea = box.volume();
    best = box.sizes().x() >= box.sizes().y() ? u : Point<2>(-u.y(), u.x());
  }
  for (Point<2>& p : parameters) p = turned(p, best);
}

}  // namespace

Parameterisation parameterise(const Disk& disk, Springs springs, const Progress& progress) {
  Parameterisation result{settleSprings(disk, rimOnPlane(disk), springs, progress.part(0, 0.2))};
  result.wasMended = isFoldedOrCrushed(disk, result.parameters);
  if (result.wasMended) result.parameters = mendedParameters(disk, springs, progress.part(0.2, 1));
  turnToSmallestRectangle(disk, result.parameters);
  return result;
}

}  // namespace simplex_splines
