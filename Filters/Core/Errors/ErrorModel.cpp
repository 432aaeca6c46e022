#include "Errors/ErrorModel.h"

#include <boost/math/distributions/students_t.hpp>
#include "Errors/Bias.h"
#include "Statistics/WeightedRms.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement, unless they give another reason.

/// So many held-out rows give a standard deviation to about 1%. The second number is for each of two kinds of
/// gap.
constexpr double rowsAtSites = 6000;
constexpr double rowsInGaps = 3000;
/// So many give the share of the noise, and so many of those adapt the field to it, in so many rounds.
constexpr double rowsForNoise = 3000;
constexpr double rowsForNugget = 200;
constexpr int nuggetRounds = 4;
/// The shares of noise and of field stay above this, and the nugget changes by at most this factor a round.
constexpr double leastShare = 1e-4;
constexpr double largestNuggetStep = 30;

/// Noise with more than this share of the error is heavy: kriging then leans on its whole neighbourhood.
constexpr double shareOfHeavyNoise = 0.9;

/// Discs are held out up to so many times the widest gap, or at least the reach of kriging at a site, but no
/// more than this radius in model coordinates, where the data span 1 to 2.
constexpr double widestDiscInGaps = 1.5;
constexpr double widestDiscInReaches = 6;
constexpr double widestDisc = 0.3;
/// This share of the held-out rows of groups lies unusually near to other groups, and as many unusually far.
constexpr double shareOfUnusualGroups = 0.05;
/// A row in a gap counts as at least this share of one at a site.
constexpr double leastWeightInGap = 0.1;
/// Two RMS errors of a few thousand real points may differ by this factor by chance.
constexpr double chanceRatioOfErrors = 1.1;

/// So many degrees of freedom go into the trend and the choice of the smoothing.
template <int Dim>
constexpr Index spentDegreesOfFreedom = Dim + 3;
constexpr double fewestDegreesOfFreedom = 3;
/// Real errors have heavier tails than normal ones, so each tells less of their variance. Chosen on subsets
/// of 20 to 100 points of the real training sets, whose intervals otherwise hold only 92 to 94%.
constexpr double degreesOfFreedomPerSite = 0.5;
/// A few points cannot rule out that the field varies on a small scale too. So every place gets a share of a
/// typical site's variance, which is this over their number. It was chosen on simulated sets of 9 to 120
/// points.
constexpr double sitesForHiddenVariance = 2;
/// No error is below this share of the unit, which is at least the rounding of the values.
constexpr double leastErrorShare = 1e-14;

/// The correlation ranges of the noise that a fit carries along, and of what it misses of the field, over the
/// reach of kriging. Both were chosen on simulated fields, with other seeds than the benchmark's.
template <int Dim>
constexpr double rangeOfNoiseInReaches = Dim == 2 ? 1.15 : 0.95;
template <int Dim>
constexpr double rangeOfFieldInReaches = Dim == 2 ? 0.63 : 0.48;

template <class Number>
double meanOver(const HeldOutRows& rows, const Number& numberOf) {
  double sum = 0;
  for (const HeldOutRow& row : rows) sum += numberOf(row);
  return sum / countOf(rows);
}

/// The share of the variance of held-out rows that is noise, by kriging, if each had the weight 1.
double noiseShareOf(const HeldOutRows& rows, double noiseVariance) {
  return meanOver(
      rows, [&](const HeldOutRow& row) { return noiseVariance / (noiseVariance + row.estimate.variance); });
}

/// The same with the weights that they have.
template <int Dim>
double weightedNoiseShareOf(const HeldOutRows& rows, const HoldingOut<Dim>& holdingOut) {
  return meanOver(rows, [&](const HeldOutRow& row) {
    const double noise = holdingOut.field().noiseVariance / holdingOut.survey().weights[row.row];
    return noise / (noise + row.estimate.variance);
  });
}

