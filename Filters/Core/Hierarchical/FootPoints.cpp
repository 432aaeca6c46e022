#include "Hierarchical/FootPoints.h"

#include <Eigen/LU>

namespace simplex_splines {
namespace {

struct Footing {
  Point<2> parameters;
  double squaredDistance = 0;
  Point<2> step;  ///< to the foot on the tangent plane
};

Footing footingAt(const HierarchicalSpline& surface, const Point<3>& position, const Point<2>& parameters) {
  std::array<Jet<2, 1>, 3> jets;
  surface.evaluate(surface.space().leafAt(parameters), parameters, jets.data());
  Footing footing{parameters, 0, Point<2>::Zero()};
  // Keeps the step finite where the surface has no tangent plane.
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
    Footing best = footingAt(surface, position, data.points[i]);
    for (int attempt = 0; attempt < 4 && best.step.allFinite(); ++attempt) {
      const Point<2> target = (best.parameters + best.step).cwiseMax(allowed.min()).cwiseMin(allowed.max());
      const Footing trial = footingAt(surface, position, target);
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
