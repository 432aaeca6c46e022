#pragma once

// Bounds for measurements whose positions are uncertain (Zhou 1995, sections 5.4 and 5.5.3). A bound must
// then hold over a whole box around each point, as far as the box lies in the domain. Constraints at the
// corners would miss a dip between them. So the lowest point in each box is found and added as a constraint,
// and the linear programme is solved again (a cutting-plane method).

#include "Interrogation/Integration.h"
#include "Intervals/Band.h"

namespace simplex_splines {

template <int Dim>
class BoxCover {
 public:
  /// The model must have the DMS basis. The boxes are in model coordinates. The arguments must
  /// outlive this object.
  BoxCover(const SplineModel<Dim>& model, const TrimmedSpace<Dim>& trimmed, const Points<Dim>& centres,
           const Points<Dim>& halfWidths);

  /// Returns the offsets to add to the coefficients `fit` so that the resulting spline, with the detail, is
  /// at least `targets[i]` throughout box i. `rows` and `demands` are the initial constraints, as for
  /// `BandSpace::leastCover`.
  [[nodiscard]] Eigen::VectorXd offsets(const BandSpace& band, const Eigen::VectorXd& fit,
                                        const SignedLevels<Dim>& detail, const Eigen::VectorXd& targets,
                                        RowMatrix rows, Eigen::VectorXd demands,
                                        const Progress& progress) const;

 private:
  /// The overlaps of the point's box with the trimmed cells.
  [[nodiscard]] std::vector<Patch<Dim>> patchesOf(Index point) const;
  void raise(Index point, double amount, Eigen::VectorXd& raises) const;

  const SplineModel<Dim>& model_;
  const TrimmedSpace<Dim>& trimmed_;
  const Points<Dim>& centres_;
  const Points<Dim>& halfWidths_;
  BoxTree<Dim> cells_;
};

}  // namespace simplex_splines
