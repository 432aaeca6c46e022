#pragma once

// Splits the text of a table into records and fields, with quoting as in CSV. A record is a row, a comment,
// or a line that starts with ">" and so opens a new polyline, as in GMT's multi-segment files.

#include <string>
#include <string_view>
#include <vector>

namespace simplex_splines {

constexpr size_t mostLineBytes = 1'000'000;

/// As a separator, this stands for any run of spaces and tabs.
constexpr char blankSeparator = ' ';

struct TextField {
  std::string_view text;  ///< trimmed, and without the quotes around it
  bool isQuoted = false;

  /// The text, with each doubled quote in a quoted field reduced to one.
  [[nodiscard]] std::string unescaped() const;
};

/// One line of a table, or several if a quoted field contains line ends.
struct TextRecord {
  enum class Kind { Row, Comment, SegmentStart };

  /// The number of fields, not counting empty ones at the end.
  [[nodiscard]] size_t filledWidth() const;
  /// The number of fields that are numbers.
  [[nodiscard]] size_t numberCount() const;
  /// Whether the record can be a row of `width` columns: it has that many fields, and any further ones are
  /// empty.
  [[nodiscard]] bool fits(size_t width) const { return filledWidth() <= width && width <= fields.size(); }

  Kind kind = Kind::Row;
  size_t line = 0;                ///< the number of its first line, counted from 1
  std::string_view text;          ///< trimmed, and without the mark that opens a comment or a segment
  std::vector<TextField> fields;  ///< empty for a comment
};

/// The records and fields point into the text, which must outlive them. A quote that is not closed is read as
/// an ordinary character.
class RecordReader {
 public:
  RecordReader(std::string_view text, char separator) : text_(text), separator_(separator) {}

  /// Reads the next record, skipping rows whose fields are all empty. Returns false at the end of the text.
  bool next(TextRecord& record);

  /// The offset in the text, in bytes, at which the next record starts.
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
