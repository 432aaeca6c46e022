#pragma once

#include <gtest/gtest.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

namespace simplex_splines {

class EveryDimensionAndDegree : public testing::TestWithParam<std::tuple<int, int>> {
 protected:
  static void run(void (*in2D)(int), void (*in3D)(int)) {
    (std::get<0>(GetParam()) == 2 ? in2D : in3D)(std::get<1>(GetParam()));
  }
};

inline auto dimensionsAndDegrees() { return testing::Combine(testing::Values(2, 3), testing::Range(1, 5)); }

/// Also on a machine with fewer cores.
template <class Work>
auto withThreads(int threads, const Work& work) {
  const tbb::global_control allowed(tbb::global_control::max_allowed_parallelism, threads);
  return tbb::task_arena(threads).execute(work);
}

}  // namespace simplex_splines
