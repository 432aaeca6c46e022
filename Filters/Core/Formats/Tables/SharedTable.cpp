#include "Formats/Tables/SharedTable.h"

#include <fstream>

#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/Dialect.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Every rank reads this much from the start of the file, to find the same dialect and names. A file is
/// shared only if it is several times as long. Both are set by judgement.
constexpr std::int64_t headBytes = 1'000'000;
constexpr std::int64_t fewestSharedBytes = 4 * headBytes;

/// The start of the first line after this position.
std::int64_t nextLineOf(std::ifstream& file, std::int64_t position) {
  file.seekg(position).ignore(mostLineBytes, '\n');
  return position + file.gcount();
}

void appendBytes(std::ifstream& file, std::int64_t begin, std::int64_t end, std::string& text) {
  const size_t before = text.size();
  text.resize(before + (end - begin));
  file.clear();
  if (!file.seekg(begin).read(&text[before], end - begin)) refuse("Reading stopped before its end.");
}

std::optional<Table> plainTableIn(std::string bytes, const TableFormat& format, const Progress& progress) {
  const DecodedText decoded = decodeText(std::move(bytes));
  if (decoded.encoding != "UTF-8" || readAsciiGrid(decoded.text, progress)) return std::nullopt;
  Table table = readDelimitedTable(decoded.text, format, progress);
  if (!table.segments.empty() ||
      std::any_of(table.columns.begin(), table.columns.end(), std::mem_fn(&TableColumn::isText)))
    return std::nullopt;
  table.description = decoded.encoding + ", " + table.description;
  return table;
}

std::optional<Table> ownShareOf(const std::filesystem::path& path, const TableFormat& format, int rank,
                                int rankCount, const Progress& progress) {
  std::error_code error;
  const auto size = static_cast<std::int64_t>(std::filesystem::file_size(path, error));
  if (error || size < fewestSharedBytes || static_cast<double>(size) > mostFileBytes * rankCount)
    return std::nullopt;
  std::ifstream file(path, std::ios::binary);
  const auto startOf = [&](int share) {
    return share == rankCount ? size : nextLineOf(file, headBytes + (size - headBytes) / rankCount * share);
  };
  std::string text;
  appendBytes(file, 0, startOf(0), text);
  const std::optional<Table> head = plainTableIn(text, format, progress.at(0));
  if (!head || head->rowCount <= rowsInDialectSample) return std::nullopt;

  const std::int64_t begin = startOf(rank);
  const size_t headLength = text.size();
  appendBytes(file, begin, startOf(rank + 1), text);
  const std::string_view own = std::string_view(text).substr(headLength);
  // A quoted field may span lines, and a line that is no row may be an error only because rows follow it.
  const bool isLast = rank + 1 == rankCount;
  if (own.find('"') != std::string_view::npos || (!isLast && text.back() != '\n')) return std::nullopt;
  const size_t lineCount = std::count(own.begin(), own.end(), '\n');
  std::optional<Table> table = plainTableIn(std::move(text), format, progress);
  if (!table || (!isLast && table->rowCount != head->rowCount + lineCount)) return std::nullopt;
  // The marks of a column are judged by all its fields, so no rank may find more about them than the head
  // shows.
  if (table->notes != head->notes) return std::nullopt;
  if (rank == 0) return table;
  table->rowCount -= head->rowCount;
  for (TableColumn& column : table->columns)
    column.numbers.erase(column.numbers.begin(),
                         column.numbers.end() - static_cast<std::ptrdiff_t>(table->rowCount));
  return table;
}

}  // namespace

std::optional<Table> readShareOfTable(const std::filesystem::path& path, const TableFormat& format,
                                      Ranks& ranks, const Progress& progress) {
  std::optional<Table> table;
  try {
    table = ownShareOf(path, format, ranks.own(), ranks.count(), progress);
  } catch (const InputError&) {
    // The rank that then reads the whole file meets the same fault, and knows its line.
  }
  if (ranks.sum(table ? 0 : 1) > 0) table.reset();
  return table;
}

}  // namespace simplex_splines