/// Of the rows that have a scale, or 1.
double quantileOfScales(const HeldOutRows& rows, double share) {
  std::vector<double> scales;
  for (const HeldOutRow& row : rows) {
    if (row.estimate.scale > 0) scales.push_back(row.estimate.scale);
  }
  return scales.empty() ? 1 : quantileOf(scales, share);
}

/// The place as it would be at another distance from the data, but with its own roughness.
Surroundings movedTo(double variance, double scale, Surroundings place) {
  place.variance = variance;
  place.scale = scale;
  return place;
}

double usableShare(double share) {
  return std::isfinite(share) ? std::clamp(share, leastShare, 1 - leastShare) : leastShare;
}

double oddsOf(double share) {
  share = usableShare(share);
  return share / (1 - share);
}

/// For each row, the inverse of about the error to expect of it, and less if it has a wild one.
template <int Dim>
Eigen::ArrayXd standardisers(const HoldingOut<Dim>& holdingOut, const HeldOutRows& rows, int component) {
  Eigen::ArrayXd factors(countOf(rows));
  std::vector<double> squares(rows.size());
  for (Index i = 0; i < countOf(rows); ++i) {
    factors[i] = 1 / std::sqrt(rows[i].estimate.variance +
                               holdingOut.field().noiseVariance / holdingOut.survey().weights[rows[i].row]);
    squares[i] = std::pow(factors[i] * rows[i].residuals[component], 2);
  }
  const double variance = robustVarianceOf(squares);
  for (Index i = 0; i < countOf(rows); ++i) factors[i] *= shrinkageOf(squares[i] / variance);
  return factors;
}

/// Kriging stands in for the fit, which may be better or worse at the sites. Returns the factor on its
/// errors.
template <int Dim>
double ratioOfFitToKriging(const FitEvidence<Dim>& evidence, const Survey<Dim>& survey,
                           const HeldOutRows& atSites, double errorAtSites) {
  const double largestUnit = evidence.units.maxCoeff();
  WeightedRms ofKriging;
  for (const HeldOutRow& row : atSites) {
    const auto residuals = Eigen::RowVectorXd::Map(row.residuals.data(), countOf(row.residuals));
    ofKriging.add(std::min(survey.weights[row.row], evidence.mostJudgingWeight),
                  residuals.cwiseProduct(evidence.units / largestUnit));
  }
  return beyondChance(errorAtSites / largestUnit / ofKriging.valueOr(notANumber));
}

template <int Dim>
HeldOutRows rowsInDiscs(const HoldingOut<Dim>& holdingOut, const HeldOutRows& atSites, double widestGap,
                        const Progress& progress) {
  std::vector<double> reaches;
  reaches.reserve(atSites.size());
  for (const HeldOutRow& row : atSites) reaches.push_back(std::min(row.estimate.reach, widestDisc));
  const double reach = quantileOf(reaches, 0.5);
  const double widest =
      std::min(widestDisc, std::max(widestDiscInGaps * widestGap, widestDiscInReaches * reach));
  return holdingOut.withoutDiscs(someOf(holdingOut.measuredRows(), 2 * rowsInGaps), reach, widest, progress);
}

template <int Dim>
Eigen::RowVectorXd biasSharesOf(const HoldingOut<Dim>& holdingOut, const HeldOutRows& inGaps) {
  const Survey<Dim>& survey = holdingOut.survey();
  // The only rows that are no measurements are those along the outline.
  const bool hasOutlineValues = countOf(holdingOut.measuredRows()) < survey.count();
  Eigen::RowVectorXd shares(survey.values.cols());
  for (int c = 0; c < shares.size(); ++c) {
    shares[c] = biasShareOf(inGaps, c, holdingOut.field().noiseVariance,
                            hasOutlineValues ? BiasPrior::Expected : BiasPrior::Unlikely);
  }
  return shares;
}

