#pragma once

// Fits one level of detail to the residuals of one component. Threads and ranks share out its tiles, and the
// result does not depend on their number.

#include "Fitting/Detail/LocalVariances.h"
#include "Fitting/Detail/MeshPieces.h"

namespace simplex_splines {

/// A level is tried only if one of its blocks has so many bins. A straight track gives more, and points that
/// are too sparse for the level all but never do by chance.
template <int Dim>
constexpr Index binsOfCrowdedBlock = Dim == 2 ? 26 : 14;
/// Its tiles are then solved near blocks with so many, below which the level has faded out.
template <int Dim>
constexpr Index binsOfFittedBlock = Dim == 2 ? 10 : 7;

/// The tiles `first`, `first + stride` and so on.
struct TileChoice {
  Index first = 0;
  Index stride = 1;
};

template <int Dim>
class LevelFit {
 public:
  /// Both must outlive this object.
  LevelFit(const Tiling<Dim>& tiling, const MeshPieces<Dim>& pieces)
      : tiling_(tiling), pieces_(pieces), isCut_(tiling.count()) {}

  /// The coefficients of this rank's tiles, or of some of them.
  LatticeCoefficients<Dim> with(const LevelPrior& prior, const Progress& progress, TileChoice choice = {});

 private:
  LatticeCoefficients<Dim> fitTile(Index tile, const LevelPrior& prior);

  const Tiling<Dim>& tiling_;
  const MeshPieces<Dim>& pieces_;
  /// For each tile. The search for a barrier can take longer than the fit, so it serves all priors.
  std::vector<std::optional<bool>> isCut_;
};

}  // namespace simplex_splines
