#pragma once

#include <cstdlib>
#include <new>

namespace simplex_splines {

/// Throws unless the system would grant this much now. For calls into libraries that cannot report a lack of
/// memory: VTK aborts, and OpenBLAS asks again for ever.
inline void requireMemory(double bytes) {
  if (bytes < 1e6) return;
  // Volatile, or the compiler would drop the pair of calls.
  void* volatile block = bytes < 1e18 ? std::malloc(static_cast<std::size_t>(bytes)) : nullptr;
  if (block == nullptr) throw std::bad_alloc();
  std::free(block);
}

}  // namespace simplex_splines
