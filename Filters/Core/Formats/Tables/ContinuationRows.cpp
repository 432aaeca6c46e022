#include "Formats/Tables/ContinuationRows.h"

#include <cmath>
#include <limits>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/LeadingRows.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// The content of the last of the earlier ranks that offers any.
template <class Items>
Items offerOfEarlierRank(const std::optional<Items>& own, Ranks& ranks) {
  const auto sizes = ranks.joined<std::int64_t>({own ? static_cast<std::int64_t>(own->size()) : -1});
  using List = std::vector<typename Items::value_type>;
  const List all = ranks.joined(own ? List(own->begin(), own->end()) : List());
  Items last;
  auto start = all.begin();
  for (int rank = 0; rank < ranks.own(); ++rank) {
    if (sizes[rank] < 0) continue;
    last.assign(start, start + sizes[rank]);
    start += sizes[rank];
  }
  return last;
}

/// The key from the last of the earlier ranks that offers one, or NaN.
double keyOfEarlierRank(std::optional<double> offered, Ranks& ranks) {
  using Keys = std::vector<double>;
  const Keys keys = offerOfEarlierRank(offered ? std::optional(Keys{*offered}) : std::nullopt, ranks);
  return keys.empty() ? std::numeric_limits<double>::quiet_NaN() : keys[0];
}

/// What the first rows tell about the rows without a position, which are called bare here.
class StationLayout {
 public:
  StationLayout(const Table& table, const ColumnChoice& choice, Ranks& ranks) {
    const std::vector<double> xs = leadingKeysOf(table.columns[choice.x], ranks);
    const std::vector<double> ys = leadingKeysOf(table.columns[choice.y], ranks);
    for (size_t row = 0; row < xs.size(); ++row)
      isBare_.push_back(std::isnan(xs[row]) && std::isnan(ys[row]));
    bareCount_ = std::count(isBare_.begin(), isBare_.end(), true);
    if (bareCount_ == 0) return;
    for (size_t i = 0; i < table.columns.size(); ++i) {
      if (i == choice.x || i == choice.y) continue;
      examine(table.columns[i], i, i == choice.z, leadingKeysOf(table.columns[i], ranks));
    }
  }

  /// The more a table says about its stations, the fewer bare rows it takes to show the layout.
  [[nodiscard]] bool hasContinuationRows() const {
    if (!firstSampleColumn) return false;
    if (omitsCruise_ && omitsIdentifier_) return true;
    const size_t rowCount = isBare_.size();
    if (omitsIdentifier_ && 2 * bareCount_ >= rowCount && bareCount_ > 1) return true;
    if (namesEachRow_ && labels.empty()) return false;
    if (omitsLabel_) return hasCasts_ && 3 * bareCount_ >= rowCount && bareCount_ > 1;
    return hasCasts_ && 2 * bareCount_ > rowCount && rowCount - bareCount_ > 1;
  }

  /// The columns that name a station. In most bare rows they are blank, or repeat the row above.
  std::vector<size_t> labels;
  /// The first column that is no label and is filled in most bare rows. Station fields stand before it.
  std::optional<size_t> firstSampleColumn;

 private:
  void examine(const TableColumn& column, size_t place, bool isZ, const std::vector<double>& keys) {
    size_t blankInBare = 0;
    size_t repeatedInBare = 0;
    size_t filledInOthers = 0;
    for (size_t row = 0; row < keys.size(); ++row) {
      blankInBare += isBare_[row] && std::isnan(keys[row]);
      repeatedInBare += isBare_[row] && row > 0 && keys[row] == keys[row - 1];
      filledInOthers += !isBare_[row] && !std::isnan(keys[row]);
    }
    const bool isIdentifier = namesIdentifiers(column.name);
    if (2 * blankInBare >= bareCount_) {
      if (2 * filledInOthers <= keys.size() - bareCount_ || !(isIdentifier || column.isText())) return;
      // Occasional remarks on samples do not open a station.
      if (blankInBare < bareCount_ && !isIdentifier && firstSampleColumn) return;
      labels.push_back(place);
      omitsLabel_ = true;
      (lowerCase(column.name) == "cruise" ? omitsCruise_ : omitsIdentifier_) |= isIdentifier;
    } else if (isIdentifier && 2 * repeatedInBare > bareCount_) {
      labels.push_back(place);
    } else {
      if (!firstSampleColumn) {
        firstSampleColumn = place;
        namesEachRow_ =
            labels.empty() && (isIdentifier || column.isText()) && 2 * repeatedInBare <= bareCount_;
      }
      if (isZ || meaningOf(column.name).role == ColumnRole::Z || namesPressure(column.name))
        hasCasts_ = hasCasts_ || runsInCasts(keys);
    }
  }

