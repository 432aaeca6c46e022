#include "Fitting/OutlierRemoval.h"
#include "Fitting/BaseRows.h"
#include "Fitting/Detail/Spikes.h"
#include "Fitting/RowSample.h"
#include "Statistics/FieldEstimation.h"
#include "Statistics/OutlierTest.h"

namespace simplex_splines {
namespace {

/// A value is suspect from the start if it lies this many interdecile ranges from the middle of that range.
/// Set by judgement, so high that it catches only blunders such as a no-data code.
constexpr double wildDistanceInRanges = 30;

/// A spike is larger than this share of the interdecile range. On exact data, smaller errors can be many
/// times those of their neighbours. Set by judgement.
constexpr double leastSpikeInRanges = 1e-3;

/// With more outliers than this, nearly every point has one among its neighbours. In simulations the spike
/// test found 98% of them at this share, and 75% at twice as many.
constexpr double mostShareOfSpikes = 0.05;
/// A row lies beside a bad track within so many mean spacings of the sample. Set by judgement.
constexpr double besideBadLineInSpacings = 1;

/// For each component, the range from the first to the last decile.
std::vector<Box<1>> interdecileRangesOf(const Eigen::MatrixXd& values) {
  std::vector<Box<1>> ranges;
  for (Eigen::VectorXd rising : values.colwise()) {
    std::sort(rising.begin(), rising.end());
    const Eigen::Index decile = rising.size() / 10;
    ranges.emplace_back(Point<1>(rising[decile]), Point<1>(rising[rising.size() - 1 - decile]));
  }
  return ranges;
}

/// Values so far from the ranges that they would spoil even the trend.
Flags wildRows(const Eigen::MatrixXd& values, const std::vector<Box<1>>& ranges) {
  Flags kinds(values.rows());
  for (Eigen::Index c = 0; c < values.cols(); ++c) {
    const double width = ranges[c].sizes()[0];
    for (Eigen::Index i = 0; i < values.rows(); ++i) {
      if (width > 0 && std::abs(values(i, c) - ranges[c].center()[0]) > wildDistanceInRanges * width)
        kinds[i] = LoneOutlier;
    }
  }
  return kinds;
}

/// Keeps track of the suspect points of a survey, and of the trend and the random field of the others.
template <int Dim>
class OutlierSearch {
 public:
  OutlierSearch(Survey<Dim> survey, bool mayScaleZ) : raw_(std::move(survey)), mayScaleZ_(mayScaleZ) {
    setSuspects(wildRows(raw_.values, interdecileRangesOf(raw_.values)));
  }

  [[nodiscard]] const Survey<Dim>& survey() const { return raw_; }
  [[nodiscard]] Points<Dim> pointsOnBadLines() const {
    return simplex_splines::pointsOnBadLines(raw_.points, suspects_);
  }
  [[nodiscard]] double shareOfSuspects() const {
    return 1 - static_cast<double>(std::count(suspects_.begin(), suspects_.end(), NoOutlier)) / raw_.count();
  }
  /// The factor on z at which the field is isotropic.
  [[nodiscard]] double zScale() const { return std::ldexp(1.0, estimate_.log2ZScale); }

  void estimateFieldWithoutSuspects(const Progress& progress) {
    estimate_ =
        estimateField(detrended(raw_).without(suspects_), {FieldPurpose::OutlierTest, mayScaleZ_}, progress);
  }

  /// Tests the survey's own points. A result that would leave no majority to judge by is ignored.
  void updateSuspects(References trust, const Progress& progress) {
    Flags kinds = classify(raw_, trust, progress);
    if (2 * std::count(kinds.begin(), kinds.end(), NoOutlier) > raw_.count()) setSuspects(std::move(kinds));
  }

  /// An `OutlierKind` for each of these points, whose values still hold the trend.
  [[nodiscard]] Flags classify(Survey<Dim> tested, References trust, const Progress& progress) const {
    const Survey<Dim> survey = withZScaled(detrended(raw_), estimate_.log2ZScale);
    return OutlierTest<Dim>(survey, suspects_, estimate_.field, trust, progress)
        .classify(withZScaled(detrended(std::move(tested)), estimate_.log2ZScale), progress);
  }

 private:
  void setSuspects(Flags kinds) {
    suspects_ = std::move(kinds);
    const Survey<Dim> others = raw_.without(suspects_);
    trend_ = Trend<Dim>(Observations<Dim>{others.points, others.values, others.weights});
  }

  [[nodiscard]] Survey<Dim> detrended(Survey<Dim> survey) const {
    survey.values -= trend_.at(survey.points);
    return survey;
  }

