#include "Statistics/OutlierTest.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// The threshold on a standardised residual, in medians of those of the reference points. For Gaussian errors
/// it is 6.7 standard deviations, which no point of a survey reaches by chance.
constexpr double outlierMedians = 10;
/// A point on a bad line stays suspect above this many medians, or else the gap that the line leaves would
/// excuse it. Set by judgement.
constexpr double badLineMedians = 5;

/// On nearly exact data, harmless errors are many medians large. So an outlier's absolute residual must also
/// exceed this multiple of a quantile of the reference points', and this share of the survey's relief, which
/// is a high quantile of its absolute values. All are set by judgement.
constexpr double grossErrorInQuantiles = 5;
constexpr double grossErrorQuantile = 0.8;
constexpr double grossErrorShareOfRelief = 0.02;
constexpr double reliefQuantile = 0.9;
/// For residuals predicted without the point's own track, the quantile is the median, since a bad track and
/// those that it crosses can spoil over a fifth of them.
constexpr double grossErrorQuantileOffLine = 0.5;

/// The threshold rises on rough ground, with this quantile of the neighbours' own residuals. A cliff troubles
/// only some of the neighbours, which calls for a high quantile. But so does an outlier among them, so the
/// low one applies until the references are screened, and always for residuals predicted without the point's
/// own track. Both are set by judgement.
constexpr double highResidualQuantile = 0.75;
constexpr double lowResidualQuantile = 0.4;

/// A point with fewer neighbours is not tested. Set by judgement.
constexpr size_t fewestNeighboursToTest = 8;
/// A point lies on a line if this many nearest neighbours lie in a double cone around it
/// with this cosine, which is 18 degrees. Both are set by judgement.
constexpr size_t neighboursOnLine = 4;
constexpr double lineCosine = 0.95;

/// A point is beside a bad line if one of the line's points is as near as this many neighbours. It is then
/// predicted from beyond this multiple of their distance. Both are set by judgement.
constexpr size_t neighboursBesideBadLine = 8;
constexpr double exclusionInReaches = 2;

constexpr Index testGrainSize = 64;

template <int Dim>
bool isAlong(const Point<Dim>& direction, const Point<Dim>& offset) {
  return std::abs(direction.dot(offset)) > lineCosine * offset.norm();
}

}  // namespace

template <int Dim>
OutlierTest<Dim>::OutlierTest(const Survey<Dim>& survey, const Flags& suspects, const RandomField& field,
                              References trust, const Progress& progress)
    : field_(field),
      trust_(trust),
      allPoints_(survey),
      onBadLines_(pointsOnBadLines(survey.points, suspects)),
      references_(survey.without(suspects)),
      referenceTree_(references_),
      residuals_(references_) {
  calibrate(progress);
}

/// Predicts the reference points from each other, to learn what residuals are normal.
template <int Dim>
void OutlierTest<Dim>::calibrate(const Progress& progress) {
  std::vector<Residual> fromAll(references_.count());
  std::vector<Residual> fromOffLine(references_.count());
  residuals_.values.resize(references_.count(), 1);
  parallelRanges(references_.count(), testGrainSize, progress, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const Residuals residuals = residualsOf(references_, i, referenceTree_.around(references_.points[i]));
      fromAll[i] = residuals.fromAll;
      fromOffLine[i] = residuals.fromOffLine;
      residuals_.values(i, 0) = residuals.fromAll.standardised;
    }
  });
  residualTree_.emplace(residuals_);
  const auto isOnNoLine = [](const Residual& residual) { return residual.absolute == 0; };
  fromOffLine.erase(std::remove_if(fromOffLine.begin(), fromOffLine.end(), isOnNoLine), fromOffLine.end());

  const Eigen::VectorXd sizes = references_.values.rowwise().norm();
  const double relief = quantileOf({sizes.begin(), sizes.end()}, reliefQuantile);
  const auto scaleOf = [relief](const std::vector<Residual>& residuals, double quantile) {
    std::vector<double> absolute;
    std::vector<double> standardised;
    for (const Residual& residual : residuals) {
      absolute.push_back(residual.absolute);
      standardised.push_back(residual.standardised);
    }
    return Scale{
        quantileOf(standardised, 0.5),
        std::max(grossErrorInQuantiles * quantileOf(absolute, quantile), grossErrorShareOfRelief * relief)};
  };
  fromAll_ = scaleOf(fromAll, grossErrorQuantile);
  fromOffLine_ = scaleOf(fromOffLine, grossErrorQuantileOffLine);
}

