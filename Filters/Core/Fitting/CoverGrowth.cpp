#include "Fitting/CoverGrowth.h"

#include "Support/Error.h"

namespace simplex_splines {

template <int Dim>
std::optional<Cover<Dim>> refineWithin(const Cover<Dim>& cover, std::vector<Index> cells, int times,
                                       int degree, Index ceiling) {
  const Index present = coefficientCountOf(cover.mesh(), degree);
  while (!cells.empty() && present < ceiling) {
    Cover<Dim> finer = cover.refined(cells, times);
    const Index count = coefficientCountOf(finer.mesh(), degree);
    if (count <= ceiling) return finer;
    cells.resize(static_cast<size_t>(0.85 * countOf(cells) * (ceiling - present) / (count - present)));
  }
  return std::nullopt;
}

template <int Dim>
Cover<Dim> partBarriers(Cover<Dim> cover, const FitOptions& options, std::vector<std::string>& warnings,
                        const Progress& progress) {
  const Index present = coefficientCountOf(cover.mesh(), options.degree);
  const Index ceiling =
      present + std::min((options.maximumCoefficients - present) / 2, Dim == 2 ? 60'000 : 8'000);
  // Beyond this depth the gap is less than a millionth of a cell.
  for (int round = 0; round < 20 * Dim; ++round) {
    progress.report(0);
    const std::vector<Index> cells = cover.bridgingCells();
    if (cells.empty()) return cover;
    Cover<Dim> finer = cover.refined(cells, 1);
    if (coefficientCountOf(finer.mesh(), options.degree) > ceiling) break;
    cover = std::move(finer);
  }
  // A hairline gap in an automatic shape is an accident of the sampling, not a barrier.
  if (!options.hasGivenDomain) return cover;
  warnings.emplace_back(
      "A gap in the domain is too narrow for the mesh, so values on its two sides influence each other. To "
      "keep them apart, widen the gap, or give cells as the Domain input and set Refinement to Fixed.");
  return cover;
}

template <int Dim>
Cover<Dim> startingCover(const FitProblem<Dim>& problem, Index evenCoefficients,
                         std::vector<std::string>& warnings, const Progress& progress) {
  const FitOptions& options = problem.options;
  Cover<Dim> cover(*problem.domain, boundsOf(problem.domain->mesh().vertices).sizes().maxCoeff());
  const Index fewest = coefficientCountOf(cover.mesh(), options.degree);
  if (fewest > options.maximumCoefficients) {
    refuse("MaximumCoefficients is ", options.maximumCoefficients, ", but the coarsest mesh has ", fewest,
           ".");
  }
  while (true) {
    std::vector<Index> all(cover.mesh().cells.size());
    std::iota(all.begin(), all.end(), 0);
    Cover<Dim> finer = cover.refined(all, 1);
    if (coefficientCountOf(finer.mesh(), options.degree) >
        std::min(evenCoefficients, options.maximumCoefficients / 4))
      break;
    cover = std::move(finer);
  }
  cover = partBarriers(std::move(cover), options, warnings, progress);

  // Each round of fitting passes over all points, so large sets skip the coarsest meshes.
  const Index crowded = std::clamp(problem.data.count() / 8, 30, 2000);
  const Index ceiling = std::min(options.maximumCoefficients, evenCoefficients + 3000);
  for (int round = 0; round < 10; ++round) {
    progress.report(0);
    std::vector<Index> counts(cover.mesh().cells.size());
    for (const Index cell : problem.locateIn(cover.mesh())) ++counts[cell];
    std::vector<Index> cells;
    for (Index cell = 0; cell < countOf(counts); ++cell) {
      if (counts[cell] > crowded) cells.push_back(cell);
    }
    if (cells.empty()) break;
    Cover<Dim> finer = cover.refined(cells, 2);
    if (coefficientCountOf(finer.mesh(), options.degree) > ceiling) break;
    cover = std::move(finer);
  }
  return cover;
}

template std::optional<Cover<2>> refineWithin(const Cover<2>&, std::vector<Index>, int, int, Index);
template std::optional<Cover<3>> refineWithin(const Cover<3>&, std::vector<Index>, int, int, Index);
template Cover<2> partBarriers(Cover<2>, const FitOptions&, std::vector<std::string>&, const Progress&);
template Cover<3> partBarriers(Cover<3>, const FitOptions&, std::vector<std::string>&, const Progress&);
template Cover<2> startingCover(const FitProblem<2>&, Index, std::vector<std::string>&, const Progress&);
template Cover<3> startingCover(const FitProblem<3>&, Index, std::vector<std::string>&, const Progress&);

}  // namespace simplex_splines
