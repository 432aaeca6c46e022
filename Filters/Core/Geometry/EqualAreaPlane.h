#pragma once

// The plane in which data in longitude and latitude are fitted: Lambert's azimuthal equal-area projection of
// an ellipsoid. Areas in it are true everywhere, and distances are true to 0.3% within 1,000 km of its
// centre. It has no trouble with the date line or a pole.
//
// Its unit is one degree of a great circle, so a length that a user gives keeps the unit of the user's
// coordinates. It is written here and not taken from PROJ, because a saved model must evaluate alike with
// every version of that, on many threads, and the way back must be exact to rounding.

#include "Geometry/Simplex.h"

namespace simplex_splines {

class EqualAreaPlane {
 public:
  struct Definition {
    double longitude = 0;  ///< of the centre
    double latitude = 0;
    double semiMajorAxis = 1;  ///< in metres
    double flattening = 0;
    double middleLongitude = 0;  ///< `toDegrees` gives longitudes within 180 degrees of this
  };

  /// The first and second derivatives of the plane's coordinates with respect to longitude and latitude.
  struct Derivatives {
    Eigen::Matrix2d jacobian;  ///< a row for each coordinate of the plane
    std::array<Eigen::Matrix2d, 2> hessians;
  };

  /// Refuses numbers that are out of range.
  explicit EqualAreaPlane(const Definition& definition);

  [[nodiscard]] const Definition& definition() const { return definition_; }
  [[nodiscard]] double metresPerUnit() const { return metresPerUnit_; }

  /// NaN for a latitude beyond a pole.
  [[nodiscard]] Point<2> toPlane(const Point<2>& degrees) const;
  [[nodiscard]] Point<2> toDegrees(const Point<2>& place) const;
  [[nodiscard]] Derivatives derivativesAt(const Point<2>& degrees) const;

  /// The angle between the centre and a place in the plane, in degrees.
  [[nodiscard]] static double arcFromCentre(const Point<2>& place);

 private:
  /// The cosine and sine of the authalic latitude, which is that on the sphere of equal area.
  [[nodiscard]] Point<2> authalicOf(double latitudeInRadians) const;
  [[nodiscard]] Point<2> project(const Point<2>& degrees) const;

  Definition definition_;
  double eccentricity_ = 0;
  double zoneToPole_ =
      0;             ///< the area from the equator to a pole, over pi times the square of the semi-major axis
  Point<2> centre_;  ///< its authalic latitude
  double stretch_ = 1;  ///< along x, and the inverse along y, so that shapes are true at the centre
  double metresPerUnit_ = 1;
};

}  // namespace simplex_splines
