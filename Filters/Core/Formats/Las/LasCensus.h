#pragma once

// What a first pass over the point records finds. The classes decide which points are kept and how much
// memory they take, and the extent shows whether the records are what the header says.

#include <bitset>
#include <limits>
#include "Formats/Las/LasHeader.h"
#include "Support/Ranks.h"

namespace simplex_splines {

constexpr size_t lasClassCount = 256;
using LasClassSet = std::bitset<lasClassCount>;

/// Reads the class and the withheld flag, whose places depend on the version and the point format.
class LasClassField {
 public:
  explicit LasClassField(const LasHeader& header);

  [[nodiscard]] std::uint8_t classOf(const char* record) const { return record[classStart_] & classMask_; }
  [[nodiscard]] bool isWithheld(const char* record) const { return (record[flagsStart] & withheldBit_) != 0; }
  [[nodiscard]] bool isKept(const char* record, const LasClassSet& classes) const {
    return !isWithheld(record) && classes[classOf(record)];
  }

 private:
  static constexpr size_t flagsStart = 15;
  size_t classStart_ = 15;
  unsigned classMask_ = 0xFF, withheldBit_ = 0;
};

struct LasCensus {
  std::array<std::int64_t, lasClassCount> ofClass{};  ///< without the withheld points
  std::int64_t withheld = 0;

  /// The range of the stored integers on one axis, without the withheld points.
  struct Range {
    std::int32_t lowest = std::numeric_limits<std::int32_t>::max();
    std::int32_t highest = std::numeric_limits<std::int32_t>::min();
  };
  std::array<Range, 3> ranges;

  void add(const char* records, size_t count, const LasHeader& header);
  [[nodiscard]] LasCensus overAll(Ranks& ranks) const;
  [[nodiscard]] std::int64_t countOf(const LasClassSet& classes) const;
  /// Needs a point that is not withheld.
  void warnOfPointsOutOfBounds(const LasHeader& header, std::vector<std::string>& warnings) const;
};

}  // namespace simplex_splines
