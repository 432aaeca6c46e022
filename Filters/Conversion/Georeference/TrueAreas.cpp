#include "Conversion/Georeference/TrueAreas.h"

#include <iomanip>

#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

/// A national grid or UTM stays within this share of true areas, and Web Mercator only near the equator.
constexpr double areaErrorToWarn = 0.02;

/// An area on the map over the same on the ground; NaN where that cannot be told.
double areaScaleAt(const std::array<double, 3>& place, const CoordinateSystem& system) {
  const double side = 1 / system.planUnit().value().metres;
  const Point<3> corner(place.data());
  Points<3> triangle{corner, corner + Point<3>(side, 0, 0), corner + Point<3>(0, side, 0)};
  const CoordinateSystem angles = system.geographic();
  if (!angles.isInDegrees() || Transformation(system, angles).apply(triangle[0].data(), triangle.size()) > 0)
    return notANumber;
  const EqualAreaPlane ground(
      {triangle[0].x(), triangle[0].y(), system.semiMajorAxis(), system.flattening()});
  Corners<2> corners;
  for (int k = 0; k < 3; ++k) corners[k] = ground.toPlane(triangle[k].head<2>());
  return 1 / std::abs(determinant<2>(corners) * std::pow(ground.metresPerUnit(), 2));
}

void warnOfFalseAreas(const Summary& summary, const CoordinateSystem& system, FilterRun& run) {
  if (system.isGeographic()) {
    run.warn(
        "The model was fitted without a projection, so its areas are in square degrees, and not true. Set "
        "TargetCRS of the points to a projected system, and fit again.");
  } else if (const double scale = areaScaleAt(summary.maximum.position, system);
             std::abs(scale - 1) > areaErrorToWarn) {
    run.warn("Areas and volumes in ", excerpt(system.name()), " are ", std::setprecision(3), scale,
             " times the true ones here. Set TargetCRS to a local system, or to degrees.");
  }
}

}  // namespace

void putOnGround(std::vector<Summary>& summaries, FilterRun& run) {
  const Georeference& georeference = run.georeference();
  if (!georeference.plane) {
    if (georeference.system.isKnown() && !summaries.empty())
      warnOfFalseAreas(summaries[0], georeference.system, run);
    return;
  }
  const double area = std::pow(georeference.plane->metresPerUnit(), 2);
  const auto scale = [&](Summary::Integrals& integrals) {
    for (double* number : {&integrals.integral, &integrals.above, &integrals.below}) *number *= area;
  };
  for (Summary& summary : summaries) {
    summary.measure *= area;
    scale(summary.fit);
    if (summary.bounds) scale(summary.bounds->lower);
    if (summary.bounds) scale(summary.bounds->upper);
    for (Summary::Extreme* extreme : {&summary.minimum, &summary.maximum})
      std::copy_n(georeference.forUser(Point<3>(extreme->position.data())).data(), 3,
                  extreme->position.begin());
  }
}

}  // namespace simplex_splines
