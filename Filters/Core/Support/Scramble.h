#pragma once

#include <cstdint>

namespace simplex_splines {

/// SplitMix64's finaliser. It stands in for random choices, which must be the same on every platform.
constexpr std::uint64_t scramble(std::uint64_t key) {
  key += 0x9e3779b97f4a7c15U;
  key = (key ^ (key >> 30U)) * 0xbf58476d1ce4e5b9U;
  key = (key ^ (key >> 27U)) * 0x94d049bb133111ebU;
  return key ^ (key >> 31U);
}

/// A number in [0, 1) that looks random.
constexpr double scrambledFraction(std::uint64_t key) {
  return static_cast<double>(scramble(key) >> 11U) * 0x1p-53;
}

}  // namespace simplex_splines
