#include "Formats/Las/LasCensus.h"

#include <cmath>
#include <iomanip>
#include "Formats/Las/LasBytes.h"

namespace simplex_splines {
namespace {

/// As a share of the points' extent. Set by judgement: writers round the bounds, or take them before they
/// round the points, while a wrong scale or a damaged record misses them by far more.
constexpr double lasBoundsTolerance = 0.01;

}  // namespace

LasClassField::LasClassField(const LasHeader& header) {
  if (header.isExtended()) {
    classStart_ = 16;
    withheldBit_ = 0x04;
  } else if (header.minorVersion > 0) {
    // In LAS 1.0 the whole byte is the class. Later versions take three of its bits for flags.
    classMask_ = 0x1F;
    withheldBit_ = 0x80;
  }
}

void LasCensus::add(const char* records, size_t count, const LasHeader& header) {
  const LasClassField field(header);
  // The compiler keeps a copy in registers, where it must assume that the members overlap the records.
  std::array<Range, 3> seen = ranges;
  const auto widen = [](Range& range, const char* bytes) {
    const auto stored = lasNumber<std::int32_t>(bytes);
    range = {std::min(range.lowest, stored), std::max(range.highest, stored)};
  };
  for (size_t i = 0; i < count; ++i) {
    const char* record = records + i * header.recordLength;
    if (field.isWithheld(record)) {
      ++withheld;
      continue;
    }
    ++ofClass[field.classOf(record)];
    widen(seen[0], record);
    widen(seen[1], record + 4);
    widen(seen[2], record + 8);
  }
  ranges = seen;
}

LasCensus LasCensus::overAll(Ranks& ranks) const {
  return ranks.reduced<LasCensus>({*this}, [](LasCensus both, const LasCensus& other) {
    for (size_t number = 0; number < lasClassCount; ++number) both.ofClass[number] += other.ofClass[number];
    both.withheld += other.withheld;
    for (size_t axis = 0; axis < 3; ++axis) {
      both.ranges[axis] = {std::min(both.ranges[axis].lowest, other.ranges[axis].lowest),
                           std::max(both.ranges[axis].highest, other.ranges[axis].highest)};
    }
    return both;
  })[0];
}

std::int64_t LasCensus::countOf(const LasClassSet& classes) const {
  std::int64_t count = 0;
  for (size_t number = 0; number < lasClassCount; ++number) count += classes[number] ? ofClass[number] : 0;
  return count;
}

void LasCensus::warnOfPointsOutOfBounds(const LasHeader& header, std::vector<std::string>& warnings) const {
  for (size_t number = 0; number < 3; ++number) {
    const LasAxis& axis = header.axes[number];
    // A negative scale turns the range round.
    const auto [low, high] =
        std::minmax({axis.coordinate(ranges[number].lowest), axis.coordinate(ranges[number].highest)});
    const double tolerance = std::abs(axis.scale) + lasBoundsTolerance * (high - low);
    if (low >= axis.minimum - tolerance && high <= axis.maximum + tolerance) continue;
    warnings.push_back(
        joinText(std::setprecision(12), "The points reach from ", low, " to ", high, " in ", "xyz"[number],
                 ", but the header gives ", axis.minimum, " to ", axis.maximum,
                 ". Either its bounds are wrong or the file is damaged: check the positions."));
    return;
  }
}

}  // namespace simplex_splines
