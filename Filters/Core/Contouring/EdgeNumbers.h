#pragma once

// Gives each distinct edge in a list a number. Contouring lists an edge once for every cell that has it, and
// uses the numbers to make those cells share the vertex that it puts on the edge.

#include <algorithm>
#include <array>

#include "Support/Groups.h"

namespace simplex_splines {

using VertexPair = std::array<Index, 2>;

/// Pairs are ordered: (a, b) and (b, a) get different numbers.
struct EdgeNumbers {
  EdgeNumbers(const std::vector<VertexPair>& pairs, Index vertexCount) : numberOf(pairs.size()) {
    const Groups<> byFirst(vertexCount, [&](const auto& add) {
      for (Index i = 0; i < countOf(pairs); ++i) add(pairs[i][0], i);
    });
    std::vector<std::pair<Index, Index>> seconds;
    for (Index first = 0; first < vertexCount; ++first) {
      seconds.clear();
      for (const Index i : byFirst[first]) seconds.emplace_back(pairs[i][1], i);
      std::sort(seconds.begin(), seconds.end());
      for (size_t k = 0; k < seconds.size(); ++k) {
        if (k == 0 || seconds[k].first != seconds[k - 1].first) distinct.push_back({first, seconds[k].first});
        numberOf[seconds[k].second] = countOf(distinct) - 1;
      }
    }
  }

  std::vector<VertexPair> distinct;  ///< each pair once, in lexicographic order
  std::vector<Index> numberOf;       ///< for each pair of the list, its index in `distinct`
};

}  // namespace simplex_splines
