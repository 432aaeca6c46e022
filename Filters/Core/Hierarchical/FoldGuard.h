#pragma once

#include "Hierarchical/Disk.h"

namespace simplex_splines {

/// Whether the parameters fail to be one to one: a triangle is turned over or flat, or the rim meets itself.
bool isFolded(const Disk& disk, const Points<2>& parameters);

/// Lets parameters move as far as keeps them one to one.
class FoldGuard {
 public:
  /// No triangle may shrink below this share of its area at the start, which has no fold.
  FoldGuard(const Disk& disk, const Points<2>& start, double leastShare);

  /// The target, but for the vertices that would do harm there: those go part of the way, or stay.
  [[nodiscard]] Points<2> moved(const Points<2>& from, Points<2> target) const;

 private:
  const Disk& disk_;
  std::vector<double> leastDeterminants_;
};

}  // namespace simplex_splines
