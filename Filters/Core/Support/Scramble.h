#pragma once

// Pseudo-random numbers computed by hashing a key, such as the index of a point. They replace a random
// generator wherever a choice must come out the same in every run and on every platform.

#include <cmath>
#include <cstdint>

namespace simplex_splines {

/// The output of the SplitMix64 generator for the state `key`. The constants are that generator's.
constexpr std::uint64_t scramble(std::uint64_t key) {
  key += 0x9e3779b97f4a7c15U;
  key = (key ^ (key >> 30U)) * 0xbf58476d1ce4e5b9U;
  key = (key ^ (key >> 27U)) * 0x94d049bb133111ebU;
  return key ^ (key >> 31U);
}

/// A pseudo-random number in [0, 1), made from the top 53 bits of the hash.
constexpr double scrambledFraction(std::uint64_t key) {
  return static_cast<double>(scramble(key) >> 11U) * 0x1p-53;
}

/// The golden-ratio sequence, whose numbers fill [0, 1) evenly in any stretch. For points in the order of a
/// curve through space, each region thus gets its share of small and of large numbers.
inline double evenlySpreadFraction(std::int64_t number) {
  constexpr double goldenRatio = 1.6180339887498949;
  const double multiple = static_cast<double>(number + 1) * goldenRatio;
  return multiple - std::trunc(multiple);
}

}  // namespace simplex_splines
