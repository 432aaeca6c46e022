#pragma once

// Detects and prevents folds in the parameterisation of a disk. At a fold, two places on the mesh get the
// same parameters, and no surface over those parameters can pass through both.

#include "Hierarchical/Disk.h"

namespace simplex_splines {

/// Whether the parameters fail to be one to one: a triangle or a hole is inverted or has no area, borders
/// cross, or a parameter is not finite.
bool isFolded(const Disk& disk, const Points<2>& parameters);

/// Limits changes of the parameters so that they stay one to one.
class FoldGuard {
 public:
  /// No triangle may shrink below `leastShare` of its area in `start`, which must have no fold. The disk must
  /// outlive the guard.
  FoldGuard(const Disk& disk, const Points<2>& start, double leastShare);

  /// Moves the parameters from `from`, which must satisfy the guard, to `target`. Vertices that would cause a
  /// fold or shrink a triangle too much go only part of the way, or stay where they are.
  [[nodiscard]] Points<2> moved(const Points<2>& from, Points<2> target) const;

 private:
  const Disk& disk_;
  std::vector<double> leastDeterminants_;
};

}  // namespace simplex_splines
