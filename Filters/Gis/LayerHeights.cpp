#include "Gis/LayerHeights.h"

#include <cmath>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/Profiles.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {

bool blankMissingHeights(bool keepsZeros, FeatureVertices& vertices, Table& table) {
  std::vector<double>& z = vertices.coordinates[2];
  double least = HUGE_VAL;
  double greatest = -HUGE_VAL;
  for (const double height : z) {
    if (!(std::abs(height) > 0)) continue;
    least = std::min(least, height);
    greatest = std::max(greatest, height);
  }
  if (least > greatest) return false;
  // In ranges of the other heights. A shore at 0 is seldom so far from the soundings. Set by judgement.
  constexpr double gapOfMissingHeight = 3;
  // A single level tells nothing about the range of the heights.
  const bool isZeroApart =
      !keepsZeros && greatest > least && std::max(least, -greatest) > gapOfMissingHeight * (greatest - least);
  size_t blanked = 0;
  for (size_t part = 0; part < vertices.partStarts.size(); ++part) {
    double* begin = z.data() + vertices.partStarts[part];
    double* end =
        z.data() + (part + 1 < vertices.partStarts.size() ? vertices.partStarts[part + 1] : z.size());
    if (vertices.partHasZ[part] && !(isZeroApart && std::count(begin, end, 0.0) == end - begin)) continue;
    std::fill(begin, end, std::nan(""));
    ++blanked;
  }
  if (blanked > 0) {
    table.notes.push_back(joinText(
        blanked, " points or lines have no height",
        isZeroApart ? ", or one of 0 far from all others. Set ZColumn to 'z' to keep heights of 0." : "."));
  }
  return true;
}

void preferHeightsOfLines(bool hasHeights, Table& table) {
  const auto roleOf = [](const TableColumn& column) {
    return column.isBookkeeping || column.isText() ? ColumnRole::Bookkeeping : meaningOf(column.name).role;
  };
  const auto isHeight = [&](const TableColumn& column) { return roleOf(column) == ColumnRole::Z; };
  if (!hasHeights && std::none_of(table.columns.begin(), table.columns.end(), isHeight)) return;
  std::vector<std::string> passedOver;
  for (TableColumn& column : table.columns) {
    if (roleOf(column) != ColumnRole::Unknown) continue;
    column.isBookkeeping = true;
    passedOver.push_back(column.name);
  }
  if (passedOver.empty()) return;
  table.notes.push_back(joinText("The value is the height of the lines, and not ", listOfNames(passedOver),
                                 ". Set ValueColumn to change that."));
}

void reviewFieldBesideHeights(const ColumnRequest& request, SurveyTable& survey) {
  ColumnChoice& choice = survey.columns;
  const std::vector<TableColumn>& columns = survey.table.columns;
  const TableColumn& z = columns[choice.z.value()];
  const TableColumn& value = columns[choice.value.value()];
  // A field often repeats the height, perhaps rounded.
  if (value.numbers == z.numbers || meaningOf(value.name).role == ColumnRole::Z) return;
  const TableColumn& x = columns[choice.x];
  const TableColumn& y = columns[choice.y];
  const bool isStations = request.z.empty() && survey.table.segments.empty() &&
                          !hasShapeOfBody(x, y, z, Ranks::alone()) && !formsProfiles(x, y, z, Ranks::alone());
  if (isStations) choice.z.reset();
  std::string text;
  if (request.value.empty()) {
    text = joinText("The value is the field ", excerpt(value.name), ", and not the height of the geometry, ",
                    excerpt(z.name), ". Set ValueColumn to one of them to confirm or change that.");
  }
  if (isStations) {
    text += joinText(text.empty() ? "" : " ",
                     "Each place has one height, as stations do, so that is not used as z. ",
                     "Set ZColumn to ", excerpt(z.name), " for a fit in 3D, or to None to confirm a map.");
  }
  if (!text.empty()) survey.table.warnings.push_back(text);
}

}  // namespace simplex_splines
