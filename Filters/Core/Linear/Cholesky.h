#pragma once

// Solves sparse symmetric positive definite systems with CHOLMOD's supernodal Cholesky factorisation.

#include <memory>

#include "Linear/Assembly.h"

namespace simplex_splines {

/// Copies share nothing, so each thread can factorise its own without ordering the unknowns again.
class Cholesky {
 public:
  /// Orders the unknowns, for all matrices whose entries lie within this pattern.
  explicit Cholesky(const SparseMatrix& pattern);
  Cholesky(const Cholesky& other);
  Cholesky& operator=(const Cholesky&) = delete;
  ~Cholesky();

  /// The floating-point operations and the memory that one factorisation takes.
  [[nodiscard]] double operations() const { return operations_; }
  [[nodiscard]] double bytes() const { return bytes_; }

  /// False if the matrix is not positive definite.
  bool factorise(const SparseMatrix& matrix);
  Eigen::MatrixXd solve(const Eigen::MatrixXd& rightSides);

 private:
  struct State;
  std::unique_ptr<State> state_;
  double operations_ = 0;
  double bytes_ = 0;
};

}  // namespace simplex_splines
