#pragma once

// OBJ and GOCAD files have a statement on each line: a keyword, and then words between blanks. This file
// walks through them, and gives every refusal the line.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "Support/Progress.h"

namespace simplex_splines {

/// The words point into the text, which must outlive them.
class StatementReader {
 public:
  /// With `joinsLines`, a backslash at the end of a line continues it.
  StatementReader(std::string_view text, bool joinsLines, Progress progress)
      : text_(text), joinsLines_(joinsLines), progress_(std::move(progress)) {}

  /// Moves to the next statement, past empty lines and comments. Returns false at the end of the text.
  bool next();

  [[nodiscard]] size_t line() const { return line_; }
  /// In lower case.
  [[nodiscard]] const std::string& keyword() const { return keyword_; }
  /// The words after the keyword, up to a comment. One in double quotes may hold blanks.
  [[nodiscard]] const std::vector<std::string_view>& words() const { return words_; }
  /// The whole statement, and what follows its keyword.
  [[nodiscard]] std::string_view whole() const { return whole_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }

  /// The word as a number, which may be NaN; no result if it is absent or text.
  [[nodiscard]] std::optional<double> number(size_t word) const;
  /// These refuse anything but a finite number, and a whole one.
  [[nodiscard]] double coordinate(size_t word) const;
  [[nodiscard]] std::int64_t integer(std::string_view word) const;

  /// `flaw` completes the sentence "Line 12 ...".
  [[noreturn]] void refuseLine(const std::string& flaw) const;

  /// Counts the statement as not understood.
  void passOver();
  /// Adds a warning if there were such statements.
  void warnOfUnknown(std::vector<std::string>& warnings) const;

 private:
  std::string_view nextLine();
  void addWordsOf(std::string_view line);

  std::string_view text_;
  bool joinsLines_;
  Progress progress_;
  size_t position_ = 0;
  size_t line_ = 0;
  std::string keyword_;
  std::vector<std::string_view> words_;
  std::string_view whole_;
  std::string_view rest_;
  size_t unknownCount_ = 0;
  std::string firstUnknown_;
};

/// The text without blanks and double quotes around it.
std::string unquotedName(std::string_view text);

}  // namespace simplex_splines
