#include "Formats/Drillholes/Compositing.h"

#include <cmath>

#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// A part below this share of the composite length comes from rounding, as where 3 times 0.1 exceeds 0.3.
constexpr double sliverShare = 1e-9;
/// Cuts that lie more composite lengths than this down a hole are rounded by more than a thousandth of one.
constexpr double mostCutsInHole = 1e12;

/// The stretch of one interval that lies in one composite.
struct CompositePart {
  size_t interval = 0;
  double from = 0;
  double to = 0;
};

bool hasEntry(const TableColumn& column, size_t row) {
  return column.isText() ? !column.texts[row].empty() : !std::isnan(column.numbers[row]);
}

/// Whether each interval has an assay or a log entry. A sample's number or length alone is neither, unless
/// the table has nothing else.
std::vector<bool> sampledIntervals(const DrillIntervals& source) {
  std::vector<bool> isSampled(source.intervals.size());
  bool hasMeasurements = false;
  const std::vector<TableColumn>& columns = source.assays.columns;
  for (size_t i = 0; i < columns.size(); ++i) {
    const TableColumn& column = columns[i];
    const bool isIncidental = column.isBookkeeping || namesSampleLabels(column.name) ||
                              (namesIntervalBookkeeping(column.name) && !namesLoggedClasses(column.name));
    if (isIncidental && i != source.assays.value) continue;
    hasMeasurements = true;
    for (size_t row = 0; row < isSampled.size(); ++row)
      isSampled[row] = isSampled[row] || hasEntry(column, row);
  }
  if (!hasMeasurements) isSampled.flip();
  return isSampled;
}

void requireFewComposites(const DrillIntervals& source, const std::vector<bool>& isSampled, double length) {
  double count = 0;
  double deepest = 0;
  for (size_t i = 0; i < isSampled.size(); ++i) {
    if (!isSampled[i]) continue;
    count += source.intervals[i].length / length;
    deepest = std::max(deepest, source.intervals[i].to);
  }
  const double most = std::min(mostComposites, static_cast<double>(mostTableFields) /
                                                   static_cast<double>(source.assays.columns.size() + 1));
  if (count > most)
    refuse("CompositeLength ", length, " gives about ", std::round(count), " composites; the limit is ",
           static_cast<size_t>(most), ". Make it longer.");
  if (deepest / length > mostCutsInHole)
    refuse("CompositeLength ", length, " is lost in the rounding of the depth ", deepest,
           ". Make it longer.");
}

class Compositor {
 public:
  Compositor(const DrillIntervals& source, const DrillOptions& options)
      : source_(source),
        length_(options.compositeLength),
        leastLength_((options.minimumCoverage - sliverShare) * length_) {
    result_ = {{}, {{}, source.assays.value}, source.fromName, source.toName};
    for (const TableColumn& column : source.assays.columns) {
      result_.assays.columns.push_back({column.name, {}, {}, column.fault});
      holdsClasses_.push_back(namesLoggedClasses(column.name));
    }
  }

  /// Intervals must come in their order.
  void add(size_t i) {
    const DrillInterval& interval = source_.intervals[i];
    if (interval.hole != hole_) finishHole();
    hole_ = interval.hole;
    for (auto cut = static_cast<std::int64_t>(interval.from / length_); depthOf(cut) < interval.to; ++cut) {
      const CompositePart part{i, std::max(interval.from, depthOf(cut)),
                               std::min(interval.to, depthOf(cut + 1))};
      if (part.to - part.from > sliverShare * std::min(length_, interval.length))
        partsByCut_[cut].push_back(part);
    }
  }

  DrillIntervals finish(DrillReport& report) {
    finishHole();
    if (result_.intervals.empty())
      refuse("No composite is left, since ",
             shortComposites_ > 0 ? "none reaches MinimumCoverage. Lower that, or CompositeLength."
                                  : "no interval has a value.");
    if (shortComposites_ + shortValues_ > 0) {
      report.note(joinText("For less than MinimumCoverage, ", shortComposites_,
                           " composites were left out, and ", shortValues_,
                           " values of the others are missing."));
    }
    return std::move(result_);
  }

 private:
  using Parts = std::vector<CompositePart>;