/// Each refit needs a tree of its own, so no more are taken than give so many rows.
std::vector<Refit> firstThatJudge(double rowCount, const std::vector<Refit>& refits) {
  auto end = refits.begin();
  for (; end != refits.end() && rowCount > 0; ++end) rowCount -= countOf(end->rows);
  return {refits.begin(), end};
}

/// That of the Gaussian correlation with the same integral as the field's own.
template <int Dim>
double correlationRangeOf(const RandomField& field) {
  const double integral = std::pow(field.innerLength * field.outerLength, 2) /
                          Variogram(Dim, field.innerLength, field.outerLength).sill();
  return std::pow(integral, 1.0 / Dim) / boost::math::double_constants::root_two_pi;
}

/// The factor on a variance that makes its 95% interval Student's.
double inflationFor(double degreesOfFreedom) {
  constexpr double upperEndOf95 = 0.975;
  const boost::math::students_t student(std::max(fewestDegreesOfFreedom, degreesOfFreedom));
  return std::pow(boost::math::quantile(student, upperEndOf95) / halfWidthOf95, 2);
}

}  // namespace

double beyondChance(double ratio) {
  if (!(ratio > 0 && std::isfinite(ratio))) return 1;
  // Breiman's garrote on the logarithm, which leaves a ratio far from 1 nearly as it is.
  return std::pow(ratio, std::max(0.0, 1 - std::pow(std::log(chanceRatioOfErrors) / std::log(ratio), 2)));
}

template <int Dim>
ErrorModel<Dim>::ErrorModel(const FitEvidence<Dim>& evidence, HoldingOut<Dim>& holdingOut,
                            const FitSummary& fit, const Progress& progress) {
  const Survey<Dim>& survey = holdingOut.survey();
  takeNoiseFromFit(evidence, holdingOut, progress.part(0, 0.2));
  field_ = holdingOut.field();
  longestRange_ = correlationRangeOf<Dim>(field_);
  if (!evidence.ofEachFold.empty() && krigesEachRow(evidence)) {
    ofEachFold_ = holdingOut.ofRefits(evidence.ofEachFold, infinity, progress.part(0.2, 0.5));
  } else if (evidence.hasGroups) {
    ofEachFold_ = holdingOut.withoutFolds(survey.count(), progress.part(0.2, 0.5));
  }

  HeldOutRows atSites = ofEachFold_.empty() || evidence.hasGroups
                            ? holdingOut.ofRefits(firstThatJudge(rowsAtSites, evidence.atSites), rowsAtSites,
                                                  progress.part(0.5, 0.6))
                            : someOf(ofEachFold_, rowsAtSites);
  HeldOutRows inGaps = holdingOut.ofRefits(evidence.inBlocks, rowsInGaps, progress.part(0.6, 0.7));
  const bool krigingStandsIn = atSites.empty();
  if (krigingStandsIn) {
    const std::vector<Index> typical =
        survey.typicalRows.empty() ? holdingOut.measuredRows() : survey.typicalRows;
    atSites = holdingOut.withoutSites(someOf(typical, rowsAtSites), progress.part(0.7, 0.75));
    inGaps = rowsInDiscs(holdingOut, atSites, evidence.widestGap, progress.part(0.75, 0.8));
  }
  siteVariance_ = field_.noiseVariance / noiseShareOf(atSites, field_.noiseVariance);
  siteScale_ = quantileOfScales(atSites, 0.5);
  if (krigingStandsIn) {
    matchKrigingToFit(evidence, survey, fit, atSites, inGaps);
  } else {
    // The fit has told the shares for rows as they are weighted, and the map is for the weight 1.
    const double change =
        oddsOf(field_.noiseVariance / siteVariance_) / oddsOf(weightedNoiseShareOf(atSites, holdingOut));
    for (double& share : noiseShares_) share = 1 / (1 + 1 / (change * oddsOf(share)));
  }
  const HeldOutRows inWideGaps =
      holdingOut.ofRefits(evidence.inWideGaps, rowsInGaps, progress.part(0.8, 0.9));
  if (evidence.isOnContours && !inWideGaps.empty())
    contourCalibrations_ = calibrationsOn(survey, inWideGaps, {});
  inGaps.insert(inGaps.end(), inWideGaps.begin(), inWideGaps.end());
  calibrations_ = calibrationsOn(survey, atSites, inGaps);
  // Where kriging stands in, the discs are far wider than most real gaps, and would overstate the bias.
  biasShares_ = biasSharesOf(holdingOut, krigingStandsIn ? HeldOutRows() : inGaps);
  if (evidence.hasGroups && !ofEachFold_.empty()) calibrateOnGroups(survey, std::move(inGaps));

  inflation_ = inflationFor(degreesOfFreedomPerSite * (evidence.siteCount - spentDegreesOfFreedom<Dim>));
  leastFieldVariances_ = evidence.unseenErrors.array().min(1).max(leastErrorShare).square();
  hiddenShare_ = sitesForHiddenVariance / evidence.siteCount;
}