  /// Whether the levels keep their direction through the bare rows, and go back where a position follows.
  [[nodiscard]] bool runsInCasts(const std::vector<double>& levels) const {
    // Bottles are sometimes listed out of order. Soundings between fixes would turn at about every other row.
    constexpr double leastShareOfSteps = 0.8;
    for (const double direction : {1, -1}) {
      double steps = 0;
      double onward = 0;
      int returnsOverAdvances = 0;
      for (size_t row = 1; row < levels.size(); ++row) {
        const double step = direction * (levels[row] - levels[row - 1]);
        if (std::isnan(step)) continue;
        steps += isBare_[row];
        onward += isBare_[row] && step > 0;
        if (!isBare_[row] && isBare_[row - 1]) returnsOverAdvances += step < 0 ? 1 : -1;
      }
      if (onward > leastShareOfSteps * steps && returnsOverAdvances >= (omitsLabel_ ? 0 : 1)) return true;
    }
    return false;
  }

  std::vector<bool> isBare_;
  size_t bareCount_ = 0;
  bool omitsCruise_ = false;  ///< Ocean Data View's files start with the columns Cruise and Station
  bool omitsIdentifier_ = false;
  bool omitsLabel_ = false;
  bool namesEachRow_ = false;  ///< whether bare rows start with a name of their own, as separate places do
  bool hasCasts_ = false;
};

/// A row continues a station if it has no position and no new label. A row with a new label and no position
/// opens a station whose position is unknown.
std::vector<bool> continuingRowsOf(const Table& table, const ColumnChoice& choice,
                                   const std::vector<size_t>& labels, Ranks& ranks) {
  std::vector<bool> continues(table.rowCount);
  for (size_t row = 0; row < table.rowCount; ++row) {
    continues[row] =
        std::isnan(table.columns[choice.x].numbers[row]) && std::isnan(table.columns[choice.y].numbers[row]);
  }
  for (const size_t i : labels) {
    const TableColumn& column = table.columns[i];
    double above = keyOfEarlierRank(
        table.rowCount > 0 ? std::optional(keyOfField(column, table.rowCount - 1)) : std::nullopt, ranks);
    for (size_t row = 0; row < table.rowCount; ++row) {
      const double key = keyOfField(column, row);
      if (!std::isnan(key) && key != above) continues[row] = false;
      above = key;
    }
  }
  return continues;
}

void fillContinuingRows(TableColumn& column, const std::vector<bool>& continues, Ranks& ranks) {
  // This is one more than the row that opens this rank's last station, or 0 if none opens here.
  const size_t end = continues.rend() - std::find(continues.rbegin(), continues.rend(), false);
  const auto fill = [&](auto& fields, const auto& inherited) {
    for (size_t row = 0; row < fields.size(); ++row) {
      if (continues[row]) fields[row] = row > 0 ? fields[row - 1] : inherited;
    }
  };
  if (column.isText()) {
    fill(column.texts,
         offerOfEarlierRank(end > 0 ? std::optional(column.texts[end - 1]) : std::nullopt, ranks));
  } else {
    fill(column.numbers,
         keyOfEarlierRank(end > 0 ? std::optional(column.numbers[end - 1]) : std::nullopt, ranks));
  }
}

}  // namespace

std::vector<size_t> carryStationsDown(Table& table, const ColumnChoice& choice, Ranks& ranks) {
  const StationLayout layout(table, choice, ranks);
  if (!layout.hasContinuationRows()) return {};
  const std::vector<bool> continues = continuingRowsOf(table, choice, layout.labels, ranks);
  std::vector<size_t> filled;
  for (size_t i = 0; i < table.columns.size(); ++i) {
    TableColumn& column = table.columns[i];
    // A later column that is blank in these rows may be something that was measured only at the surface.
    const bool isOfStation = i < *layout.firstSampleColumn || i == choice.x || i == choice.y ||
                             std::count(layout.labels.begin(), layout.labels.end(), i) > 0;
    if (!isOfStation) continue;
    size_t ownFields = 0;
    for (size_t row = 0; row < table.rowCount; ++row)
      ownFields += continues[row] && !std::isnan(keyOfField(column, row));
    if (ranks.sum(ownFields) > 0) continue;
    fillContinuingRows(column, continues, ranks);
    filled.push_back(i);
  }
  (layout.labels.empty() ? table.warnings : table.notes)
      .push_back(
          joinText(ranks.sum(std::count(continues.begin(), continues.end(), true)),
                   " rows without a position continue the station above them, whose fields were carried "
                   "down. To have such a row left out, put # before it."));
  return filled;
}

}  // namespace simplex_splines
