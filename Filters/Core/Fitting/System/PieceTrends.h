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
  /// Blocks between faults in 3D are many and small, and there it has the slope that fits all of them best.
  [[nodiscard]] Eigen::MatrixXd of(const NormalEquations& equations) const;

 private:
  /// Of the data in one piece, in the coordinates of `planes_`.
  struct Moments {
    double weight = 0;
    Point<Dim> centre;
    Eigen::Matrix<double, Dim, Dim> covariance;
    Eigen::RowVectorXd means;                               ///< of the values
    Eigen::Matrix<double, Dim, Eigen::Dynamic> withValues;  ///< their covariances with the coordinates
  };

  [[nodiscard]] std::vector<Moments> momentsOf(const NormalEquations& equations) const;
  /// In model coordinates, with a level of its own for each piece.
  [[nodiscard]] Eigen::MatrixXd commonSlopeOf(const std::vector<Moments>& pieces,
                                              Eigen::Index components) const;

  bool sharesSlope_;
  Points<Dim> sizes_;       ///< of the box around each piece
  Groups<> members_;        ///< the coefficients of each piece
  Eigen::MatrixXd planes_;  ///< the coefficients of 1, x, y and z, centred and scaled within each piece
};

}  // namespace simplex_splines
