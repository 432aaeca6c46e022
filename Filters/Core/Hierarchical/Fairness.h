#pragma once

// Assembles the thin-plate energy that keeps a hierarchical B-spline smooth (Greiner and Hormann 1997,
// section 6). Their data-dependent energy (5) measures second derivatives on a reference surface. With the
// plane as the reference it is the simple energy (3). For a surface that is its own reference it is the exact
// energy (4), the integral of the squared principal curvatures.

#include "Hierarchical/HierarchicalSpace.h"
#include "Linear/Assembly.h"

namespace simplex_splines {

/// The surface over which bending is measured.
struct ReferenceSurface {
  const HierarchicalSpline* spline = nullptr;  ///< null for the plane
  bool isGraph = false;                        ///< the surface is (u, v, spline), not the spline alone
};

/// The matrix A for which c^T A c is the energy of the spline with coefficients c. The integral covers the
/// whole grid, not only the domain.
SparseMatrix fairnessMatrix(const HierarchicalSpace& space, const ReferenceSurface& reference,
                            const Progress& progress = {});

/// Assembles a matrix over the coefficients from one matrix for each leaf, over that leaf's nodes.
/// `add(leaf, matrix)` receives a zero matrix and adds the leaf's contribution to it.
SparseMatrix assembleLeaves(const HierarchicalSpace& space,
                            const std::function<void(Index, HierarchicalSpace::LeafMatrix&)>& add,
                            const Progress& progress);

}  // namespace simplex_splines
