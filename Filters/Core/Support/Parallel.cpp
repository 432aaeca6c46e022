#include "Support/Parallel.h"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>

namespace simplex_splines {
namespace {

void runRanges(std::int64_t begin, std::int64_t end, std::int64_t grain, const RangeWork& work) {
  tbb::parallel_for(begin, end, grain, [&](std::int64_t first) {
    work(static_cast<Index>(first), static_cast<Index>(std::min(end, first + grain)));
  });
}

}  // namespace

void parallelRanges(Index count, Index grain, const RangeWork& work) { runRanges(0, count, grain, work); }

void parallelRanges(Index count, Index grain, const Progress& progress, const RangeWork& work) {
  const std::int64_t wave = std::int64_t{grain} * 32 * tbb::this_task_arena::max_concurrency();
  for (std::int64_t begin = 0; begin < count; begin += wave) {
    const std::int64_t end = std::min<std::int64_t>(count, begin + wave);
    runRanges(begin, end, grain, work);
    progress.report(static_cast<double>(end) / count);
  }
}

}  // namespace simplex_splines