  Survey<Dim> raw_;
  bool mayScaleZ_;
  Flags suspects_;
  Trend<Dim> trend_;
  FieldEstimate estimate_;
};

/// A good point beside an outlier is suspect after the first test, and is
/// cleared by the second, in which the outlier no longer predicts it. The field is then estimated afresh
/// without the outliers, and both tests are repeated.
template <int Dim>
void screen(OutlierSearch<Dim>& search, const Progress& progress) {
  search.estimateFieldWithoutSuspects(progress.at(0));
  search.updateSuspects(References::MayHoldOutliers, progress.at(0));
  search.updateSuspects(References::MayHoldOutliers, progress.at(0.25));
  search.estimateFieldWithoutSuspects(progress.at(0.5));
  search.updateSuspects(References::Screened, progress.at(0.5));
  search.updateSuspects(References::Screened, progress.at(0.75));
}

/// A flag for each row that is an outlier by the screened survey.
template <int Dim>
Flags outliersAmong(const Observations<Dim>& rows, const OutlierSearch<Dim>& search,
                    const Progress& progress) {
  return search.classify({rows.points, rows.values, rows.weights, {}}, References::Screened, progress);
}

/// The same for a fit that will follow its rows far more closely than their sample does. A row's own
/// neighbours decide if they can, and the sample otherwise. Wild values and the points of a bad track could
/// confirm each other, so the sample judges those too.
template <int Dim>
Flags outliersOfLargeSet(const FitProblem<Dim>& problem, const OutlierSearch<Dim>& search,
                         const Progress& progress) {
  const std::vector<Box<1>> ranges = interdecileRangesOf(search.survey().values);
  double widest = 0;
  for (const Box<1>& range : ranges) widest = std::max(widest, range.sizes()[0]);
  const Flags verdicts = spikeVerdictsOf(problem, search.survey().barriers, search.zScale(),
                                         leastSpikeInRanges * widest, progress.part(0, 0.6));
  const Flags isWild = wildRows(problem.data.values, ranges);
  const NearestPoints<Dim> onBadLines(search.pointsOnBadLines());
  const double reach = besideBadLineInSpacings *
                       std::pow(problem.domain->mesh().volume() / search.survey().count(), 1.0 / Dim);
  const bool areTooMany = search.shareOfSuspects() > mostShareOfSpikes;
  Flags isOutlier(verdicts.size());
  std::vector<Index> open;
  for (Index row = 0; row < countOf(verdicts); ++row) {
    isOutlier[row] = static_cast<char>(verdicts[row] == Spike);
    if (!isOutlier[row] && (verdicts[row] == Unconfirmed || isWild[row] || areTooMany ||
                            onBadLines.distanceFrom(problem.data.points[row]) < reach))
      open.push_back(row);
  }
  const Flags ofOpen =
      outliersAmong(problem.data.joined(open, Ranks::alone()), search, progress.part(0.6, 1));
  for (size_t i = 0; i < open.size(); ++i) isOutlier[open[i]] = ofOpen[i];
  return isOutlier;
}

}  // namespace

template <int Dim>
Flags removeOutliers(FitSetup<Dim>& setup, Index inputCount, const Progress& progress) {
  Observations<Dim>& data = setup.problem.data;
  Survey<Dim> survey = RowSample<Dim>::of(setup.problem).survey(setup.problem);
  Flags isOutlier(inputCount);
  if (survey.count() < fewestValuesToEstimate) return isOutlier;

  OutlierSearch<Dim> search(std::move(survey), setup.mayScaleZ);
  screen(search, progress.part(0, 0.7));
  const Flags isFlagged = mayHaveDetail(setup.problem) && isLargeSet(setup.problem)
                              ? outliersOfLargeSet(setup.problem, search, progress.part(0.7, 1))
                              : outliersAmong(data, search, progress.part(0.7, 1));
  for (Index row = 0; row < data.count(); ++row) {
    if (isFlagged[row] && data.isValue(row)) isOutlier[data.sources[row]] = 1;
  }
  setup.points.outliers =
      setup.problem.ranks->sum(static_cast<Index>(std::count(isOutlier.begin(), isOutlier.end(), 1)));
  if (2 * setup.points.outliers >= setup.points.used)
    refuse("Robust finds that most points are outliers, so there is no field to fit. Switch it off.");

  // The slopes that were measured at an outlier go with its value.
  Flags isRemoved(data.count());
  for (Index row = 0; row < data.count(); ++row)
    isRemoved[row] = static_cast<char>(data.sources[row] != noIndex && isOutlier[data.sources[row]]);
  data.remove(isRemoved);
  return isOutlier;
}

template Flags removeOutliers(FitSetup<2>&, Index, const Progress&);
template Flags removeOutliers(FitSetup<3>&, Index, const Progress&);

}  // namespace simplex_splines
