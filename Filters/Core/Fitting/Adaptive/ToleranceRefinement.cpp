#include "Fitting/Adaptive/ToleranceRefinement.h"
#include "Fitting/Adaptive/Rounds.h"
#include "Fitting/System/KeptSign.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement. They decide how fast the tolerance is reached, and when an
// unreachable one is given up with a warning.

/// A cell is bisected at most so often in one round. Only with many points is its error sure enough for more.
constexpr double mostHalvings = 2;
constexpr double mostDeepHalvings = 4;
constexpr Index pointsForDeepRefinement = 100;

/// A round over a large set is slow, so it also refines the cells above this share of the tolerance, which
/// the next round could find just above it.
constexpr double goalOfLargeSet = 0.7;

/// Finer cells no longer help if a round leaves more than this share of the worst error.
constexpr double stalledAbove = 0.85;
/// A round or a lower smoothing weight makes progress if it leaves less than this share of the worst error.
constexpr double progressBelow = 0.9;
/// So many rounds without progress end the refinement.
constexpr int mostIdleRounds = 6;
/// A lower smoothing weight would be lost below the solver's own floor.
constexpr double leastRelaxedWeight = 1e-9;

/// Marks each cell above the goal, with as many bisections as a smooth field needs to get there.
template <int Dim>
std::vector<Halving> cellsAbove(double goal, const std::vector<CellError>& errors,
                                const FitOptions& options) {
  std::vector<double> excess;
  excess.reserve(errors.size());
  for (const CellError& error : errors) excess.push_back(error.in(options.errorNorm) - goal);
  std::vector<Halving> halvings;
  for (const Index cell : mostUrgentFirst(excess)) {
    // Dim bisections halve a cell's size, which divides the error by 2^(degree + 1).
    const double needed = Dim * std::log2(1 + excess[cell] / goal) / (options.degree + 1);
    const double most = errors[cell].pointCount > pointsForDeepRefinement ? mostDeepHalvings : mostHalvings;
    halvings.push_back({cell, static_cast<int>(std::clamp(std::round(needed), 1.0, most))});
  }
  return halvings;
}

template <int Dim>
class ToleranceRefinement {
 public:
  ToleranceRefinement(const FitProblem<Dim>& problem, double tolerance, const Progress& progress)
      : options_(problem.options),
        tolerance_(tolerance),
        goal_(problem.sample ? goalOfLargeSet * tolerance : tolerance),
        rounds_(problem, {}, progress) {}

  RefinedFit<Dim> run() {
    std::vector<Halving> marked;
    do {
      if (!isSmoothingRelaxed_)
        rounds_.fit().searchSmoothingWeightIfCheap(coarseSmoothingStep, rounds_.progress());
      const double worstOfLastRound = worst_;
      updateWorstError();
      if (!options_.smoothing) relaxSmoothingIfStalled(worstOfLastRound);
      marked = cellsAbove<Dim>(goal_, rounds_.fit().errors(rounds_.progress()), options_);
      countIdleRounds(marked);
      if (worst_ <= tolerance_ || idleRounds_ == mostIdleRounds) marked.clear();
    } while (rounds_.advance(marked, options_.meshCeiling()));
    return rounds_.finish();
  }

 private:
  /// The sign is kept already here, so that refinement makes up for what that costs.
  void updateWorstError() {
    keepSign(rounds_.fit(), rounds_.progress());
    worst_ = worstOf(rounds_.fit().errors(rounds_.progress()), options_.errorNorm);
  }

  /// Where finer cells no longer help, it is the smoothing that keeps the fit from the points. The user asked
  /// for the tolerance and not for the smoothing, so the smoothing gives way.
  void relaxSmoothingIfStalled(double worstOfLastRound) {
    MeshFit<Dim>& fit = rounds_.fit();
    while (worst_ > tolerance_ && worst_ > stalledAbove * worstOfLastRound &&
           fit.smoothingWeight() > leastRelaxedWeight) {
      isSmoothingRelaxed_ = true;
      fit.setSmoothingWeight(fit.smoothingWeight() / coarseSmoothingStep);
      const double before = worst_;
      updateWorstError();
      if (worst_ > progressBelow * before) return;
    }
  }

  void countIdleRounds(const std::vector<Halving>& marked) {
    const std::vector<CellError>& errors = rounds_.fit().errors(rounds_.progress());

    // Two close sites that disagree show no progress until the mesh separates them, however long that takes.
    const bool canInterpolate = !options_.smoothing || options_.smoothing->weight == 0;
    const auto holdsSeveralSites = [&](Halving halving) { return errors[halving.cell].hasSeveralSites(); };
    const bool canSeparateSites =
        canInterpolate && std::any_of(marked.begin(), marked.end(), holdsSeveralSites);
    idleRounds_ = worst_ < progressBelow * lowestWorst_ || canSeparateSites ? 0 : idleRounds_ + 1;
    // Errors on the sample do not compare with those on all rows.
    lowestWorst_ = rounds_.isOnSample() ? infinity : std::min(lowestWorst_, worst_);
  }

  const FitOptions& options_;
  double tolerance_;
  double goal_;
  Rounds<Dim> rounds_;
  bool isSmoothingRelaxed_ = false;
  double worst_ = infinity;
  double lowestWorst_ = infinity;
  int idleRounds_ = 0;
};

}  // namespace

template <int Dim>
RefinedFit<Dim> refineToTolerance(const FitProblem<Dim>& problem, double tolerance,
                                  const Progress& progress) {
  return ToleranceRefinement<Dim>(problem, tolerance, progress).run();
}

template RefinedFit<2> refineToTolerance(const FitProblem<2>&, double, const Progress&);
template RefinedFit<3> refineToTolerance(const FitProblem<3>&, double, const Progress&);

}  // namespace simplex_splines
