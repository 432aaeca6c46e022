#pragma once

// Collects what the user has to know about drill hole tables. A database can have the same flaw in thousands
// of rows, so each kind of finding becomes one message, which names the first holes and counts the others.

#include <map>
#include <string>
#include <vector>

namespace simplex_splines {

/// A row of a table. The line is 0 for a finding about a whole hole.
struct DrillRow {
  std::string hole;
  size_t line = 0;
};

class DrillReport {
 public:
  /// Findings with the same `text` are of one kind. `detail` is shown for the first one in each hole.
  void warn(const std::string& text, const DrillRow& row, const std::string& detail = "");
  /// The same for what is usual in sound tables, and so is no warning.
  void note(const std::string& text, const DrillRow& row, const std::string& detail = "");

  /// For what concerns no single hole.
  void warn(const std::string& text) { findingOf(text, warnings_); }
  void note(const std::string& text) { findingOf(text, notes_); }

  [[nodiscard]] std::vector<std::string> warnings() const { return messagesOf(warnings_); }
  [[nodiscard]] std::vector<std::string> notes() const { return messagesOf(notes_); }

 private:
  struct Finding {
    void add(const DrillRow& row, const std::string& detail);

    std::string text;
    std::map<std::string, size_t> countsByHole;
    std::vector<std::pair<DrillRow, std::string>> listed;  ///< the first row and detail of the first holes
  };

  static Finding& findingOf(const std::string& text, std::vector<Finding>& findings);
  static std::vector<std::string> messagesOf(const std::vector<Finding>& findings);

  std::vector<Finding> warnings_;
  std::vector<Finding> notes_;
};

}  // namespace simplex_splines
