#pragma once

// The rows of a fit, kriged all at once, and the cross validation of that surface. Every rank has all of it.

#include "Fitting/System/RefittedRows.h"
#include "Fitting/System/Validation.h"
#include "Statistics/AveragedKriging.h"

namespace simplex_splines {

/// The rows that are no copy of the one before, in position and value. A copy tells nothing new, but would
/// pass for proof that there is no noise.
template <int Dim>
std::vector<Index> rowsWithoutCopies(const Observations<Dim>& sorted);

template <int Dim>
class KrigedField {
 public:
  /// The problem must have no slopes, and outlive this.
  KrigedField(const FitProblem<Dim>& problem, KrigingModels models, const Progress& progress);

  [[nodiscard]] bool hasModels() const {
    return std::all_of(components_.begin(), components_.end(), std::mem_fn(&AveragedKriging<Dim>::hasModel));
  }
  /// Of all components and their models.
  [[nodiscard]] double shortestRange() const;
  [[nodiscard]] const Points<Dim>& points() const { return rows_.points; }
  /// A column for each component.
  [[nodiscard]] Eigen::MatrixXd at(const Points<Dim>& places) const;
  /// Of all rows, if the flagged ones are left out.
  [[nodiscard]] Eigen::MatrixXd residualsWithout(const Flags& isHeldOut) const;

  /// On the problem's own folds, so that it compares with the validation of a spline.
  [[nodiscard]] Validation validationOnFolds(const Progress& progress) const;
  /// Holds out every site once, and every gap.
  [[nodiscard]] RefittedRows<Dim> refit(const Progress& progress) const;
  /// The errors to expect, from what `refit` gives.
  [[nodiscard]] Validation validationOf(const RefittedRows<Dim>& refitted) const;

 private:
  /// For each of so many folds, the residuals of all rows if those that the fold holds out are left out.
  [[nodiscard]] std::vector<Eigen::MatrixXd> residualsOfFolds(
      Index count, const std::function<bool(Index fold, Index row)>& holdsOut,
      const Progress& progress) const;

  const FitProblem<Dim>& problem_;
  Observations<Dim> rows_;
  std::vector<Index> krigedRows_;
  std::vector<AveragedKriging<Dim>> components_;
};

}  // namespace simplex_splines
