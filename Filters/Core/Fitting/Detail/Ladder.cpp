#include "Fitting/Detail/Ladder.h"

namespace simplex_splines {
namespace {

/// The coarsest level has at least so many cells across the domain, and at most four times as many. That is
/// coarser than the base, so that it can average out the noise of the base's fewer rows.
template <int Dim>
constexpr double fewestCellsAcross = Dim == 2 ? 16 : 8;
/// With one octave from level to level, simulated swaths and tracks took longer and were no more accurate.
constexpr int octavesPerLevel = 2;
/// The origin lies this many of the coarsest cells below the domain, which leaves room for the B-splines
/// around it. The fraction is no simple one (1/pi), which keeps gridded points off the lattice's planes.
constexpr double originShiftInCells = 16.3183;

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

}  // namespace

template <int Dim>
Ladder<Dim>::Ladder(const Box<Dim>& domain, double spacing, int degree) {
  const double extent = domain.sizes().maxCoeff();
  const double levelsAbove =
      std::floor(std::log2(extent / fewestCellsAcross<Dim> / spacing) / octavesPerLevel);
  const double coarsest = std::ldexp(spacing, octavesPerLevel * static_cast<int>(std::max(0.0, levelsAbove)));
  const double span = extent + 2 * originShiftInCells * coarsest;
  const int top = std::ilogb(LatticeBasis<Dim>::lastCell * coarsest / span);
  unit_ = {domain.min().array() - originShiftInCells * coarsest, std::ldexp(coarsest, -top), degree};
  // Octave 0 is kept for the bins, which are half as wide as their level's cells.
  for (int octave = top; octave > 0; octave -= octavesPerLevel) octaves_.push_back(octave);
}

template <int Dim>
std::uint64_t Ladder<Dim>::keyOf(const Point<Dim>& u) const {
  const Node<Dim> cell = unit_.cellOf(unit_.inCells(u));
  std::uint64_t key = 0;
  for (int axis = 0; axis < Dim; ++axis) key |= spreadBits<Dim>(cell[axis]) << axis;
  return key;
}

template class Ladder<2>;
template class Ladder<3>;

}  // namespace simplex_splines
