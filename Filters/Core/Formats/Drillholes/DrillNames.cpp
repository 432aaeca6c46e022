#include "Formats/Drillholes/DrillNames.h"

#include <numeric>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

/// The lists for each DrillMatch. A whole name is written without anything between its words.
struct DrillVocabulary {
  std::string_view wholeNames;
  std::string_view words;
  std::string_view fallbacks;
};

/// In the order of DrillRole.
constexpr DrillVocabulary drillVocabularies[] = {
    {" hole holeid holename holeno holenr holenum holenumber bhid dhid ddh ddhid drillhole drillholeid "
     "drillholename drillholeno borehole boreholeid boreholename boreholeno well wellid wellname bohrung "
     "sondage sondaje ",
     " holeid bhid dhid ", " collarid collar siteid locaid uwi id name "},
    {" x xcollar collarx east easting eastings xcoord utmx utme rechtswert este ", " x east easting ",
     " e lon long lng longitude "},
    {" y ycollar collary north northing northings ycoord utmy utmn hochwert norte ", " y north northing ",
     " n lat latitude "},
    {" z zcollar collarz rl elevation elev zcoord altitude höhe hoehe cota ",
     " z rl elevation elev altitude ", " height level alt h kb "},
    {" totaldepth maxdepth finaldepth enddepth holedepth drilleddepth eoh eohdepth td holelength "
     "totallength ",
     " eoh ", " depth length tiefe "},
    {" at depth md measureddepth surveydepth downholedepth distance dist tiefe ", " depth md ",
     " from length station "},
    {" azimuth azimut azim azm azi az bearing brg ", " azimuth azimut azim azi az bearing ",
     " direction dipdirection dipdir trend "},
    {" dip inclination incl inc plunge neigung ", " dip inclination incl ", " angle "},
    {" from depthfrom fromdepth mfrom sampfrom samplefrom geolfrom von desde ", " from ",
     " top topdepth depthtop start startdepth begin de "},
    {" to depthto todepth mto sampto sampleto geolto bis hasta ", " to ",
     " bottom base bottomdepth basedepth depthbottom depthbase end enddepth a "},
};

/// The words of a name, without a unit at its end. Names are short, so a long one is cut to bound the work.
std::vector<std::string> wordsWithoutUnit(std::string_view name) {
  std::vector<std::string> words = wordsOf(name.substr(0, 200));
  if (words.size() > 1 && lists(" m metres meters ft feet deg degrees ", words.back())) words.pop_back();
  return words;
}

std::string runTogether(const std::vector<std::string>& words) {
  return std::accumulate(words.begin(), words.end(), std::string());
}

}  // namespace

DrillMatch matchOfName(std::string_view name, DrillRole role) {
  const DrillVocabulary& known = drillVocabularies[static_cast<int>(role)];
  const std::vector<std::string> words = wordsWithoutUnit(name);
  if (lists(known.wholeNames, runTogether(words))) return DrillMatch::Whole;
  if (listsAny(known.words, words)) return DrillMatch::Word;
  return lists(known.fallbacks, runTogether(words)) ? DrillMatch::Fallback : DrillMatch::None;
}

bool namesInclination(std::string_view name) {
  return listsAny(" inclination incl inc ", wordsWithoutUnit(name));
}

bool namesSampleLabels(std::string_view name) {
  return namesIdentifiers(name) ||
         lists(" samp sampno batch certificate comment comments remark remarks description ",
               runTogether(wordsWithoutUnit(name)));
}

bool namesLoggedClasses(std::string_view name) {
  const std::vector<std::string> words = wordsWithoutUnit(name);
  // Only the last word counts, since rock_density is a measurement.
  return namesClasses(name) ||
         (!words.empty() && lists(" lith litho lithology lith1 lith2 lithcode rock rocktype rockcode geology "
                                  "formation facies strat unit zone domain type alteration weathering ",
                                  words.back()));
}

bool namesIntervalBookkeeping(std::string_view name) {
  const ColumnRole role = meaningOf(name).role;
  // Y_ppm is yttrium, and no coordinate.
  const std::vector<std::string> words = wordsWithoutUnit(name);
  const bool isGrade = listsAny(" ppm ppb pct percent gpt ", words);
  const bool isPosition =
      !isGrade && (role == ColumnRole::X || role == ColumnRole::Y || role == ColumnRole::Z);
  return isPosition || (role == ColumnRole::Bookkeeping && !isGrade) ||
         listsAny(" length len interval width thickness thick from to mid midpoint recovery rec ", words);
}

}  // namespace simplex_splines
