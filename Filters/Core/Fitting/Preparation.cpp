#include "Fitting/Preparation.h"

namespace simplex_splines {
namespace {

/// The smoothing weight from which cross validation starts if no random field was estimated. Set by
/// judgement.
constexpr double fallbackSmoothingWeight = 0.1;
/// The data are a plane if the trend leaves less than this share of their range, which is rounding.
constexpr double planarBelow = 1e-12;

template <int Dim>
double rangeOfValues(const Observations<Dim>& data, Ranks& ranks) {
  // Each component has its largest value and its negated smallest, so that one reduction finds both.
  std::vector<double> extremes(2 * data.values.cols(), -infinity);
  for (Eigen::Index c = 0; c < data.values.cols(); ++c) {
    for (Index row = 0; row < data.count(); ++row) {
      if (!data.isValue(row)) continue;
      extremes[2 * c] = std::max(extremes[2 * c], data.values(row, c));
      extremes[2 * c + 1] = std::max(extremes[2 * c + 1], -data.values(row, c));
    }
  }
  extremes = ranks.reduced(extremes, [](double a, double b) { return std::max(a, b); });
  double range = -infinity;
  for (size_t i = 0; i < extremes.size(); i += 2) range = std::max(range, extremes[i] + extremes[i + 1]);
  if (range < 0)
    refuse("Only gradients are measured, which leave the level open. Give a value at one point at least.");
  return range;
}

template <int Dim>
bool canEstimateField(const Observations<Dim>& rows, double valueRange) {
  const auto valueCount =
      rows.axes.empty() ? rows.count() : std::count(rows.axes.begin(), rows.axes.end(), rows.noAxis);
  const double relief = std::sqrt(rows.values.squaredNorm() / static_cast<double>(rows.values.size()));
  return valueCount >= fewestValuesToEstimate && relief > planarBelow * valueRange;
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
  small->ranks = &Ranks::alone();
  small->folds = makeFolds(small->data.points, *problem.domain, gaps, *small->ranks);
  return small;
}

}  // namespace

template <int Dim>
RowSample<Dim> removeTrend(FitProblem<Dim>& problem) {
  Observations<Dim>& data = problem.data;
  problem.valueRange = rangeOfValues(data, *problem.ranks);
  problem.totalWeight = problem.ranks->sum(std::accumulate(data.weights.begin(), data.weights.end(), 0.0));
  RowSample<Dim> sample = RowSample<Dim>::of(problem);
  problem.trend = Trend<Dim>(sample.rows);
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
    estimate = estimateField(sample.survey(problem), {FieldPurpose::Fitting, setup.mayScaleZ}, progress);
    setup.scaleZ(estimate->log2ZScale);
    if (estimate->log2ZScale != 0) sample = RowSample<Dim>::of(problem);
  }
  if (given) {
    problem.smoothing = *given;
    problem.smoothing.range *= setup.unit();
  } else if (estimate) {
    problem.smoothing = Smoothing::of(estimate->penalty, estimate->field.anisotropy, Dim, problem.spacing);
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
