#pragma once

// Some libraries cannot report a lack of memory: VTK aborts, and OpenBLAS retries for ever. A trial
// allocation before calling them turns that failure into an exception.

#include <cstdlib>
#include <new>

namespace simplex_splines {

/// Throws std::bad_alloc unless the system would grant this many bytes now. Nothing stays reserved, and
/// requests below a megabyte are not checked.
inline void requireMemory(double bytes) {
  if (bytes < 1e6) return;
  // The pointer is volatile because the compiler would otherwise remove the pair of malloc and free.
  void* volatile block = bytes < 1e18 ? std::malloc(static_cast<std::size_t>(bytes)) : nullptr;
  if (block == nullptr) throw std::bad_alloc();
  std::free(block);
}

}  // namespace simplex_splines
