#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace simplex_splines {

enum class ColumnRole { X, Y, Z, Value, Line, Bookkeeping, Unknown };

constexpr int nameFamilyCount = 4;

/// What a column's name says of it.
struct NameMeaning {
  ColumnRole role = ColumnRole::Unknown;
  int family = 0;        ///< an x and a y of one family belong together; the lower is preferred
  bool isExact = false;  ///< `lon` or `Lon (deg)`, as against `start_lon`
};

NameMeaning meaningOf(std::string_view name);

/// Names that are printable, not empty and all different.
std::vector<std::string> usableNames(std::vector<std::string> names);

}  // namespace simplex_splines
