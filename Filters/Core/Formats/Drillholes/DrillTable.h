#pragma once

// What the collar, survey and interval tables have in common: each row names a hole, and some columns have a
// role that is given by the user or guessed. The table reader does the parsing.

#include "Formats/Drillholes/DrillNames.h"
#include "Formats/Drillholes/DrillOptions.h"
#include "Formats/Drillholes/DrillReport.h"
#include "Formats/Tables/LabelledTable.h"

namespace simplex_splines {

/// A greater depth is taken for damage. It is 100 km in millimetres.
constexpr double greatestHoleDepth = 1e8;

inline bool isHoleDepth(double depth) { return depth >= 0 && depth <= greatestHoleDepth; }

struct DrillFile {
  std::string name;   ///< for messages
  std::string bytes;  ///< in any supported encoding
};

/// What is reported about all tables together.
struct DrillReading {
  DrillReport report;
  /// The name of the column for each property, such as XColumn.
  std::map<std::string, std::string> columns;
  std::vector<std::string> formats;  ///< how each file was read
  size_t rowsLeftOut = 0;
};

struct DrillColumnQuery {
  DrillRole role;
  const char* property;
  std::string wanted;                            ///< the property's value
  std::optional<size_t> placeWithoutNames = {};  ///< where it usually is in a table without a header
};

class DrillTable {
 public:
  DrillTable(DrillFile file, const DrillColumnQuery& holes, const DrillOptions& options,
             DrillReading& reading, const Progress& progress);

  /// The user's column, or else the best guess among those without a role. "None" gives no result.
  std::optional<size_t> find(const DrillColumnQuery& query);
  /// The same, but refuses a table without the column.
  size_t require(const DrillColumnQuery& query);
  [[nodiscard]] bool hasRole(size_t column) const { return roles_.count(column) > 0; }

  /// The numbers in a column of positions, depths or angles: NaN for a no-data marker and for text.
  std::vector<double> geometryIn(size_t column);
  /// Parses fields that stand for those of a text column: no result for text, and NaN for a missing value.
  /// Refuses a number whose decimal mark is in doubt.
  [[nodiscard]] std::vector<std::optional<double>> parse(const std::vector<std::string>& fields,
                                                         size_t column) const;

  [[nodiscard]] const Table& table() const { return parsed_.table; }
  [[nodiscard]] const std::string& nameOf(size_t column) const { return table().columns[column].name; }
  [[nodiscard]] DrillRow row(size_t i) const {
    return {table().columns[holeColumn_].texts[i], parsed_.lines[i]};
  }
  /// A field as a message should show it.
  [[nodiscard]] std::string shown(size_t row, size_t column) const;

  [[nodiscard]] DrillReport& report() const { return reading_.report; }
  /// The text with the file's name before it.
  [[nodiscard]] std::string about(const std::string& text) const { return name_ + ": " + text; }
  /// Warns of a row that is not used, and counts it.
  void leaveOut(size_t i, const std::string& reason, const std::string& detail = "");
  /// Passes on what the table reader's steps have said.
  void tell(const Table& told) const;

 private:
  std::vector<size_t> chooseLabels(const Table& named, const DrillColumnQuery& holes);
  [[nodiscard]] std::optional<size_t> guess(const DrillColumnQuery& query) const;
  [[nodiscard]] std::optional<size_t> guessByName(const DrillColumnQuery& query) const;

  std::string name_;
  const DrillOptions& options_;
  DrillReading& reading_;
  std::vector<std::string> names_;
  bool hasNames_ = false;
  std::map<size_t, std::string> roles_;  ///< the property of each column that has a role
  size_t holeColumn_ = 0;
  LabelledTable parsed_;
};

}  // namespace simplex_splines
