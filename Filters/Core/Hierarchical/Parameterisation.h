#pragma once

#include "Hierarchical/Springs.h"

namespace simplex_splines {

struct Parameterisation {
  /// One to one, and turned so that their bounds are the smallest rectangle, lying flat.
  Points<2> parameters;
  bool wasMended = false;
};

/// Pins the rim to its projection on its best-fit plane, and lets springs place the rest. If that folds, the
/// rim goes to a circle, where nothing can fold, and is relaxed from there.
Parameterisation parameterise(const Disk& disk, Springs springs, const Progress& progress = {});

}  // namespace simplex_splines
