#include "Formats/Tables/ColumnChoice.h"

#include <cmath>
#include <numeric>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// The index of a column, if there is one.
using Place = std::optional<size_t>;
using Places = std::vector<size_t>;

class ColumnChooser {
 public:
  ColumnChooser(Table& table, Ranks& ranks)
      : table_(table), all_(table.columns.size()), isTaken_(all_.size()) {
    std::iota(all_.begin(), all_.end(), 0);
    for (const TableColumn& column : table.columns) {
      meanings_.push_back(column.isBookkeeping ? NameMeaning{ColumnRole::Bookkeeping}
                                               : meaningOf(column.name));
      hasNumbers_.push_back(
          std::any_of(column.numbers.begin(), column.numbers.end(), [](double v) { return !std::isnan(v); }));
    }
    hasNumbers_ = ranks.reduced(std::move(hasNumbers_), std::plus<>());
    // Data frames write their row numbers as a first column without a name, which usableNames calls "Column
    // 1".
    if (table.hasNames && table.columns[0].name == "Column 1") meanings_[0].role = ColumnRole::Bookkeeping;
  }

  ColumnChoice choose(const ColumnRequest& request, bool wantsLines) {
    Place x = take(requested(request.x, "XColumn", false));
    Place y = take(requested(request.y, "YColumn", false));
    Place z = take(requested(request.z, "ZColumn", true));
    Place line = take(requested(request.line, "LineColumn", true));
    Place value = requested(request.value, "ValueColumn", true);
    if (x && x == y) refuse("XColumn and YColumn are both ", list({*x}), ".");

    const bool goesByPlace = (!x || !y) && guessXY(x, y);
    if (request.line.empty() && wantsLines) line = take(firstOf(named(ColumnRole::Line)));
    if (request.z.empty()) z = take(guessZ(goesByPlace || !table_.hasNames, value));
    if (request.value.empty()) value = guessValue(z, wantsLines);

    for (const Place place : {x, y, z, value}) {
      if (place && table_.columns[*place].isText()) refuse(table_.columns[*place].fault);
    }
    return {x.value(), y.value(), z, value, line};
  }

 private:
  static Place firstOf(const Places& places) { return places.empty() ? Place() : places[0]; }

  /// Marks a column as used, so that no guess gives it another role.
  Place take(Place place) {
    if (place) isTaken_[*place] = true;
    return place;
  }

  template <class Test>
  [[nodiscard]] Places where(const Test& test) const {
    Places places;
    std::copy_if(all_.begin(), all_.end(), std::back_inserter(places), test);
    return places;
  }

  [[nodiscard]] std::string list(const Places& places) const {
    std::string text;
    for (size_t i = 0; i < std::min<size_t>(places.size(), 30); ++i)
      text += (i > 0 ? ", " : "") + excerpt(table_.columns[places[i]].name);
    return places.size() > 30 ? text + " and more" : text;
  }

  [[nodiscard]] Place requested(const std::string& name, const char* property, bool isOptional) const {
    if (name.empty()) return std::nullopt;
    const std::string lower = lowerCase(trimmed(name));
    Places found = where([&](size_t i) { return table_.columns[i].name == name; });
    if (found.empty() && isOptional && lower == "none") return std::nullopt;
    if (found.empty()) found = where([&](size_t i) { return lowerCase(table_.columns[i].name) == lower; });
    if (found.empty()) found = where([&](size_t i) { return std::to_string(i + 1) == lower; });
    if (found.size() != 1) refuse(property, " is ", excerpt(name), ", but the columns are ", list(all_), ".");
    return found[0];
  }

  /// The unused columns whose names suggest the role best. Exact names rank before partial ones, and then
  /// lower families before higher ones. Several columns are returned only if they rank equally.
  [[nodiscard]] Places named(ColumnRole role, std::optional<int> family = std::nullopt) const {
    Places places = where([&](size_t i) {
      return !isTaken_[i] && meanings_[i].role == role &&
             meanings_[i].family == family.value_or(meanings_[i].family) &&
             (meanings_[i].isExact || table_.columns[i].resemblesNumbers || !table_.columns[i].isText());
    });
    const auto rank = [&](size_t i) { return std::pair(!meanings_[i].isExact, meanings_[i].family); };
    std::stable_sort(places.begin(), places.end(), [&](size_t a, size_t b) { return rank(a) < rank(b); });
    while (!places.empty() && rank(places.back()) != rank(places[0])) places.pop_back();
    return places;
  }

