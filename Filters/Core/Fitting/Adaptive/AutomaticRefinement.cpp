#include "Fitting/Adaptive/AutomaticRefinement.h"
#include "Fitting/Adaptive/Marking.h"
#include "Fitting/Adaptive/Rounds.h"

namespace simplex_splines {
namespace {

/// How much one round refines.
struct Pace {
  double deferredShare;  ///< of the removable error, which waits for later rounds
  int halvings;          ///< of each marked cell
  double leastGrowth;    ///< the factor by which the budget must let the coefficients grow for one more round
  double growthBetweenValidations;  ///< the factor by which they grow before cross validation can see a gain
};

// Small steps put the coefficients where they count, but take more rounds. All three paces are set by
// judgement.
constexpr Pace krigingGuidedPace{/*deferredShare=*/0.3, /*halvings=*/2, /*leastGrowth=*/1.3,
                                 /*growthBetweenValidations=*/1};
/// A cross-validated round costs many solves, so it does nearly all at once.
constexpr Pace crossValidatedPace{/*deferredShare=*/0.03, /*halvings=*/2, /*leastGrowth=*/1.3,
                                  /*growthBetweenValidations=*/1};
/// With at most `tightCeiling` coefficients allowed, rounds are cheap and each coefficient matters.
constexpr Pace carefulPace{/*deferredShare=*/0.7, /*halvings=*/1, /*leastGrowth=*/1,
                           /*growthBetweenValidations=*/2};
constexpr Index tightCeiling = 5000;

/// The floating-point operations that one factorisation may take. They are set by judgement, to keep a fit to
/// seconds: in 3D the assembly costs far more for each coefficient, and cross validation factorises many
/// times.
template <int Dim>
constexpr double krigingGuidedBudget = Dim == 2 ? 1e11 : 2e10;
constexpr double crossValidatedBudget = 5e9;

/// Faults that cut a field into blocks make the factorisation cheap, and the rest of the work no less. So
/// unless the user asks for more, such a fit gets no more coefficients than it has points, or than these. Set
/// by judgement: a 3D fit without faults reaches about so many.
constexpr double leastCeilingWithCuttingFaults = 30'000;

/// A finer mesh has helped if the cross-validated error falls below the first of these ratios, and has
/// overfitted if it rises above the second. Set by judgement.
constexpr double helpedBelow = 0.99;
constexpr double overfittedAbove = 1.05;

/// The smoothing weight of a sound field is within this factor of the one that the spline's own cross
/// validation finds. Set by judgement: nuggets among the held-out assays can put it off by hundreds.
constexpr double mostExcessSmoothingOfField = 50;

/// Large cells fit few or noisy points just as well, but their edges show when the surface is shaded. So the
/// first mesh in 2D has so many coefficients for each point, within these bounds. Set by judgement.
constexpr double startingCoefficientsPerPoint = 50;
constexpr double fewestStartingCoefficients = 600;
constexpr double mostStartingCoefficients = 5000;
constexpr Index startingCoefficientsIn3D = 800;
/// A small set has its crowded cells divided before the first fit too, which lets the rounds find a tight
/// cluster in a wide domain. No cell with fewer rows than this counts as crowded. Set by judgement.
constexpr Index leastCrowdedRows = 30;

template <int Dim>
StartingMesh startingMeshOf(const FitProblem<Dim>& problem) {
  const double in2D = std::clamp(startingCoefficientsPerPoint * problem.totalWeight,
                                 fewestStartingCoefficients, mostStartingCoefficients);
  return {Dim == 2 ? static_cast<Index>(in2D) : startingCoefficientsIn3D, leastCrowdedRows};
}

template <int Dim>
Pace paceOf(const FitProblem<Dim>& problem, const Pace& usual) {
  return problem.options.meshCeiling() <= tightCeiling && !problem.sample ? carefulPace : usual;
}

/// The most coefficients whose factorisation the budget pays for, or the present ones if that is hardly more.
template <int Dim>
Index affordableCoefficients(const MeshFit<Dim>& fit, double budget, const Pace& pace) {
  // With nested dissection, factorising n unknowns takes of the order of n^1.5 operations in 2D and n^2 in
  // 3D.
  constexpr double costExponent = Dim == 2 ? 1.5 : 2;
  const double growth = std::pow(budget / fit.operations(), 1 / costExponent);
  const double present = fit.space()->coefficientCount();
  const FitProblem<Dim>& problem = fit.problem();
  double most = std::min<double>(problem.options.meshCeiling(), growth * present);
  if (problem.cuttingFaults && !problem.options.maximumCoefficients)
    most = std::min(most, std::max(leastCeilingWithCuttingFaults, problem.totalWeight));
  return static_cast<Index>(most > pace.leastGrowth * present ? most : present);
}

template <int Dim>
bool refineOnce(Rounds<Dim>& rounds, double expectedError, double budget, const Pace& pace) {
  MeshFit<Dim>& fit = rounds.fit();
  return rounds.advance(markCells(fit, {expectedError, pace.deferredShare, pace.halvings}, rounds.progress()),
                        affordableCoefficients(fit, budget, pace));
}

/// Follows the cross-validated error from mesh to mesh.
template <int Dim>
class ValidationHistory {
 public:
  /// Whether the mesh has grown by this factor since it was last validated.
  [[nodiscard]] bool isDue(const MeshFit<Dim>& fit, double growth) const {
    return !space_ || fit.space()->coefficientCount() >= growth * space_->coefficientCount();
  }

