#pragma once

// What the table reader makes of a text, in forms that the tests can compare.

#include <gtest/gtest.h>

#include "Formats/Tables/SurveyTable.h"
#include "Support/Error.h"

namespace simplex_splines {

/// The positions as "x y z/value", with | between lines.
inline std::string rowsOf(const std::string& bytes, const SurveyOptions& options = {}) {
  const SurveyTable survey = readSurvey(bytes, options);
  const Table& table = survey.table;
  std::string text;
  for (size_t row = 0, segment = 0; row < table.rowCount; ++row) {
    const auto at = [&](std::optional<size_t> i) {
      return i ? joinText(table.columns[*i].numbers[row]) : "-";
    };
    const bool opens = segment < table.segments.size() && table.segments[segment].firstRow == row;
    text += opens ? "|" + table.segments[segment++].label + ": " : row > 0 ? "; " : "";
    const ColumnChoice& choice = survey.columns;
    text += joinText(at(choice.x), " ", at(choice.y), " ", at(choice.z), "/", at(choice.value));
  }
  return text;
}

inline std::string warningsOf(const std::string& bytes, const SurveyOptions& options = {}) {
  std::string text;
  for (const std::string& warning : readSurvey(bytes, options).table.warnings) text += warning;
  return text;
}

inline std::string refusalOf(const std::string& bytes, const SurveyOptions& options = {}) {
  try {
    return "accepted as " + rowsOf(bytes, options);
  } catch (const InputError& error) {
    return error.what();
  }
}

inline void expectMention(const std::string& text, const std::string& part) {
  EXPECT_NE(text.find(part), std::string::npos) << "'" << part << "' is not in: " << text;
}

inline std::string notesOf(const std::string& bytes, const SurveyOptions& options = {}) {
  std::string text;
  for (const std::string& note : readSurvey(bytes, options).table.notes) text += note;
  return text;
}

/// The names of the chosen columns as "x|y|z|value".
inline std::string chosenNamesOf(const SurveyTable& survey) {
  const auto name = [&](std::optional<size_t> i) { return i ? survey.table.columns[*i].name : "-"; };
  const ColumnChoice& choice = survey.columns;
  return joinText(name(choice.x), "|", name(choice.y), "|", name(choice.z), "|", name(choice.value));
}

inline std::string chosenNamesOf(const std::string& bytes, const SurveyOptions& options = {}) {
  return chosenNamesOf(readSurvey(bytes, options));
}

/// The lines that `line` makes of the numbers from 0 to count - 1.
template <class Line>
std::string tableLines(int count, const Line& line) {
  std::string text;
  for (int i = 0; i < count; ++i) text += line(i) + "\n";
  return text;
}

}  // namespace simplex_splines
