#include "Fitting/Adaptive/CoverGrowth.h"
#include "Geometry/Lattice.h"
#include "Meshing/BreakLayout.h"
#include "Splines/Simplicial/SimplicialSpace.h"
#include "Support/Error.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement, unless they give another reason.

/// Separating barriers may take half of the coefficients that are left, but no more than these.
template <int Dim>
constexpr Index mostCoefficientsForBarriers = Dim == 2 ? 60'000 : 8'000;
/// The rounds of bisection that separate the sides of a slit in the domain. In one that the user drew, they
/// reach a slit of a millionth of a cell. In an automatic one, a hairline slit is an accident of the sampling
/// and no barrier.
template <int Dim>
constexpr int barrierRoundsInGivenDomain = 20 * Dim;
template <int Dim>
constexpr int barrierRoundsInAutomaticDomain = Dim == 2 ? 10 : 2;
/// The base of a large set in 3D gets few later rounds that could narrow its cells at a gap. If its rows fill
/// the domain evenly, its gaps are no accidents. These separate two halves of a cube that lie a tenth of it
/// apart.
constexpr int barrierRoundsOfDenseVolume = 15;
constexpr Index mostCoefficientsForBarriersOfDenseVolume = 30'000;

/// Where faults pass through the cells, the throw dies out within two cells of a tip. So the cells there are
/// halved until so many span their fault.
constexpr double cellsAcrossFault = 32;
/// In model coordinates. A speck of a fault would otherwise draw all of those coefficients.
constexpr double smallestCellAtTip = 1e-3;
template <int Dim>
constexpr Index mostCoefficientsForTips = Dim == 2 ? 12'000 : 6'000;

/// A triangulation has two cells for each vertex, and the slits along faults add about one more.
constexpr double cellsPerBreakVertex = 3;
/// The longest edge of an even mesh is the diagonal of a square, which is a little less than this many sides.
constexpr double longestEdgeInSides = 1.5;
/// A round of even refinement bisects the cells longer than this share of the longest. It lies between 1 and
/// the 0.71 that one bisection of a square's triangle leaves.
constexpr double evenRefinementShare = 0.8;
/// The even part of the first mesh takes at most this share of the coefficients that are allowed.
constexpr double evenShareOfMaximum = 0.25;

/// A cell is crowded if it holds more than this share of all rows, within the bounds of `StartingMesh`.
constexpr double crowdedShareOfRows = 0.125;
/// Crowded cells are bisected so often in a round, for at most so many rounds and added coefficients.
constexpr int halvingsOfCrowdedCell = 2;
constexpr int mostCrowdingRounds = 10;
constexpr Index mostCoefficientsForCrowding = 3000;

/// A refinement that exceeds the ceiling is tried again with this share of the cells that should just fit,
/// since conformity adds neighbours that are hard to count ahead.
constexpr double retryShare = 0.85;

template <int Dim>
double coefficientsPerCell(const FitOptions& options) {
  return options.basis == BasisKind::Simplicial ? SimplicialSpace::perCell
                                                : std::pow(options.degree, Dim) / factorial(Dim);
}

/// Refines until no basis function reaches across a barrier, or warns that this would take too many cells.
template <int Dim>
Cover<Dim> separateBarriers(Cover<Dim> cover, const FitProblem<Dim>& problem,
                            std::vector<std::string>& warnings, const Progress& progress) {
  if (!problem.mayHaveGaps()) return cover;
  const Index present = coefficientCountOf(cover.mesh(), problem.options);
  const bool isDenseVolume = Dim == 3 && problem.isDenseAndEven;
  const Index ceiling = present + std::min((problem.options.meshCeiling() - present) / 2,
                                           isDenseVolume ? mostCoefficientsForBarriersOfDenseVolume
                                                         : mostCoefficientsForBarriers<Dim>);
  int rounds = isDenseVolume ? barrierRoundsOfDenseVolume : barrierRoundsInAutomaticDomain<Dim>;
  if (problem.hasGivenDomain) rounds = barrierRoundsInGivenDomain<Dim>;
  int round = 0;
  for (; round < rounds; ++round) {
    progress.report(0);
    const std::vector<Halving> cells = cover.bridgingCells();
    if (cells.empty()) return cover;
    Cover<Dim> finer = cover.refined(cells);
    if (coefficientCountOf(finer.mesh(), problem.options) > ceiling) break;
    cover = std::move(finer);
  }
  if (problem.hasGivenDomain || (isDenseVolume && round < rounds)) {
    warnings.emplace_back(
        "A gap in the domain is too narrow for the mesh, so values on its two sides influence each other. To "
        "keep them apart, widen the gap, or give cells as the Domain input and set Refinement to Fixed.");
  }
  return cover;
}