  /// The unused columns that may hold measurements. They include text columns that mostly resemble numbers,
  /// so that one bad field leads to an error instead of silently passing the choice to the next column.
  [[nodiscard]] Places measured() const {
    return where([&](size_t i) {
      const TableColumn& column = table_.columns[i];
      const NameMeaning& meaning = meanings_[i];
      const bool isPosition = (meaning.role == ColumnRole::X || meaning.role == ColumnRole::Y) &&
                              (meaning.family < 3 && (meaning.isExact || meaning.family > 0));
      if (isTaken_[i] || isPosition || meaning.role == ColumnRole::Bookkeeping ||
          meaning.role == ColumnRole::Line)
        return false;
      return column.isText() ? column.resemblesNumbers : hasNumbers_[i] > 0;
    });
  }

  /// Guesses whichever of x and y is missing. Returns true if the names did not decide, so that it had to use
  /// the order of the columns.
  bool guessXY(Place& x, Place& y) {
    const auto takeOnly = [&](const Places& places, const char* property) {
      if (places.size() > 1)
        refuse("Several columns could be the coordinate: ", list(places), ". Set ", property, ".");
      return take(firstOf(places));
    };
    // A pair of exact names, such as lon and lat, is preferred to a pair such as offset_x and offset_y.
    for (const bool mustBeExact : {true, false}) {
      for (int family = 0; !x && !y && family < nameFamilyCount; ++family) {
        const Places xs = named(ColumnRole::X, family);
        const Places ys = named(ColumnRole::Y, family);
        if (xs.empty() || ys.empty() || (mustBeExact && !meanings_[xs[0]].isExact)) continue;
        x = takeOnly(xs, "XColumn");
        y = takeOnly(ys, "YColumn");
      }
    }
    if (!x) x = takeOnly(named(ColumnRole::X), "XColumn");
    if (!y) y = takeOnly(named(ColumnRole::Y), "YColumn");
    if (x && y) return false;
    if (table_.hasNames && (x || y)) {
      refuse("No column is named like ", x ? "y" : "x", " to go with ", list({x ? *x : *y}), ". Set ",
             x ? "YColumn" : "XColumn", " to one of ", list(all_), ".");
    }
    if (!x) x = take(firstOf(measured()));
    if (!y) y = take(firstOf(measured()));
    if (!x || !y) refuse("It needs two columns of numbers. Set XColumn and YColumn from ", list(all_), ".");
    if (table_.hasNames) {
      table_.warnings.push_back(joinText("No names suggest x and y, so they are ", list({*x, *y}),
                                         ". Set XColumn and YColumn to confirm or change that."));
    }
    return true;
  }

  Place guessZ(bool goesByPlace, Place value) {
    const Places places = named(ColumnRole::Z);
    if (places.size() > 1 && std::count(places.begin(), places.end(), value) > 0) return value;
    if (!places.empty()) return firstWithWarning(places, "z", "ZColumn");
    return goesByPlace ? firstOf(measured()) : Place();
  }

  Place guessValue(Place z, bool wantsLines) {
    Places places = named(ColumnRole::Value);
    if (places.empty() && !wantsLines) places = measured();
    // Labels and counters tend to stand before the coordinates, and measurements after them.
    const size_t firstTaken = std::find(isTaken_.begin(), isTaken_.end(), true) - isTaken_.begin();
    std::stable_partition(places.begin(), places.end(), [&](size_t i) { return i > firstTaken; });
    return places.empty() ? z : firstWithWarning(places, "The value", "ValueColumn");
  }

  size_t firstWithWarning(const Places& places, const char* role, const char* property) {
    if (places.size() > 1) {
      table_.warnings.push_back(joinText(role, " is taken from ", list({places[0]}), ", but could be ",
                                         list({places.begin() + 1, places.end()}), ". Set ", property,
                                         " to confirm or change that."));
    }
    return places[0];
  }

  Table& table_;
  Places all_;
  std::vector<bool> isTaken_;
  std::vector<NameMeaning> meanings_;
  std::vector<int> hasNumbers_;  ///< for each column, on how many ranks
};

}  // namespace

ColumnChoice chooseColumns(Table& table, const ColumnRequest& request, bool wantsLines, Ranks& ranks) {
  return ColumnChooser(table, ranks).choose(request, wantsLines);
}

}  // namespace simplex_splines
