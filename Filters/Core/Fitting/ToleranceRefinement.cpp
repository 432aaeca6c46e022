#include "Fitting/Rounds.h"

namespace simplex_splines {
namespace {

/// Each cell above the goal, halved as often as a smooth field needs to get there, and as its points can
/// tell.
template <int Dim>
std::vector<Halving> cellsAbove(double goal, const std::vector<CellError>& errors,
                                const FitOptions& options) {
  std::vector<double> excess;
  excess.reserve(errors.size());
  for (const CellError& error : errors) excess.push_back(error.in(options.errorNorm) - goal);
  std::vector<Halving> halvings;
  for (const Index cell : mostUrgentFirst(excess)) {
    const double needed = Dim * std::log2(1 + excess[cell] / goal) / (options.degree + 1);
    halvings.push_back(
        {cell, static_cast<int>(std::clamp(needed + 0.5, 1.0, errors[cell].pointCount > 100 ? 4.0 : 2.0))});
  }
  return halvings;
}

}  // namespace

template <int Dim>
RefinedFit<Dim> refineToTolerance(const FitProblem<Dim>& problem, double tolerance,
                                  const Progress& progress) {
  const FitOptions& options = problem.options;
  Rounds<Dim> rounds(problem, 0, progress);
  bool isRelaxing = false;
  double worst = infinity;
  double record = infinity;

  for (int idle = 0;;) {
    MeshFit<Dim>& fit = rounds.fit();
    if (!isRelaxing && fit.operations() * fit.problem().folds.count < 2e9)
      fit.searchAmount(10, rounds.progress());
    const double before = std::exchange(worst, worstError(fit, rounds.progress()));
    // Where finer cells no longer help, it is the smoothing that keeps the fit from the points. The tolerance
    // was asked for and the smoothing was not, so the smoothing gives way.
    while (!options.smoothing && worst > tolerance && worst > 0.85 * before && fit.amount() > 1e-9) {
      isRelaxing = true;
      fit.setAmount(fit.amount() / 10);
      const double smoother = std::exchange(worst, worstError(fit, rounds.progress()));
      if (worst > 0.9 * smoother) break;
    }
    // A round over a large set is dear, so it also refines the cells that the next round could find just
    // above.
    const double goal = problem.sample ? 0.7 * tolerance : tolerance;
    const std::vector<CellError>& errors = fit.errors(rounds.progress());
    std::vector<Halving> cells = cellsAbove<Dim>(goal, errors, options);
    const bool canPart = std::any_of(cells.begin(), cells.end(),
                                     [&](Halving halving) { return errors[halving.cell].hasSeveralSites(); });
    idle = worst < 0.9 * record || (canPart && (!options.smoothing || options.smoothing->amount == 0))
               ? 0
               : idle + 1;
    record = rounds.isOnSample() ? infinity : std::min(record, worst);
    if (worst <= tolerance || idle == 6) cells.clear();
    if (!rounds.advance(cells, options.maximumCoefficients)) return rounds.finish();
  }
}

template RefinedFit<2> refineToTolerance(const FitProblem<2>&, double, const Progress&);
template RefinedFit<3> refineToTolerance(const FitProblem<3>&, double, const Progress&);

}  // namespace simplex_splines