/// The cells that are largest beside their fault come first.
template <int Dim>
Cover<Dim> refineAtTips(Cover<Dim> cover, const FitProblem<Dim>& problem, const Progress& progress) {
  if (!problem.cuttingFaults) return cover;
  const Index present = coefficientCountOf(cover.mesh(), problem.options);
  const Index ceiling =
      present + std::min((problem.options.meshCeiling() - present) / 4, mostCoefficientsForTips<Dim>);
  while (true) {
    progress.report(0);
    const Mesh<Dim>& mesh = cover.mesh();
    std::vector<double> excess(mesh.cells.size());
    parallelEach(mesh.cellCount(), [&](Index cell) {
      for (const FaultTip<Dim>& tip : problem.cuttingFaults->tipsIn(mesh.corners(cell))) {
        const double wanted = std::max(tip.faultSize / cellsAcrossFault, smallestCellAtTip);
        excess[cell] = std::max(excess[cell], longestEdge(mesh.corners(cell)) / wanted);
      }
    });
    const double least = std::max(1.0, quantileOf(excess, 1) / 2);
    std::vector<Halving> cells;
    for (const Index cell : mostUrgentFirst(excess)) {
      if (excess[cell] > least) cells.push_back({cell});
    }
    std::optional<Cover<Dim>> finer = refineWithin(cover, cells, problem.options, ceiling);
    if (!finer) return cover;
    cover = std::move(*finer);
    if (coefficientCountOf(cover.mesh(), problem.options) > ceiling - (1 - retryShare) * (ceiling - present))
      return cover;
  }
}

template <int Dim>
Cover<Dim> coarsestCover(const FitProblem<Dim>& problem, double cellSize, const Progress& progress) {
  if constexpr (Dim == 2) {
    if (problem.meshFollowsBreaks()) {
      const auto mostVertices = static_cast<Index>(
          problem.options.meshCeiling() / coefficientsPerCell<2>(problem.options) / cellsPerBreakVertex);
      return {*problem.domain, meshAlongBreaks(problem.breaks, *problem.domain, mostVertices, progress),
              &problem.breaks.faults};
    }
  }
  return {*problem.domain, cellSize};
}

template <int Dim>
Cover<Dim> refineEvenly(Cover<Dim> cover, const FitOptions& options, Index ceiling,
                        const Progress& progress) {
  while (true) {
    progress.report(0);
    double longest = 0;
    for (Index cell = 0; cell < cover.mesh().cellCount(); ++cell)
      longest = std::max(longest, longestEdge(cover.mesh().corners(cell)));
    Cover<Dim> finer = cover.refined(cover.cellsLongerThan(evenRefinementShare * longest));
    if (coefficientCountOf(finer.mesh(), options) > ceiling) return cover;
    cover = std::move(finer);
  }
}

