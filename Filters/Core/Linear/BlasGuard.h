#pragma once

// Lets several factorisations run side by side, each with the result that it would have alone.
//
// The system chooses the BLAS at run time. A threaded OpenBLAS is held to one thread a call, because its sums
// depend on its thread count. A serial one is not thread safe, so there the callers take turns.

#include <mutex>

namespace simplex_splines {

/// Hold one for as long as CHOLMOD computes.
class BlasGuard {
 public:
  BlasGuard();
  BlasGuard(const BlasGuard&) = delete;
  BlasGuard& operator=(const BlasGuard&) = delete;
  ~BlasGuard();

 private:
  std::unique_lock<std::mutex> turn_;
  int openMpLevels_ = 0;
};

}  // namespace simplex_splines
