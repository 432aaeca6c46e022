#pragma once

// Measures where and in which direction a fit bends. One penalty for a whole survey is too stiff on its banks
// and too soft on its plains, so the next round scales the penalty by this roughness, as in adaptive
// smoothing splines. docs/method.md gives the rule under "Choosing the penalty".

#include "Fitting/System/MeshFit.h"

namespace simplex_splines {

template <int Dim>
class Roughness {
 public:
  Roughness(MeshFit<Dim>& fit, const Progress& progress);

  /// For another mesh of the same domain. The scales are uniform if the fit is a plane in every cell.
  [[nodiscard]] LocalPenaltyScales<Dim> scalesOn(const Mesh<Dim>& mesh) const;

 private:
  using Square = typename LocalPenaltyScale<Dim>::Square;

  /// Interpolates rows for the vertices of the fit's mesh at a place in one of its cells.
  template <class Result>
  [[nodiscard]] Result interpolated(const Eigen::MatrixXd& ofVertices, Index cell, const Point<Dim>& p) const;
  /// The smoothed square of the Hessian. Its trace is the roughness.
  [[nodiscard]] Square squaredHessianAt(Index cell, const Point<Dim>& p) const {
    return interpolated<Square>(squaredHessians_, cell, p);
  }

  SharedSpace<Dim> space_;
  double locatorTolerance_;
  Eigen::MatrixXd squaredHessians_;  ///< a row for each vertex, averaged over its surroundings
  Eigen::MatrixXd gradients_;        ///< likewise, but only for parallel folds
  double typicalRoughness_ = 0;      ///< a mean over the data points
};

}  // namespace simplex_splines
