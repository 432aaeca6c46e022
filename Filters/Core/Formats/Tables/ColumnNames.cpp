#include "Formats/Tables/ColumnNames.h"

#include <map>
#include <numeric>

#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// The names for one role and family. Each name in the lists needs a space on both sides.
struct Vocabulary {
  ColumnRole role;
  int family;
  std::string_view words;       ///< recognised also as a word within a longer name
  std::string_view wholeNames;  ///< recognised only alone, since east_velocity is not a position
};

constexpr Vocabulary vocabularies[] = {
    {ColumnRole::Bookkeeping, 0,
     " id fid objectid index flag qc quality error err sigma sd std stdev uncertainty weight date time "
     "timestamp "
     "year month day hour station stn nbr number code unnamed ",
     " no nr row point pt site cast sample class classification stnnbr castno sampno btlnbr "},
    {ColumnRole::X, 0, " x ", " xcoord xcoordinate coordx xpos utmx xutm points0 "},
    {ColumnRole::Y, 0, " y ", " ycoord ycoordinate coordy ypos utmy yutm points1 "},
    {ColumnRole::X, 1, " easting eastings rechtswert ", " east utme utmeast "},
    {ColumnRole::Y, 1, " northing northings hochwert ", " north utmn utmnorth "},
    {ColumnRole::X, 2, " lon long lng longitude longitud ", " londd longdd "},
    {ColumnRole::Y, 2, " lat latitude latitud ", " latdd "},
    {ColumnRole::X, 3, "", " e "},
    {ColumnRole::Y, 3, "", " n "},
    {ColumnRole::Z, 0, " z ", " zcoord zcoordinate coordz zpos points2 "},
    {ColumnRole::Z, 1, " depth elevation elev height altitude alt bathymetry tiefe ", " h rl höhe hoehe "},
    {ColumnRole::Value, 0, " value values ", " val "},
    {ColumnRole::Line, 0, "", " line segment trace ring part fault polygon "},
};

struct NamedLengthUnit {
  std::string_view words;
  double metres;
};

constexpr double metresPerSurveyFoot = 1200.0 / 3937;
constexpr NamedLengthUnit namedLengthUnits[] = {
    {" m metre metres meter meters metros masl mamsl mbsl mbsf mbgl mbgs ", 1},
    {" ft feet foot ", 0.3048},
    {" ftus usft ", metresPerSurveyFoot},
    {" fm fath fathom fathoms ", 1.8288},
    {" yd yard yards ", 0.9144},
    {" mm millimetre millimetres millimeter millimeters ", 0.001},
    {" cm centimetre centimetres centimeter centimeters ", 0.01},
    {" km kilometre kilometres kilometer kilometers ", 1000},
};

/// Splits a text into lower-case words. For example, "decimalLatitude" gives "decimal" and "latitude".
std::vector<std::string> allWordsOf(std::string_view text) {
  std::vector<std::string> words;
  char previous = ' ';
  const auto isSmall = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto isInWord = [&](char c) { return isSmall(c) || isCapital(c) || isDigit(c) || (c & 0x80) != 0; };
  for (const char c : text) {
    if (isInWord(c) && (!isInWord(previous) || (isSmall(previous) && isCapital(c)))) words.emplace_back();
    if (isInWord(c)) words.back() += lowerCase({&c, 1});
    previous = c;
  }
  return words;
}

/// The words of a name, without a unit in brackets.
std::vector<std::string> wordsOf(std::string_view name) {
  return allWordsOf(name.substr(0, name.find_first_of("([", 1)));
}

bool lists(std::string_view list, const std::string& word) {
  return list.find(" " + word + " ") != std::string_view::npos;
}

}  // namespace

NameMeaning meaningOf(std::string_view name) {
  const std::vector<std::string> words = wordsOf(name.substr(0, 200));
  const std::string whole = std::accumulate(words.begin(), words.end(), std::string());
  for (const Vocabulary& known : vocabularies) {
    if (lists(known.words, whole) || lists(known.wholeNames, whole)) return {known.role, known.family, true};
  }
  for (const Vocabulary& known : vocabularies) {
    for (const std::string& word : words) {
      if (lists(known.words, word)) return {known.role, known.family, false};
    }
  }
  return {};
}

bool namesIdentifiers(std::string_view name) {
  const std::vector<std::string> words = wordsOf(name.substr(0, 200));
  const std::string whole = std::accumulate(words.begin(), words.end(), std::string());
  return !words.empty() && (lists(" id ids fid oid gid objectid no nr nbr ", words.back()) ||
                            lists(" index row point pt number pointnumber pointid station stn site cast hole "
                                  "sample stnnbr castno sampno btlnbr ",
                                  whole));
}

bool namesClasses(std::string_view name) {
  const std::vector<std::string> words = wordsOf(name.substr(0, 200));
  return !words.empty() && lists(" class classes classification category code flag label ", words.back());
}

bool namesDegrees(std::string_view name) {
  const NameMeaning meaning = meaningOf(name);
  return (meaning.role == ColumnRole::X || meaning.role == ColumnRole::Y) && meaning.family == 2;
}

std::optional<double> metresPerUnitIn(std::string_view name) {
  const std::vector<std::string> words = allWordsOf(name.substr(0, 200));
  const auto hasWordOf = [&](std::string_view list) {
    return std::any_of(words.begin(), words.end(),
                       [&](const std::string& word) { return lists(list, word); });
  };
  if (name.find('^') != std::string_view::npos || hasWordOf(" per sq square cubic s s2 sec yr "))
    return std::nullopt;
  // The first word names the quantity, even if it is M.
  for (size_t i = 1; i < words.size(); ++i) {
    for (const NamedLengthUnit& unit : namedLengthUnits) {
      if (!lists(unit.words, words[i])) continue;
      const std::string lower = lowerCase(name);
      for (const std::string& compound :
           {"/" + words[i], words[i] + "/", words[i] + "-1", words[i] + "-2", words[i] + "-3"}) {
        if (lower.find(compound) != std::string::npos) return std::nullopt;
      }
      return isOneOf(words[i], {"ft", "feet", "foot"}) && hasWordOf(" us ") ? metresPerSurveyFoot
                                                                            : unit.metres;
    }
  }
  return std::nullopt;
}

std::vector<std::string> usableNames(std::vector<std::string> names) {
  std::map<std::string, int> uses;
  for (size_t i = 0; i < names.size(); ++i) {
    std::string& name = names[i];
    std::replace_if(
        name.begin(), name.end(), [](unsigned char c) { return c < ' '; }, ' ');
    name = std::string(trimmed(name));
    if (name.empty()) name = joinText("Column ", i + 1);
    // VTK would mistake an array of this name for its own flags of ghost points.
    if (name == "vtkGhostType") name += " (column)";
    while (++uses[name] > 1) name = joinText(name, " (", uses[name], ")");
  }
  return names;
}

}  // namespace simplex_splines
