#pragma once

// A GOCAD object may give numbers at its vertices, such as a throw or a normal. It declares their names,
// sizes and no-data markers first. This file stores them in columns, which objects share where the names
// agree.

#include <map>

#include "Formats/Surfaces/Statements.h"
#include "Formats/Tables/Table.h"

namespace simplex_splines {

class TSurfProperties {
 public:
  /// Forgets what the previous object has declared.
  void startObject();
  /// Takes the statement if it is a declaration.
  bool declare(const StatementReader& statement);
  /// Fills the last row of the table from the words that start at `firstWord`. Returns whether all were
  /// there.
  bool store(const StatementReader& statement, size_t firstWord, Table& vertices);

 private:
  /// One number of a property.
  struct Slot {
    size_t column = 0;
    std::optional<double> marker;
  };

  void makeSlots(Table& vertices);

  std::vector<std::string> names_;
  std::vector<size_t> sizes_;
  std::vector<std::optional<double>> markers_;
  std::vector<Slot> slots_;  ///< made when they are first needed
  std::map<std::string, size_t> columns_;
};

}  // namespace simplex_splines
