#include "Fitting/Rounds.h"

namespace simplex_splines {
namespace {

/// The part of each cell's squared residuals that finer cells would take up and that would tell at other
/// places.
template <int Dim>
std::vector<double> removableSquares(MeshFit<Dim>& fit, const Progress& progress) {
  const std::vector<CellError>& errors = fit.errors(progress);
  const SplineSpace<Dim>& space = *fit.space();
  std::vector<double> squares(errors.size());

  parallelEach(countOf(errors), [&](Index cell) {
    const CellError& error = errors[cell];
    const auto& neighbours = space.adjacency().neighbours[cell];
    const auto hasOtherSite = [&](Index other) {
      return other != noIndex && errors[other].rowCount > 0 && errors[other].lowestSite != error.lowestSite;
    };
    // Around a lone site, finer cells would only sharpen a spike.
    if (error.rowCount == 0 ||
        !(error.hasSeveralSites() || std::any_of(neighbours.begin(), neighbours.end(), hasOtherSite)))
      return;
    const double volume = space.mesh().volume(cell);
    const double present = unresolvedVariance(fit.problem(), fit.amount(), volume);
    // A taut field in 3D has most of its variance at the shortest lengths, so it pays only after many rounds.
    const double finer = volume / (Dim == 2 ? 16 : 4096);
    const double share = (present - unresolvedVariance(fit.problem(), fit.amount(), finer)) /
                         (present + error.rowCount / error.weight);
    // Each new coefficient averages the noise of its points.
    const double averaged = std::max(1.0, error.rowCount / 8.0);
    squares[cell] = error.weightedSquares * share * averaged * share / (1 + (averaged - 1) * share);
  });
  return squares;
}

/// The fewest cells that leave no more than `spare` in the others.
std::vector<Halving> cellsHolding(const std::vector<double>& squares, double spare, int times) {
  std::vector<Index> cells = mostUrgentFirst(squares);
  for (; !cells.empty() && squares[cells.back()] < spare; cells.pop_back()) spare -= squares[cells.back()];
  std::vector<Halving> halvings;
  halvings.reserve(cells.size());
  for (const Index cell : cells) halvings.push_back({cell, times});
  return halvings;
}

/// How much one round refines.
struct Pace {
  double spareShare;  ///< of the removable squares, which waits for later rounds
  int halvings;
  double leastGrowth;   ///< of the coefficients, without which a round is not worth its time
  double judgedGrowth;  ///< what they must have grown by before cross validation can see a gain
};

/// Smaller steps put the coefficients where they count, but take more rounds.
template <int Dim>
Pace paceOf(const FitProblem<Dim>& problem) {
  constexpr Index tightCeiling = 5000;
  if (problem.options.maximumCoefficients <= tightCeiling && !problem.sample) return {0.7, 1, 1, 2};
  // An untuned round is dear, as it searches the amount.
  return {problem.tunedError ? 0.3 : 0.03, 2, 1.3, 0};
}

/// The coefficients that `effort` pays for: a factorisation grows as n^1.5 in 2D and n^2 in 3D.
template <int Dim>
Index affordableCoefficients(const MeshFit<Dim>& fit, double effort, double leastGrowth) {
  const double growth = std::pow(effort / fit.operations(), Dim == 2 ? 1 / 1.5 : 0.5);
  const double present = fit.space()->coefficientCount();
  const double most = std::min<double>(fit.problem().options.maximumCoefficients, growth * present);
  return static_cast<Index>(most > leastGrowth * present ? most : present);
}

}  // namespace

template <int Dim>
RefinedFit<Dim> refineAutomatically(const FitProblem<Dim>& problem, const Progress& progress) {
  // In floating-point operations. An untuned amount is searched, with several factorisations.
  // In 3D all else costs far more for each coefficient.
  const double effort = problem.tunedError ? (Dim == 2 ? 1e11 : 2e10) : 5e9;
  const Pace pace = paceOf(problem);
  constexpr double cheap = 2e9;
  const double negligible = (Dim == 2 ? 1e-6 : 1e-4) * problem.valueRange;
  // Large cells fit few or noisy points just as well, but their edges show when the surface is shaded.
  Rounds<Dim> rounds(problem,
                     Dim == 2 ? static_cast<Index>(50 * std::clamp(problem.totalWeight, 12.0, 100.0)) : 800,
                     progress);
  SharedSpace<Dim> bestSpace;
  double bestScore = infinity;
  double expected = problem.tunedError.value_or(0);

  for (std::vector<Halving> cells;;) {
    MeshFit<Dim>& fit = rounds.fit();
    bool gains = true;
    if (!problem.tunedError && (!bestSpace || fit.space()->coefficientCount() >=
                                                  pace.judgedGrowth * bestSpace->coefficientCount())) {
      if (fit.operations() * fit.problem().folds.count < cheap) fit.searchAmount(10, rounds.progress());
      const Validation validation = fit.validation(rounds.progress());
      if (validation.score() > 1.05 * bestScore && !rounds.isOnSample()) {
        rounds.returnTo(bestSpace);
        break;
      }
      gains = validation.score() < 0.99 * bestScore;
      expected = validation.withSlopes;
      // Scores on the sample and on all points do not compare.
      bestScore = rounds.isOnSample() ? infinity : validation.score();
      bestSpace = fit.space();
    }
    const std::vector<double> squares = removableSquares(fit, rounds.progress());
    const double total = std::accumulate(squares.begin(), squares.end(), 0.0);
    const double allowed =
        std::max(0.005 * expected * expected, negligible * negligible) * problem.totalWeight;
    cells = gains && total > allowed
                ? cellsHolding(squares, std::max(pace.spareShare * total, allowed / 3), pace.halvings)
                : std::vector<Halving>();
    if (!rounds.advance(cells, affordableCoefficients(fit, effort, pace.leastGrowth))) break;
  }
  // Even a mesh that needs no refinement gains by a penalty that follows the roughness.
  if (problem.tunedError && rounds.isFirst()) rounds.returnTo(rounds.fit().space());
  if (rounds.fit().operations() * problem.folds.count < cheap) rounds.fit().searchAmount(3, progress.at(1));
  return rounds.finish();
}

template RefinedFit<2> refineAutomatically(const FitProblem<2>&, const Progress&);
template RefinedFit<3> refineAutomatically(const FitProblem<3>&, const Progress&);

}  // namespace simplex_splines
