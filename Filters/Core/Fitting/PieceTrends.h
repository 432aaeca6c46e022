#pragma once

#include "Fitting/NormalEquations.h"
#include "Splines/SplineSpace.h"

namespace simplex_splines {

/// A plane for each piece of a mesh that faults or gaps part. With one trend for all, tension would let the
/// values on one side of a fault tilt the other.
template <int Dim>
class PieceTrends {
 public:
  explicit PieceTrends(const SplineSpace<Dim>& space);

  [[nodiscard]] bool isOnePiece() const { return members_.size() == 1; }

  /// The coefficients of the least-squares planes. A plane is level in directions that its data hardly span.
  [[nodiscard]] Eigen::MatrixXd of(const NormalEquations& equations) const;

 private:
  Groups<> members_;
  Eigen::MatrixXd planes_;  ///< 1 and the abscissae, centred and scaled within each piece
};

}  // namespace simplex_splines
