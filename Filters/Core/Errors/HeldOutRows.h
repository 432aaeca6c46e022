#pragma once

// Pairs the error of a held-out row with what kriging expects there from the rows that remained. Where the
// fit cannot be repeated cheaply, the error of kriging itself stands in for that of the fit.

#include "Fitting/System/GroupFolds.h"
#include "Fitting/System/Refit.h"
#include "Statistics/LocalKriging.h"

namespace simplex_splines {

struct HeldOutRow {
  Index row = 0;  ///< in the survey
  LocalEstimate estimate = {};
  std::vector<double> residuals = {};  ///< for each component
};
using HeldOutRows = std::vector<HeldOutRow>;

/// Whether an item is among about `wanted` that are spread evenly over a list of `count`.
inline bool isAmong(double wanted, Index item, Index count) {
  return evenlySpreadFraction(item) * count < wanted;
}

/// About `wanted` of the items, or all if there are fewer.
template <class Item>
std::vector<Item> someOf(const std::vector<Item>& items, double wanted) {
  std::vector<Item> some;
  for (Index i = 0; i < countOf(items); ++i) {
    if (isAmong(wanted, i, countOf(items))) some.push_back(items[i]);
  }
  return some;
}

template <int Dim>
class HoldingOut {
 public:
  /// Rows whose fold is `neverHeldOut` are not judged. The survey and the folds must outlive this.
  HoldingOut(const Survey<Dim>& survey, const std::vector<GroupFold>& folds, const RandomField& field)
      : survey_(survey), folds_(folds), field_(field), kriging_(survey, field) {}

  [[nodiscard]] const Survey<Dim>& survey() const { return survey_; }
  [[nodiscard]] const RandomField& field() const { return field_; }
  /// From all rows.
  [[nodiscard]] const LocalKriging<Dim>& kriging() const { return kriging_; }
  void setNoiseVariance(double variance) { kriging_.setNoiseVariance(field_.noiseVariance = variance); }

  /// The rows that can be judged, in rising order.
  [[nodiscard]] std::vector<Index> measuredRows() const;

  /// About `wanted` of the rows that the refits judge, with their errors there.
  [[nodiscard]] HeldOutRows ofRefits(const std::vector<Refit>& refits, double wanted,
                                     const Progress& progress) const;

  // These give the errors of kriging.
  [[nodiscard]] HeldOutRows withoutSites(const std::vector<Index>& rows, const Progress& progress) const;
  /// The radii of the discs spread evenly over the logarithms between the two.
  [[nodiscard]] HeldOutRows withoutDiscs(const std::vector<Index>& rows, double leastRadius,
                                         double largestRadius, const Progress& progress) const;
  /// Of the first `count` rows.
  [[nodiscard]] HeldOutRows withoutFolds(Index count, const Progress& progress) const;

 private:
  [[nodiscard]] HeldOutRow byKriging(Index row, LocalEstimate estimate) const;

  const Survey<Dim>& survey_;
  const std::vector<GroupFold>& folds_;
  RandomField field_;
  LocalKriging<Dim> kriging_;
};

}  // namespace simplex_splines
