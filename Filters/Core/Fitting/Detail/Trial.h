#pragma once

// Cross validation for the detail. The patches are fitted level by level ahead of the real fit, with some
// rows held out of the base and of every level. The errors at those rows choose each level's prior, drop a
// level that does not help, and are what the fit reports.

#include "Fitting/Detail/LevelFit.h"
#include "Fitting/Detail/Patches.h"
#include "Fitting/System/MeshFit.h"

namespace simplex_splines {

template <int Dim>
class Trial {
 public:
  /// The rows' residuals are those of `base`, which was fitted with all of its own rows. All arguments but
  /// the rows must outlive this object.
  Trial(const SortedRows<Dim>& rows, MeshFit<Dim>& base, const Ladder<Dim>& ladder,
        const MeshPieces<Dim>& pieces, Ranks& ranks, const Progress& progress);

  /// Finds the best prior for the next level of a component, starting from a given one, and fits that level.
  /// Returns nothing, and changes nothing, if the level would raise the error.
  std::optional<LevelPrior> advance(int octave, int component, LevelPrior prior, const Progress& progress);

  /// The patches may happen to lie in rough ground or in smooth. This corrects the reported errors by how the
  /// real residuals at the held-out rows compare with those at all rows (a ratio estimator).
  void calibrate(const SortedRows<Dim>& rows, const Detail<Dim>& detail);

  /// Of the levels so far, as an estimate over all rows. Gaps wider than a patch keep the base's error.
  [[nodiscard]] Validation validation() const;

 private:
  /// The mean squared residuals of the held-out rows at single sites and in blocks, NaN if there are none.
  [[nodiscard]] std::array<double, 2> meanSquares(const std::vector<double>& residuals) const;
  /// The same, averaged over the components.
  [[nodiscard]] std::array<double, 2> meanSquares(const SortedRows<Dim>& heldOut) const;
  [[nodiscard]] double score(const std::vector<double>& residuals) const;

  const Ladder<Dim>& ladder_;
  const MeshPieces<Dim>& pieces_;
  Ranks& ranks_;
  double mostWeight_;  ///< see JudgingWeight.h
  SortedRows<Dim> fitted_;
  SortedRows<Dim> heldOut_;
  std::vector<double> importances_;  ///< of the held-out rows, times their weights
  Flags isInBlock_;
  SortedRows<Dim> seen_;  ///< the held-out rows with the residuals of the real base
  Validation ofBase_;
  /// Factors for the mean squares. At first they make those of the base equal its own cross validation.
  std::array<double, 2> corrections_{1, 1};
};

}  // namespace simplex_splines
