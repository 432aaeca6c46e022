#pragma once

// Recognises a table that mixes several fields, such as the picks of three horizons or the soundings of two
// years. A fit would average them into a surface that is none of them.

#include <cstdint>

#include "Geometry/Simplex.h"

namespace simplex_splines {

class MixedFieldsTest {
 public:
  /// A sample of a few thousand points will do, if it takes all or none of those at one position.
  MixedFieldsTest(Points<3> points, std::vector<double> values);

  /// The mean absolute difference between a value and its nearest neighbour's.
  [[nodiscard]] double conflict() const { return conflict_; }
  /// Whether that is large, and mostly goes away if neighbours must have the same label.
  [[nodiscard]] bool isExplainedBy(const std::vector<std::uint64_t>& labels) const;
  /// Whether the values at one position differ far more than the means of neighbouring positions allow, so
  /// that the differences are no noise.
  [[nodiscard]] bool hasLayers() const;

 private:
  Points<3> points_;
  std::vector<double> values_;
  std::vector<std::vector<Index>> neighbours_;  ///< nearest first, without the point itself
  double conflict_ = 0;
  bool isConflictLarge_ = false;
};

}  // namespace simplex_splines
