#pragma once

// What a level of detail assumes about the residuals that it is fitted to. Its coefficients are c = s z,
// where the amplitude s follows the local size of the residuals (LocalVariances.h), and z is a random field
// of variance 1 on the lattice. The precision matrix of z is proportional to (L + tension) (L + pull), where
// L is the lattice's Laplacian: a thin plate under tension that is drawn to zero. The fit is the most
// probable c.

namespace simplex_splines {

/// Waves longer than 2 pi / sqrt(pull) cells, about 14, are left to the coarser level. Set by judgement.
constexpr double pullToZero = 0.2;

struct LevelPrior {
  /// The noise variance at weight 1 is a multiple of the local scatter between neighbouring rows, up to a
  /// ceiling. The scatter alone would take rough ground for noise, and a ceiling alone would miss the noisy
  /// edge of a swath.
  double noiseMultiple = 1;
  double noiseCeiling = 0;
  /// The variance of what the level is too coarse to follow, over the square of the amplitude.
  double unresolvedShare = 0.03;
  double tension = 1;  ///< the defaults of these two are where the search in Trial.h starts
  /// Where the amplitude would be less, the level is zero.
  double leastAmplitude = 0;
  /// Whether the level may act where the rows are sparse, and makes a bump around each.
  bool followsLoneRows = false;
  /// Whether the amplitude is averaged over half the usual width, which suits cliffs beside plains. In noisy
  /// data that would make a pimple of each large error.
  bool hasNarrowAverage = false;
};

}  // namespace simplex_splines
