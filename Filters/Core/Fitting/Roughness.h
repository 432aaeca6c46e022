#pragma once

#include "Fitting/MeshFit.h"

namespace simplex_splines {

/// Where and in which direction a fit bends. One penalty for a whole survey is too stiff on its banks and too
/// soft on its plains, so the next fit takes this as a guide.
template <int Dim>
class Roughness {
 public:
  Roughness(MeshFit<Dim>& fit, const Progress& progress);

  /// For a mesh of the same domain. None if the fit is a plane in every cell.
  [[nodiscard]] Grains<Dim> grainsOn(const Mesh<Dim>& mesh) const;

 private:
  using Square = typename Grain<Dim>::Square;

  [[nodiscard]] Square at(Index cell, const Point<Dim>& p) const;

  SharedSpace<Dim> space_;
  double slack_;
  Eigen::MatrixXd squares_;  ///< a row for each vertex: the Hessian times itself, averaged around it
  double typical_ = 0;       ///< of its trace, among the points
};

}  // namespace simplex_splines
