#include "Fitting/Choices.h"
#include "Fitting/FitDomain.h"
#include "Tuning/OutlierTest.h"
#include "Tuning/Tuning.h"

namespace simplex_splines {
namespace {

/// Fewer values say nothing of how rough their field is.
constexpr Index fewestToTune = 12;

/// The values of a sample.
template <int Dim>
Survey<Dim> surveyOf(Observations<Dim> sample, const FitProblem<Dim>& problem, double share) {
  Flags isSlope(sample.points.size());
  for (Index row = 0; row < sample.count(); ++row) isSlope[row] = static_cast<char>(!sample.isValue(row));
  sample.remove(isSlope);
  const Gaps gaps = measureGaps(sample.points, *problem.domain, share);
  std::vector<Segment> barriers = problem.breaks.faults;
  if constexpr (Dim == 2) {
    barriers.insert(barriers.end(), problem.breaks.creases.begin(), problem.breaks.creases.end());
    if (problem.hasGivenDomain) {
      for (const Segment& rim : segmentsOf(problem.domain->mesh(), problem.domain->boundary()))
        barriers.push_back(rim);
    }
  }
  return {std::move(sample.points),
          std::move(sample.values),
          std::move(sample.weights),
          SegmentSet(barriers),
          gaps.inPlan,
          gaps.siteSize};
}

/// Values so far from all others that they would spoil even the trend.
Flags wildRows(const Eigen::MatrixXd& values) {
  Flags isWild(values.rows());
  for (Eigen::Index c = 0; c < values.cols(); ++c) {
    Eigen::VectorXd rising = values.col(c);
    std::sort(rising.begin(), rising.end());
    const double low = rising[rising.size() / 10];
    const double high = rising[rising.size() - 1 - rising.size() / 10];
    for (Eigen::Index i = 0; i < values.rows(); ++i) {
      if (high > low && std::abs(values(i, c) - (low + high) / 2) > 30 * (high - low)) isWild[i] = 1;
    }
  }
  return isWild;
}

template <int Dim>
double rangeOfValues(const Observations<Dim>& data, Ranks& ranks) {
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

}  // namespace

template <int Dim>
Flags removeOutliers(FitSetup<Dim>& setup, Index inputCount, const Progress& progress) {
  FitProblem<Dim>& problem = setup.problem;
  Ranks& ranks = *problem.ranks;
  const Ranks::Sample chosen = ranks.sample(problem.data.count(), sampleSize);
  const Survey<Dim> raw = surveyOf(problem.data.joined(chosen.own, ranks), problem, chosen.share);
  Flags isOutlier(inputCount);
  if (raw.count() < fewestToTune) return isOutlier;

  // A good point beside an outlier is suspect at first, and cleared once the outlier no longer judges it.
  Flags isSuspect = wildRows(raw.values);
  Tuning tuning;
  for (int round = 0;; ++round) {
    const Progress step = progress.at(round / 5.0);
    const Survey<Dim> clean = raw.without(isSuspect);
    const Trend<Dim> trend(Observations<Dim>{clean.points, clean.values, clean.weights});
    Survey<Dim> survey = raw;
    survey.values -= trend.at(raw.points);
    if (round % 2 == 0 && round < 4) tuning = tune(survey.without(isSuspect), {setup.mayStretch, true}, step);
    survey = stretched(std::move(survey), tuning.stretch);
    const OutlierTest<Dim> test(survey, isSuspect, tuning.field, round >= 2, step);
    if (round < 4) {
      Flags verdicts = test.judge(survey.points, survey.values, survey.weights, step);
      if (2 * std::count(verdicts.begin(), verdicts.end(), 0) > raw.count()) isSuspect = std::move(verdicts);
      continue;
    }
    Observations<Dim>& data = problem.data;
    const Survey<Dim> all =
        stretched<Dim>({data.points, data.values - trend.at(data.points), data.weights, {}}, tuning.stretch);
    Flags verdicts = test.judge(all.points, all.values, all.weights, step);
    for (Index row = 0; row < data.count(); ++row) {
      if (verdicts[row] && data.isValue(row)) isOutlier[data.sources[row]] = 1;
    }
    for (Index row = 0; row < data.count(); ++row) verdicts[row] = isOutlier[data.sources[row]];
    setup.points.outliers = ranks.sum(static_cast<Index>(std::count(isOutlier.begin(), isOutlier.end(), 1)));
    if (2 * setup.points.outliers >= setup.points.used)
      refuse("Robust finds that most points are outliers, so there is no field to fit. Switch it off.");
    data.remove(verdicts);
    return isOutlier;
  }
}

template <int Dim>
void completeProblem(FitSetup<Dim>& setup, const Progress& progress) {
  FitProblem<Dim>& problem = setup.problem;
  const FitOptions& options = problem.options;
  Ranks& ranks = *problem.ranks;
  problem.valueRange = rangeOfValues(problem.data, ranks);
  problem.totalWeight =
      ranks.sum(std::accumulate(problem.data.weights.begin(), problem.data.weights.end(), 0.0));
  const Ranks::Sample chosen = ranks.sample(problem.data.count(), sampleSize);
  Observations<Dim> sample = problem.data.joined(chosen.own, ranks);
  problem.trend = Trend<Dim>(sample);
  problem.trend.subtractFrom(problem.data);
  problem.trend.subtractFrom(sample);

  problem.smoothing = {0.1, 0};
  const auto valueCount = sample.axes.empty()
                              ? sample.count()
                              : std::count(sample.axes.begin(), sample.axes.end(), sample.noAxis);
  const double relief = std::sqrt(sample.values.squaredNorm() / static_cast<double>(sample.values.size()));
  if ((!options.smoothing || setup.mayStretch) && valueCount >= fewestToTune &&
      relief > 1e-12 * problem.valueRange) {
    const Tuning tuning = tune(surveyOf(sample, problem, chosen.share), {setup.mayStretch, false}, progress);
    setup.stretch(tuning.stretch);
    problem.smoothing = Smoothing::of(tuning.stiffness, tuning.field.anisotropy, Dim, problem.spacing);
    if (tuning.stretch != 0) sample = problem.data.joined(chosen.own, ranks);
    // The tuning sees no slopes, and a mesh follows exact data of a smooth field far better than it expects.
    const bool holds = !options.smoothing && options.refinement == Refinement::Automatic &&
                       sample.axes.empty() && !tuning.isExact;
    if (holds) problem.tunedError = tuning.error;
  }
  if (options.smoothing) {
    problem.smoothing = *options.smoothing;
    problem.smoothing.range *= setup.unit();
  }

  const Gaps gaps = measureGaps(sample.points, *problem.domain, chosen.share);
  if (chosen.share < 1 && options.refinement != Refinement::Fixed) {
    Observations<Dim> rows = std::exchange(problem.data, std::move(sample));
    auto small = std::make_shared<FitProblem<Dim>>(problem);
    problem.data = std::move(rows);
    for (double& weight : small->data.weights) weight /= chosen.share;
    small->ranks = &Ranks::alone();
    small->folds = makeFolds(small->data.points, *problem.domain, gaps, *small->ranks);
    problem.sample = std::move(small);
  }
  problem.folds = makeFolds(problem.data.points, *problem.domain, gaps, ranks);
}

template Flags removeOutliers(FitSetup<2>&, Index, const Progress&);
template Flags removeOutliers(FitSetup<3>&, Index, const Progress&);
template void completeProblem(FitSetup<2>&, const Progress&);
template void completeProblem(FitSetup<3>&, const Progress&);

}  // namespace simplex_splines
