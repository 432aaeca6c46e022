#include "Fuzz/TextChecks.h"

namespace simplex_splines {
namespace {

SurveyOptions surveyOptionsFrom(unsigned char bits) {
  SurveyOptions options;
  if ((bits & 1) != 0) options.geometry = SurveyGeometry::Lines;
  if ((bits & 2) != 0) options.noDataValues = {0};
  if ((bits & 4) != 0) options.columns = {"2", "", "None", "z", ""};
  if ((bits & 8) != 0) options.format.decimalMark = ',';
  if ((bits & 16) != 0) options.format.skippedLines = 1;
  if (bits >= 192) options.format.separator = bits >= 224 ? ' ' : ',';
  return options;
}

}  // namespace

bool passesTableCheck(std::string_view bytes) {
  return !bytes.empty() && isAccepted([&] {
    ensureSoundSurvey(readSurvey(std::string(bytes.substr(1)), surveyOptionsFrom(bytes[0])));
  });
}

}  // namespace simplex_splines
