#pragma once

#include "Tables/ColumnChoice.h"

namespace simplex_splines {

// This follows the order of the entries in the panel.
enum class SurveyGeometry { Automatic, Points, Lines };

struct SurveyOptions {
  TableFormat format;
  ColumnRequest columns;
  std::vector<double> noDataValues;
  SurveyGeometry geometry = SurveyGeometry::Automatic;
};

/// A table in which every row has finite coordinates. It has segments, none of them empty, if it is lines.
struct SurveyTable {
  Table table;
  ColumnChoice columns;
  size_t rowsWithoutPosition = 0;
};

/// Reads the bytes of a text table or an ESRI ASCII grid. docs/survey-table-reader.md gives the rules.
SurveyTable readSurvey(std::string bytes, const SurveyOptions& options, const Progress& progress = {});

}  // namespace simplex_splines
