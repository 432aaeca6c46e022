#include "Fitting/OutlierRemoval.h"
#include "Fitting/RowSample.h"
#include "Statistics/FieldEstimation.h"
#include "Statistics/OutlierTest.h"

namespace simplex_splines {
namespace {

/// A value is suspect from the start if it lies this many interdecile ranges from the middle of that range.
/// Set by judgement, so high that it catches only blunders such as a no-data code.
constexpr double wildDistanceInRanges = 30;

/// Values so far from all others that they would spoil even the trend.
Flags wildRows(const Eigen::MatrixXd& values) {
  Flags kinds(values.rows());
  for (Eigen::Index c = 0; c < values.cols(); ++c) {
    Eigen::VectorXd rising = values.col(c);
    std::sort(rising.begin(), rising.end());
    const Eigen::Index decile = rising.size() / 10;
    const double low = rising[decile];
    const double high = rising[rising.size() - 1 - decile];
    for (Eigen::Index i = 0; i < values.rows(); ++i) {
      if (high > low && std::abs(values(i, c) - (low + high) / 2) > wildDistanceInRanges * (high - low))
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
    setSuspects(wildRows(raw_.values));
  }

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

/// An `OutlierKind` for each row. A good point beside an outlier is suspect after the first test, and is
/// cleared by the second, in which the outlier no longer predicts it. The field is then estimated afresh
/// without the outliers, and both tests are repeated.
template <int Dim>
Flags classifyRows(const Observations<Dim>& data, OutlierSearch<Dim> search, const Progress& progress) {
  search.estimateFieldWithoutSuspects(progress.at(0));
  search.updateSuspects(References::MayHoldOutliers, progress.at(0));
  search.updateSuspects(References::MayHoldOutliers, progress.at(0.2));
  search.estimateFieldWithoutSuspects(progress.at(0.4));
  search.updateSuspects(References::Screened, progress.at(0.4));
  search.updateSuspects(References::Screened, progress.at(0.6));
  return search.classify({data.points, data.values, data.weights, {}}, References::Screened,
                         progress.at(0.8));
}

}  // namespace

template <int Dim>
Flags removeOutliers(FitSetup<Dim>& setup, Index inputCount, const Progress& progress) {
  Observations<Dim>& data = setup.problem.data;
  Survey<Dim> survey = RowSample<Dim>::of(setup.problem).survey(setup.problem);
  Flags isOutlier(inputCount);
  if (survey.count() < fewestValuesToEstimate) return isOutlier;

  const Flags kinds = classifyRows(data, OutlierSearch<Dim>(std::move(survey), setup.mayScaleZ), progress);
  for (Index row = 0; row < data.count(); ++row) {
    if (kinds[row] != NoOutlier && data.isValue(row)) isOutlier[data.sources[row]] = 1;
  }
  setup.points.outliers =
      setup.problem.ranks->sum(static_cast<Index>(std::count(isOutlier.begin(), isOutlier.end(), 1)));
  if (2 * setup.points.outliers >= setup.points.used)
    refuse("Robust finds that most points are outliers, so there is no field to fit. Switch it off.");

  // The slopes that were measured at an outlier go with its value.
  Flags isRemoved(data.count());
  for (Index row = 0; row < data.count(); ++row) isRemoved[row] = isOutlier[data.sources[row]];
  data.remove(isRemoved);
  return isOutlier;
}

template Flags removeOutliers(FitSetup<2>&, Index, const Progress&);
template Flags removeOutliers(FitSetup<3>&, Index, const Progress&);

}  // namespace simplex_splines
