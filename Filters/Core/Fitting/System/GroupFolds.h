#pragma once

// The user may say which points form a track, a cast or a hole. The errors of a fit are then judged in folds
// that hold out whole groups. A row only needs to know its group's fold.

#include <cstdint>

namespace simplex_splines {

using GroupFold = std::uint8_t;

/// The usual number.
constexpr GroupFold groupFoldCount = 10;
/// A row that is held out with its site.
constexpr GroupFold inNoGroup = 254;
/// A row that is no measurement, such as a value along a shore.
constexpr GroupFold neverHeldOut = 255;

}  // namespace simplex_splines
