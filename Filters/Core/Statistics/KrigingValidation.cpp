#include "Statistics/KrigingValidation.h"
#include "Statistics/JudgingWeight.h"
#include "Support/Scramble.h"

namespace simplex_splines {
namespace {

/// How many points are predicted across a gap for each one predicted at its site. Set by judgement.
constexpr double gapsPerSite = 0.5;
/// The radius of a left-out gap, in units of one of the survey's own distances from a place to the data. Set
/// by judgement, above 1 because most places lie off the middle of their gap.
constexpr double gapRadiusInDistances = 1.5;

constexpr Index krigingGrainSize = 64;

/// The weighted power mean of errors, from their squares.
double powerMean(const Eigen::ArrayXd& squares, const Eigen::ArrayXd& weights, double power) {
  return std::pow((weights * squares).pow(power / 2).sum() / weights.pow(power / 2).sum(), 1 / power);
}

}  // namespace

template <int Dim>
KrigingValidation<Dim>::KrigingValidation(const Survey<Dim>& survey, Index wantedSites)
    : survey_(survey),
      tree_(survey),
      mostWeight_(mostJudgingWeight(survey.weights)),
      usualWeight_(std::exp2(std::round(std::log2(meanJudgingWeight(survey.weights))))) {
  addAbout(wantedSites);
  siteCount_ = countOf(heldOut_);
  addAbout(gapsPerSite * wantedSites);
  parallelEach(
      countOf(heldOut_), [&](Index i) { heldOut_[i].neighbours = neighboursOf(i); }, krigingGrainSize);
  spacing_ = medianSpacing();
}

template <int Dim>
void KrigingValidation<Dim>::addAbout(double count) {
  const std::vector<Index>& typical = survey_.typicalRows;
  const Index total = typical.empty() ? survey_.count() : countOf(typical);
  for (Index i = 0; i < total; ++i) {
    if (evenlySpreadFraction(i) * total < count) heldOut_.push_back({typical.empty() ? i : typical[i], {}});
  }
}

template <int Dim>
Neighbours KrigingValidation<Dim>::neighboursOf(Index heldOut) const {
  const Point<Dim>& place = survey_.points[heldOut_[heldOut].point];
  if (heldOut < siteCount_) return tree_.around(place);
  if (const auto& horizons = survey_.horizons) {
    const int own = horizons->levelAt(place);
    return tree_.around(place,
                        [&](const Point<Dim>& offset) { return horizons->levelAt(place + offset) == own; });
  }
  // The gap is measured in plan, so that in 3D it is a column and takes out a whole cast or borehole.
  const double radius =
      gapRadiusInDistances *
      survey_.gaps[static_cast<size_t>(evenlySpreadFraction(heldOut) * countOf(survey_.gaps))];
  return tree_.around(
      place, [radius](const Point<Dim>& offset) { return offset.template head<2>().norm() < radius; });
}

template <int Dim>
double KrigingValidation<Dim>::medianSpacing() const {
  // A site without neighbours counts as far from all others: model coordinates are of the order of 1.
  constexpr double farAway = 1;
  std::vector<double> distances(siteCount_, farAway);
  for (Index i = 0; i < siteCount_; ++i) {
    const auto& [point, neighbours] = heldOut_[i];
    if (!neighbours.empty())
      distances[i] = (tree_.cluster(neighbours[0]).centre - survey_.points[point]).norm();
  }
  std::sort(distances.begin(), distances.end());
  return distances.empty() ? farAway : distances[distances.size() / 2];
}

template <int Dim>
KrigingScore KrigingValidation<Dim>::scoreOf(const RandomField& field, Loss loss) const {
  const Kriging<Dim> kriging(tree_, field);
  Ranks& ranks = *survey_.ranks;
  std::vector<double> errors(heldOut_.size());
  Eigen::ArrayXd weights(countOf(heldOut_));
  const auto predict = [&](Index i) {
    const auto& [point, neighbours] = heldOut_[i];
    if (i % ranks.count() == ranks.own())
      errors[i] = kriging.errorAt(survey_.points[point], neighbours, survey_.values.row(point)).square;
    weights[i] = std::min(survey_.weights[point], mostWeight_);
  };
  parallelEach(countOf(heldOut_), predict, krigingGrainSize);
  errors = ranks.reduced(std::move(errors), std::plus<>());
  const Eigen::Map<const Eigen::ArrayXd> squares(errors.data(), countOf(errors));

  const double power = loss == Loss::Squared ? 2 : 1;
  const Index gapCount = countOf(heldOut_) - siteCount_;
  const double atSites = powerMean(squares.head(siteCount_), weights.head(siteCount_), power);
  const double inGaps = powerMean(squares.tail(gapCount), weights.tail(gapCount), power);
  // A sum of independent terms has a relative standard error of about the norm of their shares, and taking
  // the root divides that by the power.
  const Eigen::ArrayXd terms = (weights * squares).pow(power / 2);
  const Eigen::ArrayXd shares = terms / std::max(terms.sum(), std::numeric_limits<double>::min());
  return {powerMean(squares.head(siteCount_), weights.head(siteCount_), 2),
          powerMean(squares.tail(gapCount), weights.tail(gapCount), 2),
          std::sqrt(atSites) * std::sqrt(inGaps), shares.matrix().norm() / power};
}

template class KrigingValidation<2>;
template class KrigingValidation<3>;

}  // namespace simplex_splines
