#pragma once

// What the user specifies about drill hole tables. docs/reference/drillhole-reader.md describes each choice.

#include "Formats/Tables/Table.h"

namespace simplex_splines {

// The reader casts its properties to these types, so the order must match the entries in its panel.
enum class DipConvention { Automatic, NegativeDown, PositiveDown, FromVertical };
enum class BelowDetection { HalfLimit, Limit, Zero, Missing };

/// Each is a column's name, its number counted from 1, or empty to have it guessed.
struct DrillColumnRequest {
  std::string hole, x, y, z, totalDepth, collarAzimuth, collarDip;
  std::string surveyHole, depth, azimuth, dip;
  std::string intervalHole, from, to, value;
};

/// The shape of the earth, for collars in longitude and latitude.
struct CollarEllipsoid {
  double semiMajorAxis = 0;  ///< in metres
  double flattening = 0;
};

struct DrillOptions {
  TableFormat format;
  DrillColumnRequest columns;
  std::vector<double> noDataValues;  ///< if empty, the customary markers are detected
  DipConvention dipConvention = DipConvention::Automatic;
  BelowDetection belowDetection = BelowDetection::HalfLimit;
  double depthScale = 1;       ///< turns depths along a hole into the unit of the collars
  double compositeLength = 0;  ///< 0 keeps the intervals as they are
  double minimumCoverage = 0;  ///< the share of compositeLength that a column must have values for

  /// What a known coordinate system says about the collars.
  std::optional<double> metresPerCollarUnit;
  std::optional<CollarEllipsoid> ellipsoid;
};

}  // namespace simplex_splines
