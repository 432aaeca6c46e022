#include "Conversion/Georeference/SystemField.h"

#include "Conversion/Arrays.h"
#include "Conversion/Parallel/Joining.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {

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
  addTexts(fields, "CRS", {system.wkt()});
  addTexts(fields, "CRSName", {system.name()});
  addTexts(fields, "CRSUnit", {system.unitName()});
}

}  // namespace simplex_splines
