#pragma once

// Faults and gaps can cut a mesh into separate pieces, and each piece then gets a linear trend of its own.
// With one trend for all, tension would let the values on one side of a fault tilt the other side.

#include "Fitting/System/NormalEquations.h"
#include "Splines/SplineSpace.h"

namespace simplex_splines {

template <int Dim>
class PieceTrends {
 public:
  explicit PieceTrends(const SplineSpace<Dim>& space);

  [[nodiscard]] bool isOnePiece() const { return members_.size() == 1; }

  /// The coefficients of the least-squares planes. A plane is level in directions that its data hardly span.
  [[nodiscard]] Eigen::MatrixXd of(const NormalEquations& equations) const;

 private:
  Groups<> members_;        ///< the coefficients of each piece
  Eigen::MatrixXd planes_;  ///< the coefficients of 1, x, y and z, centred and scaled within each piece
};

}  // namespace simplex_splines
