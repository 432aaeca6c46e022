#pragma once

// Small helpers that select from lists: quantiles, ordering by priority, dropping rows of a table, and
// renumbering the items that are in use.

#include <algorithm>
#include <vector>
#include "Support/Parallel.h"

namespace simplex_splines {

/// The quantile at `share`, from 0 (the minimum) to 1 (the maximum). It is one of the numbers, without
/// interpolation, or 0 if there are none.
inline double quantileOf(std::vector<double> numbers, double share) {
  if (numbers.empty()) return 0;
  const auto place = numbers.begin() + static_cast<Index>(share * (countOf(numbers) - 1));
  std::nth_element(numbers.begin(), place, numbers.end());
  return *place;
}

/// The indices of the positive entries, largest entry first. Equal entries keep their order.
inline std::vector<Index> mostUrgentFirst(const std::vector<double>& urgencies) {
  std::vector<Index> items;
  for (Index item = 0; item < countOf(urgencies); ++item) {
    if (urgencies[item] > 0) items.push_back(item);
  }
  std::stable_sort(items.begin(), items.end(), [&](Index a, Index b) { return urgencies[a] > urgencies[b]; });
  return items;
}

template <class FlagList>
std::vector<Index> rowsNotFlagged(const FlagList& flags) {
  std::vector<Index> rows;
  for (Index row = 0; row < countOf(flags); ++row) {
    if (!flags[row]) rows.push_back(row);
  }
  return rows;
}

/// Shrinks `items` to those at the indices `rows`, which must be increasing. An empty list of items stands
/// for an absent column, and stays empty.
template <class Item>
void keepRows(const std::vector<Index>& rows, std::vector<Item>& items) {
  if (items.empty()) return;
  for (size_t i = 0; i < rows.size(); ++i) std::swap(items[i], items[rows[i]]);
  items.resize(rows.size());
}

/// Gives the items in use new numbers 0, 1, ..., in the order in which they are first met.
class Renumbering {
 public:
  /// The old numbers run from 0 to count - 1.
  explicit Renumbering(size_t count) : numbers_(count, noIndex) {}

  /// The item's new number. An item that is met for the first time gets the next free one.
  Index operator()(Index item) {
    if (!hasMet(item)) {
      numbers_[item] = countOf(sources_);
      sources_.push_back(item);
    }
    return numbers_[item];
  }

  [[nodiscard]] bool hasMet(Index item) const { return numbers_[item] != noIndex; }
  /// The old number of the item with each new number.
  [[nodiscard]] const std::vector<Index>& sources() const { return sources_; }

 private:
  std::vector<Index> numbers_;
  std::vector<Index> sources_;
};

}  // namespace simplex_splines
