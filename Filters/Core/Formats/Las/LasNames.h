#pragma once

// Turns the free text of a LAS file into names that VTK's arrays and the user's scripts can carry.

#include <map>
#include <string>
#include <string_view>

namespace simplex_splines {

/// Valid UTF-8 without blanks at its ends. Control characters become blanks, and bytes that are not UTF-8 are
/// taken for Latin-1.
std::string printableLasText(std::string_view bytes);

/// Hands out names that differ from each other and from x, y and z, even if case is ignored.
class LasNames {
 public:
  /// The wanted name, with a number after it if it is taken.
  std::string claim(const std::string& wanted);

 private:
  /// For each name that is taken, in lower case, the last number that was tried after it.
  std::map<std::string, int> taken_{{"x", 1}, {"y", 1}, {"z", 1}};
};

}  // namespace simplex_splines
