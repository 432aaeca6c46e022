#pragma once

#include <string>
#include "Fitting/MeshFit.h"

namespace simplex_splines {

template <int Dim>
struct RefinedFit {
  std::unique_ptr<MeshFit<Dim>> fit;
  bool isAtCeiling = false;
  std::vector<std::string> warnings;
};

/// Refines until the smoothing rather than the mesh shapes the surface, within a fixed budget of work.
template <int Dim>
RefinedFit<Dim> refineAutomatically(const FitProblem<Dim>& problem, const Progress& progress);

/// Refines the cells whose error exceeds the tolerance (Zhou 4.2.4), for as long as that helps.
template <int Dim>
RefinedFit<Dim> refineToTolerance(const FitProblem<Dim>& problem, double tolerance, const Progress& progress);

/// Fits on bricks of this side, in model coordinates.
template <int Dim>
RefinedFit<Dim> fitWithCellSize(const FitProblem<Dim>& problem, double cellSize, const Progress& progress);

template <int Dim>
RefinedFit<Dim> fitOnMesh(const FitProblem<Dim>& problem, Mesh<Dim> mesh, const Progress& progress);

template <int Dim>
double worstError(MeshFit<Dim>& fit, const Progress& progress) {
  double worst = 0;
  for (const CellError& error : fit.errors(progress))
    worst = std::max(worst, error.in(fit.problem().options.errorNorm));
  return worst;
}

}  // namespace simplex_splines
