#pragma once

// Survey files often mark a missing value with a special number, such as -9999. This file replaces such
// no-data markers by NaN, while taking care not to remove real measurements that happen to equal one.

#include "Formats/Tables/ColumnChoice.h"

namespace simplex_splines {

/// Recognises a marker even if it, or the data, went through single precision, which turns -999.9 into
/// -999.900024414.
class NoDataMarker {
 public:
  explicit NoDataMarker(double marker);

  [[nodiscard]] bool matches(double number) const { return least_ <= number && number <= greatest_; }

 private:
  double least_;
  double greatest_;
};

/// Replaces the given `markers` in all columns. In a coordinate that is not also the value, a marker must
/// stand apart from the rest of its column. If no markers are given, the customary ones, such as -999, are
/// replaced where they stand apart, and the table gets a warning.
void blankNoData(Table& table, const ColumnChoice& choice, const std::vector<double>& markers, Ranks& ranks);

}  // namespace simplex_splines
