#pragma once

// Recognises the columns of collar, survey and interval tables by the names that mining and well software
// gives them.

#include <string>
#include <string_view>

namespace simplex_splines {

enum class DrillRole { Hole, X, Y, Z, TotalDepth, Depth, Azimuth, Dip, From, To };

/// How surely a name stands for a role, the surest first.
enum class DrillMatch {
  Whole,     ///< the name is known, apart from a unit: `Depth_From (m)`
  Word,      ///< one of its words is: `MGA_Easting`
  Fallback,  ///< it serves only if there is nothing better: `ID`, `Longitude`
  None,
};

DrillMatch matchOfName(std::string_view name, DrillRole role);

/// Whether the name is one for the angle that wells measure from the vertical, and mines from the horizontal.
bool namesInclination(std::string_view name);

/// Whether the column tells samples apart or holds remarks, and so is text whatever it looks like.
bool namesSampleLabels(std::string_view name);

/// Whether numbers in the column stand for classes, such as rock types, and so have no mean.
bool namesLoggedClasses(std::string_view name);

/// Whether the column describes the interval itself, as its length, position, date or core recovery do.
bool namesIntervalBookkeeping(std::string_view name);

}  // namespace simplex_splines