/// Divides the cells that hold many of the problem's rows, which saves the rounds of fitting that would find
/// them.
template <int Dim>
Cover<Dim> refineCrowded(Cover<Dim> cover, const FitProblem<Dim>& problem, const StartingMesh& start,
                         Index ceiling, const Progress& progress) {
  const Index crowded =
      std::clamp(static_cast<Index>(crowdedShareOfRows * problem.ranks->sum(problem.data.count())),
                 start.leastCrowdedRows, mostRowsInStartingCell);
  for (int round = 0; round < mostCrowdingRounds; ++round) {
    progress.report(0);
    std::vector<Index> counts(cover.mesh().cells.size());
    for (const Index cell : problem.locateIn(cover.mesh())) ++counts[cell];
    counts = problem.ranks->reduced(std::move(counts), std::plus<>());
    std::vector<Halving> cells;
    for (Index cell = 0; cell < countOf(counts); ++cell) {
      if (counts[cell] > crowded) cells.push_back({cell, halvingsOfCrowdedCell});
    }
    if (cells.empty()) break;
    Cover<Dim> finer = cover.refined(cells);
    if (coefficientCountOf(finer.mesh(), problem.options) > ceiling) break;
    cover = std::move(finer);
  }
  return cover;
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
  // Each marked cell adds at least the coefficients of its own parts, which bounds how many can fit.
  double least = present;
  const auto exceedsCeiling = [&](Halving halving) {
    least += ((1 << halving.times) - 1) * coefficientsPerCell<Dim>(options);
    return least > ceiling;
  };
  cells.erase(std::find_if(cells.begin(), cells.end(), exceedsCeiling), cells.end());
  while (!cells.empty()) {
    Cover<Dim> finer = cover.refined(cells);
    const Index count = coefficientCountOf(finer.mesh(), options);
    if (count <= ceiling) return finer;
    cells.resize(static_cast<size_t>(retryShare * countOf(cells) * (ceiling - present) / (count - present)));
  }
  return std::nullopt;
}

template <int Dim>
Cover<Dim> evenCover(const FitProblem<Dim>& problem, double cellSize, std::vector<std::string>& warnings,
                     const Progress& progress) {
  Cover<Dim> cover = coarsestCover(problem, cellSize, progress);
  while (problem.meshFollowsBreaks()) {
    progress.report(0);
    const std::vector<Halving> cells = cover.cellsLongerThan(longestEdgeInSides * cellSize);
    if (cells.empty()) break;
    cover = cover.refined(cells);
  }
  return refineAtTips(separateBarriers(std::move(cover), problem, warnings, progress), problem, progress);
}

template <int Dim>
Cover<Dim> startingCover(const FitProblem<Dim>& problem, const StartingMesh& start,
                         std::vector<std::string>& warnings, const Progress& progress) {
  const FitOptions& options = problem.options;
  const double extent = boundsOf(problem.domain->mesh().vertices).sizes().maxCoeff();
  Cover<Dim> cover = problem.startingCells ? Cover<Dim>(*problem.domain, *problem.startingCells, nullptr)
                                           : coarsestCover(problem, extent, progress);
  const Index fewest = coefficientCountOf(cover.mesh(), options);
  if (fewest > options.meshCeiling()) {
    refuse("MaximumCoefficients is ", options.meshCeiling(), ", but the coarsest mesh has ", fewest,
           problem.meshFollowsBreaks() ? ". Raise it, or simplify the faults and creases." : ".");
  }
  if (problem.startingCells) return cover;
  const Index forBreaks = problem.meshFollowsBreaks() ? fewest : 0;
  const Index even = std::min(start.evenCoefficients,
                              static_cast<Index>(evenShareOfMaximum * (options.meshCeiling() - forBreaks)));
  cover = refineEvenly(std::move(cover), options, forBreaks + even, progress);
  cover = separateBarriers(std::move(cover), problem, warnings, progress);
  const Index ceiling =
      std::min(options.meshCeiling(), forBreaks + start.evenCoefficients + mostCoefficientsForCrowding);
  cover =
      refineCrowded(std::move(cover), problem.sample ? *problem.sample : problem, start, ceiling, progress);
  return refineAtTips(std::move(cover), problem, progress);
}

template Index coefficientCountOf(const Mesh<2>&, const FitOptions&);
template Index coefficientCountOf(const Mesh<3>&, const FitOptions&);
template std::optional<Cover<2>> refineWithin(const Cover<2>&, std::vector<Halving>, const FitOptions&,
                                              Index);
template std::optional<Cover<3>> refineWithin(const Cover<3>&, std::vector<Halving>, const FitOptions&,
                                              Index);
template Cover<2> evenCover(const FitProblem<2>&, double, std::vector<std::string>&, const Progress&);
template Cover<3> evenCover(const FitProblem<3>&, double, std::vector<std::string>&, const Progress&);
template Cover<2> startingCover(const FitProblem<2>&, const StartingMesh&, std::vector<std::string>&,
                                const Progress&);
template Cover<3> startingCover(const FitProblem<3>&, const StartingMesh&, std::vector<std::string>&,
                                const Progress&);

}  // namespace simplex_splines
