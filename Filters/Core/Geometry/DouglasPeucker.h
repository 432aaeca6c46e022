#pragma once

#include <array>
#include <vector>

#include "Support/Parallel.h"

namespace simplex_splines {

/// The nodes of a chain, ends included, without which another would stray by more than the tolerance.
/// `deviation(node, from, to)` is how far a node lies from the shortcut between two others.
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
