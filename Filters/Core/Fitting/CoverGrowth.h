#pragma once

#include <string>
#include "Fitting/Cover.h"
#include "Fitting/FitProblem.h"

namespace simplex_splines {

template <int Dim>
Index coefficientCountOf(const Mesh<Dim>& mesh, const FitOptions& options);

/// Refines as many of the cells, the most urgent first, as the ceiling on coefficients allows; nothing if
/// none.
template <int Dim>
std::optional<Cover<Dim>> refineWithin(const Cover<Dim>& cover, std::vector<Halving> cells,
                                       const FitOptions& options, Index ceiling);

/// Cells of about this side, and smaller ones along breaks and narrow gaps in the domain.
template <int Dim>
Cover<Dim> evenCover(const FitProblem<Dim>& problem, double cellSize, std::vector<std::string>& warnings,
                     const Progress& progress);

/// A cover for adaptive refinement to start from: even up to so many coefficients, and finer where the points
/// are dense.
template <int Dim>
Cover<Dim> startingCover(const FitProblem<Dim>& problem, Index evenCoefficients,
                         std::vector<std::string>& warnings, const Progress& progress);

}  // namespace simplex_splines