  /// Validates the present fit, and returns whether its mesh has helped. If it has overfitted, the rounds go
  /// back to the mesh that was validated before.
  bool hasHelped(Rounds<Dim>& rounds) {
    rounds.fit().searchSmoothingWeightIfCheap(coarseSmoothingStep, rounds.progress());
    const Validation validation = rounds.fit().validation(rounds.progress());
    if (!rounds.isOnSample() && !(validation.score() < helpedBelow * score_)) {
      if (validation.score() > overfittedAbove * score_) rounds.refitOn(space_);
      return false;
    }
    space_ = rounds.fit().space();
    error_ = validation.ofAllRows;
    // Scores on the sample do not compare with those on all rows, so they decide nothing.
    if (!rounds.isOnSample()) score_ = validation.score();
    return true;
  }

  /// The RMS error at held-out rows, as last validated.
  [[nodiscard]] double error() const { return error_; }

 private:
  SharedSpace<Dim> space_;
  double score_ = infinity;
  double error_ = 0;
};

}  // namespace

template <int Dim>
RefinedFit<Dim> refineGuidedByKriging(const FitProblem<Dim>& problem, double krigingError,
                                      const Progress& progress) {
  const Pace pace = paceOf(problem, krigingGuidedPace);
  Rounds<Dim> rounds(problem, {startingMeshOf(problem), PenaltyScaling::ByRoughness}, progress);
  while (refineOnce(rounds, krigingError, krigingGuidedBudget<Dim>, pace)) continue;
  // Even a mesh that needs no refinement gains by a penalty that follows the roughness.
  if (rounds.isFirst()) rounds.refitOn(rounds.fit().space());
  const double weightOfField = rounds.fit().smoothingWeight();
  rounds.fit().searchSmoothingWeightIfCheap(fineSmoothingStep, rounds.progress());
  // If the spline wants far less smoothing, the field has taken signal for noise, and stopped the rounds
  // early.
  if (rounds.fit().smoothingWeight() < weightOfField / mostExcessSmoothingOfField) {
    // A coarse mesh smooths by itself, so its own weight is too low for a finer one.
    rounds.fit().setSmoothingWeight(std::sqrt(weightOfField * rounds.fit().smoothingWeight()));
    while (refineOnce(rounds, krigingError, krigingGuidedBudget<Dim>, pace)) continue;
  }
  return rounds.finish();
}

template <int Dim>
RefinedFit<Dim> refineByCrossValidation(const FitProblem<Dim>& problem, const Progress& progress) {
  const Pace pace = paceOf(problem, crossValidatedPace);
  Rounds<Dim> rounds(problem, {startingMeshOf(problem), PenaltyScaling::Uniform}, progress);
  ValidationHistory<Dim> history;
  do {
    if (history.isDue(rounds.fit(), pace.growthBetweenValidations) && !history.hasHelped(rounds)) break;
  } while (refineOnce(rounds, history.error(), crossValidatedBudget, pace));
  rounds.fit().searchSmoothingWeightIfCheap(fineSmoothingStep, progress.at(1));
  return rounds.finish();
}

template RefinedFit<2> refineGuidedByKriging(const FitProblem<2>&, double, const Progress&);
template RefinedFit<3> refineGuidedByKriging(const FitProblem<3>&, double, const Progress&);
template RefinedFit<2> refineByCrossValidation(const FitProblem<2>&, const Progress&);
template RefinedFit<3> refineByCrossValidation(const FitProblem<3>&, const Progress&);

}  // namespace simplex_splines
