#pragma once

// Orders points along the Z-order (Morton) curve through their bounding box. The order depends only on the
// set of points, and not on how they were listed, on a shift or on the units of the axes.

#include <cstdint>
#include <functional>

#include "Geometry/Simplex.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// Moves bit i to position Dim * i.
template <int Dim>
std::uint64_t spreadBits(std::uint64_t bits) {
  if constexpr (Dim == 2) {
    bits = (bits | bits << 16U) & 0x0000ffff0000ffffU;
    bits = (bits | bits << 8U) & 0x00ff00ff00ff00ffU;
    bits = (bits | bits << 4U) & 0x0f0f0f0f0f0f0f0fU;
    bits = (bits | bits << 2U) & 0x3333333333333333U;
    return (bits | bits << 1U) & 0x5555555555555555U;
  } else {
    bits = (bits | bits << 32U) & 0x001f00000000ffffU;
    bits = (bits | bits << 16U) & 0x001f0000ff0000ffU;
    bits = (bits | bits << 8U) & 0x100f00f00f00f00fU;
    bits = (bits | bits << 4U) & 0x10c30c30c30c30c3U;
    return (bits | bits << 2U) & 0x1249249249249249U;
  }
}

/// The place on the curve of a point in the box.
template <int Dim>
std::uint64_t zOrderKey(const Point<Dim>& p, const Box<Dim>& box) {
  // The curve's grid overhangs the box by no simple fractions, which keeps the points of a lattice off its
  // planes, where rounding would choose their side.
  constexpr double marginBelow = 0.0318309886;
  constexpr double shareInBox = 0.9189385332;
  constexpr auto cellsAcross = static_cast<double>(std::uint64_t{1} << (63 / Dim));
  std::uint64_t key = 0;
  for (int axis = 0; axis < Dim; ++axis) {
    const double share = (p[axis] - box.min()[axis]) / (box.max()[axis] - box.min()[axis]);
    // The share is NaN along an axis without extent.
    const double position = marginBelow + (share > 0 ? shareInBox * share : 0);
    key |= spreadBits<Dim>(static_cast<std::uint64_t>(position * cellsAcross)) << axis;
  }
  return key;
}

inline bool isLowerOrNaN(double a, double b) { return std::isnan(a) ? !std::isnan(b) : a < b; }

/// Compares by x, then by y, then by z. NaN comes first.
template <int Dim>
bool isBeforeByAxes(const Point<Dim>& a, const Point<Dim>& b) {
  return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end(), isLowerOrNaN);
}

/// The indices of the points in the order of the curve through `box`, which must hold them. Points at one
/// position are ordered by `isBefore`, and keep their order where that sees no difference.
template <int Dim>
std::vector<Index> zOrderOf(const Points<Dim>& points, const Box<Dim>& box,
                            const std::function<bool(Index, Index)>& isBefore = {});

}  // namespace simplex_splines
