#include "Fitting/Refinement.h"

#include "Fitting/CoverGrowth.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

constexpr int halvingsPerRound = 2;
constexpr int mostRounds = 40;

/// The number of rounds is not known ahead, so each takes a share of what is left of the bar.
Progress progressOfRound(const Progress& whole, int round) {
  return whole.part(1 - std::pow(0.75, round), 1 - std::pow(0.75, round + 1));
}

/// The cells of positive urgency, the most urgent first.
template <class Urgency>
std::vector<Index> rankCells(const std::vector<CellError>& errors, const Urgency& urgency) {
  std::vector<Index> cells;
  for (Index cell = 0; cell < countOf(errors); ++cell) {
    if (urgency(errors[cell]) > 0) cells.push_back(cell);
  }
  std::stable_sort(cells.begin(), cells.end(),
                   [&](Index a, Index b) { return urgency(errors[a]) > urgency(errors[b]); });
  return cells;
}

/// The cells that hold nearly all the squared error which a finer mesh could remove.
std::vector<Index> cellsWithMostError(const std::vector<CellError>& errors) {
  std::vector<Index> cells = rankCells(
      errors, [](const CellError& error) { return error.hasSeveralSites ? error.weightedSquares : 0; });
  double spare = 0;
  for (const Index cell : cells) spare += 0.03 * errors[cell].weightedSquares;
  for (; !cells.empty() && errors[cells.back()].weightedSquares < spare; cells.pop_back()) {
    spare -= errors[cells.back()].weightedSquares;
  }
  return cells;
}

/// The coefficients that `effort` pays for: a factorisation grows as n^1.5 in 2D and n^2 in 3D.
template <int Dim>
Index affordableCoefficients(const MeshFit<Dim>& fit, double effort, Index ceiling) {
  const double growth = std::pow(effort / fit.operations(), Dim == 2 ? 1 / 1.5 : 0.5);
  return static_cast<Index>(std::min<double>(ceiling, growth * fit.space()->coefficientCount()));
}

template <int Dim>
double worstError(MeshFit<Dim>& fit, ErrorNorm norm, const Progress& progress) {
  double worst = 0;
  for (const CellError& error : fit.errors(progress)) worst = std::max(worst, error.in(norm));
  return worst;
}

/// Carries the smoothing over from the last mesh. On an expensive mesh only its amount is searched.
template <int Dim>
void adaptSmoothing(MeshFit<Dim>& fit, Smoothing last, Index folds, const Progress& progress) {
  if (fit.operations() * folds < 5e8) {
    fit.chooseSmoothing({last, firstGuess}, SearchSteps::Coarse, progress);
  } else {
    fit.chooseSmoothing({last}, SearchSteps::AmountOnly, progress);
  }
}

template <int Dim>
double sumOfSquares(MeshFit<Dim>& fit, const Progress& progress) {
  double sum = 0;
  for (const CellError& error : fit.errors(progress)) sum += error.weightedSquares;
  return sum;
}

}  // namespace

template <int Dim>
RefinedFit<Dim> refineAutomatically(const FitProblem<Dim>& problem, double effort, const Progress& progress) {
  constexpr double worthwhileGain = 0.01;
  const double negligible = 1e-6 * problem.valueRange;
  const FitOptions& options = problem.options;
  RefinedFit<Dim> best;
  // Large cells fit few or noisy points just as well, but their edges show when the surface is shaded.
  const Index even = Dim == 2 ? 50 * std::clamp(problem.data.count(), 12, 100) : 800;
  std::optional<Cover<Dim>> cover = startingCover(problem, even, best.warnings, progress.at(0));
  Smoothing smoothing = firstGuess;
  double bestScore = infinity;
  for (int round = 0, idle = 0; cover && round < mostRounds; ++round) {
    const Progress step = progressOfRound(progress, round);
    auto fit = std::make_unique<MeshFit<Dim>>(problem, cover->mesh(), step.part(0, 0.4));
    adaptSmoothing(*fit, smoothing, problem.folds.count, step.at(0.4));
    smoothing = fit->smoothing();
    const double score = fit->validation(step.at(0.8)).score();
    const bool gains = score < (1 - worthwhileGain) * bestScore;
    // While finer cells still bring the fit nearer to the points, it is the mesh that shapes the surface
    // rather than the smoothing, and its pattern shows. So a finer mesh that predicts no worse wins then too.
    const bool isBetter =
        gains || (score < (1 + 2 * worthwhileGain) * bestScore &&
                  sumOfSquares(*fit, step.at(0.8)) < 0.85 * sumOfSquares(*best.fit, step.at(0.8)));
    bestScore = std::min(bestScore, score);
    idle = gains ? 0 : idle + 1;

    const Index count = fit->space()->coefficientCount();
    const Index ceiling =
        affordableCoefficients(*fit, effort / problem.folds.count, options.maximumCoefficients);
    // A feature can hide from one refinement and show in the next, so small meshes get a second chance.
    const bool goesOn = score > negligible && ceiling > 1.3 * count && idle <= (count < 3000 ? 1 : 0);
    cover = goesOn ? refineWithin(*cover, cellsWithMostError(fit->errors(step.part(0.8, 1))),
                                  halvingsPerRound, options.degree, ceiling)
                   : std::nullopt;
    if (isBetter || !best.fit) best.fit = std::move(fit);
  }
  best.fit->chooseSmoothing({best.fit->smoothing()}, SearchSteps::Fine, progress.at(1));
  return best;
}

