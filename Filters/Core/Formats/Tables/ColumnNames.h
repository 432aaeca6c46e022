#pragma once

// Recognises the role of a column from its name, such as "Easting" or "Depth (m)", and makes the names of a
// table fit for use as the names of arrays.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace simplex_splines {

/// Bookkeeping columns hold ids, dates, flags, errors and the like. They are never guessed to be the value.
enum class ColumnRole { X, Y, Z, Value, Line, Bookkeeping, Unknown };

constexpr int nameFamilyCount = 4;

/// How surely a name stands for its role, the surest first.
enum class NameMatch {
  Exact,      ///< the whole name is known, apart from a unit in brackets: `lon`, `Lon (deg)`
  Plain,      ///< its other words only give a unit, a system or the thing located: `site_lon_deg`
  OfStation,  ///< it describes the station, so it gives way to a name for the sample: `station_depth`
  Partial,    ///< its other words may change the meaning: `start_lon`, `snow_depth`
  OfBottom,   ///< it is the depth of the water or of the hole: `Bot. Depth`
};

struct NameMeaning {
  [[nodiscard]] bool isExact() const { return match == NameMatch::Exact; }

  ColumnRole role = ColumnRole::Unknown;
  /// The naming convention: for x and y, 0 is x/y, 1 easting/northing, 2 longitude/latitude and 3 E/N. An x
  /// and a y of the same family belong together, and a lower family is preferred.
  int family = 0;
  NameMatch match = NameMatch::Partial;
};

NameMeaning meaningOf(std::string_view name);

/// The words of a name in lower case, without a unit in brackets.
std::vector<std::string> wordsOf(std::string_view name);

/// Whether the name is one for numbers that identify rows or stations, such as `point_id`.
bool namesIdentifiers(std::string_view name);

/// Whether the name is one for numbers that stand for classes, such as `Classification`.
bool namesClasses(std::string_view name);

/// Whether the name is one for a longitude or a latitude.
bool namesDegrees(std::string_view name);

/// Whether the name is one for the level of a surface, such as `elevation` or `bottom_depth`. Such a column
/// may describe the place, whereas `z` and `depth` locate the sample.
bool namesSurfaceLevel(std::string_view name);

bool namesDepth(std::string_view name);

/// Whether the name is one for a pressure, which stands for the depth in a cast.
bool namesPressure(std::string_view name);

/// The unit of length that a name states, as "Depth (ft)" and `elev_m` do. There is no result for a name
/// without a unit, or with a compound one such as m/s.
std::optional<double> metresPerUnitIn(std::string_view name);

/// Changes the names as needed to make them printable, non-empty and distinct. An empty name becomes "Column
/// N", with N counted from 1.
std::vector<std::string> usableNames(std::vector<std::string> names);

}  // namespace simplex_splines
