#pragma once

// Turns what local kriging says of a place into the errors of the fit there. It is calibrated on held-out
// rows, and knows how much of their error is the noise of the measurements. docs/method.md describes it under
// "Error maps".

#include "Errors/Calibration.h"
#include "Errors/HeldOutRows.h"
#include "Fitting/Evidence.h"

namespace simplex_splines {

/// Variances are in the squared units of the evidence.
struct PlaceErrors {
  double fieldVariance = 0;
  double noiseVariance = 0;  ///< of a measurement of weight 1
  double range = 0;          ///< as in NodeErrors
};

/// What is known of a fit that cannot be repeated, so that kriging has to stand in for it.
struct FitSummary {
  double errorAtSites = 0;  ///< the RMS that its own cross validation found, in the user's units
  double coefficientsPerPoint = 0;
};

/// The factor that takes the errors of kriging to those of the fit, from the ratio of their RMS. Those come
/// from different rows, so a ratio near 1 counts as 1.
double beyondChance(double ratio);

/// Whether each row gets a kriging system of its own for its held-out error. Otherwise bunches share one,
/// which is ten times as fast, but cannot leave out groups.
template <int Dim>
bool krigesEachRow(const FitEvidence<Dim>& evidence) {
  // Set by judgement: the calibration needs about so many in any case.
  constexpr Index mostRowsKrigedAlone = 12'000;
  return evidence.hasGroups || evidence.survey.count() <= mostRowsKrigedAlone;
}

template <int Dim>
class ErrorModel {
 public:
  /// Adapts the noise of the holding-out's field to the fit.
  ErrorModel(const FitEvidence<Dim>& evidence, HoldingOut<Dim>& holdingOut, const FitSummary& fit,
             const Progress& progress);

  [[nodiscard]] PlaceErrors at(const LocalEstimate& estimate, int component) const;
  /// Of a measurement of this weight about the fit.
  [[nodiscard]] double varianceOf(const LocalEstimate& estimate, double weight, int component) const;

  /// For each component, the share of the field's variance that is an error of one sign over the whole
  /// domain.
  [[nodiscard]] const Eigen::RowVectorXd& biasShares() const { return biasShares_; }

  /// Every measured row with its fold held out, if the calibration has needed those; else empty.
  [[nodiscard]] const HeldOutRows& ofEachFold() const { return ofEachFold_; }

 private:
  void takeNoiseFromFit(const FitEvidence<Dim>& evidence, HoldingOut<Dim>& holdingOut,
                        const Progress& progress);
  void matchKrigingToFit(const FitEvidence<Dim>& evidence, const Survey<Dim>& survey, const FitSummary& fit,
                         HeldOutRows& atSites, HeldOutRows& inGaps);
  void calibrateOnGroups(const Survey<Dim>& survey, HeldOutRows inGaps);
  /// One for each component.
  [[nodiscard]] std::vector<Calibration> calibrationsOn(const Survey<Dim>& survey, const HeldOutRows& near,
                                                        const HeldOutRows& inGaps) const;
  [[nodiscard]] Surroundings surroundingsOf(const LocalEstimate& estimate, int component) const;
  // These give the real variance of a measurement of weight 1.
  [[nodiscard]] double calibratedBy(const Calibration& calibration, const Surroundings& place) const;
  [[nodiscard]] double calibrated(const Surroundings& place, int component) const;
  /// By how much the variance of a new group exceeds that of a new point of a known one.
  [[nodiscard]] double excessOfGroups(const Surroundings& place, int component) const;
  [[nodiscard]] double correlationRange(const LocalEstimate& estimate, double shareOfNoise) const;

  RandomField field_;
  double longestRange_ = 0;  ///< of the errors far from all data, where they are the field itself
  /// Of a typical row whose site is held out: its variance by kriging, its scale, and the share of its real
  /// variance that is noise.
  double siteVariance_ = 0;
  double siteScale_ = 1;
  std::vector<double> noiseShares_;
  std::vector<Calibration> calibrations_;
  std::vector<Calibration> groupCalibrations_;    ///< empty without groups
  std::vector<Calibration> contourCalibrations_;  ///< empty without contour lines
  double leastGroupVariance_ = 0;
  double leastGroupScale_ = 1;
  double inflation_ = 1;  ///< of all variances, since few rows tell them only roughly
  double hiddenShare_ = 0;
  Eigen::RowVectorXd leastFieldVariances_;
  Eigen::RowVectorXd biasShares_;
  HeldOutRows ofEachFold_;
};

}  // namespace simplex_splines
