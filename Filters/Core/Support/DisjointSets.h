#pragma once

// Union-find, by Boost. Each set is named by its lowest member, so that results do not depend on the order
// in which sets are joined, and so that a pass in rising order meets a set's name before its other members.

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <numeric>
#include <vector>

#include "Support/Parallel.h"

namespace simplex_splines {

class DisjointSets {
 public:
  /// The items 0 to count - 1, each in a set of its own.
  explicit DisjointSets(Index count) : sets_(count), lowestOfRoot_(count) {
    std::iota(lowestOfRoot_.begin(), lowestOfRoot_.end(), 0);
  }

  /// The lowest member of the item's set.
  Index find(Index item) { return lowestOfRoot_[sets_.find_set(item)]; }

  void join(Index a, Index b) {
    const Index lowest = std::min(find(a), find(b));
    sets_.union_set(a, b);
    lowestOfRoot_[sets_.find_set(a)] = lowest;
  }

 private:
  boost::disjoint_sets_with_storage<> sets_;
  std::vector<Index> lowestOfRoot_;
};

}  // namespace simplex_splines
