#include <cmath>
#include <map>

#include "Formats/Tables/NoData.h"
#include "Formats/Tables/Numbers.h"
#include "Formats/Tables/Table.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Steps through the words of a text. Line ends carry no meaning in a grid, so unlike in a table there is no
/// limit on the length of a line.
class GridWords {
 public:
  explicit GridWords(std::string_view text) : rest_(text) { advance(); }

  void advance() {
    const auto isSpace = [](char c) { return isBlank(c) || c == '\n'; };
    const auto* const start = std::find_if_not(rest_.data(), rest_.data() + rest_.size(), isSpace);
    line += std::count(rest_.data(), start, '\n');
    rest_.remove_prefix(start - rest_.data());
    word = rest_.substr(0, std::find_if(rest_.begin(), rest_.end(), isSpace) - rest_.begin());
    rest_.remove_prefix(word.size());
  }

  /// Parses the current word and moves on. Grids do not group thousands, so a point or a comma is always the
  /// decimal mark.
  double takeNumber() {
    const auto number = parseNumber(word, {word.find(',') == std::string_view::npos ? '.' : ','});
    if (!number || word.empty())
      refuse("Line ", line, " of the grid has ", excerpt(word), " in place of a number.");
    advance();
    return *number;
  }

  [[nodiscard]] bool isAtKey() const {
    return isOneOf(lowerCase(word.substr(0, 20)), {"ncols", "nrows", "xllcorner", "yllcorner", "xllcenter",
                                                   "yllcenter", "cellsize", "dx", "dy", "nodata_value"});
  }

  std::string_view word;  ///< empty at the end
  size_t line = 1;

 private:
  std::string_view rest_;
};

using GridHeader = std::map<std::string, double>;

struct GridAxis {
  GridAxis(const GridHeader& header, const std::string& axis, const std::string& countKey) {
    const auto entry = [&](const std::string& key) {
      const auto found = header.find(key);
      if (found == header.end() || !std::isfinite(found->second))
        refuse("The grid's header gives no ", key, ".");
      return found->second;
    };
    count = entry(countKey);
    if (count < 1 || count != std::floor(count))
      refuse("The grid's ", countKey, " is ", count, "; it must be a whole number from 1.");
    step = entry(header.count("d" + axis) != 0 ? "d" + axis : "cellsize");
    if (step <= 0) refuse("The grid's cell size is ", step, "; it must be positive.");
    first =
        header.count(axis + "llcenter") != 0 ? entry(axis + "llcenter") : entry(axis + "llcorner") + step / 2;
  }

  double count;
  double step;
  double first;  ///< the coordinate of the lowest cell centre
};

}  // namespace

std::optional<Table> readAsciiGrid(std::string_view text, const Progress& progress) {
  GridWords words(text);
  GridWords second = words;
  second.advance();
  if (!words.isAtKey() || !startsLikeNumber(second.word)) return std::nullopt;

  GridHeader header{{"nodata_value", -9999}};
  while (words.isAtKey()) {
    const std::string key = lowerCase(words.word);
    words.advance();
    header[key] = words.takeNumber();
  }
  const GridAxis across(header, "x", "ncols");
  const GridAxis up(header, "y", "nrows");
  if (constexpr size_t mostCells = mostTableFields / 3; across.count * up.count > mostCells) {
    refuse("The grid has ", across.count * up.count, " cells; the limit is ", mostCells,
           ". Crop it, or resample it.");
  }
  const auto width = static_cast<size_t>(across.count);
  const auto height = static_cast<size_t>(up.count);
  const NoDataMarker noData(header["nodata_value"]);

  Table table;
  table.hasNames = true;
  table.description = joinText("ESRI ASCII grid of ", width, " by ", height, " cells");
  for (const char* name : {"x", "y", "z"}) table.columns.emplace_back().name = name;
  for (size_t cell = 0; cell < width * height; ++cell) {
    if (cell % 100'000 == 0) progress.report(static_cast<double>(cell) / (across.count * up.count));
    if (words.word.empty())
      refuse("The grid ends after ", cell, " of its ", width, " by ", height, " values. Was it cut short?");
    const double z = words.takeNumber();
    if (std::isnan(z) || noData.matches(z)) continue;
    const size_t rowFromSouth = height - 1 - cell / width;
    table.columns[0].numbers.push_back(across.first + across.step * static_cast<double>(cell % width));
    table.columns[1].numbers.push_back(up.first + up.step * static_cast<double>(rowFromSouth));
    table.columns[2].numbers.push_back(z);
    ++table.rowCount;
  }
  if (!words.word.empty())
    refuse("Line ", words.line, " goes on after the grid's ", width, " by ", height,
           " values. Check ncols and nrows.");
  if (table.rowCount == 0) refuse("Every cell of the grid is marked as having no data.");
  return table;
}

}  // namespace simplex_splines
