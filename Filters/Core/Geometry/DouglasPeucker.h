#pragma once

// Simplifies a polyline by the algorithm of Douglas and Peucker. The caller supplies the measure of
// deviation, so it can be a distance in the plane or an error in height.

#include <array>
#include <vector>

#include "Support/Parallel.h"

namespace simplex_splines {

/// Returns the nodes of the chain that are kept, in order and with both ends. Each dropped node deviates by
/// at most `tolerance` from the segment that replaces it. `deviation(node, from, to)` is how far a node lies
/// from the segment between two others. The chain needs at least two nodes.
template <class Deviation>
std::vector<Index> simplifyChain(const std::vector<Index>& chain, double tolerance,
                                 const Deviation& deviation) {
  std::vector<Index> kept{chain.front()};
  std::vector<std::array<Index, 2>> open{{0, countOf(chain) - 1}};
  while (!open.empty()) {
    const auto [from, to] = open.back();
    open.pop_back();
    Index worst = noIndex;
    double largest = tolerance;
    for (Index i = from + 1; i < to; ++i) {
      const double distance = deviation(chain[i], chain[from], chain[to]);
      if (distance <= largest) continue;
      worst = i;
      largest = distance;
    }
    if (worst == noIndex) {
      kept.push_back(chain[to]);
    } else {
      open.push_back({worst, to});
      open.push_back({from, worst});
    }
  }
  return kept;
}

}  // namespace simplex_splines
