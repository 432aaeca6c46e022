#include "Formats/Tables/Records.h"

#include "Formats/Tables/Numbers.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

bool holdsNumber(const TextField& field) { return isNumber(field.text); }

/// The length of the mark that opens a comment, or 0.
size_t commentMarkOf(std::string_view line) {
  // A spreadsheet's error code, such as #N/A, may be the first field of a row, and does not open a comment.
  if (startsWith(line, "#")) return meansMissing(line.substr(0, line.find_first_of(" \t,;|"))) ? 0 : 1;
  for (const std::string_view mark : {"%", "//", "```"}) {
    if (startsWith(line, mark)) return mark.size();
  }
  return 0;
}

bool opensSegment(const std::vector<TextField>& fields) {
  const std::string_view first = fields[0].text;
  if (!startsWith(first, ">")) return false;
  // A field such as >100 in a row with other numbers is a reading beyond an instrument's range, and does not
  // open a segment.
  return !isNumber(first.substr(1)) || std::none_of(fields.begin(), fields.end(), holdsNumber);
}

}  // namespace

std::string TextField::unescaped() const {
  std::string plain;
  for (size_t i = 0; i < text.size(); i += isQuoted && text[i] == '"' ? 2 : 1) plain += text[i];
  return plain;
}

size_t TextRecord::numberCount() const { return std::count_if(fields.begin(), fields.end(), holdsNumber); }

size_t TextRecord::filledWidth() const {
  size_t width = fields.size();
  while (width > 0 && fields[width - 1].text.empty()) --width;
  return width;
}

bool RecordReader::next(TextRecord& record) {
  while (position_ < text_.size()) {
    record.line = ++line_;
    record.fields.clear();
    recordStart_ = position_;
    findLineEnd();
    const auto soFar = [&] { return trimmed(text_.substr(recordStart_, lineEnd_ - recordStart_)); };
    const size_t mark = commentMarkOf(soFar());
    if (mark == 0) readFields(record);
    position_ = lineEnd_ + 1;
    if (mark == 0 && record.filledWidth() == 0) continue;

    record.kind = mark > 0 ? TextRecord::Kind::Comment : TextRecord::Kind::Row;
    record.text = soFar().substr(mark);
    if (mark == 0 && opensSegment(record.fields)) {
      record.kind = TextRecord::Kind::SegmentStart;
      record.text = record.fields[0].isQuoted ? record.fields[0].text : record.text;
      while (record.text.back() == separator_) record.text.remove_suffix(1);
      record.text = trimmed(record.text.substr(1));
    }
    return true;
  }
  return false;
}

void RecordReader::findLineEnd() {
  lineEnd_ = std::min(text_.find('\n', position_), text_.size());
  if (lineEnd_ - recordStart_ > mostLineBytes) {
    refuse("Line ", line_, " has ", lineEnd_ - recordStart_, " bytes; the limit is ", mostLineBytes,
           ". A table needs a line for each point.");
  }
}

bool RecordReader::separates(char c) const {
  return separator_ == blankSeparator ? isBlank(c) : c == separator_;
}

size_t RecordReader::afterPadding(size_t position) const {
  const auto isPadding = [&](char c) { return c == ' ' || (c == '\t' && separator_ != '\t'); };
  while (position < text_.size() && isPadding(text_[position])) ++position;
  return position;
}

void RecordReader::readFields(TextRecord& record) {
  for (; position_ <= lineEnd_; ++position_) {
    position_ = afterPadding(position_);
    const std::string_view rest = text_.substr(position_, lineEnd_ - position_);
    if (separator_ == blankSeparator && (rest.empty() || startsWith(rest, "# "))) return;
    if (startsWith(rest, "\"") && readQuotedField(record)) continue;
    const size_t length =
        std::find_if(rest.begin(), rest.end(), [&](char c) { return separates(c); }) - rest.begin();
    record.fields.push_back({trimmed(rest.substr(0, length))});
    position_ += length;
  }
}

/// Reads the field that starts with a quote at the current position. Returns false, without moving, unless
/// the closing quote is followed by a separator or the end of the line.
bool RecordReader::readQuotedField(TextRecord& record) {
  const std::string_view reach = text_.substr(0, recordStart_ + mostLineBytes);
  size_t close = reach.find('"', position_ + 1);
  while (close != std::string_view::npos && startsWith(reach.substr(close), "\"\""))
    close = reach.find('"', close + 2);
  if (close == std::string_view::npos) return false;
  const size_t end = separator_ == blankSeparator ? close + 1 : afterPadding(close + 1);
  if (end < text_.size() && text_[end] != '\n' && !separates(text_[end])) return false;

  const std::string_view content = text_.substr(position_ + 1, close - position_ - 1);
  record.fields.push_back({trimmed(content), true});
  position_ = end;
  if (position_ > lineEnd_) {
    line_ += std::count(content.begin(), content.end(), '\n');
    findLineEnd();
  }
  return true;
}

}  // namespace simplex_splines
