#pragma once

#include <string>

#include "Fitting/Cover.h"
#include "Fitting/MeshFit.h"

namespace simplex_splines {

template <int Dim>
Index coefficientCountOf(const Mesh<Dim>& mesh, int degree) {
  return Lattice<Dim>(mesh, degree).nodeCount();
}

/// Refines as many of the cells, the most urgent first, as the ceiling on coefficients allows; nothing if
/// none.
template <int Dim>
std::optional<Cover<Dim>> refineWithin(const Cover<Dim>& cover, std::vector<Index> cells, int times,
                                       int degree, Index ceiling);

/// Refines until no basis function reaches across a barrier, or warns that this would take too many cells.
template <int Dim>
Cover<Dim> partBarriers(Cover<Dim> cover, const FitOptions& options, std::vector<std::string>& warnings,
                        const Progress& progress);

/// A cover for adaptive refinement to start from: even up to so many coefficients, and finer where the points
/// are dense.
template <int Dim>
Cover<Dim> startingCover(const FitProblem<Dim>& problem, Index evenCoefficients,
                         std::vector<std::string>& warnings, const Progress& progress);

}  // namespace simplex_splines
