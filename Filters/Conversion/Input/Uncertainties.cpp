#include "Conversion/Input/Uncertainties.h"

#include "Support/Checks.h"

namespace simplex_splines {
namespace {

/// The half-widths along the plane's axes of a box that reaches so many degrees of a great circle to the east
/// and north. Away from the plane's centre such a box is turned and bent.
Point<2> halfWidthsInPlane(const Point<2>& onGround, const Point<2>& place, const EqualAreaPlane& plane) {
  const Point<2> degrees = plane.toDegrees(place);
  const Point<2> steps(std::min(onGround.x() / std::cos(degrees.y() * M_PI / 180), 180.0),
                       std::min(onGround.y(), 180.0));
  const auto [jacobian, hessians] = plane.derivativesAt(degrees);
  Point<2> halfWidths = jacobian.cwiseAbs() * steps;
  // This is twice the second term of Taylor's series, to allow for the terms that follow.
  for (int axis = 0; axis < 2; ++axis) halfWidths[axis] += steps.dot(hessians[axis].cwiseAbs() * steps);
  return halfWidths;
}

}  // namespace

std::vector<double> valueUncertainties(const Measurements& measurements, const std::string& name,
                                       double usual) {
  std::vector<double> halfWidths(measurements.usable.size(), usual);
  if (name.empty()) return halfWidths;
  vtkDataArray& array = requireArray(*measurements.data, name, "UncertaintyArray");
  if (array.GetNumberOfComponents() != 1) refuse("The uncertainties '", name, "' must have one component.");
  for (size_t i = 0; i < halfWidths.size(); ++i) {
    const double given = array.GetComponent(measurements.usable[i], 0);
    if (!std::isnan(given)) halfWidths[i] = given;
  }
  return halfWidths;
}

Points<3> positionUncertainties(const Measurements& measurements, const std::string& name,
                                const Point<3>& usual, int dimension, const Georeference& georeference) {
  Points<3> boxes(measurements.usable.size(), usual);
  if (!name.empty()) {
    vtkDataArray& array = requireArray(*measurements.data, name, "PositionUncertaintyArray");
    const int components = array.GetNumberOfComponents();
    if (components != 1 && components != dimension && components != 3) {
      refuse("The position uncertainties '", name, "' have ", components,
             " components. They need one, or one for each of the ", dimension, " axes.");
    }
    if (components == 1 && dimension == 3 && georeference.system.isGeographic())
      refuse("The position uncertainties '", name,
             "' need 3 components, as x and y are in degrees and z is not.");
    for (size_t i = 0; i < boxes.size(); ++i) {
      for (int axis = 0; axis < dimension; ++axis) {
        const double given = array.GetComponent(measurements.usable[i], components == 1 ? 0 : axis);
        if (!std::isnan(given)) boxes[i][axis] = given;
      }
    }
  }
  for (size_t i = 0; georeference.plane && i < boxes.size(); ++i) {
    const Point<2> onGround = boxes[i].head<2>();
    // Numbers that are no half-widths stay as they are, so that the fit can name them when it refuses them.
    if (onGround.isZero(0) || !(onGround.array() >= 0 && onGround.array() <= largestNumber).all()) continue;
    const Point<2> place(measurements.data->GetPoint(measurements.usable[i]));
    boxes[i].head<2>() = halfWidthsInPlane(onGround, place, *georeference.plane);
  }
  return boxes;
}

}  // namespace simplex_splines
