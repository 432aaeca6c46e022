#include "Formats/Drillholes/DrillIntervals.h"

#include <tuple>

#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Depths that differ by less than this share are equal. It allows for a database in single precision.
constexpr double depthRounding = 2e-7;

struct IntervalRow {
  DrillInterval interval;
  size_t row = 0;
};

std::pair<size_t, size_t> depthColumnsOf(DrillTable& table, const DrillColumnRequest& wanted) {
  const DrillColumnQuery fromQuery{DrillRole::From, "FromColumn", wanted.from, 1};
  const DrillColumnQuery toQuery{DrillRole::To, "ToColumn", wanted.to, 2};
  std::optional<size_t> from = table.find(fromQuery);
  std::optional<size_t> to = table.find(toQuery);
  const auto& columns = table.table().columns;
  const auto isOf = [&](DrillRole role) {
    return [role](const TableColumn& column) { return matchOfName(column.name, role) == DrillMatch::Whole; };
  };
  // A survey table has a depth too, and is refused if it is given here by mistake.
  if (!from && !to && std::count_if(columns.begin(), columns.end(), isOf(DrillRole::Depth)) == 1 &&
      std::none_of(columns.begin(), columns.end(), isOf(DrillRole::Azimuth))) {
    from = to = table.find({DrillRole::Depth, "FromColumn", ""});
    if (from)
      table.report().note(
          table.about("It has one depth in each row, so its samples are points without a length."));
  }
  return {from ? *from : table.require(fromQuery), to ? *to : table.require(toQuery)};
}

std::vector<IntervalRow> soundIntervals(DrillTable& table, size_t fromColumn, size_t toColumn,
                                        const DrillOptions& options, const Collars& collars) {
  const std::vector<double> froms = table.geometryIn(fromColumn);
  const std::vector<double> tos = table.geometryIn(toColumn);
  std::vector<IntervalRow> rows;
  for (size_t row = 0; row < froms.size(); ++row) {
    const std::optional<size_t> hole = collars.holeOf(table, row);
    if (!hole) continue;
    const double from = froms[row];
    const double to = tos[row];
    const auto span = [&] { return table.shown(row, fromColumn) + " to " + table.shown(row, toColumn); };
    if (!isHoleDepth(from) || !isHoleDepth(to)) {
      table.leaveOut(row, "Intervals whose depths are missing, negative or out of range were left out.",
                     span());
    } else if (to < from) {
      table.leaveOut(row, "Reversed intervals, which end above their start, were left out.", span());
    } else if (to == from && options.compositeLength > 0) {
      table.leaveOut(row, "Intervals without a length have no weight in a composite, and were left out.",
                     span());
    } else {
      if (to == from && fromColumn != toColumn)
        table.report().warn(table.about("Intervals without a length were kept as samples at a point."),
                            table.row(row), span());
      rows.push_back({{*hole, from, to, to - from}, row});
    }
  }
  std::stable_sort(rows.begin(), rows.end(), [](const IntervalRow& a, const IntervalRow& b) {
    return std::tie(a.interval.hole, a.interval.from) < std::tie(b.interval.hole, b.interval.from);
  });
  return rows;
}

void warnOfMisplacedIntervals(const std::vector<IntervalRow>& rows, const DrillTable& table,
                              const DrillOptions& options, const Collars& collars) {
  const std::string overlap =
      table.about(options.compositeLength > 0
                      ? "Intervals overlap. Where both have a value, the one that starts first counts."
                      : "Intervals overlap, and all were kept.");
  const IntervalRow* deepest = nullptr;
  for (const IntervalRow& own : rows) {
    const DrillInterval& interval = own.interval;
    const auto span = [&] { return joinText(interval.from, " to ", interval.to); };
    if (deepest != nullptr && deepest->interval.hole != interval.hole) deepest = nullptr;
    if (deepest != nullptr && interval.from < deepest->interval.to * (1 - depthRounding))
      table.report().warn(overlap, table.row(own.row),
                          joinText(span(), " with line ", table.row(deepest->row).line));
    if (deepest == nullptr || interval.to > deepest->interval.to) deepest = &own;
    const std::optional<double> total = collars.holes[interval.hole].totalDepth;
    if (total && interval.to * (1 - depthRounding) > *total) {
      table.report().warn(table.about("Intervals reach beyond the total depth in the collar table, and were "
                                      "kept. Check both depths."),
                          table.row(own.row), joinText(span(), " of ", *total));
    }
  }
}

template <class Field>
void orderAs(const std::vector<IntervalRow>& rows, std::vector<Field>& fields) {
  if (fields.empty()) return;
  std::vector<Field> ordered;
  ordered.reserve(rows.size());
  for (const IntervalRow& own : rows) ordered.push_back(std::move(fields[own.row]));
  fields = std::move(ordered);
}

}  // namespace

DrillIntervals readIntervals(DrillTable& table, const DrillOptions& options, const Collars& collars) {
  const auto [from, to] = depthColumnsOf(table, options.columns);
  if (from == to && options.compositeLength > 0)
    refuse("Its samples are points without a length, and cannot be composited. Set CompositeLength to 0.");
  const std::vector<IntervalRow> rows = soundIntervals(table, from, to, options, collars);
  if (rows.empty()) {
    refuse("None of its ", table.table().rowCount,
           " rows is a sound interval in a hole that has a collar. The first is ", excerpt(table.row(0).hole),
           " from ", table.shown(0, from), " to ", table.shown(0, to), ", and the first collar is ",
           excerpt(collars.holes[0].name), ".");
  }
  warnOfMisplacedIntervals(rows, table, options, collars);
  DrillIntervals result{{}, readAssays(table, options), table.nameOf(from), table.nameOf(to)};
  for (const IntervalRow& own : rows) result.intervals.push_back(own.interval);
  for (TableColumn& column : result.assays.columns) {
    orderAs(rows, column.numbers);
    orderAs(rows, column.texts);
  }
  return result;
}

}  // namespace simplex_splines
