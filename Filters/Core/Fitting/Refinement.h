#pragma once

#include <string>

#include "Fitting/MeshFit.h"

namespace simplex_splines {

template <int Dim>
struct RefinedFit {
  std::unique_ptr<MeshFit<Dim>> fit;
  bool toleranceMet = true;
  std::vector<std::string> warnings;
};

/// Refines while cross validation gains, and while one validation costs at most `effort` operations.
template <int Dim>
RefinedFit<Dim> refineAutomatically(const FitProblem<Dim>& problem, double effort, const Progress& progress);

/// Refines the cells whose error exceeds the tolerance (Zhou 4.2.4).
template <int Dim>
RefinedFit<Dim> refineToTolerance(const FitProblem<Dim>& problem, double tolerance, const Progress& progress);

/// Fits on bricks of this side, in model coordinates.
template <int Dim>
RefinedFit<Dim> fitWithCellSize(const FitProblem<Dim>& problem, double cellSize, const Progress& progress);

template <int Dim>
RefinedFit<Dim> fitOnMesh(const FitProblem<Dim>& problem, Mesh<Dim> mesh, const Progress& progress);

}  // namespace simplex_splines
