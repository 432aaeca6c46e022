#pragma once

#include <numeric>
#include <vector>

#include "Support/Parallel.h"

namespace simplex_splines {

template <class Item>
struct Span {
  const Item* first = nullptr;
  const Item* last = nullptr;

  [[nodiscard]] const Item* begin() const { return first; }
  [[nodiscard]] const Item* end() const { return last; }
  [[nodiscard]] Index size() const { return static_cast<Index>(last - first); }
  [[nodiscard]] bool empty() const { return first == last; }
  const Item& operator[](Index i) const { return first[i]; }
};

/// Many short lists in one allocation.
template <class Item = Index>
class Groups {
 public:
  Groups() = default;

  /// `produce(add)` runs twice, to count and to fill, and calls `add(group, item)` for the same items.
  template <class Produce>
  Groups(Index groupCount, const Produce& produce) : starts_(static_cast<size_t>(groupCount) + 1, 0) {
    produce([&](Index group, const Item&) { ++starts_[group + 1]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    std::vector<size_t> next = starts_;
    produce([&](Index group, const Item& item) { items_[next[group]++] = item; });
  }

  /// The items 0, 1, ... by their group; those of group noIndex are left out.
  static Groups byKey(Index groupCount, const std::vector<Index>& groupOf) {
    return Groups(groupCount, [&](const auto& add) {
      for (Index item = 0; item < countOf(groupOf); ++item) {
        if (groupOf[item] != noIndex) add(groupOf[item], item);
      }
    });
  }

  [[nodiscard]] Index size() const { return countOf(starts_) - 1; }
  Span<Item> operator[](Index group) const {
    return {items_.data() + starts_[group], items_.data() + starts_[group + 1]};
  }

 private:
  std::vector<size_t> starts_{0};
  std::vector<Item> items_;
};

}  // namespace simplex_splines
