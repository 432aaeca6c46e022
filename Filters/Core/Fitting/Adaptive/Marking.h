#pragma once

// Chooses the cells that a round of automatic refinement divides. A large residual alone is no reason, since
// it may be noise. The error indicator is the part of a cell's residuals that finer cells would take up, as
// the random field of the penalty predicts it.

#include "Fitting/System/MeshFit.h"
#include "Geometry/Bisection.h"

namespace simplex_splines {

struct MarkingOptions {
  /// The RMS error at a new site. Refinement ends when it could remove only a small part of that.
  double expectedError = 0;
  double deferredShare = 0;  ///< of the indicators' sum, which is left to later rounds
  int halvings = 1;          ///< how often a marked cell is bisected
};

/// The error indicator of each cell, as a weighted sum of squares.
template <int Dim>
std::vector<double> removableSquares(MeshFit<Dim>& fit, const Progress& progress);

/// Selects cells for refinement, largest error first, until the unselected ones hold less than `errorBudget`
/// (Dörfler marking).
std::vector<Index> markLargest(const std::vector<double>& errors, double errorBudget);

/// The cells to refine, the most urgent first. None if the mesh is fine enough.
template <int Dim>
std::vector<Halving> markCells(MeshFit<Dim>& fit, const MarkingOptions& options, const Progress& progress);

}  // namespace simplex_splines
