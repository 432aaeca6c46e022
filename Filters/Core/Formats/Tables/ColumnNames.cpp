#include "Formats/Tables/ColumnNames.h"

#include <cstring>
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
     " id fid objectid index flag flags qc qf qv quality error errors err sigma sd std stdev stddev stderr "
     "unc uncertainty accuracy precision weight date time timestamp year month day hour nbr number code "
     "unnamed ",
     " no nr station stn class classification joincount "},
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

constexpr std::string_view stationWords = " station stn ";
constexpr std::string_view bottomWords = " bot bottom seafloor seabed total ";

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

bool isSmallLetter(char c) { return c >= 'a' && c <= 'z'; }

/// Splits a text into lower-case words. For example, "decimalLatitude" gives "decimal" and "latitude".
std::vector<std::string> allWordsOf(std::string_view spelt) {
  // Other characters beyond ASCII are taken for letters, but a no-break space or a degree sign parts words.
  std::string text(spelt);
  for (const std::string_view gap : {"\u00A0", "\u202F", "\u00B0"}) {
    for (size_t at = text.find(gap); at != std::string::npos; at = text.find(gap, at))
      text.replace(at, gap.size(), " ");
  }
  std::vector<std::string> words;
  char previous = ' ';
  const auto isInWord = [&](char c) {
    return isSmallLetter(c) || isCapital(c) || isDigit(c) || (c & 0x80) != 0;
  };
  for (const char c : text) {
    if (isInWord(c) && (!isInWord(previous) || (isSmallLetter(previous) && isCapital(c))))
      words.emplace_back();
    if (isInWord(c)) words.back() += lowerCase({&c, 1});
    previous = c;
  }
  return words;
}

/// Whether a word leaves the meaning of a coordinate's name as it is. Minutes and seconds count as units, so
/// that lat_deg is not preferred to the lat_min that completes it.
bool isNeutralWord(const std::string& word) {
  return lists(stationWords, word) ||
         lists(
             " site sample point pt position pos location loc coord coordinate gps utm wgs wgs84 nad83 84 in "
             "decimal dec dd deg degree degrees min minutes sec seconds e n east north ",
             word) ||
         std::any_of(std::begin(namedLengthUnits), std::end(namedLengthUnits),
                     [&](const NamedLengthUnit& unit) { return lists(unit.words, word); });
}

/// How well a name of several words matches a vocabulary that has one of them.
NameMatch matchOf(const std::vector<std::string>& words, const Vocabulary& known) {
  if (known.role == ColumnRole::Z && listsAny(bottomWords, words)) return NameMatch::OfBottom;
  if (listsAny(stationWords, words)) return NameMatch::OfStation;
  const auto fits = [&](const std::string& word) { return lists(known.words, word) || isNeutralWord(word); };
  return std::all_of(words.begin(), words.end(), fits) ? NameMatch::Plain : NameMatch::Partial;
}

/// A GIS adds the length and the area of each feature, and a shapefile cuts their names short: Shape_Le_1.
bool namesGeometrySize(const std::vector<std::string>& words) {
  return words.size() > 1 && lists(" shape st geom ", words[0]) &&
         lists(" le len leng length ar area perimeter star starea stle stlength ", words[1]);
}

}  // namespace

std::vector<std::string> wordsOf(std::string_view name) {
  return allWordsOf(name.substr(0, name.find_first_of("([", 1)));
}

NameMeaning meaningOf(std::string_view name) {
  const std::vector<std::string> words = wordsOf(name.substr(0, 200));
  const std::string whole = std::accumulate(words.begin(), words.end(), std::string());
  for (const Vocabulary& known : vocabularies) {
    if (lists(known.words, whole) || lists(known.wholeNames, whole))
      return {known.role, known.family, NameMatch::Exact};
  }
  if (namesIdentifiers(name) || namesGeometrySize(words))
    return {ColumnRole::Bookkeeping, 0, NameMatch::Plain};
  for (const Vocabulary& known : vocabularies) {
    if (listsAny(known.words, words)) return {known.role, known.family, matchOf(words, known)};
  }
  // These words are long enough to be recognised where nothing parts them from the others: GPSLatitude.
  for (const char* word : {"longitude", "latitude", "easting", "northing"}) {
    const size_t start = whole.find(word);
    if (start != std::string::npos && (start == 0 || start + std::strlen(word) == whole.size()))
      return {meaningOf(word).role, meaningOf(word).family, NameMatch::Partial};
  }
  if (!listsAny(stationWords, words)) return {};
  // station_km locates a station, but station_pressure was measured there.
  const bool isLabel = std::all_of(words.begin(), words.end(), [](const std::string& word) {
    return isNeutralWord(word) || lists(" name label type ", word);
  });
  return {isLabel ? ColumnRole::Bookkeeping : ColumnRole::Unknown, 0, NameMatch::OfStation};
}

bool namesIdentifiers(std::string_view name) {
  std::vector<std::string> words = wordsOf(name.substr(0, 200));
  // A join of two layers numbers the names that both have: OBJECTID_1.
  if (words.size() > 1 && isDigit(words.back()[0])) words.pop_back();
  if (words.empty()) return false;
  // In a name with small letters, NO is nitric oxide.
  const bool isGas =
      name.find("NO") != std::string_view::npos && std::any_of(name.begin(), name.end(), isSmallLetter);
  if (lists(" id ids id1 id2 fid oid gid uid uuid guid objectid globalid nr nbr num ", words.back()) ||
      (words.back() == "no" && !isGas))
    return true;
  constexpr std::string_view things =
      " row point pt pnt station stn site cast hole borehole well sample record feature cruise ";
  const std::string whole = std::accumulate(words.begin(), words.end(), std::string());
  for (const std::string_view ending : {"id", "no", "nr", "nbr", "num", "number"}) {
    const size_t length = whole.size() - std::min(whole.size(), ending.size());
    const std::string thing = whole.substr(0, length);
    if (whole.substr(length) == ending &&
        (lists(things, thing) || lists(" p bh dh obj rec feat samp btl line ", thing)))
      return true;
  }
  return lists(things, whole) || lists(" index idx number seq ", whole);
}

bool namesClasses(std::string_view name) {
  const std::vector<std::string> words = wordsOf(name.substr(0, 200));
  return !words.empty() && lists(" class classes classification category code flag label ", words.back());
}

bool namesDegrees(std::string_view name) {
  const NameMeaning meaning = meaningOf(name);
  return (meaning.role == ColumnRole::X || meaning.role == ColumnRole::Y) && meaning.family == 2;
}

bool namesSurfaceLevel(std::string_view name) {
  const NameMeaning meaning = meaningOf(name);
  if (meaning.role != ColumnRole::Z) return false;
  return meaning.match == NameMatch::OfBottom ||
         (meaning.family > 0 && !listsAny(" depth tiefe sample ", wordsOf(name.substr(0, 200))));
}

bool namesDepth(std::string_view name) { return listsAny(" depth tiefe ", wordsOf(name.substr(0, 200))); }

bool namesPressure(std::string_view name) {
  return meaningOf(name).role == ColumnRole::Unknown &&
         listsAny(" pressure press pres prs ctdprs ", wordsOf(name.substr(0, 200)));
}

std::optional<double> metresPerUnitIn(std::string_view name) {
  const std::vector<std::string> words = allWordsOf(name.substr(0, 200));
  if (name.find('^') != std::string_view::npos || listsAny(" per sq square cubic s s2 sec yr ", words))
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
      return isOneOf(words[i], {"ft", "feet", "foot"}) && listsAny(" us ", words) ? metresPerSurveyFoot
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
