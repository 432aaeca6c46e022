#include "Linear/Cholesky.h"

#include <Eigen/CholmodSupport>

#include "Linear/BlasGuard.h"
#include "Support/Error.h"
#include "Support/Memory.h"

namespace simplex_splines {

struct Cholesky::State {
  State() {
    cholmod_start(&common);
    common.print = 0;
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.quick_return_if_not_posdef = 1;
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  ~State() {
    cholmod_free_factor(&factor, &common);
    cholmod_finish(&common);
  }

  void check() const {
    if (common.status == CHOLMOD_OUT_OF_MEMORY || common.status == CHOLMOD_TOO_LARGE) throw std::bad_alloc();
    if (common.status < CHOLMOD_OK)
      throw std::runtime_error(joinText("CHOLMOD failed with status ", common.status));
  }

  cholmod_common common{};
  cholmod_factor* factor = nullptr;
};

Cholesky::Cholesky(const SparseMatrix& pattern) : state_(std::make_unique<State>()) {
  cholmod_sparse view = Eigen::viewAsCholmod(pattern.selfadjointView<Eigen::Lower>());
  state_->factor = cholmod_analyze(&view, &state_->common);
  state_->check();
  operations_ = state_->common.fl;
  bytes_ = static_cast<double>(state_->factor->xsize) * sizeof(double);
}

Cholesky::Cholesky(const Cholesky& other)
    : state_(std::make_unique<State>()), operations_(other.operations_), bytes_(other.bytes_) {
  state_->factor = cholmod_copy_factor(other.state_->factor, &state_->common);
  state_->check();
}

Cholesky::~Cholesky() = default;

bool Cholesky::factorise(const SparseMatrix& matrix) {
  cholmod_sparse view = Eigen::viewAsCholmod(matrix.selfadjointView<Eigen::Lower>());
  // OpenBLAS cannot report that it has no memory for its buffers, so their bytes are asked for ahead.
  constexpr double blasBuffers = 3e8;
  requireMemory(bytes_ + blasBuffers);
  const BlasGuard guard;
  cholmod_factorize(&view, state_->factor, &state_->common);
  state_->check();
  return state_->factor->minor == state_->factor->n;
}

Eigen::MatrixXd Cholesky::solve(const Eigen::MatrixXd& rightSides) {
  Eigen::MatrixXd result = rightSides;
  cholmod_dense view = Eigen::viewAsCholmod(result);
  const BlasGuard guard;
  cholmod_dense* solution = cholmod_solve(CHOLMOD_A, state_->factor, &view, &state_->common);
  state_->check();
  std::copy_n(static_cast<const double*>(solution->x), result.size(), result.data());
  cholmod_free_dense(&solution, &state_->common);
  return result;
}

}  // namespace simplex_splines