/// The direction of the track or cast that a place lies on, if any.
template <int Dim>
std::optional<Point<Dim>> OutlierTest<Dim>::lineThrough(const Point<Dim>& place) const {
  const Neighbours nearest = allPoints_.around(place, {}, neighboursOnLine);
  if (nearest.size() < neighboursOnLine) return std::nullopt;
  const Point<Dim> direction =
      (allPoints_.cluster(nearest[neighboursOnLine - 1]).centre - place).normalized();
  for (const Index cluster : nearest) {
    if (!isAlong<Dim>(direction, allPoints_.cluster(cluster).centre - place)) return std::nullopt;
  }
  return direction;
}

template <int Dim>
auto OutlierTest<Dim>::residualsOf(const Survey<Dim>& tested, Index row, const Neighbours& near) const
    -> Residuals {
  if (near.size() < fewestNeighboursToTest) return {};
  const Point<Dim>& place = tested.points[row];
  const Kriging<Dim> kriging(referenceTree_, field_);
  const auto residualFrom = [&](const Neighbours& neighbours) {
    const auto [square, variance] = kriging.errorAt(place, neighbours, tested.values.row(row));
    return Residual{std::sqrt(square),
                    std::sqrt(square / (variance + field_.noiseVariance / tested.weights[row]))};
  };
  const std::optional<Point<Dim>> line = lineThrough(place);
  if (!line) return {residualFrom(near), {}};
  const auto isOnLine = [&](const Point<Dim>& offset) { return isAlong(*line, offset); };
  return {residualFrom(near), residualFrom(referenceTree_.around(place, isOnLine))};
}

/// The few points of a bad track that have escaped so far must not confirm each other. So beside a bad line,
/// the nearest reference points are left out.
template <int Dim>
Neighbours OutlierTest<Dim>::referencesFor(const Point<Dim>& place, double distanceToBadLine) const {
  double reach = 0;
  for (const Index cluster : allPoints_.around(place, {}, neighboursBesideBadLine))
    reach = std::max(reach, (allPoints_.cluster(cluster).centre - place).norm());
  const bool isBesideBadLine = distanceToBadLine > 0 && distanceToBadLine <= reach;
  const double excluded = isBesideBadLine ? exclusionInReaches * reach : 0;
  return referenceTree_.around(place, [&](const Point<Dim>& offset) { return offset.norm() < excluded; });
}

/// How many times larger the residuals of these reference points are than is usual in the survey; at least 1.
template <int Dim>
double OutlierTest<Dim>::localResidualLevel(const Neighbours& near, double quantile) const {
  std::vector<double> residuals;
  for (const Index cluster : near) residuals.push_back(residualTree_->meanOf(cluster, 0));
  // The median is zero if most reference points could not be tested. The floor keeps the ratio finite.
  constexpr double leastMedian = 1e-300;
  const double usual = std::max(fromAll_.medianStandardised, leastMedian);
  return std::max(1.0, quantileOf(std::move(residuals), quantile) / usual);
}

template <int Dim>
OutlierKind OutlierTest<Dim>::kindOf(const Survey<Dim>& tested, Index row) const {
  const double distanceToBadLine = onBadLines_.distanceFrom(tested.points[row]);
  const Neighbours near = referencesFor(tested.points[row], distanceToBadLine);
  const Residuals residuals = residualsOf(tested, row, near);
  const double medians = distanceToBadLine == 0 ? badLineMedians : outlierMedians;
  if (fromOffLine_.isExceededBy(residuals.fromOffLine,
                                medians * localResidualLevel(near, lowResidualQuantile)))
    return OnBadLine;
  const double quantile = trust_ == References::Screened ? highResidualQuantile : lowResidualQuantile;
  return fromAll_.isExceededBy(residuals.fromAll, medians * localResidualLevel(near, quantile)) ? LoneOutlier
                                                                                                : NoOutlier;
}

template <int Dim>
Flags OutlierTest<Dim>::classify(const Survey<Dim>& tested, const Progress& progress) const {
  Flags kinds(tested.points.size());
  parallelRanges(tested.count(), testGrainSize, progress, [&](Index begin, Index end) {
    for (Index row = begin; row < end; ++row) kinds[row] = kindOf(tested, row);
  });
  return kinds;
}

template class OutlierTest<2>;
template class OutlierTest<3>;

}  // namespace simplex_splines
