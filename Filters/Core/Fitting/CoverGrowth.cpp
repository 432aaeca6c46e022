#include "Fitting/CoverGrowth.h"
#include "Fitting/BreakLayout.h"
#include "Geometry/Lattice.h"
#include "Splines/SimplicialSpace.h"

namespace simplex_splines {
namespace {

template <int Dim>
double coefficientsPerCell(const FitOptions& options) {
  return options.basis == BasisKind::Simplicial ? SimplicialSpace::perCell
                                                : std::pow(options.degree, Dim) / factorial(Dim);
}

/// Refines until no basis function reaches across a barrier, or warns that this would take too many cells.
template <int Dim>
Cover<Dim> partBarriers(Cover<Dim> cover, const FitProblem<Dim>& problem, std::vector<std::string>& warnings,
                        const Progress& progress) {
  if (problem.options.domainShape != DomainShape::AlphaShape && !problem.hasGivenDomain) return cover;
  const Index present = coefficientCountOf(cover.mesh(), problem.options);
  const Index ceiling =
      present + std::min((problem.options.maximumCoefficients - present) / 2, Dim == 2 ? 60'000 : 8'000);
  // A hairline gap in an automatic shape is an accident of the sampling, not a barrier. In a given one, the
  // last round parts a gap of a millionth of a cell.
  const int rounds = problem.hasGivenDomain ? 20 * Dim : (Dim == 2 ? 10 : 2);
  for (int round = 0; round < rounds; ++round) {
    progress.report(0);
    const std::vector<Halving> cells = cover.bridgingCells();
    if (cells.empty()) return cover;
    Cover<Dim> finer = cover.refined(cells);
    if (coefficientCountOf(finer.mesh(), problem.options) > ceiling) break;
    cover = std::move(finer);
  }
  if (problem.hasGivenDomain) {
    warnings.emplace_back(
        "A gap in the domain is too narrow for the mesh, so values on its two sides influence each other. To "
        "keep them apart, widen the gap, or give cells as the Domain input and set Refinement to Fixed.");
  }
  return cover;
}

template <int Dim>
Cover<Dim> coarsestCover(const FitProblem<Dim>& problem, double cellSize, const Progress& progress) {
  if constexpr (Dim == 2) {
    if (!problem.breaks.empty()) {
      const auto mostVertices = static_cast<Index>(problem.options.maximumCoefficients /
                                                   coefficientsPerCell<2>(problem.options) / 3);
      return {*problem.domain, meshAlongBreaks(problem.breaks, *problem.domain, mostVertices, progress),
              &problem.breaks.faults};
    }
  }
  return {*problem.domain, cellSize};
}

}  // namespace

template <int Dim>
Index coefficientCountOf(const Mesh<Dim>& mesh, const FitOptions& options) {
  return options.basis == BasisKind::Simplicial ? SimplicialSpace::perCell * mesh.cellCount()
                                                : Lattice<Dim>(mesh, options.degree).nodeCount();
}

template <int Dim>
std::optional<Cover<Dim>> refineWithin(const Cover<Dim>& cover, std::vector<Halving> cells,
                                       const FitOptions& options, Index ceiling) {
  const Index present = coefficientCountOf(cover.mesh(), options);
  double least = present;
  cells.erase(std::find_if(cells.begin(), cells.end(),
                           [&](Halving halving) {
                             return (least += ((1 << halving.times) - 1) *
                                              coefficientsPerCell<Dim>(options)) > ceiling;
                           }),
              cells.end());
  while (!cells.empty()) {
    Cover<Dim> finer = cover.refined(cells);
    const Index count = coefficientCountOf(finer.mesh(), options);
    if (count <= ceiling) return finer;
    cells.resize(static_cast<size_t>(0.85 * countOf(cells) * (ceiling - present) / (count - present)));
  }
  return std::nullopt;
}

template <int Dim>
Cover<Dim> evenCover(const FitProblem<Dim>& problem, double cellSize, std::vector<std::string>& warnings,
                     const Progress& progress) {
  Cover<Dim> cover = coarsestCover(problem, cellSize, progress);
  while (!problem.breaks.empty()) {
    progress.report(0);
    const std::vector<Halving> cells = cover.cellsLongerThan(1.5 * cellSize);
    if (cells.empty()) break;
    cover = cover.refined(cells);
  }
  return partBarriers(std::move(cover), problem, warnings, progress);
}

template <int Dim>
Cover<Dim> startingCover(const FitProblem<Dim>& problem, Index evenCoefficients,
                         std::vector<std::string>& warnings, const Progress& progress) {
  const FitOptions& options = problem.options;
  const double extent = boundsOf(problem.domain->mesh().vertices).sizes().maxCoeff();
  Cover<Dim> cover = coarsestCover(problem, extent, progress);
  const Index fewest = coefficientCountOf(cover.mesh(), options);
  if (fewest > options.maximumCoefficients) {
    refuse("MaximumCoefficients is ", options.maximumCoefficients, ", but the coarsest mesh has ", fewest,
           problem.breaks.empty() ? "." : ". Raise it, or simplify the faults and creases.");
  }
  const Index forBreaks = problem.breaks.empty() ? 0 : fewest;
  while (true) {
    progress.report(0);
    double longest = 0;
    for (Index cell = 0; cell < cover.mesh().cellCount(); ++cell)
      longest = std::max(longest, longestEdge(cover.mesh().corners(cell)));
    Cover<Dim> finer = cover.refined(cover.cellsLongerThan(0.8 * longest));
    if (coefficientCountOf(finer.mesh(), options) >
        forBreaks + std::min(evenCoefficients, (options.maximumCoefficients - forBreaks) / 4))
      break;
    cover = std::move(finer);
  }
  cover = partBarriers(std::move(cover), problem, warnings, progress);

  // Each round of fitting passes over all points, so large sets skip the coarsest meshes.
  const FitProblem<Dim>& counted = problem.sample ? *problem.sample : problem;
  const double crowded =
      std::clamp(counted.ranks->sum(counted.data.count()) / 8, evenCoefficients > 0 ? 30 : 2000, 2000);
  for (int round = 0; round < 10; ++round) {
    progress.report(0);
    std::vector<Index> counts(cover.mesh().cells.size());
    for (const Index cell : counted.locateIn(cover.mesh())) ++counts[cell];
    counts = counted.ranks->reduced(std::move(counts), std::plus<>());
    std::vector<Halving> cells;
    for (Index cell = 0; cell < countOf(counts); ++cell) {
      if (counts[cell] > crowded) cells.push_back({cell, 2});
    }
    if (cells.empty()) break;
    Cover<Dim> finer = cover.refined(cells);
    if (coefficientCountOf(finer.mesh(), options) >
        std::min(options.maximumCoefficients, forBreaks + evenCoefficients + 3000))
      break;
    cover = std::move(finer);
  }
  return cover;
}

template Index coefficientCountOf(const Mesh<2>&, const FitOptions&);
template Index coefficientCountOf(const Mesh<3>&, const FitOptions&);
template std::optional<Cover<2>> refineWithin(const Cover<2>&, std::vector<Halving>, const FitOptions&,
                                              Index);
template std::optional<Cover<3>> refineWithin(const Cover<3>&, std::vector<Halving>, const FitOptions&,
                                              Index);
template Cover<2> evenCover(const FitProblem<2>&, double, std::vector<std::string>&, const Progress&);
template Cover<3> evenCover(const FitProblem<3>&, double, std::vector<std::string>&, const Progress&);
template Cover<2> startingCover(const FitProblem<2>&, Index, std::vector<std::string>&, const Progress&);
template Cover<3> startingCover(const FitProblem<3>&, Index, std::vector<std::string>&, const Progress&);

}  // namespace simplex_splines
