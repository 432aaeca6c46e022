#include "Formats/Tables/ColumnChoice.h"

#include <cmath>
#include <numeric>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/ContinuationRows.h"
#include "Formats/Tables/PointNumbers.h"
#include "Formats/Tables/Profiles.h"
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
      : table_(table), ranks_(ranks), all_(table.columns.size()), isTaken_(all_.size()) {
    std::iota(all_.begin(), all_.end(), 0);
    for (const TableColumn& column : table.columns) {
      meanings_.push_back(column.isBookkeeping ? NameMeaning{ColumnRole::Bookkeeping}
                                               : meaningOf(column.name));
      hasNumbers_.push_back(
          std::any_of(column.numbers.begin(), column.numbers.end(), [](double v) { return !std::isnan(v); }));
    }
    hasNumbers_ = ranks.reduced(std::move(hasNumbers_), std::plus<>());
    // Data frames write their row numbers as a first column without a name, which usableNames has
    // called "Column 1".
    if (table.hasNames && table.columns[0].name == "Column 1") setAside(0);
  }

  ColumnChoice choose(const ColumnRequest& request, bool wantsLines) {
    Place x = take(requested(request.x, "XColumn", false));
    Place y = take(requested(request.y, "YColumn", false));
    Place z = take(requested(request.z, "ZColumn", true));
    Place line = take(requested(request.line, "LineColumn", true));
    Place value = requested(request.value, "ValueColumn", true);
    if (x && x == y) refuse("XColumn and YColumn are both ", list({*x}), ".");

    const bool guessesXY = !x || !y;
    const bool isNumbered =
        !table_.hasNames && suitsNumberedPoints({x, y}, {z, value, line}) && setPointNumbersAside();
    const bool goesByPlace = guessesXY && guessXY(x, y);
    refuseText({x, y});
    if (table_.hasNames && !goesByPlace && request.value.empty()) setSerialNumbersAside();

    const bool hasPoints = !wantsLines && !line && ranks_.sum(table_.segments.size()) == 0;
    const bool hasCasts = hasPoints && table_.hasNames && setStationFieldsAside({*x, *y, z, {}, {}});
    if (request.line.empty() && wantsLines) line = take(firstOf(named(ColumnRole::Line)));
    if (request.z.empty()) {
      const bool isFlat =
          hasPoints && (value || request.value.empty()) && setSurfaceLevelsAside(*x, *y, value);
      if (!isFlat) z = take(guessZ(goesByPlace || !table_.hasNames, value));
      if (!z && hasCasts) {
        z = take(guessPressure(value));
      } else if (hasPoints && !isFlat && table_.hasNames) {
        z = take(zOfCasts(*x, *y, z, value));
      }
    }
    if (request.value.empty()) value = guessValue(z, wantsLines);
    refuseText({z, value});

    const ColumnChoice choice{*x, *y, z, value, line};
    if (isNumbered) {
      tellOfPointNumbers(choice, guessesXY);
    } else if (!table_.hasNames || goesByPlace) {
      noteOrder(choice, request);
    }
    return choice;
  }

 private:
  void refuseText(std::initializer_list<Place> places) const {
    for (const Place place : places) {
      if (place && table_.columns[*place].isText()) refuse(table_.columns[*place].fault);
    }
  }

  /// Keeps a column from every guess.
  void setAside(size_t place) { meanings_[place] = {ColumnRole::Bookkeeping, 0, NameMatch::Exact}; }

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

  /// The unused columns whose names suggest the role best. Surer names rank first, and then
  /// lower families before higher ones. Several columns are returned only if they rank equally.
  [[nodiscard]] Places named(ColumnRole role, std::optional<int> family = std::nullopt) const {
    Places places = where([&](size_t i) {
      return !isTaken_[i] && meanings_[i].role == role &&
             meanings_[i].family == family.value_or(meanings_[i].family) &&
             (meanings_[i].isExact() || table_.columns[i].resemblesNumbers || !table_.columns[i].isText());
    });
    const auto rank = [&](size_t i) { return std::pair(meanings_[i].match, meanings_[i].family); };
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
                              (meaning.family < 3 && (meaning.isExact() || meaning.family > 0));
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
    // A pair of sure names, such as lon and lat, is preferred to a pair such as offset_x and offset_y.
    for (const NameMatch worst :
         {NameMatch::Exact, NameMatch::Plain, NameMatch::OfStation, NameMatch::Partial}) {
      for (int family = 0; !x && !y && family < nameFamilyCount; ++family) {
        const Places xs = named(ColumnRole::X, family);
        const Places ys = named(ColumnRole::Y, family);
        if (xs.empty() || ys.empty() || meanings_[xs[0]].match > worst) continue;
        x = takeOnly(xs, "XColumn");
        y = takeOnly(ys, "YColumn");
      }
    }
    if (!x) x = takeOnly(named(ColumnRole::X), "XColumn");
    if (!y) y = takeOnly(named(ColumnRole::Y), "YColumn");
    if (x && y) {
      noteCoordinates(*x, *y);
      return false;
    }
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

  /// Notes a pair of coordinates whose names leave room for doubt, or that had a rival pair.
  void noteCoordinates(size_t x, size_t y) {
    const Places others = where([&](size_t i) {
      return !isTaken_[i] && (meanings_[i].role == ColumnRole::X || meanings_[i].role == ColumnRole::Y) &&
             meanings_[i].match != NameMatch::Partial && hasNumbers_[i] > 0;
    });
    const bool hasRival = others.size() > 1;
    if (!hasRival && meanings_[x].match != NameMatch::Partial && meanings_[y].match != NameMatch::Partial)
      return;
    table_.notes.push_back(joinText("x and y are taken from ", list({x, y}),
                                    hasRival ? ", not from " + list(others) : "",
                                    ". Set XColumn and YColumn to change that."));
  }

  /// Whether the user's choices leave the first column to a point number, and the next two to x and y.
  static bool suitsNumberedPoints(std::initializer_list<Place> plan, std::initializer_list<Place> others) {
    return std::all_of(plan.begin(), plan.end(), [](Place i) { return !i || *i == 1 || *i == 2; }) &&
           std::all_of(others.begin(), others.end(), [](Place i) { return !i || *i > 2; });
  }

  bool setPointNumbersAside() {
    if (!startsWithPointNumbers(table_, ranks_)) return false;
    setAside(0);
    table_.columns[0].isBookkeeping = true;
    constexpr size_t description = 4;
    if (all_.size() > description && holdsPointCodes(table_.columns[description], ranks_)) {
      setAside(description);
      table_.columns[description].isBookkeeping = true;
    }
    return true;
  }

  void tellOfPointNumbers(const ColumnChoice& choice, bool isOrderGuessed) {
    std::string text = joinText(list({0}), " is taken for point numbers, so x is ", list({choice.x}),
                                " and y is ", list({choice.y}), ".");
    if (choice.value)
      text += joinText(" The value is ", list({*choice.value}), "; set ValueColumn to change that.");
    if (isOrderGuessed) {
      text += joinText(" If the northing comes first (PNEZD), swap x and y: set XColumn to ", choice.y + 1,
                       " and YColumn to ", choice.x + 1, ". If the first column is x, set XColumn to 1.");
    }
    (isOrderGuessed ? table_.warnings : table_.notes).push_back(text);
  }

  void noteOrder(const ColumnChoice& choice, const ColumnRequest& request) {
    std::string roles;
    std::string properties;
    const auto add = [&](const std::string& asked, Place place, const char* role, const char* property) {
      if (!asked.empty() || !place) return;
      roles += joinText(roles.empty() ? "" : ", ", role, " is ", list({*place}));
      properties += joinText(properties.empty() ? "" : ", ", property);
    };
    add(request.x, choice.x, "x", "XColumn");
    add(request.y, choice.y, "y", "YColumn");
    add(request.z, choice.z, "z", "ZColumn");
    add(request.value, choice.value, "the value", "ValueColumn");
    if (roles.empty()) return;
    table_.notes.push_back(
        joinText("By the order of the columns, ", roles, ". Set ", properties, " to change that."));
  }

  /// A first column that numbers the rows is an identifier, whatever its name.
  void setSerialNumbersAside() {
    if (isTaken_[0] || meanings_[0].role != ColumnRole::Unknown || table_.columns[0].isText() ||
        !holdsSerialNumbers(table_.columns[0], ranks_))
      return;
    setAside(0);
    table_.notes.push_back(joinText(
        list({0}), " is taken for the numbers of the rows. Set ValueColumn to it if it is the value."));
  }

  /// A field that only a station's first row has does not belong to the samples. Returns whether there is
  /// any.
  bool setStationFieldsAside(const ColumnChoice& known) {
    const Places fields = carryStationsDown(table_, known, ranks_);
    for (const size_t i : fields) setAside(i);
    return !fields.empty();
  }

  /// Samples that are scattered in a body have one elevation at each place too. Stations differ by having
  /// names or numbers, a longitude or a bottom below them, by being features of a flat GIS layer, or by the
  /// shape of their box.
  [[nodiscard]] bool mayListStations(size_t x, size_t y, size_t z) const {
    const std::vector<TableColumn>& columns = table_.columns;
    const auto isLabel = [](const TableColumn& column) {
      return column.isText() || namesIdentifiers(column.name);
    };
    return namesDegrees(columns[x].name) || meanings_[z].match > NameMatch::Plain ||
           columns[x].isBookkeeping || std::any_of(columns.begin(), columns.end(), isLabel) ||
           !hasShapeOfBody(columns[x], columns[y], columns[z], ranks_);
  }

  /// Where something else was measured, an elevation that has one value at each place describes the place,
  /// and the points do not fill a volume. Returns true if that leaves no column for z.
  bool setSurfaceLevelsAside(size_t x, size_t y, Place value) {
    for (bool isFirst = true;; isFirst = false) {
      const Places places = named(ColumnRole::Z);
      if (places.empty() || std::count(places.begin(), places.end(), value) > 0) return false;
      const size_t z = places[0];
      const TableColumn& column = table_.columns[z];
      const bool isSurface = namesSurfaceLevel(column.name);
      // Beside a station's elevation, a name such as snow_depth is that of a measurement.
      const bool isMeasurement = !isFirst && meanings_[z].match == NameMatch::Partial;
      if (column.isText() || !(isSurface || isMeasurement)) return false;
      const Places values = valueCandidates();
      if (!value && std::all_of(values.begin(), values.end(), [&](size_t i) { return i == z; })) return false;
      if (formsProfiles(table_.columns[x], table_.columns[y], column, ranks_)) return false;
      if (isMeasurement) return true;
      if (isFirst && !mayListStations(x, y, z)) {
        table_.notes.push_back(
            joinText(list({z}), " is z. If it only describes the places, set ZColumn to None."));
        return false;
      }
      setAside(z);
      table_.warnings.push_back(
          joinText(list({z}),
                   " is not used as z, because each place has only one, as stations do. "
                   "Set ZColumn to it for a fit in 3D, ValueColumn to it for a map of it, or ZColumn to None "
                   "to confirm a map."));
    }
  }

  Place guessZ(bool goesByPlace, Place value) {
    const Places places = named(ColumnRole::Z);
    if (places.size() > 1 && std::count(places.begin(), places.end(), value) > 0) return value;
    if (places.empty()) return goesByPlace ? firstOf(measured()) : Place();
    if (places.size() == 1 && meanings_[places[0]].match > NameMatch::Plain && places[0] != value)
      noteZ(places[0]);
    return firstWithWarning(places, "z", "ZColumn");
  }

  /// A pressure that is not the value, and could stand for the depth.
  [[nodiscard]] Place sparePressure(Place value) const {
    if (!value && valueCandidates().size() == 1) return std::nullopt;
    for (const size_t i : measured()) {
      if (i != value && namesPressure(table_.columns[i].name)) return i;
    }
    return std::nullopt;
  }

  Place guessPressure(Place value) {
    const Place pressure = sparePressure(value);
    if (pressure) noteZ(*pressure);
    return pressure;
  }

  /// In the bottle files of WOCE, DEPTH is that of the sea floor, and only the pressure tells the samples of
  /// a cast apart. Returns the column for z. Without a depth the table may be a weather record, so z stays
  /// unset.
  Place zOfCasts(size_t x, size_t y, Place z, Place value) {
    const auto hasProfiles = [&](size_t level) {
      return formsProfiles(table_.columns[x], table_.columns[y], table_.columns[level], ranks_);
    };
    const Place pressure = sparePressure(value);
    if (!pressure || table_.columns[*pressure].isText()) return z;
    const auto mayBeBottom = [&](size_t i) {
      return i != value && !table_.columns[i].isText() && namesDepth(table_.columns[i].name) &&
             !hasProfiles(i);
    };
    if ((z && !mayBeBottom(*z)) || !hasProfiles(*pressure)) return z;
    if (!z) {
      table_.warnings.push_back(
          joinText(list({*pressure}),
                   " changes at each place, as it does down a cast, but the points have no z. "
                   "Set ZColumn to it if they are casts, or to None to confirm a map."));
      return z;
    }
    table_.warnings.push_back(joinText("z is taken from ", list({*pressure}), ", because ", list({*z}),
                                       " is the same all down a cast, as the depth of the bottom is. "
                                       "Set ZColumn to confirm or change that."));
    return pressure;
  }

  void noteZ(size_t z) {
    table_.notes.push_back(joinText("z is taken from ", list({z}),
                                    ". Set ZColumn to another column, or to None, to change that."));
  }

  /// The unused columns that could be the value. What describes a station counts only if nothing else does.
  [[nodiscard]] Places valueCandidates() const {
    Places ofSamples;
    Places ofStations;
    for (const size_t i : measured()) {
      const NameMeaning& meaning = meanings_[i];
      if (meaning.match != NameMatch::OfStation && meaning.match != NameMatch::OfBottom) {
        ofSamples.push_back(i);
      } else if (meaning.role == ColumnRole::Unknown || meaning.match == NameMatch::OfBottom) {
        ofStations.push_back(i);
      }
    }
    return ofSamples.empty() ? ofStations : ofSamples;
  }

  Place guessValue(Place z, bool wantsLines) {
    Places places = named(ColumnRole::Value);
    if (places.empty() && !wantsLines) places = valueCandidates();
    // Labels and counters tend to stand before the coordinates, and measurements after them.
    const size_t firstTaken = std::find(isTaken_.begin(), isTaken_.end(), true) - isTaken_.begin();
    std::stable_partition(places.begin(), places.end(), [&](size_t i) { return i > firstTaken; });
    if (!places.empty()) return firstWithWarning(places, "The value", "ValueColumn");
    // One word of a longer name may mislead, as in day_temperature.
    const Places passedOver = where([&](size_t i) {
      return !isTaken_[i] && !table_.columns[i].isBookkeeping && hasNumbers_[i] > 0 &&
             meanings_[i].role == ColumnRole::Bookkeeping && meanings_[i].match == NameMatch::Partial;
    });
    if (!passedOver.empty() && !wantsLines) {
      table_.notes.push_back(joinText("The value is not taken from ", list(passedOver),
                                      ", named like a date, flag or error. Set ValueColumn to change that."));
    }
    return z;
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
  Ranks& ranks_;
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
