#include "Hierarchical/FootPoints.h"

#include <Eigen/LU>

namespace simplex_splines {
namespace {

/// A candidate for the foot point of a position.
struct FootPointCandidate {
  Point<2> parameters;
  double squaredDistance = 0;
  Point<2> step;  ///< the change of parameters that leads to the nearest point of the tangent plane
};

FootPointCandidate footingAt(const HierarchicalSpline& surface, const Point<3>& position,
                             const Point<2>& parameters) {
  std::array<Jet<2, 1>, 3> jets;
  surface.evaluate(surface.space().leafAt(parameters), parameters, jets.data());
  FootPointCandidate footing{parameters, 0, Point<2>::Zero()};
  // The small multiple of the identity keeps the step finite where the surface has no tangent plane.
  Eigen::Matrix2d metric = 1e-9 * Eigen::Matrix2d::Identity();
  for (int c = 0; c < 3; ++c) {
    const Point<2> slope = jets[c].tangent().gradient;
    const double offset = position[c] - jets[c].value();
    metric += slope * slope.transpose();
    footing.step += offset * slope;
    footing.squaredDistance += offset * offset;
  }
  footing.step = metric.inverse() * footing.step;
  return footing;
}

}  // namespace

Points<2> footPoints(const HierarchicalSpline& surface, const Observations<2>& data, const Box<2>& allowed) {
  Points<2> feet(data.points.size());
  parallelEach(data.count(), [&](Index i) {
    const Point<3> position = data.values.row(i).transpose();
    FootPointCandidate best = footingAt(surface, position, data.points[i]);
    for (int attempt = 0; attempt < 4 && best.step.allFinite(); ++attempt) {
      const Point<2> target = (best.parameters + best.step).cwiseMax(allowed.min()).cwiseMin(allowed.max());
      const FootPointCandidate trial = footingAt(surface, position, target);
      if (trial.squaredDistance < best.squaredDistance) {
        best = trial;
      } else {
        best.step /= 2;
      }
    }
    feet[i] = best.parameters;
  });
  return feet;
}

}  // namespace simplex_splines
