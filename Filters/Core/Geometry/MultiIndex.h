#pragma once

// Enumerates tuples of integers: the multi-indices with a given sum, which label the basis functions and the
// lattice nodes of a simplex, and the points of a rectangular grid.

#include <array>
#include <vector>

namespace simplex_splines {

/// All tuples of Count non-negative integers with this sum, in decreasing lexicographic order. The first is
/// (sum, 0, ..., 0).
template <int Count>
std::vector<std::array<int, Count>> multiIndices(int sum) {
  if constexpr (Count == 1) {
    return {{sum}};
  } else {
    std::vector<std::array<int, Count>> all;
    for (int first = sum; first >= 0; --first) {
      for (const auto& rest : multiIndices<Count - 1>(sum - first)) {
        std::array<int, Count> index{first};
        for (int k = 1; k < Count; ++k) index[k] = rest[k - 1];
        all.push_back(index);
      }
    }
    return all;
  }
}

/// Calls `visit` for each integer point from `low` to `high`, both included; the first axis runs fastest.
template <std::size_t Count, class Visit>
void forEachGridIndex(const std::array<int, Count>& low, const std::array<int, Count>& high,
                      const Visit& visit) {
  std::array<int, Count> index = low;
  while (true) {
    visit(index);
    std::size_t axis = 0;
    for (; axis < Count && index[axis] >= high[axis]; ++axis) index[axis] = low[axis];
    if (axis == Count) return;
    ++index[axis];
  }
}

}  // namespace simplex_splines
