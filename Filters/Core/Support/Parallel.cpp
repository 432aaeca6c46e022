#include "Support/Parallel.h"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <thread>

namespace simplex_splines {
namespace {

void runRanges(std::int64_t begin, std::int64_t end, std::int64_t grainSize, const RangeWork& work) {
  tbb::parallel_for(begin, end, grainSize, [&](std::int64_t first) {
    work(static_cast<Index>(first), static_cast<Index>(std::min(end, first + grainSize)));
  });
}

}  // namespace

void parallelRanges(Index count, Index grainSize, const RangeWork& work) {
  runRanges(0, count, grainSize, work);
}

void parallelRanges(Index count, Index grainSize, const Progress& progress, const RangeWork& work) {
  const std::int64_t wave = std::int64_t{grainSize} * 32 * tbb::this_task_arena::max_concurrency();
  for (std::int64_t begin = 0; begin < count; begin += wave) {
    const std::int64_t end = std::min<std::int64_t>(count, begin + wave);
    runRanges(begin, end, grainSize, work);
    progress.report(static_cast<double>(end) / count);
  }
}

void parallelTasks(Index count, const Progress& progress, const std::function<void(Index)>& work) {
  const std::thread::id caller = std::this_thread::get_id();
  std::atomic<Index> next = 0;
  // The items are taken in order, so that the reports rise.
  runRanges(0, count, 1, [&](Index, Index) {
    const Index item = next++;
    if (std::this_thread::get_id() == caller) progress.report(static_cast<double>(item) / count);
    work(item);
  });
}

}  // namespace simplex_splines
