#pragma once

#include "Fitting/Assembly.h"
#include "Splines/HierarchicalSpace.h"

namespace simplex_splines {

/// The surface over which bending is measured.
struct ReferenceSurface {
  const HierarchicalSpline* spline = nullptr;  ///< null for the plane
  bool isGraph = false;                        ///< the surface is (u, v, spline), not the spline alone
};

/// The matrix of the thin-plate energy over the grid: Greiner and Hormann's data-dependent (5), which over
/// the plane is the simple (3). For a spline that is its own reference it is the integral of k1^2 + k2^2.
SparseMatrix fairnessMatrix(const HierarchicalSpace& space, const ReferenceSurface& reference,
                            const Progress& progress = {});

/// Sums matrices over the nodes of each leaf into one over the coefficients. `add` starts from zero.
SparseMatrix assembleLeaves(const HierarchicalSpace& space,
                            const std::function<void(Index, HierarchicalSpace::LeafMatrix&)>& add,
                            const Progress& progress);

}  // namespace simplex_splines
