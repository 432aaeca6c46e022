#pragma once

// Many short lists stored in one array, as in a compressed sparse row matrix. This avoids an allocation for
// each list, for example for the cells around each vertex of a mesh.

#include <numeric>
#include <vector>

#include "Support/Parallel.h"

namespace simplex_splines {

/// A read-only view of consecutive items, from `first` up to but excluding `last`. It does not own them.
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

/// A fixed set of lists, numbered from 0. Each keeps its items in the order in which they were added.
template <class Item = Index>
class Groups {
 public:
  Groups() = default;

  /// `produce(add)` must call `add(group, item)` for every item. It runs twice, first to count the items and
  /// then to store them, and must make the same calls both times.
  template <class Produce>
  Groups(Index groupCount, const Produce& produce) : starts_(static_cast<size_t>(groupCount) + 1, 0) {
    produce([&](Index group, const Item&) { ++starts_[group + 1]; });
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    items_.resize(starts_.back());
    std::vector<size_t> next = starts_;
    produce([&](Index group, const Item& item) { items_[next[group]++] = item; });
  }

  /// Puts each index i into the group `groupOf[i]`. Indices whose group is noIndex are left out.
  static Groups byKey(Index groupCount, const std::vector<Index>& groupOf) {
    return Groups(groupCount, [&](const auto& add) {
      for (Index item = 0; item < countOf(groupOf); ++item) {
        if (groupOf[item] != noIndex) add(groupOf[item], item);
      }
    });
  }

  /// The number of groups.
  [[nodiscard]] Index size() const { return countOf(starts_) - 1; }
  Span<Item> operator[](Index group) const {
    return {items_.data() + starts_[group], items_.data() + starts_[group + 1]};
  }

 private:
  std::vector<size_t> starts_{0};
  std::vector<Item> items_;
};

}  // namespace simplex_splines
