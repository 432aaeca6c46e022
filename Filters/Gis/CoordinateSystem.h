#pragma once

// A coordinate reference system, and the transformation between two. x is always east or longitude, whatever
// order an authority gives the axes.

#include <cmath>
#include <memory>
#include <optional>
#include <string>

class OGRCoordinateTransformation;
class OGRSpatialReference;

namespace simplex_splines {

struct LengthUnit {
  /// The international foot and the US survey foot, which differ by two millionths, count as alike.
  [[nodiscard]] bool isLike(const LengthUnit& other) const {
    return std::abs(metres / other.metres - 1) < 1e-5;
  }

  std::string name;
  double metres = 1;
};

/// It may be unknown, and then only `isKnown` and `wkt` may be asked.
class CoordinateSystem {
 public:
  CoordinateSystem() = default;
  /// Null, and a system that is not tied to the earth, give the unknown one.
  explicit CoordinateSystem(const OGRSpatialReference* reference);
  /// From a code such as EPSG:32610, WKT or a PROJ string. No result if the text is none of these.
  static std::optional<CoordinateSystem> parse(const std::string& text);

  [[nodiscard]] bool isKnown() const { return reference_ != nullptr; }
  /// WKT 2 on one line; empty if the system is unknown.
  [[nodiscard]] const std::string& wkt() const { return wkt_; }
  [[nodiscard]] std::string name() const;
  [[nodiscard]] const OGRSpatialReference* reference() const { return reference_.get(); }

  [[nodiscard]] bool isGeographic() const;
  [[nodiscard]] bool isInDegrees() const;
  /// Of the ellipsoid; the first in metres.
  [[nodiscard]] double semiMajorAxis() const;
  [[nodiscard]] double flattening() const;
  /// Longitude and latitude on the same datum.
  [[nodiscard]] CoordinateSystem geographic() const;

  /// Of x and y, such as "metre" or "degree".
  [[nodiscard]] std::string unitName() const;
  /// None for a geographic system.
  [[nodiscard]] std::optional<LengthUnit> planUnit() const;
  /// None if the system says nothing about heights.
  [[nodiscard]] std::optional<LengthUnit> heightUnit() const;
  /// The name of the vertical system; empty if there is none.
  [[nodiscard]] std::string heightName() const;

  /// The part for x and y.
  [[nodiscard]] CoordinateSystem plan() const;
  [[nodiscard]] bool hasSamePlanAs(const CoordinateSystem& other) const;
  /// This system's x and y, with the other's heights if it has any.
  [[nodiscard]] CoordinateSystem withHeightsOf(const CoordinateSystem& other) const;

 private:
  std::shared_ptr<const OGRSpatialReference> reference_;
  std::string wkt_;
};

/// A warning if both systems say what their heights are, and differ in that. Otherwise empty.
std::string doubtAboutHeights(const CoordinateSystem& from, const CoordinateSystem& to);

/// Transforms x and y with PROJ. Heights stay as they are. Use an object on one thread only.
class Transformation {
 public:
  /// Refuses systems between which PROJ knows no way.
  Transformation(const CoordinateSystem& from, const CoordinateSystem& to);

  /// What the user has to know: that a datum shift is unknown, or that heights differ. Empty if nothing.
  [[nodiscard]] const std::string& doubt() const { return doubt_; }

  /// `positions` holds x, y and z of each point. One that has no place in the target gets NaN for x and y.
  /// Returns the number of such points.
  size_t apply(double* positions, size_t count) const;

 private:
  std::shared_ptr<OGRCoordinateTransformation> operation_;  ///< null if the systems agree in x and y
  std::string doubt_;
};

}  // namespace simplex_splines
