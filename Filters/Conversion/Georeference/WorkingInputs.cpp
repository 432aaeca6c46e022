#include "Conversion/Georeference/WorkingInputs.h"

#include "Conversion/Georeference/SystemRequest.h"
#include "Conversion/Georeference/Warping.h"
#include "Conversion/Grids.h"
#include "Conversion/ModelField.h"
#include "Formats/Tables/Text.h"
#include "Geometry/PlaneChoice.h"

namespace simplex_splines {
namespace {

/// Beyond so many degrees from the centre of the plane, distances are more than 8% off. Set by judgement.
constexpr double reachWithoutWarning = 45;
/// Further out, an outline might enclose the centre's antipode, and then its inside would become its outside.
constexpr double reachOfOutlines = 150;

Warp warpInto(const EqualAreaPlane& plane) {
  return [&plane](Points<3>& points) {
    parallelEach(countOf(points), [&](Index i) { points[i].head<2>() = plane.toPlane(points[i].head<2>()); });
  };
}

/// The system of another port, where it can be taken to be that of the measurements too.
void adoptSystem(const CoordinateSystem& system, const char* name, FilterRun& run) {
  // GeoJSON claims degrees by default, also for the small numbers of a site's own grid.
  if (!system.isKnown() || system.isGeographic()) return;
  run.georeference().system = system.plan();
  run.warn("The measurements state no coordinate system, and are taken to be in that of the ", name,
           " input, ", excerpt(system.name()), ". Set CRS to confirm or change that.");
}

}  // namespace

vtkSmartPointer<vtkDataSet> workingPoints(vtkDataSet& points, Ranks& ranks, FilterRun& run) {
  Georeference& georeference = run.georeference();
  const CoordinateSystem& system = georeference.system;
  if (!system.isGeographic()) return &points;
  constexpr const char* consequence =
      "so they are used as plane coordinates, and distances and areas are not true. ";
  if (!system.isInDegrees()) {
    run.warn("The angles of ", excerpt(system.name()), " are not in degrees, ", consequence,
             "Set TargetCRS.");
    return &points;
  }
  requireWithinGlobe(points, system, ranks);
  const PlaneChoice choice =
      choosePlane(positionsOf(points), {0, 0, system.semiMajorAxis(), system.flattening()}, ranks);
  if (!choice.plane) {
    run.warn("The longitudes and latitudes span more than half of the globe, which no projection suits, ",
             consequence, "The map may not match up at the date line or the poles. Fit regions one by one.");
    return &points;
  }
  if (choice.reach > reachWithoutWarning) {
    run.warn("The points reach ", choice.reach,
             " degrees from their middle, a large part of the globe. Areas are true, ",
             "but distances at the rim are up to ",
             std::round(100 / std::cos(choice.reach * M_PI / 360) - 100),
             "% off. Fit regions one by one if that matters.");
  }
  georeference.plane = choice.plane;
  return warped(points, warpInto(*georeference.plane));
}

void workInPlaneOfModel(vtkDataSet& carrier, FilterRun& run) {
  run.georeference().plane = readModelPlane(carrier);
}

vtkSmartPointer<vtkDataSet> workingShapes(vtkDataSet* shapes, int port, const char* name, FilterRun& run) {
  if (shapes == nullptr) return nullptr;
  const Georeference& georeference = run.georeference();
  const CoordinateSystem& own = georeference.ofInputs[port];
  if (!georeference.system.isKnown()) adoptSystem(own, name, run);
  std::optional<Transformation> transformation;
  if (own.isKnown() && georeference.system.isKnown()) {
    transformation.emplace(own, georeference.system);
    if (!transformation->doubt().empty()) run.warn("The ", name, " input: ", transformation->doubt());
    if (own.hasSamePlanAs(georeference.system)) transformation.reset();
  }
  if (!transformation && !georeference.plane) return shapes;
  const CoordinateSystem& source = own.isKnown() ? own : georeference.system;
  const Warp warp = [&](Points<3>& points) {
    if (transformation && !points.empty() && transformation->apply(points[0].data(), points.size()) > 0)
      refuse("Some of its points have no place in ", excerpt(georeference.system.name()), ".");
    if (georeference.plane) warpInto (*georeference.plane)(points);
  };
  try {
    requireWithinGlobe(*shapes, source, Ranks::alone());
    vtkSmartPointer<vtkDataSet> moved = warped(*densifiedFor(warp, *shapes, source.isInDegrees()), warp);
    for (vtkIdType point = 0; georeference.plane && point < moved->GetNumberOfPoints(); ++point) {
      if (EqualAreaPlane::arcFromCentre(Point<2>(moved->GetPoint(point))) > reachOfOutlines)
        refuse("It reaches the far side of the globe. Clip it to the region of the measurements.");
    }
    return moved;
  } catch (const InputError& error) {
    refuse("The ", name, " input cannot be used. ", error.what());
  }
}

template <int Dim>
void turnGradientsToPlane(const Points<Dim>& points, const Georeference& georeference,
                          Eigen::MatrixXd& gradients) {
  if (!georeference.plane) return;
  for (Index row = 0; row < gradients.rows(); ++row) {
    const Point<2> degrees = georeference.plane->toDegrees(points[row].template head<2>());
    const Eigen::Matrix2d inverse = georeference.plane->derivativesAt(degrees).jacobian.inverse();
    for (Eigen::Index column = 0; column < gradients.cols(); column += Dim)
      gradients.block<1, 2>(row, column) *= inverse;
  }
}

template void turnGradientsToPlane(const Points<2>&, const Georeference&, Eigen::MatrixXd&);
template void turnGradientsToPlane(const Points<3>&, const Georeference&, Eigen::MatrixXd&);

}  // namespace simplex_splines
