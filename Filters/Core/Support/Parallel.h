#pragma once

#include <cstdint>
#include <functional>

#include "Support/Progress.h"

namespace simplex_splines {

using Index = std::int32_t;
constexpr Index noIndex = -1;

template <class Container>
Index countOf(const Container& items) {
  return static_cast<Index>(items.size());
}

using RangeWork = std::function<void(Index begin, Index end)>;

/// Runs the work on oneTBB threads over ranges of `grain` items. The ranges do not depend on the thread
/// count, so neither do results.
void parallelRanges(Index count, Index grain, const RangeWork& work);

/// The same, in waves with a progress report after each.
void parallelRanges(Index count, Index grain, const Progress& progress, const RangeWork& work);

template <class Work>
void parallelEach(Index count, const Work& work, Index grain = 256) {
  parallelRanges(count, grain, [&](Index begin, Index end) {
    for (Index item = begin; item < end; ++item) work(item);
  });
}

}  // namespace simplex_splines
