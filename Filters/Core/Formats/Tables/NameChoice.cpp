#include "Formats/Tables/NameChoice.h"

#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {

std::string listOfNames(const std::vector<std::string>& names) {
  // A longer list would not be read.
  constexpr size_t mostNamesListed = 30;
  std::string text;
  for (size_t i = 0; i < std::min(names.size(), mostNamesListed); ++i)
    text += (i > 0 ? ", " : "") + excerpt(names[i]);
  return names.size() > mostNamesListed ? text + " and more" : text;
}

size_t placeOfName(const std::string& wanted, const std::vector<std::string>& names, const char* property,
                   const char* plural) {
  if (const auto exact = std::find(names.begin(), names.end(), wanted); exact != names.end())
    return exact - names.begin();
  for (size_t i = 0; i < names.size(); ++i) {
    if (lowerCase(names[i]) == lowerCase(wanted)) return i;
  }
  for (size_t i = 0; i < names.size(); ++i) {
    if (std::to_string(i + 1) == wanted) return i;
  }
  refuse(
      property, " is ", excerpt(wanted), ", but ",
      names.empty() ? joinText("it has no ", plural) : joinText("its ", plural, " are ", listOfNames(names)),
      ".");
}

void warnOfOtherNames(size_t chosen, std::vector<std::string> names, const char* property, const char* plural,
                      std::vector<std::string>& warnings) {
  if (names.size() < 2) return;
  const std::string name = excerpt(names[chosen]);
  names.erase(names.begin() + static_cast<std::ptrdiff_t>(chosen));
  warnings.push_back(joinText("Of its ", plural, ", ", name, " was read, and not ", listOfNames(names),
                              ". Set ", property, " to confirm or change that."));
}

}  // namespace simplex_splines
