#pragma once

// A pattern search for the random field with the lowest cross-validated kriging error. This class holds the
// best field so far and offers the steps of the search; FieldEstimation.cpp calls them in order.

#include <map>
#include "Statistics/FieldParameters.h"
#include "Statistics/KrigingValidation.h"
#include "Statistics/PenaltyWeights.h"

namespace simplex_splines {

struct FieldSearchOptions {
  Index heldOutSites = 0;  ///< more give a surer score, and take longer in proportion
  Loss loss = Loss::Squared;
};

template <int Dim>
class FieldSearch {
 public:
  FieldSearch(Survey<Dim> survey, const FieldSearchOptions& options, Progress progress);
  FieldSearch(const FieldSearch&) = delete;
  FieldSearch& operator=(const FieldSearch&) = delete;

  // A search begins with one of these two.
  void startAt(const FieldParameters& parameters);
  /// Takes the best of a few isotropic fields, from thin plates to membranes and from exact to noisy.
  void startWithScan();

  /// Changes the noise and the two lengths by multiples of `step` for as long as the score falls.
  void descend(int step);
  /// Makes the field anisotropic if that gains more than chance would.
  void findAnisotropy();
  /// Likewise lets the anisotropy of a 3D field dip.
  void findTilt();
  /// A thin plate that overshoots in one gap of a thousand can escape the validation, and a membrane never
  /// overshoots. An anisotropy that one ridge has caused misleads in all other gaps. So of the fields whose
  /// scores cannot be told from the best, this takes the one with the weakest anisotropy, then the shortest
  /// inner length, and then the most noise (the one-standard-error rule).
  void preferSafestOfEquals();

  [[nodiscard]] const FieldParameters& best() const { return best_; }
  [[nodiscard]] const KrigingScore& bestScore() const { return score_; }
  [[nodiscard]] RandomField field() const { return fieldOf(best_); }
  /// The penalty whose fit is kriging with the best field.
  [[nodiscard]] PenaltyWeights penalty() const;
  /// For squared errors: the standard error of the score over what it would be if the errors were Gaussian.
  [[nodiscard]] double tailHeaviness() const;

 private:
  [[nodiscard]] RandomField fieldOf(const FieldParameters& parameters) const;
  [[nodiscard]] FieldParameters clamped(FieldParameters parameters) const;
  const KrigingScore& scoreOf(const FieldParameters& parameters);
  /// Makes a field the best if its score is below the limit, and returns whether it did.
  bool acceptBelow(double limit, const FieldParameters& candidate);
  bool acceptIfGains(double leastGain, const FieldParameters& candidate);
  /// Repeats each move, forwards or else backwards, while it gains; stops when none of them does.
  void descendAlong(const std::vector<FieldParameters>& moves, int step, double leastGain);
  void weakenAnisotropy(double scoreLimit);
  void shortenInnerLength(double scoreLimit);
  void raiseNoise(double scoreLimit);

  Survey<Dim> survey_;
  KrigingValidation<Dim> validation_;
  Loss loss_;
  Progress progress_;
  int log2LongestLength_;  ///< in spacings; a length this far beyond the survey stands for infinity
  std::map<FieldParameters, KrigingScore> scores_;
  FieldParameters best_;
  KrigingScore score_;
};

}  // namespace simplex_splines
