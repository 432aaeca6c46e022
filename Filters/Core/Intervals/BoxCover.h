#pragma once

#include "Interrogation/Integration.h"
#include "Intervals/Band.h"

namespace simplex_splines {

/// Finds a bound that holds over the whole box around each measurement, as far as it lies in the domain.
/// Corners alone would miss a dip between them.
template <int Dim>
class BoxCover {
 public:
  BoxCover(const SplineModel<Dim>& model, const TrimmedSpace<Dim>& trimmed, const Points<Dim>& centres,
           const Point<Dim>& halfWidths);

  /// The offsets to add to the coefficients `fit` so that the sum is at least each point's target over its
  /// box. `rows` and `demands` are further conditions on them, in the band's space.
  [[nodiscard]] Eigen::VectorXd offsets(const BandSpace& band, const Eigen::VectorXd& fit,
                                        const Eigen::VectorXd& targets, RowMatrix rows,
                                        Eigen::VectorXd demands, const Progress& progress) const;

 private:
  [[nodiscard]] std::vector<Patch<Dim>> patchesOf(Index point) const;
  void raise(Index point, double amount, Eigen::VectorXd& raises) const;

  const SplineModel<Dim>& model_;
  const TrimmedSpace<Dim>& trimmed_;
  const Points<Dim>& centres_;
  Point<Dim> halfWidths_;
  BoxTree<Dim> cells_;
};

}  // namespace simplex_splines
