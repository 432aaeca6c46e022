#include "Conversion/Georeference/SystemField.h"

#include "Conversion/Arrays.h"
#include "Conversion/Parallel/Joining.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {

namespace {

/// ParaView sends images between processes in VTK's legacy format, whose reader takes any word that starts
/// like a keyword for that keyword, also in "Latitude of natural origin". PROJ reads an underscore in a name
/// as a blank.
std::string withoutLegacyKeywords(std::string text) {
  const std::string lower = lowerCase(text);
  for (const char* keyword : {" origin", " spacing", " extent", " dimensions"}) {
    for (size_t at = lower.find(keyword); at != std::string::npos; at = lower.find(keyword, at + 1))
      text[at] = '_';
  }
  return text;
}

}  // namespace

CoordinateSystem systemOf(vtkDataObject* data, Ranks& ranks) {
  if (data == nullptr) return {};
  const auto parsed = [](const std::string& text) {
    return text.empty() ? CoordinateSystem() : CoordinateSystem::parse(text).value_or(CoordinateSystem());
  };
  std::vector<std::string> texts{fieldText(*data, "CRS")};
  for (vtkDataSet* block : blocksOf(data)) texts.push_back(fieldText(*block, "CRS"));
  texts.erase(std::remove(texts.begin(), texts.end(), ""), texts.end());
  const std::string first = ranks.firstText(texts.empty() ? "" : texts[0]);
  CoordinateSystem system = parsed(first);
  for (const std::string& text : texts) {
    if (text == first || !system.isKnown()) continue;
    if (const CoordinateSystem other = parsed(text); other.isKnown() && !other.hasSamePlanAs(system)) {
      refuse("The blocks of an input are in different coordinate systems, ", excerpt(system.name()), " and ",
             excerpt(other.name()), ". Set TargetCRS for each before you group them.");
    }
  }
  return system;
}

bool statesSystem(vtkDataObject& data) { return data.GetFieldData()->HasArray("CRS") != 0; }

void setSystem(vtkDataObject& data, const CoordinateSystem& system) {
  vtkFieldData& fields = *data.GetFieldData();
  for (const char* name : {"CRS", "CRSName", "CRSUnit"}) fields.RemoveArray(name);
  if (!system.isKnown()) return;
  addTexts(fields, "CRS", {withoutLegacyKeywords(system.wkt())});
  addTexts(fields, "CRSName", {withoutLegacyKeywords(system.name())});
  addTexts(fields, "CRSUnit", {system.unitName()});
}

}  // namespace simplex_splines
