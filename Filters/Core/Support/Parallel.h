#pragma once

// Parallel loops on oneTBB threads, and the integer type that numbers points, vertices and cells. A loop is
// cut into the same ranges whatever the number of threads, so that results do not depend on that number.

#include <cstdint>
#include <functional>

#include "Support/Progress.h"

namespace simplex_splines {

using Index = std::int32_t;
/// Stands for "none", such as the missing neighbour of a cell on the boundary.
constexpr Index noIndex = -1;

template <class Container>
Index countOf(const Container& items) {
  return static_cast<Index>(items.size());
}

using RangeWork = std::function<void(Index begin, Index end)>;

/// Cuts the items 0 to count - 1 into ranges of `grainSize`, and calls `work(begin, end)` for each in
/// parallel.
void parallelRanges(Index count, Index grainSize, const RangeWork& work);

/// The same, with progress reports. Only the calling thread may report, so the ranges run in batches, with a
/// report after each batch.
void parallelRanges(Index count, Index grainSize, const Progress& progress, const RangeWork& work);

/// For items that each take long. The calling thread reports before each item that it takes itself.
void parallelTasks(Index count, const Progress& progress, const std::function<void(Index)>& work);

/// Calls `work(item)` for the items 0 to count - 1 in parallel.
template <class Work>
void parallelEach(Index count, const Work& work, Index grainSize = 256) {
  parallelRanges(count, grainSize, [&](Index begin, Index end) {
    for (Index item = begin; item < end; ++item) work(item);
  });
}

}  // namespace simplex_splines
