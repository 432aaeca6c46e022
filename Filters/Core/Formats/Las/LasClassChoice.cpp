#include "Formats/Las/LasClassChoice.h"

#include <charconv>
#include <string_view>
#include "Formats/Las/LasNames.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

constexpr size_t lasGround = 2, lasLowNoise = 7, lasHighNoise = 18;

/// Classes 8 and 12 have no name here, since their meaning depends on the point format.
std::string_view lasClassName(size_t number) {
  constexpr std::array<std::string_view, 23> names{"never classified",
                                                   "unclassified",
                                                   "ground",
                                                   "low vegetation",
                                                   "medium vegetation",
                                                   "high vegetation",
                                                   "building",
                                                   "low noise",
                                                   "",
                                                   "water",
                                                   "rail",
                                                   "road surface",
                                                   "",
                                                   "guard wire",
                                                   "conductor",
                                                   "transmission tower",
                                                   "wire connector",
                                                   "bridge deck",
                                                   "high noise",
                                                   "overhead structure",
                                                   "ignored ground",
                                                   "snow",
                                                   "temporal exclusion"};
  return number < names.size() ? names[number] : "";
}

LasClassSet parseLasClasses(std::string_view text) {
  if (text == "All" || text == "all" || text == "ALL") return LasClassSet().set();
  LasClassSet classes;
  while (true) {
    text.remove_prefix(std::min(text.find_first_not_of(", "), text.size()));
    if (text.empty()) return classes;
    size_t number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || number >= lasClassCount) return {};
    classes.set(number);
    text.remove_prefix(end - text.data());
  }
}

std::string lasPointsText(std::int64_t count) { return joinText(count, count == 1 ? " point" : " points"); }

/// Those of the classes that have points, such as "class 2 (ground, 276 points) and class 40 (1 point)".
std::string listOfLasClasses(const LasClassSet& classes, const LasCensus& census) {
  std::vector<std::string> items;
  for (size_t number = 0; number < lasClassCount; ++number) {
    if (!classes[number] || census.ofClass[number] == 0) continue;
    const std::string_view name = lasClassName(number);
    items.push_back(joinText("class ", number, " (", name, name.empty() ? "" : ", ",
                             lasPointsText(census.ofClass[number]), ")"));
  }
  std::string list;
  for (size_t i = 0; i < items.size(); ++i) {
    if (i > 0) list += i + 1 == items.size() ? " and " : ", ";
    list += items[i];
  }
  return list;
}

std::string lasWarningOfNoGround(const LasCensus& census) {
  const std::string noise = listOfLasClasses(LasClassSet().set(lasLowNoise).set(lasHighNoise), census);
  return joinText("The file has no ground class (2), so all classes were taken, and the surface may include ",
                  "trees and roofs. ", noise.empty() ? "" : "They include noise: " + noise + ". ",
                  "Set Classes to the numbers that you want, or to All to accept this.");
}

}  // namespace

LasClassChoice::LasClassChoice(const std::string& text)
    : text_(printableLasText(text)), named_(parseLasClasses(text_)) {}

LasClassSet LasClassChoice::classesFor(const LasCensus& census) const {
  if (!text_.empty()) return named_;
  return census.ofClass[lasGround] > 0 ? LasClassSet().set(lasGround) : LasClassSet().set();
}

void LasClassChoice::explain(const LasCensus& census, std::vector<std::string>& notes,
                             std::vector<std::string>& warnings) const {
  const std::string present = listOfLasClasses(LasClassSet().set(), census);
  if (present.empty())
    refuse(
        "All of its points are marked as withheld, which means deleted. Clear that flag, or use another "
        "file.");
  const LasClassSet classes = classesFor(census);
  if (classes.none()) {
    refuse("Classes is \"", text_, "\", but must be empty, All, or numbers from 0 to 255 such as 2,9. ",
           "The file has ", present, ".");
  }
  if (census.countOf(classes) == 0)
    refuse("Classes is \"", text_, "\", which leaves no point. The file has ", present, ".");

  notes.push_back(joinText("Took ", listOfLasClasses(classes, census), "."));
  if (census.countOf(~classes) > 0) {
    notes.push_back(joinText("Left out ", listOfLasClasses(~classes, census),
                             ". Set Classes to All, or to numbers such as 2,9, to take others."));
  }
  if (census.withheld > 0)
    notes.push_back(joinText("Left out ", lasPointsText(census.withheld), " marked as withheld."));
  if (text_.empty() && census.ofClass[lasGround] == 0) warnings.push_back(lasWarningOfNoGround(census));
}

}  // namespace simplex_splines