template <int Dim>
RefinedFit<Dim> refineToTolerance(const FitProblem<Dim>& problem, double tolerance,
                                  const Progress& progress) {
  const FitOptions& options = problem.options;
  const auto excess = [&](const CellError& error) { return error.in(options.errorNorm) - tolerance; };
  RefinedFit<Dim> result;
  std::optional<Cover<Dim>> cover = startingCover(problem, 0, result.warnings, progress.at(0));
  Smoothing smoothing = firstGuess;
  bool isRelaxing = false;
  double worst = infinity;
  double record = infinity;
  int idle = 0;
  for (int round = 0; cover && round < mostRounds && idle < 4; ++round) {
    const Progress step = progressOfRound(progress, round);
    result.fit.reset();
    result.fit = std::make_unique<MeshFit<Dim>>(problem, cover->mesh(), step.part(0, 0.4));
    MeshFit<Dim>& fit = *result.fit;
    if (!options.smoothing) fit.setSmoothing(smoothing);
    if (!isRelaxing && fit.operations() * problem.folds.count < 2e10) {
      adaptSmoothing(fit, smoothing, problem.folds.count, step.at(0.4));
    }
    const double before = std::exchange(worst, worstError(fit, options.errorNorm, step.at(0.8)));
    // Where finer cells no longer help, it is the smoothing that keeps the fit from the points. The tolerance
    // was asked for and the smoothing was not, so the smoothing gives way.
    while (!options.smoothing && worst > tolerance && worst > 0.7 * before && fit.smoothing().amount > 1e-9) {
      isRelaxing = true;
      fit.setSmoothing({fit.smoothing().amount / 10, fit.smoothing().tension});
      const double smoother = std::exchange(worst, worstError(fit, options.errorNorm, step.at(0.8)));
      if (worst > 0.9 * smoother) break;
    }
    if (worst <= tolerance) return result;
    smoothing = fit.smoothing();

    const std::vector<Index> cells = rankCells(fit.errors(step), excess);
    const bool canPart = std::any_of(cells.begin(), cells.end(),
                                     [&](Index cell) { return fit.errors(step)[cell].hasSeveralSites; });
    idle = worst < 0.9 * record || (canPart && !options.smoothing) ? 0 : idle + 1;
    record = std::min(record, worst);
    const bool hasRoom = 1.02 * fit.space()->coefficientCount() < options.maximumCoefficients;
    cover = hasRoom
                ? refineWithin(*cover, cells, halvingsPerRound, options.degree, options.maximumCoefficients)
                : std::nullopt;
  }
  result.toleranceMet = false;
  result.warnings.push_back(joinText(
      "The tolerance ", tolerance, " was not met: the worst cell's error is ", worst, ". ",
      !cover ? "Raise MaximumCoefficients or the tolerance."
             : "Finer cells no longer help: points at one position disagree, or Smoothing is too high."));
  return result;
}

template <int Dim>
RefinedFit<Dim> fitWithCellSize(const FitProblem<Dim>& problem, double cellSize, const Progress& progress) {
  const FitOptions& options = problem.options;
  const double perVolume = std::pow(options.degree / cellSize, Dim);
  const double boxCells = Cover<Dim>::boxCellCount(*problem.domain, cellSize);
  if (perVolume * problem.domain->mesh().volume() > options.maximumCoefficients || boxCells > 2e7) {
    refuse("CellSize is too small: it makes ", boxCells,
           " cells in the domain's bounding box (the limit is 2e+07) and at least ",
           std::floor(perVolume * problem.domain->mesh().volume()), " coefficients (MaximumCoefficients is ",
           options.maximumCoefficients, ").");
  }
  std::vector<std::string> warnings;
  const Cover<Dim> cover =
      partBarriers(Cover<Dim>(*problem.domain, cellSize), options, warnings, progress.at(0));
  RefinedFit<Dim> result = fitOnMesh(problem, cover.mesh(), progress);
  result.warnings = warnings;
  return result;
}

template <int Dim>
RefinedFit<Dim> fitOnMesh(const FitProblem<Dim>& problem, Mesh<Dim> mesh, const Progress& progress) {
  const Index count = coefficientCountOf(mesh, problem.options.degree);
  if (count > problem.options.maximumCoefficients) {
    refuse("The fixed mesh has ", count, " coefficients, but MaximumCoefficients is ",
           problem.options.maximumCoefficients, ". Raise that, or use a larger CellSize.");
  }
  RefinedFit<Dim> result;
  result.fit = std::make_unique<MeshFit<Dim>>(problem, std::move(mesh), progress.part(0, 0.5));
  result.fit->chooseSmoothing({firstGuess}, SearchSteps::Coarse, progress.at(0.5));
  result.fit->chooseSmoothing({result.fit->smoothing()}, SearchSteps::Fine, progress.at(0.8));
  return result;
}

template RefinedFit<2> refineAutomatically(const FitProblem<2>&, double, const Progress&);
template RefinedFit<3> refineAutomatically(const FitProblem<3>&, double, const Progress&);
template RefinedFit<2> refineToTolerance(const FitProblem<2>&, double, const Progress&);
template RefinedFit<3> refineToTolerance(const FitProblem<3>&, double, const Progress&);
template RefinedFit<2> fitWithCellSize(const FitProblem<2>&, double, const Progress&);
template RefinedFit<3> fitWithCellSize(const FitProblem<3>&, double, const Progress&);
template RefinedFit<2> fitOnMesh(const FitProblem<2>&, Mesh<2>, const Progress&);
template RefinedFit<3> fitOnMesh(const FitProblem<3>&, Mesh<3>, const Progress&);

}  // namespace simplex_splines
