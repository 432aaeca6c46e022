#include "Fitting/CoverGrowth.h"
#include "Fitting/Refinement.h"

namespace simplex_splines {

template <int Dim>
RefinedFit<Dim> fitWithCellSize(const FitProblem<Dim>& problem, double cellSize, const Progress& progress) {
  const FitOptions& options = problem.options;
  const double least = std::floor(std::pow(options.degree / cellSize, Dim) * problem.domain->mesh().volume());
  const double boxCells = Cover<Dim>::boxCellCount(*problem.domain, cellSize);
  if (least > options.maximumCoefficients || boxCells > 2e7) {
    refuse("CellSize is too small: it makes ", boxCells,
           " cells in the domain's bounding box (the limit is 2e+07) and at least ", least,
           " coefficients (MaximumCoefficients is ", options.maximumCoefficients, ").");
  }
  std::vector<std::string> warnings;
  RefinedFit<Dim> result =
      fitOnMesh(problem, evenCover(problem, cellSize, warnings, progress.at(0)).mesh(), progress);
  result.warnings = warnings;
  return result;
}

template <int Dim>
RefinedFit<Dim> fitOnMesh(const FitProblem<Dim>& problem, Mesh<Dim> mesh, const Progress& progress) {
  const Index count = coefficientCountOf(mesh, problem.options);
  if (count > problem.options.maximumCoefficients) {
    refuse("The fixed mesh has ", count, " coefficients, but MaximumCoefficients is ",
           problem.options.maximumCoefficients, ". Raise that, or use a larger CellSize.");
  }
  RefinedFit<Dim> result;
  result.fit = std::make_unique<MeshFit<Dim>>(
      problem, spaceOn(std::move(mesh), problem, progress.part(0, 0.1)), progress.part(0.1, 0.5));
  result.fit->searchAmount(10, progress.at(0.5));
  result.fit->searchAmount(3, progress.at(0.8));
  return result;
}

template RefinedFit<2> fitWithCellSize(const FitProblem<2>&, double, const Progress&);
template RefinedFit<3> fitWithCellSize(const FitProblem<3>&, double, const Progress&);
template RefinedFit<2> fitOnMesh(const FitProblem<2>&, Mesh<2>, const Progress&);
template RefinedFit<3> fitOnMesh(const FitProblem<3>&, Mesh<3>, const Progress&);

}  // namespace simplex_splines
