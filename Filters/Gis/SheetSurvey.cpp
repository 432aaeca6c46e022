#include "Gis/SheetSurvey.h"

#include <ogrsf_frmts.h>

#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// A line for each row, with tabs between the cells.
std::string textOfSheet(OGRLayer& sheet, const Progress& progress) {
  std::string text;
  GIntBig lines = 0;
  for (const auto& row : sheet) {
    progress.report(0);
    // Empty rows keep their lines, so that a message gives the number of the row.
    for (++lines; lines < row->GetFID(); ++lines) text += '\n';
    for (int i = 0; i < row->GetFieldCount(); ++i) {
      CPLString cell = row->GetFieldAsString(i);
      cell.replaceAll('\n', ' ').replaceAll('\r', ' ').replaceAll('\t', ' ');
      if (cell.find('"') != std::string::npos) cell = "\"" + cell.replaceAll("\"", "\"\"") + "\"";
      text += (i > 0 ? "\t" : "") + cell;
    }
    text += '\n';
  }
  return text;
}

}  // namespace

GisSurvey readWorkbook(GDALDataset& workbook, const std::string& sheet, SurveyOptions options,
                       const Progress& progress) {
  std::vector<std::string> names;
  for (OGRLayer* layer : workbook.GetLayers()) names.emplace_back(layer->GetName());
  options.format.separator = '\t';
  const auto read = [&](size_t place) {
    const std::string text = textOfSheet(*workbook.GetLayer(static_cast<int>(place)), progress.at(0.1));
    GisSurvey result{readSurvey(text, options, progress.part(0.5, 1)), {}, names[place]};
    std::string& description = result.survey.table.description;
    // The encoding and the separator are ours, and not the workbook's.
    description =
        "Workbook" + description.substr(std::min(description.find(", decimal"), description.size()));
    return result;
  };
  if (!sheet.empty()) return read(placeOfName(sheet, names, "Layer", "sheets"));
  std::string faults;
  for (size_t place = 0; place < names.size(); ++place) {
    try {
      GisSurvey result = read(place);
      warnOfOtherNames(place, names, "Layer", "sheets", result.survey.table.warnings);
      return result;
    } catch (const InputError& error) {
      faults += joinText(faults.empty() ? "" : " ", "Sheet ", excerpt(names[place]), ": ", error.what());
    }
  }
  refuse(names.empty() ? "It has no sheet with any cells." : faults);
}

}  // namespace simplex_splines
