#pragma once

// Builds and refines the mesh of a fit while counting its coefficients, so that MaximumCoefficients is never
// exceeded. Meshing/Cover.h does the geometry.

#include <string>
#include "Fitting/System/FitProblem.h"
#include "Meshing/Cover.h"

namespace simplex_splines {

/// What a spline with the options' basis and degree would have on this mesh.
template <int Dim>
Index coefficientCountOf(const Mesh<Dim>& mesh, const FitOptions& options);

/// Refines as many cells from the start of the list as the ceiling on coefficients allows. Gives nothing if
/// it allows none.
template <int Dim>
std::optional<Cover<Dim>> refineWithin(const Cover<Dim>& cover, std::vector<Halving> cells,
                                       const FitOptions& options, Index ceiling);

/// Cells of about this side, and smaller ones along breaks and narrow gaps in the domain.
template <int Dim>
Cover<Dim> evenCover(const FitProblem<Dim>& problem, double cellSize, std::vector<std::string>& warnings,
                     const Progress& progress);

/// The upper bound on the rows above which a cell counts as crowded. Each round passes over all rows, so a
/// large set cannot afford the coarsest rounds. Set by judgement.
constexpr Index mostRowsInStartingCell = 2000;

/// How fine the first mesh of an adaptive fit is. The default is as coarse as the data allow.
struct StartingMesh {
  Index evenCoefficients = 0;  ///< it is refined evenly up to so many coefficients, besides those for breaks
  Index leastCrowdedRows = mostRowsInStartingCell;  ///< the lower bound on the same
};

/// The first mesh of an adaptive fit: the user's, or an even one that is finer along barriers, at the tips of
/// faults and where the points are crowded.
template <int Dim>
Cover<Dim> startingCover(const FitProblem<Dim>& problem, const StartingMesh& start,
                         std::vector<std::string>& warnings, const Progress& progress);

}  // namespace simplex_splines