template <int Dim>
void ErrorModel<Dim>::matchKrigingToFit(const FitEvidence<Dim>& evidence, const Survey<Dim>& survey,
                                        const FitSummary& fit, HeldOutRows& atSites, HeldOutRows& inGaps) {
  const double ratio = ratioOfFitToKriging(evidence, survey, atSites, fit.errorAtSites);
  double share = field_.noiseVariance / siteVariance_ / std::max(1.0, ratio * ratio);
  // In heavy noise a fit averages far more points than a neighbourhood has. It takes up no more of the noise
  // than its coefficients can hold.
  if (evidence.isTuned && share > shareOfHeavyNoise) share = std::max(share, 1 - fit.coefficientsPerPoint);
  noiseShares_.assign(survey.values.cols(), std::clamp(share, leastShare * leastShare, 1 - leastShare));
  for (HeldOutRow& row : atSites) {
    for (double& residual : row.residuals) residual *= ratio;
  }
  // What the fit gains or loses beside the data matters ever less in wider gaps.
  for (HeldOutRow& row : inGaps) {
    const double nearness = std::min(1.0, siteVariance_ / (row.estimate.variance + field_.noiseVariance));
    for (double& residual : row.residuals) residual *= std::pow(ratio, std::sqrt(nearness));
  }
}

/// For a linear fit with the right smoothing, a row's residual times its error when it is held out has the
/// mean of the noise variance. So a tuned fit tells the noise itself, and more surely than the search for the
/// field, to which it matters little. Any other fit gets the noise of that field.
template <int Dim>
void ErrorModel<Dim>::takeNoiseFromFit(const FitEvidence<Dim>& evidence, HoldingOut<Dim>& holdingOut,
                                       const Progress& progress) {
  std::vector<std::pair<const Refit*, Index>> judged;
  for (const Refit& refit : evidence.atSites) {
    for (Index i = 0; i < countOf(refit.rows); ++i) {
      if (evidence.folds[refit.rows[i]] != neverHeldOut) judged.emplace_back(&refit, i);
    }
  }
  if (judged.empty()) return;
  judged = someOf(judged, rowsForNoise);
  std::vector<Index> rows;
  rows.reserve(judged.size());
  for (const auto& [refit, i] : judged) rows.push_back(refit->rows[i]);
  const HeldOutRows byKriging = holdingOut.withoutSites(rows, progress);
  HeldOutRows byFit = byKriging;
  double wanted = 0;
  for (int c = 0; c < evidence.residuals.cols(); ++c) {
    Eigen::ArrayXd ofFit(countOf(rows));
    Eigen::ArrayXd ofKriging(countOf(rows));
    for (Index i = 0; i < countOf(rows); ++i) {
      ofFit[i] = byFit[i].residuals[c] = judged[i].first->residuals(judged[i].second, c);
      ofKriging[i] = byKriging[i].residuals[c];
    }
    const Eigen::ArrayXd weights = standardisers(holdingOut, byFit, c).square();
    const double total = (weights * ofFit.square()).sum();
    const double leftByKriging = std::min(1.0, (weights * ofKriging.square()).sum() / total);
    const double share =
        usableShare(evidence.isTuned ? (weights * ofFit * evidence.residuals(rows, c).array()).sum() / total
                                     : weightedNoiseShareOf(byKriging, holdingOut) * leftByKriging);
    wanted += share / static_cast<double>(evidence.residuals.cols());
    // A fit with too few coefficients takes what it misses for noise. But what kriging predicts is none.
    noiseShares_.push_back(std::min(share, usableShare(leftByKriging)));
  }

  for (int round = 0; evidence.isTuned && round < nuggetRounds; ++round) {
    const double found = weightedNoiseShareOf(
        holdingOut.withoutSites(someOf(rows, rowsForNugget), progress.at(1)), holdingOut);
    holdingOut.setNoiseVariance(holdingOut.field().noiseVariance * std::clamp(oddsOf(wanted) / oddsOf(found),
                                                                              1 / largestNuggetStep,
                                                                              largestNuggetStep));
  }
}

