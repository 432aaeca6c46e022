#pragma once

// Fits on a mesh that is not refined, which is what Refinement Fixed asks for. Only the smoothing weight is
// searched, by cross validation. Lengths are in model coordinates.

#include "Fitting/Adaptive/RefinedFit.h"

namespace simplex_splines {

/// A size of cell that suits so many points, for when the user gives none.
template <int Dim>
double defaultCellSize(const FitProblem<Dim>& problem, Index pointCount);

/// On squares or cubes of about this side, divided into simplices.
template <int Dim>
RefinedFit<Dim> fitOnEvenCells(const FitProblem<Dim>& problem, double cellSize, const Progress& progress);

/// On the cells of the Domain input.
template <int Dim>
RefinedFit<Dim> fitOnGivenCells(const FitProblem<Dim>& problem, Mesh<Dim> mesh, const Progress& progress);

}  // namespace simplex_splines
