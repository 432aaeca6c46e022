#include "Formats/Surfaces/Statements.h"

#include <charconv>

#include "Formats/Tables/Numbers.h"
#include "Formats/Tables/Text.h"
#include "Support/Checks.h"

namespace simplex_splines {

std::string_view StatementReader::nextLine() {
  constexpr size_t linesBetweenReports = 1 << 15;
  if (++line_ % linesBetweenReports == 0)
    progress_.report(static_cast<double>(position_) / static_cast<double>(text_.size()));
  const size_t start = position_;
  const size_t end = std::min(text_.find('\n', start), text_.size());
  position_ = end + 1;
  return trimmed(text_.substr(start, end - start));
}

void StatementReader::addWordsOf(std::string_view line) {
  for (line = trimmed(line); !line.empty() && line[0] != '#'; line = trimmed(line)) {
    const size_t close = line[0] == '"' ? line.find('"', 1) : std::string_view::npos;
    const bool isQuoted = close != std::string_view::npos;
    const size_t end = isQuoted ? close + 1 : std::min(line.find_first_of(" \t"), line.size());
    words_.push_back(isQuoted ? line.substr(1, close - 1) : line.substr(0, end));
    line.remove_prefix(end);
  }
}

bool StatementReader::next() {
  while (position_ < text_.size()) {
    whole_ = nextLine();
    if (whole_.empty() || whole_[0] == '#') continue;
    const size_t length = std::min(whole_.find_first_of(" \t"), whole_.size());
    keyword_ = lowerCase(whole_.substr(0, length));
    rest_ = trimmed(whole_.substr(length));
    words_.clear();
    std::string_view line = rest_;
    while (joinsLines_ && !line.empty() && line.back() == '\\' && position_ < text_.size()) {
      addWordsOf(line.substr(0, line.size() - 1));
      line = nextLine();
    }
    addWordsOf(line);
    return true;
  }
  return false;
}

std::optional<double> StatementReader::number(size_t word) const {
  if (word >= words_.size()) return std::nullopt;
  // Some exporters write the decimal comma of their locale. None groups thousands.
  const std::optional<double> withPoint = parseNumber(words_[word], {'.'});
  return withPoint ? withPoint : parseNumber(words_[word], {','});
}

double StatementReader::coordinate(size_t word) const {
  if (word >= words_.size()) refuseLine("lacks a coordinate");
  const std::optional<double> found = number(word);
  if (!found || !(std::abs(*found) <= largestNumber))
    refuseLine("has " + excerpt(words_[word]) + " for a coordinate");
  return *found;
}

std::int64_t StatementReader::integer(std::string_view word) const {
  std::int64_t found = 0;
  const std::string_view digits = word.substr(startsWith(word, "+") ? 1 : 0);
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), found);
  if (error != std::errc() || end != digits.data() + digits.size())
    refuseLine("has " + excerpt(word) + " for a whole number");
  return found;
}

void StatementReader::refuseLine(const std::string& flaw) const {
  refuse("Line ", line_, " ", flaw, ": ", excerpt(whole_), ".");
}

void StatementReader::passOver() {
  if (unknownCount_++ == 0) firstUnknown_ = joinText("line ", line_, ", ", excerpt(whole_));
}

void StatementReader::warnOfUnknown(std::vector<std::string>& warnings) const {
  if (unknownCount_ > 0)
    warnings.push_back(joinText("Lines that are not understood were left out: ", firstUnknown_,
                                unknownCount_ > 1 ? joinText(", and ", unknownCount_ - 1, " more.") : "."));
}

std::string unquotedName(std::string_view text) {
  text = trimmed(text);
  if (text.size() > 1 && text.front() == '"' && text.back() == '"')
    text = trimmed(text.substr(1, text.size() - 2));
  return std::string(text);
}

}  // namespace simplex_splines
