#include "Fitting/FixedMesh.h"
#include "Fitting/Adaptive/CoverGrowth.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

// The default cell size aims at the least of three counts of coefficients. All are set by judgement.

/// Enough points to determine each coefficient.
constexpr double pointsPerCoefficient = 2;
/// A share of MaximumCoefficients, which leaves room for the cells along the boundary and the barriers.
constexpr double shareOfMaximum = 1.0 / 8;
/// What keeps the search for the smoothing weight to seconds.
template <int Dim>
constexpr double mostDefaultCoefficients = Dim == 2 ? 3e4 : 5e3;

/// The Simplicial basis has six coefficients for each triangle, where quadratic DMS splines have two.
constexpr double simplicialOverDms = 3;

/// The mesh of the whole bounding box is built first, and this many cells take gigabytes.
constexpr double mostBoxCells = 2e7;
/// More coefficients than these could not be factorised within the limit of PenalisedSystem.cpp.
constexpr Index mostFixedCoefficients = 5'000'000;

template <int Dim>
RefinedFit<Dim> fitOnMesh(const FitProblem<Dim>& problem, Mesh<Dim> mesh, const Progress& progress) {
  const auto requireAllowed = [&](Index count) {
    if (count <= problem.options.maximumCoefficients.value_or(count)) return;
    refuse("The fixed mesh has ", count, " coefficients, but MaximumCoefficients is ",
           problem.options.meshCeiling(), ". Raise that, or use a larger CellSize.");
  };
  requireAllowed(coefficientCountOf(mesh, problem.options));
  SharedSpace<Dim> space = spaceOn(std::move(mesh), problem, progress.part(0, 0.1));
  // Faults that pass through the cells add more.
  requireAllowed(space->coefficientCount());
  RefinedFit<Dim> result;
  result.fit = std::make_unique<MeshFit<Dim>>(problem, std::move(space), progress.part(0.1, 0.5));
  result.fit->searchSmoothingWeight(coarseSmoothingStep, progress.at(0.5));
  result.fit->searchSmoothingWeight(fineSmoothingStep, progress.at(0.8));
  return result;
}

}  // namespace

template <int Dim>
double defaultCellSize(const FitProblem<Dim>& problem, Index pointCount) {
  const FitOptions& options = problem.options;
  double coefficients = std::min({pointCount / pointsPerCoefficient, shareOfMaximum * options.meshCeiling(),
                                  mostDefaultCoefficients<Dim>});
  if (options.basis == BasisKind::Simplicial) coefficients /= simplicialOverDms;
  return options.degree * std::pow(problem.domain->mesh().volume() / coefficients, 1.0 / Dim);
}

template <int Dim>
RefinedFit<Dim> fitOnEvenCells(const FitProblem<Dim>& problem, double cellSize, const Progress& progress) {
  const FitOptions& options = problem.options;
  // A cell larger than the domain adds nothing but rounding.
  cellSize = std::min(cellSize, boundsOf(problem.domain->mesh().vertices).sizes().maxCoeff());
  const double least = std::floor(std::pow(options.degree / cellSize, Dim) * problem.domain->mesh().volume());
  const double boxCells = Cover<Dim>::boxCellCount(*problem.domain, cellSize);
  const Index most = options.maximumCoefficients.value_or(mostFixedCoefficients);
  if (least > most || boxCells > mostBoxCells) {
    refuse("CellSize is too small: it makes ", boxCells, " cells in the domain's bounding box (the limit is ",
           mostBoxCells, ") and at least ", least, " coefficients (",
           options.maximumCoefficients ? "MaximumCoefficients" : "the limit", " is ", most, ").");
  }
  std::vector<std::string> warnings;
  RefinedFit<Dim> result =
      fitOnMesh(problem, evenCover(problem, cellSize, warnings, progress.at(0)).mesh(), progress);
  result.warnings = warnings;
  return result;
}

template <int Dim>
RefinedFit<Dim> fitOnGivenCells(const FitProblem<Dim>& problem, Mesh<Dim> mesh, const Progress& progress) {
  return fitOnMesh(problem, std::move(mesh), progress);
}

template double defaultCellSize(const FitProblem<2>&, Index);
template double defaultCellSize(const FitProblem<3>&, Index);
template RefinedFit<2> fitOnEvenCells(const FitProblem<2>&, double, const Progress&);
template RefinedFit<3> fitOnEvenCells(const FitProblem<3>&, double, const Progress&);
template RefinedFit<2> fitOnGivenCells(const FitProblem<2>&, Mesh<2>, const Progress&);
template RefinedFit<3> fitOnGivenCells(const FitProblem<3>&, Mesh<3>, const Progress&);

}  // namespace simplex_splines
