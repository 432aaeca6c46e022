#include "Fitting/Preparation.h"

#include "Statistics/JudgingWeight.h"

namespace simplex_splines {
namespace {

/// The smoothing weight from which cross validation starts if no random field was estimated. Set by
/// judgement.
constexpr double fallbackSmoothingWeight = 0.1;
/// The data are a plane if the trend leaves less than this share of their range, which is rounding.
constexpr double planarBelow = 1e-12;
/// So many places give the median gap to about a tenth.
constexpr size_t placesAmongContours = 200;

template <int Dim>
bool canEstimateField(const Observations<Dim>& rows, double valueRange) {
  const double relief = std::sqrt(rows.values.squaredNorm() / static_cast<double>(rows.values.size()));
  return rows.valueCount() >= fewestValuesToEstimate && relief > planarBelow * valueRange;
}

template <int Dim>
std::shared_ptr<const FitProblem<Dim>> problemOfSample(FitProblem<Dim>& problem, RowSample<Dim> sample,
                                                       const Gaps& gaps) {
  // The rows are set aside while the problem is copied, since there can be millions.
  Observations<Dim> allRows = std::exchange(problem.data, std::move(sample.rows));
  auto small = std::make_shared<FitProblem<Dim>>(problem);
  problem.data = std::move(allRows);
  // Each row stands for those that were left out, so that the same penalty smooths as much.
  for (double& weight : small->data.weights) weight /= sample.share;
  small->mostJudgingWeight /= sample.share;
  small->ranks = &Ranks::alone();
  small->folds = makeFolds(small->data.points, *problem.domain, gaps, *small->ranks);
  return small;
}

}  // namespace

template <int Dim>
RowSample<Dim> removeTrend(FitProblem<Dim>& problem) {
  Observations<Dim>& data = problem.data;
  // The rows of a thinned base may miss the extremes, so its range is known already.
  problem.valueRange = std::max(problem.valueRange, data.rangeOfValues(*problem.ranks));
  problem.totalWeight = problem.ranks->sum(std::accumulate(data.weights.begin(), data.weights.end(), 0.0));
  RowSample<Dim> sample = RowSample<Dim>::of(problem);
  const Observations<Dim> values = sample.rows.withoutSlopes();
  problem.contours = ContourLevels<Dim>::of(values.points, values.values,
                                            randomPlacesIn(*problem.domain, placesAmongContours));
  problem.mostJudgingWeight = mostJudgingWeight(sample.rows.weights);
  Observations<Dim> judged = sample.rows;
  // With manual smoothing the fit is exactly the weighted one that the user has asked for.
  if (!problem.options.smoothing) {
    for (double& weight : judged.weights) weight = problem.judgingWeightOf(weight);
  }
  problem.trend = Trend<Dim>(judged);
  problem.trend.subtractFrom(data);
  problem.trend.subtractFrom(sample.rows);
  return sample;
}

template <int Dim>
std::optional<FieldEstimate> choosePenalty(FitSetup<Dim>& setup, RowSample<Dim>& sample,
                                           const Progress& progress) {
  FitProblem<Dim>& problem = setup.problem;
  const std::optional<Smoothing>& given = problem.options.smoothing;
  std::optional<FieldEstimate> estimate;
  if ((!given || setup.mayScaleZ) && canEstimateField(sample.rows, problem.valueRange)) {
    Survey<Dim> survey = sample.survey(problem);
    survey.ranks = &setup.allRanks;
    if (problem.isOnHorizons()) survey.horizons = problem.contours;
    estimate = estimateField(survey,
                             {FieldPurpose::Fitting, setup.mayScaleZ, problem.role == BaseRole::Coarse,
                              /*isIsotropic=*/problem.hasParallelFolds},
                             progress);
    setup.scaleZ(estimate->log2ZScale);
    if (estimate->log2ZScale != 0) sample = RowSample<Dim>::of(problem);
  }
  if (given) {
    problem.smoothing = *given;
    problem.smoothing.range *= setup.unit();
    if constexpr (Dim == 3) problem.smoothing.anisotropy = given->anisotropy.withAxesScaled(setup.axisScale);
  } else if (estimate) {
    PenaltyWeights penalty = estimate->penalty;
    if (Dim == 3 && problem.cuttingFaults) {
      // Bending alone leaves the slope of each fault block free, and a block may hold just a few points in a
      // row. This much tension holds the slope, and shows only over the size of the domain.
      const double extent = boundsOf(problem.domain->mesh().vertices).sizes().maxCoeff();
      penalty.membrane = std::max(penalty.membrane, penalty.bending / (extent * extent));
    }
    problem.smoothing = Smoothing::of(penalty, estimate->field.anisotropy, Dim, problem.spacing);
  } else {
    problem.smoothing.weight = fallbackSmoothingWeight;
  }
  return estimate;
}

template <int Dim>
void prepareFolds(FitProblem<Dim>& problem, RowSample<Dim> sample) {
  const Gaps gaps = measureGaps(sample.rows.points, *problem.domain, sample.share);
  if (sample.share < 1 && problem.options.refinement != Refinement::Fixed)
    problem.sample = problemOfSample(problem, std::move(sample), gaps);
  problem.folds = makeFolds(problem.data.points, *problem.domain, gaps, *problem.ranks);
}

template RowSample<2> removeTrend(FitProblem<2>&);
template RowSample<3> removeTrend(FitProblem<3>&);
template std::optional<FieldEstimate> choosePenalty(FitSetup<2>&, RowSample<2>&, const Progress&);
template std::optional<FieldEstimate> choosePenalty(FitSetup<3>&, RowSample<3>&, const Progress&);
template void prepareFolds(FitProblem<2>&, RowSample<2>);
template void prepareFolds(FitProblem<3>&, RowSample<3>);

}  // namespace simplex_splines
