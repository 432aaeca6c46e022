#include "Fitting/Detail/Ladder.h"

#include "Geometry/ZOrder.h"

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