  [[nodiscard]] double depthOf(std::int64_t cut) const { return static_cast<double>(cut) * length_; }

  /// Calls `use` with the interval and the length of each part that `counts`, less what an earlier one has
  /// covered. Returns the sum of those lengths.
  template <class Test, class Use>
  static double forEachStretch(const Parts& parts, const Test& counts, const Use& use) {
    double reached = 0;
    double sum = 0;
    for (const CompositePart& part : parts) {
      if (part.to <= reached || !counts(part.interval)) continue;
      const double length = part.to - std::max(part.from, reached);
      use(part.interval, length);
      sum += length;
      reached = part.to;
    }
    return sum;
  }

  /// Whether a column's values cover enough of a composite.
  bool suffices(double length) {
    shortValues_ += length > 0 && length < leastLength_ ? 1 : 0;
    return length > 0 && length >= leastLength_;
  }

  double meanOf(const TableColumn& column, const Parts& parts) {
    // A running mean gives back a value that is alone in its composite to the last digit.
    double mean = 0;
    double weight = 0;
    forEachStretch(
        parts, [&](size_t row) { return hasEntry(column, row); },
        [&](size_t row, double length) {
          weight += length;
          mean += (column.numbers[row] - mean) * (length / weight);
        });
    return suffices(weight) ? mean : std::nan("");
  }

  /// The entry with the most length; in a tie, the one that reaches it first.
  template <class Entry>
  Entry longestOf(const TableColumn& column, const std::vector<Entry>& entries, const Parts& parts,
                  const Entry& none) {
    std::map<Entry, double> lengths;
    size_t longest = 0;
    double most = 0;
    const double covered = forEachStretch(
        parts, [&](size_t row) { return hasEntry(column, row); },
        [&](size_t row, double length) {
          const double sum = lengths[entries[row]] += length;
          if (sum <= most * (1 + sliverShare)) return;
          most = sum;
          longest = row;
        });
    return suffices(covered) ? entries[longest] : none;
  }

  void addComposite(const Parts& parts) {
    DrillInterval composite{hole_, parts[0].from, 0, 0};
    for (const CompositePart& part : parts) composite.to = std::max(composite.to, part.to);
    composite.length = forEachStretch(
        parts, [](size_t) { return true; }, [](size_t, double) {});
    if (composite.length < leastLength_) {
      ++shortComposites_;
      return;
    }
    result_.intervals.push_back(composite);
    for (size_t i = 0; i < holdsClasses_.size(); ++i) {
      const TableColumn& column = source_.assays.columns[i];
      TableColumn& own = result_.assays.columns[i];
      if (column.isText()) {
        own.texts.push_back(longestOf(column, column.texts, parts, std::string()));
      } else {
        own.numbers.push_back(holdsClasses_[i] ? longestOf(column, column.numbers, parts, std::nan(""))
                                               : meanOf(column, parts));
      }
    }
  }

  void finishHole() {
    for (const auto& [cut, parts] : partsByCut_) addComposite(parts);
    partsByCut_.clear();
  }

  const DrillIntervals& source_;
  double length_;
  double leastLength_;
  std::vector<bool> holdsClasses_;
  size_t hole_ = 0;
  std::map<std::int64_t, Parts> partsByCut_;  ///< of the current hole, by the cut above them
  DrillIntervals result_;
  size_t shortComposites_ = 0;
  size_t shortValues_ = 0;
};

}  // namespace

DrillIntervals composited(const DrillIntervals& source, const DrillOptions& options, DrillReport& report,
                          const Progress& progress) {
  const std::vector<bool> isSampled = sampledIntervals(source);
  requireFewComposites(source, isSampled, options.compositeLength);
  if (const auto blank = std::count(isSampled.begin(), isSampled.end(), false); blank > 0)
    report.note(joinText(blank, " intervals without any value are no part of the composites."));
  Compositor compositor(source, options);
  for (size_t i = 0; i < isSampled.size(); ++i) {
    constexpr size_t intervalsBetweenReports = 4096;
    if (i % intervalsBetweenReports == 0)
      progress.report(static_cast<double>(i) / static_cast<double>(isSampled.size()));
    if (isSampled[i]) compositor.add(i);
  }
  return compositor.finish(report);
}

}  // namespace simplex_splines