/// A row in a gap is predicted by the rest of its own group too. So such rows count only where the gap is
/// wider than those that the groups leave.
template <int Dim>
void ErrorModel<Dim>::calibrateOnGroups(const Survey<Dim>& survey, HeldOutRows inGaps) {
  const HeldOutRows ofGroups = someOf(ofEachFold_, rowsAtSites);
  std::vector<double> variances;
  variances.reserve(ofGroups.size());
  for (const HeldOutRow& row : ofGroups) variances.push_back(row.estimate.variance);
  leastGroupVariance_ = quantileOf(variances, shareOfUnusualGroups) + field_.noiseVariance;
  leastGroupScale_ = quantileOfScales(ofGroups, shareOfUnusualGroups);
  const auto isNarrow = [most = quantileOf(variances, 1 - shareOfUnusualGroups)](const HeldOutRow& row) {
    return row.estimate.variance <= most;
  };
  inGaps.erase(std::remove_if(inGaps.begin(), inGaps.end(), isNarrow), inGaps.end());
  groupCalibrations_ = calibrationsOn(survey, ofGroups, inGaps);
}

template <int Dim>
std::vector<Calibration> ErrorModel<Dim>::calibrationsOn(const Survey<Dim>& survey, const HeldOutRows& near,
                                                         const HeldOutRows& inGaps) const {
  const double noise = field_.noiseVariance;
  std::vector<Calibration> calibrations;
  for (int c = 0; c < survey.values.cols(); ++c) {
    std::vector<HeldOutError> errors;
    for (const HeldOutRows* rows : {&near, &inGaps}) {
      for (const auto& [row, estimate, residuals] : *rows) {
        const double variance = estimate.variance + noise;
        // The more of an error in a gap is the field's, the more it shares with its neighbours.
        errors.push_back({surroundingsOf(estimate, c),
                          residuals[c] * residuals[c] / (estimate.variance + noise / survey.weights[row]),
                          rows == &near ? 1 : std::clamp(siteVariance_ / variance, leastWeightInGap, 1.0)});
      }
    }
    calibrations.emplace_back(errors);
  }
  return calibrations;
}

template <int Dim>
Surroundings ErrorModel<Dim>::surroundingsOf(const LocalEstimate& estimate, int component) const {
  Surroundings place{estimate.variance + field_.noiseVariance, estimate.components[component].roughness,
                     estimate.sideways, estimate.scale};
  // Where the scale is not known, it grows as for a thin plate.
  if (!(place.scale > 0)) place.scale = siteScale_ * std::sqrt(place.variance / siteVariance_);
  return place;
}

template <int Dim>
double ErrorModel<Dim>::calibratedBy(const Calibration& calibration, const Surroundings& place) const {
  return inflation_ * place.variance * calibration.factorAt(place);
}

