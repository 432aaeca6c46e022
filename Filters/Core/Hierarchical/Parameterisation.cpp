#include "Hierarchical/Parameterisation.h"

#include <Eigen/Eigenvalues>

#include "Hierarchical/FoldGuard.h"
#include "Hierarchical/HoleCaps.h"
#include "Hierarchical/Relaxation.h"
#include "Support/Error.h"
#include "Triangulation/SmallestRectangle.h"

namespace simplex_splines {
namespace {

/// Projects the border of a disk without holes onto its least-squares plane (Greiner and Hormann, section 4),
/// keeping it counterclockwise. The parameters of the inner vertices are left at zero.
Points<2> rimOnPlane(const Disk& disk) {
  Points<3> rim;
  for (const Index vertex : disk.borders[0]) rim.push_back(disk.vertices[vertex]);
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
    parameters[disk.borders[0][k]] = {u.dot(rim[k] - centre), v.dot(rim[k] - centre)};
  return parameters;
}

/// Spreads the border of a disk without holes over a circle of the same area as the mesh, by arc length.
Points<2> rimOnCircle(const Disk& disk) {
  const Border& rim = disk.borders[0];
  std::vector<double> travelled{0};
  for (size_t k = 0; k < rim.size(); ++k)
    travelled.push_back(disk.edgeLength(rim[k], rim[(k + 1) % rim.size()]));
  // Each edge gets this share of the mean length besides its own, which keeps the ends of a very short one
  // apart.
  constexpr double evenShare = 0.1;
  const double extra = evenShare * std::accumulate(travelled.begin(), travelled.end(), 0.0) / countOf(rim);
  for (size_t k = 1; k < travelled.size(); ++k) travelled[k] += travelled[k - 1] + extra;
  const double radius = std::sqrt(disk.area() / M_PI);
  Points<2> parameters(disk.vertices.size(), Point<2>::Zero());
  for (size_t k = 0; k < rim.size(); ++k) {
    const double angle = 2 * M_PI * travelled[k] / travelled.back();
    parameters[rim[k]] = {radius * std::cos(angle), radius * std::sin(angle)};
  }
  return parameters;
}

/// A triangle that is all but flat in the plane, and not so in space, is as bad as a fold.
bool isFoldedOrCrushed(const Disk& disk, const Points<2>& parameters) {
  // The share of its aspect ratio that a triangle must keep. Set by judgement.
  constexpr double leastAspectKept = 0.01;
  const auto aspectRatio = [](const Corners<2>& corners) {
    return smallestHeight<2>(corners) / longestEdge(corners);
  };
  return isFolded(disk, parameters) ||
         std::any_of(disk.triangles.begin(), disk.triangles.end(), [&](const Cell<2>& triangle) {
           return aspectRatio(cornersAt(parameters, triangle)) <
                  leastAspectKept * aspectRatio(disk.flattened(triangle));
         });
}

/// The borders that may be the rim, the likelier first. That is the one which turns furthest to the left
/// within the surface: on a flat mesh the outline makes one turn to the left, and each hole one to the right.
/// It can also be the flared mouth of a bottle, so the longest border is the other candidate.
std::vector<Index> candidateRims(const Disk& disk) {
  std::vector<double> angleSums(disk.vertices.size());
  for (const Cell<2>& triangle : disk.triangles) {
    const Corners<2> flat = disk.flattened(triangle);
    for (int k = 0; k < 3; ++k) {
      angleSums[triangle[k]] +=
          std::atan2(determinant<2>(flat), (flat[(k + 1) % 3] - flat[k]).dot(flat[(k + 2) % 3] - flat[k]));
    }
  }
  Eigen::VectorXd lengths = Eigen::VectorXd::Zero(countOf(disk.borders));
  Eigen::VectorXd turns = lengths;
  for (Index border = 0; border < countOf(disk.borders); ++border) {
    for (const auto& [from, to] : edgesOf({disk.borders[border]})) {
      lengths[border] += disk.edgeLength(from, to);
      turns[border] += M_PI - angleSums[from];
    }
  }
  Index longest = 0;
  Index mostTurning = 0;
  lengths.maxCoeff(&longest);
  turns.maxCoeff(&mostTurning);
  if (longest == mostTurning) return {longest};
  return {mostTurning, longest};
}

/// Starts from a map that cannot fold, lowers its distortion, and then moves towards the springs' solution as
/// far as no triangle turns over.
Points<2> unfoldedParameters(const Disk& disk, Springs springs, const Progress& progress) {
  // The second candidate must lower the distortion to this share. Set by judgement: for a small gain, a long
  // slit should not become the outline, nor the outline a hole.
  constexpr double clearGain = 0.8;
  const std::vector<Index> rims = candidateRims(disk);
  const double share = 0.8 / countOf(rims);
  double done = 0;
  Points<2> best;
  for (const Index rim : rims) {
    const Progress step = progress.part(done, done + share);
    done += share;
    // By Tutte's theorem, uniform springs inside a convex boundary cannot fold, except by rounding.
    const Disk capped = withHolesCapped(disk, rim, step.at(0));
    Points<2> convex = settleSprings(capped, rimOnCircle(capped), Springs::Uniform, step.at(0));
    convex.resize(disk.vertices.size());
    if (isFolded(disk, convex)) continue;
    Points<2> relaxed = relaxParameters(disk, std::move(convex), step);
    if (best.empty() || distortionOf(disk, relaxed) < clearGain * distortionOf(disk, best))
      best = std::move(relaxed);
  }
  if (best.empty()) {
    refuse(
        "The mesh cannot be laid flat without a fold: it is too deep for its opening, like a long sock or "
        "tube. ",
        "Cut it open, or into parts.");
  }
  return FoldGuard(disk, best, 0.5).moved(best, settleSprings(disk, best, springs, progress.part(0.8, 1)));
}

/// Turns the parameters so that their smallest rectangle has its longer side along the first axis. The grid
/// of the spline then wastes the least on the outside of the patch.
void turnToSmallestRectangle(const Disk& disk, Points<2>& parameters) {
  Points<2> rim;
  for (const Index vertex : disk.borders[outlineAmong(disk.borders, parameters)])
    rim.push_back(parameters[vertex]);
  const auto turned = [](const Point<2>& p, const Point<2>& u) {
    return Point<2>(u.dot(p), u.x() * p.y() - u.y() * p.x());
  };
  Point<2> side = sideOfSmallestRectangle(rim);
  Box<2> box;
  for (const Point<2>& p : rim) box.extend(turned(p, side));
  if (box.sizes().x() < box.sizes().y()) side = Point<2>(-side.y(), side.x());
  for (Point<2>& p : parameters) p = turned(p, side);
}

}  // namespace

Parameterisation parameterise(const Disk& disk, Springs springs, const Progress& progress) {
  Parameterisation result;
  if (disk.holeCount() == 0) {
    result.parameters = settleSprings(disk, rimOnPlane(disk), springs, progress.part(0, 0.2));
    result.wasMended = isFoldedOrCrushed(disk, result.parameters);
  }
  if (disk.holeCount() > 0 || result.wasMended)
    result.parameters = unfoldedParameters(disk, springs, progress.part(0.2, 1));
  turnToSmallestRectangle(disk, result.parameters);
  return result;
}

}  // namespace simplex_splines
