#include "Fitting/Adaptive/Rounds.h"
#include "Fitting/Adaptive/Roughness.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Ends a refinement that never settles. Set by judgement, at several times what a fit takes.
constexpr int mostRounds = 50;
/// A round is not worth its time unless the ceiling is this many times the present coefficients. Set by
/// judgement.
constexpr double leastHeadroom = 1.02;
/// The sample serves while most marked cells would keep this many of its rows for each coefficient after they
/// are refined. Set by judgement.
constexpr int leastRowsPerCoefficient = 3;

/// The first request for any copy of a cell holds for that cell.
template <int Dim>
std::vector<Halving> ofOriginalCells(const std::vector<Halving>& marked, const SplineSpace<Dim>& space) {
  Flags isMarked(space.originalCellCount());
  std::vector<Halving> halvings;
  for (const auto [cell, times] : marked) {
    if (!std::exchange(isMarked[space.originalOf(cell)], 1))
      halvings.push_back({space.originalOf(cell), times});
  }
  return halvings;
}

/// The number of rounds is not known ahead, so each takes a fifth of what is left of the progress bar.
double progressAfter(int rounds) {
  constexpr double shareLeft = 0.8;
  return 1 - std::pow(shareLeft, rounds);
}

}  // namespace

template <int Dim>
Rounds<Dim>::Rounds(const FitProblem<Dim>& problem, const RoundsOptions& options, const Progress& progress)
    : problem_(problem),
      scaling_(options.scaling),
      progress_(progress),
      cover_(startingCover(problem, options.start, result_.warnings, progress.at(0))),
      isOnSample_(problem.sample != nullptr),
      ceiling_(coefficientCountOf(cover_.mesh(), problem.options) + problem.refinementCeiling) {
  fitRound();
  if (const Index count = fit().space()->coefficientCount();
      count > problem.options.maximumCoefficients.value_or(count)) {
    refuse("MaximumCoefficients is ", problem.options.meshCeiling(),
           ", but with the faults the first mesh has ", count, ". Raise it.");
  }
}

template <int Dim>
Progress Rounds<Dim>::progress() const {
  return progress_.at(progressAfter(roundCount_));
}

template <int Dim>
bool Rounds<Dim>::sampleResolves(const std::vector<Halving>& marked) const {
  const std::vector<CellError>& errors = fit().errors(progress());
  const auto hasTooFewRows = [&](Halving halving) {
    const int parts = 1 << halving.times;
    return errors[halving.cell].rowCount <
           leastRowsPerCoefficient * parts * fit().space()->coefficientCount() / countOf(errors);
  };
  const auto unresolved = std::count_if(marked.begin(), marked.end(), hasTooFewRows);
  return unresolved < countOf(marked) - unresolved;
}

template <int Dim>
bool Rounds<Dim>::advance(const std::vector<Halving>& marked, Index ceiling) {
  ceiling = std::min(ceiling, ceiling_);
  const bool hasRoom =
      leastHeadroom * fit().space()->coefficientCount() < ceiling && roundCount_ < mostRounds;
  std::optional<Cover<Dim>> finer;
  SharedSpace<Dim> space;
  const SplineSpace<Dim>& present = *fit().space();
  // The copies that faults add are known only once the space is made. Their share is first taken to stay.
  double share =
      static_cast<double>(coefficientCountOf(cover_.mesh(), problem_.options)) / present.coefficientCount();
  while (hasRoom && !finer) {
    finer = refineWithin(cover_, ofOriginalCells(marked, present), problem_.options,
                         static_cast<Index>(share * ceiling));
    if (!finer || present.cuts() == nullptr) break;
    space = spaceOn(finer->mesh(), problem_, progress());
    if (space->coefficientCount() > problem_.options.meshCeiling()) {
      share *= ceiling / (leastHeadroom * space->coefficientCount());
      finer.reset();
    }
  }
  result_.isAtCeiling = !finer && !marked.empty();
  if (finer) {
    isOnSample_ = isOnSample_ && sampleResolves(marked);
    cover_ = std::move(*finer);
    fitRound(std::move(space));
    return true;
  }
  if (!isOnSample_) return false;
  isOnSample_ = false;
  fitRound(fit().space());
  return true;
}

template <int Dim>
void Rounds<Dim>::refitOn(SharedSpace<Dim> space) {
  isOnSample_ = false;
  fitRound(std::move(space));
}

template <int Dim>
void Rounds<Dim>::fitRound(SharedSpace<Dim> space) {
  const Progress step = progress_.part(progressAfter(roundCount_), progressAfter(roundCount_ + 1));
  double smoothingWeight = problem_.smoothing.weight;
  std::optional<Roughness<Dim>> roughness;
  if (result_.fit) {
    smoothingWeight = fit().smoothingWeight();
    if (scaling_ == PenaltyScaling::ByRoughness) roughness.emplace(fit(), step.at(0));
    // The earlier fit's matrices are freed before the new ones are made.
    result_.fit.reset();
  }
  if (!space) space = spaceOn(cover_.mesh(), problem_, step.part(0, 0.2));
  const LocalPenaltyScales<Dim> scales =
      roughness ? roughness->scalesOn(space->mesh()) : LocalPenaltyScales<Dim>();
  result_.fit = std::make_unique<MeshFit<Dim>>(isOnSample_ ? *problem_.sample : problem_, std::move(space),
                                               step.part(0.2, 1), scales);
  fit().setSmoothingWeight(smoothingWeight);
  ++roundCount_;
}

template class Rounds<2>;
template class Rounds<3>;

}  // namespace simplex_splines