template <int Dim>
double ErrorModel<Dim>::excessOfGroups(const Surroundings& place, int component) const {
  if (groupCalibrations_.empty()) return 0;
  const Surroundings nearest = movedTo(leastGroupVariance_, leastGroupScale_, place);
  return std::max(0.0, calibratedBy(groupCalibrations_[component], nearest) -
                           calibratedBy(calibrations_[component], nearest));
}

/// No group was tested nearer to the others than `leastGroupVariance_`. Nearer than that, the error falls as
/// it does without groups, but what they have in excess stays: it may be an offset that a whole group shares.
template <int Dim>
double ErrorModel<Dim>::calibrated(const Surroundings& place, int component) const {
  if (groupCalibrations_.empty()) return calibratedBy(calibrations_[component], place);
  if (place.variance >= leastGroupVariance_) return calibratedBy(groupCalibrations_[component], place);
  return std::min(
      calibratedBy(groupCalibrations_[component], movedTo(leastGroupVariance_, leastGroupScale_, place)),
      calibratedBy(calibrations_[component], place) + excessOfGroups(place, component));
}

template <int Dim>
double ErrorModel<Dim>::varianceOf(const LocalEstimate& estimate, double weight, int component) const {
  const Surroundings place = surroundingsOf(estimate, component);
  return calibrated(place, component) * (estimate.variance + field_.noiseVariance / weight) / place.variance +
         leastFieldVariances_[component];
}

template <int Dim>
PlaceErrors ErrorModel<Dim>::at(const LocalEstimate& estimate, int component) const {
  const double share = noiseShares_[component];
  const Surroundings place = surroundingsOf(estimate, component);
  const double atSite = calibratedBy(calibrations_[component], movedTo(siteVariance_, siteScale_, place));
  // A piece of a contour line is predicted exactly by the rest of it, so only whole levels tell the errors
  // between the lines.
  const double betweenContours =
      contourCalibrations_.empty() ? 0 : calibratedBy(contourCalibrations_[component], place);
  const double withGroups = std::max(calibrated(place, component), betweenContours);
  // Half of the groups' excess is the new measurement's own offset, and half is what the fit has taken from
  // the others.
  const double offset = std::min(withGroups, excessOfGroups(place, component)) / 2;
  const double total = withGroups - offset;
  // Nearer to the data than a typical site, the difference of the two could be anything. There the field
  // keeps at least the share of its error that kriging gives it.
  const double nearness = std::min(1.0, estimate.variance / (siteVariance_ - field_.noiseVariance));
  const double noise = std::min(share * atSite, total * share / (share + (1 - share) * nearness));
  PlaceErrors errors{
      std::max(0.0, total - noise) + hiddenShare_ * (1 - share) * atSite + leastFieldVariances_[component],
      std::max(noise + offset, leastShare * leastErrorShare * leastErrorShare)};
  errors.range = correlationRange(estimate, noise * estimate.noiseGain / errors.fieldVariance);
  return errors;
}

/// The field's error has two parts, which add up in the integral of its covariance. The share is that of the
/// noise which the fit carries along.
template <int Dim>
double ErrorModel<Dim>::correlationRange(const LocalEstimate& estimate, double shareOfNoise) const {
  constexpr double shortestRange = 1e-9;
  constexpr double beyondAllData = 4;
  const double reach = std::min(estimate.reach, beyondAllData);
  const double volume = shareOfNoise * std::pow(rangeOfNoiseInReaches<Dim> * reach, Dim) +
                        std::max(0.0, 1 - shareOfNoise) *
                            std::pow(std::min(rangeOfFieldInReaches<Dim> * reach, longestRange_), Dim);
  return std::clamp(std::pow(volume, 1.0 / Dim), shortestRange, beyondAllData);
}

template class ErrorModel<2>;
template class ErrorModel<3>;

}  // namespace simplex_splines
