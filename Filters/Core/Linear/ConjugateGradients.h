#pragma once

// Conjugate gradients with a diagonal preconditioner, for a positive definite matrix that is given only by
// its product with a vector. Eigen's solver can do that too, but measures the residual without the
// preconditioner, so that it would stop before the unknowns with a small diagonal have settled.

#include <Eigen/Core>

namespace simplex_splines {

struct Convergence {
  double residualShare = 0;  ///< it stops when the preconditioned residual has fallen to this share
  int mostIterations = 0;
};

/// `multiply(x, product)` writes the product of the matrix and x. An unknown whose inverse diagonal is given
/// as 0 stays 0. Every iterate lowers the quadratic form, so the last one is of use even if it comes early.
template <class Multiply>
Eigen::ArrayXd conjugateGradients(const Multiply& multiply, const Eigen::ArrayXd& inverseDiagonal,
                                  Eigen::ArrayXd rightSide, const Convergence& convergence) {
  Eigen::ArrayXd& residual = rightSide;
  Eigen::ArrayXd solution = Eigen::ArrayXd::Zero(residual.size());
  Eigen::ArrayXd direction = inverseDiagonal * residual;
  Eigen::ArrayXd product(residual.size());
  double squares = (direction * residual).sum();
  const double enough = squares * convergence.residualShare * convergence.residualShare;
  for (int iteration = 0; iteration < convergence.mostIterations && squares > enough; ++iteration) {
    multiply(direction, product);
    const double step = squares / (direction * product).sum();
    solution += step * direction;
    residual -= step * product;
    const double before = squares;
    squares = (inverseDiagonal * residual.square()).sum();
    direction = inverseDiagonal * residual + squares / before * direction;
  }
  return solution;
}

}  // namespace simplex_splines
