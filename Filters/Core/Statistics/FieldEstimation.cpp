#include "Statistics/FieldEstimation.h"
#include <optional>
#include "Statistics/FieldSearch.h"

namespace simplex_splines {
namespace {

/// The held-out sites of the coarse and the fine search. With Gaussian errors they give the score to about 2%
/// and 1%. Set by judgement, to keep the search to a second or so.
constexpr Index coarseSites = 1000;
constexpr Index fineSites = 4000;
/// The steps of the two searches, in octaves.
constexpr int coarseStep = 2;
constexpr int fineStep = 1;

/// The scale of z stays within this many octaves of its first value. Set by judgement.
constexpr int mostZScaleOctaves = 8;
/// The relative fall of the score for which the scale of z is changed. Set by judgement.
constexpr double leastGainOfZScale = 0.005;

/// Data are nearly exact if kriging errs by less than this share of their RMS value. Set by judgement,
/// between sampled formulas and the smoothest real surveys.
constexpr double nearlyExactShare = 0.005;
/// In gaps it may err by so many times as much. Lines of closely spaced points predict themselves, however
/// little they tell of the field between them.
constexpr double gapErrorOfExactData = 2;

/// Beyond this `FieldSearch::tailHeaviness`, a handful of nuggets or blunders decide the sum of squares, and
/// by chance. It is a kurtosis of about 100. Set by judgement.
constexpr double heavyTails = 5;

struct Candidate {
  FieldParameters parameters;
  double score = 0;
  FieldEstimate estimate;
};

template <int Dim>
Candidate bestOf(const FieldSearch<Dim>& search, const Survey<Dim>& survey, int log2ZScale) {
  const double error = search.bestScore().rmsAtSites;
  const bool isNearlyExact = std::max(error, search.bestScore().rmsInGaps / gapErrorOfExactData) <=
                             nearlyExactShare * survey.values.norm() / std::sqrt(survey.values.size());
  return {search.best(),
          search.bestScore().score,
          {log2ZScale, search.field(), search.penalty(), error, isNearlyExact, search.field()}};
}

template <int Dim>
Candidate searchCoarsely(const Survey<Dim>& survey, Loss loss, const Progress& progress) {
  FieldSearch<Dim> search(survey, {coarseSites, loss}, progress);
  search.startWithScan();
  search.descend(coarseStep);
  return bestOf(search, survey, 0);
}

/// Casts and boreholes see a field that changes at another rate downwards than sideways. A new scale changes
/// the neighbourhoods, so each needs a search of its own.
template <int Dim>
Candidate searchZScale(const Survey<Dim>& survey, Candidate best, Loss loss, const Progress& progress) {
  const auto gainsBy = [&](int octaves) {
    const int log2ZScale = best.estimate.log2ZScale + octaves;
    if (std::abs(log2ZScale) > mostZScaleOctaves) return false;
    FieldSearch<Dim> search(withZScaled(survey, log2ZScale), {coarseSites, loss}, progress);
    search.startAt(best.parameters);
    search.descend(coarseStep);
    if (!(search.bestScore().score < (1 - leastGainOfZScale) * best.score)) return false;
    best = bestOf(search, survey, log2ZScale);
    return true;
  };
  while (gainsBy(coarseStep)) continue;
  while (best.estimate.log2ZScale <= 0 && gainsBy(-coarseStep)) continue;
  if (!gainsBy(fineStep)) gainsBy(-fineStep);
  return best;
}

/// Gives nothing if the errors have tails too heavy for a squared loss.
template <int Dim>
std::optional<FieldEstimate> estimateWith(Loss loss, const Survey<Dim>& survey,
                                          const FieldEstimationOptions& options, const Progress& progress) {
  Candidate coarse = searchCoarsely(survey, loss, progress);
  if (options.mayScaleZ && !options.isIsotropic) coarse = searchZScale(survey, coarse, loss, progress);
  if (coarse.estimate.isNearlyExact) return coarse.estimate;

  const int log2ZScale = coarse.estimate.log2ZScale;
  FieldSearch<Dim> search(withZScaled(survey, log2ZScale), {options.isRough ? coarseSites : fineSites, loss},
                          progress);
  search.startAt(coarse.parameters);
  if (loss == Loss::Squared && search.tailHeaviness() > heavyTails) return std::nullopt;
  search.descend(fineStep);
  if (!options.isIsotropic) search.findAnisotropy();
  // Points on horizons predict each other best with any tilt that follows them, which misleads between them.
  if (Dim == 3 && !options.isIsotropic && !survey.horizons) search.findTilt();
  search.descend(fineStep);
  const RandomField bestField = search.field();
  if (options.purpose == FieldPurpose::Fitting) search.preferSafestOfEquals();
  FieldEstimate estimate = bestOf(search, survey, log2ZScale).estimate;
  estimate.bestField = bestField;
  return estimate;
}

}  // namespace

template <int Dim>
FieldEstimate estimateField(const Survey<Dim>& survey, const FieldEstimationOptions& options,
                            const Progress& progress) {
  if (options.purpose == FieldPurpose::Fitting) {
    if (const auto estimate = estimateWith(Loss::Squared, survey, options, progress)) return *estimate;
  }
  return estimateWith(Loss::Absolute, survey, options, progress).value();
}

template FieldEstimate estimateField(const Survey<2>&, const FieldEstimationOptions&, const Progress&);
template FieldEstimate estimateField(const Survey<3>&, const FieldEstimationOptions&, const Progress&);

}  // namespace simplex_splines
