#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace simplex_splines {

constexpr size_t mostLineBytes = 1'000'000;

/// Stands for any run of spaces and tabs.
constexpr char blankSeparator = ' ';

struct TextField {
  std::string_view text;  ///< trimmed, and without the quotes around it
  bool isQuoted = false;

  [[nodiscard]] std::string unescaped() const;
};

/// A line of a table, or several if a quoted field holds line ends.
struct TextRecord {
  enum class Kind { Row, Comment, SegmentStart };

  /// Not counting empty fields at the end.
  [[nodiscard]] size_t filledWidth() const;
  [[nodiscard]] size_t numberCount() const;
  [[nodiscard]] bool fits(size_t width) const { return filledWidth() <= width && width <= fields.size(); }

  Kind kind = Kind::Row;
  size_t line = 0;        ///< the first, counted from 1
  std::string_view text;  ///< without the mark of a comment or a segment
  std::vector<TextField> fields;
};

/// Cuts text into records and fields, which point into it. A quote that is not closed is a plain character.
class RecordReader {
 public:
  RecordReader(std::string_view text, char separator) : text_(text), separator_(separator) {}

  /// Passes over records with nothing in them. Returns false at the end.
  bool next(TextRecord& record);

  [[nodiscard]] size_t position() const { return position_; }

 private:
  void findLineEnd();
  void readFields(TextRecord& record);
  bool readQuotedField(TextRecord& record);
  [[nodiscard]] bool separates(char c) const;
  [[nodiscard]] size_t afterPadding(size_t position) const;

  std::string_view text_;
  char separator_;
  size_t position_ = 0;
  size_t recordStart_ = 0;
  size_t lineEnd_ = 0;
  size_t line_ = 0;
};

}  // namespace simplex_splines
