#include "Splines/Dms/QuadraticKernel.h"

#include <array>

#include "Splines/Probe.h"

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Splines/Dms/QuadraticKernel.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace simplex_splines::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 4>;
using Vector = hn::Vec<Tag>;

/// Evaluates one affine function in each lane at x.
template <int Dim>
HWY_INLINE Vector formAt(const double* form, const std::array<double, Dim>& x) {
  const Tag tag;
  Vector sum = hn::LoadU(tag, form);
  for (int axis = 0; axis < Dim; ++axis) {
    form += QuadraticLayout<Dim>::lanes;
    sum = hn::MulAdd(hn::LoadU(tag, form), hn::Set(tag, x[axis]), sum);
  }
  return sum;
}

HWY_INLINE double sumOf(Vector lanes) { return hn::GetLane(hn::SumOfLanes(Tag(), lanes)); }

template <int Dim, int Order>
HWY_INLINE void writePolynomial(const double* head, const std::array<double, Dim>& x, double* jet) {
  using Layout = QuadraticLayout<Dim>;
  const double* upper = head + Layout::halfHessian;
  std::array<std::array<double, Dim>, Dim> half{};
  for (int i = 0; i < Dim; ++i) {
    for (int j = i; j < Dim; ++j) half[i][j] = half[j][i] = *upper++;
  }
  double value = head[Layout::value];
  for (int i = 0; i < Dim; ++i) {
    double bend = 0;
    for (int j = 0; j < Dim; ++j) {
      bend += half[i][j] * x[j];
      if constexpr (Order >= 2) jet[1 + Dim + i * Dim + j] = 2 * half[i][j];
    }
    value += x[i] * (head[Layout::gradient + i] + bend);
    if constexpr (Order >= 1) jet[1 + i] = head[Layout::gradient + i] + 2 * bend;
  }
  jet[0] = value;
}

/// Adds the derivatives of kappa * lambda^2 in one vector of thin simplices.
template <int Dim, int Order>
HWY_INLINE void addDerivatives(const double* lambdaForm, Vector kappa, Vector lambda, double* jet) {
  const auto slope = [&](size_t axis) HWY_ATTR {
    return hn::LoadU(Tag(), lambdaForm + (axis + 1) * QuadraticLayout<Dim>::lanes);
  };
  for (int i = 0; i < Dim; ++i) {
    jet[1 + i] += 2 * sumOf(hn::Mul(hn::Mul(kappa, lambda), slope(i)));
    for (int j = 0; Order >= 2 && j < Dim; ++j) {
      jet[1 + Dim + i * Dim + j] += 2 * sumOf(hn::Mul(kappa, hn::Mul(slope(i), slope(j))));
    }
  }
}

/// Writes the jet at one point from its cell's part of the table, [head, end). Returns whether the probe was
/// too near a wall or, in 3D, outside the cell.
template <int Dim, int Order>
HWY_INLINE bool evaluateCell(const double* head, const double* end, const double* point,
                             const double* probePoint, double* jet) {
  using Layout = QuadraticLayout<Dim>;
  const Tag tag;
  std::array<double, Dim> x{};
  std::array<double, Dim> probe{};
  for (int axis = 0; axis < Dim; ++axis) {
    x[axis] = point[axis] - head[axis];
    probe[axis] = probePoint[axis] - head[axis];
  }
  writePolynomial<Dim, Order>(head, x, jet);

  const Vector zero = hn::Zero(tag);
  Vector sum = zero;
  auto unclear = hn::FirstN(tag, 0);
  for (size_t lane = 0; Dim == 3 && lane < Layout::lanes; lane += hn::Lanes(tag)) {
    unclear = hn::Or(unclear, hn::Lt(formAt<Dim>(head + Layout::barycentric + lane, probe), zero));
  }
  for (const double* block = head + Layout::headSize; block != end; block += Layout::blockSize) {
    for (const double* lanes = block; lanes != block + Layout::lanes; lanes += hn::Lanes(tag)) {
      const Vector lambda = formAt<Dim>(lanes + Layout::form(0), x);
      Vector depth = formAt<Dim>(lanes + Layout::form(1), probe);
      if constexpr (Dim == 3) depth = hn::Min(depth, formAt<Dim>(lanes + Layout::form(2), probe));
      const auto reached = hn::Gt(lambda, zero);
      const Vector kappa =
          hn::IfThenElseZero(hn::And(reached, hn::Gt(depth, zero)), hn::LoadU(tag, lanes + Layout::kappa));
      unclear = hn::Or(unclear, hn::And(reached, hn::Le(hn::Abs(depth), hn::Set(tag, planeMargin))));
      sum = hn::MulAdd(hn::Mul(kappa, lambda), lambda, sum);
      if constexpr (Order >= 1) addDerivatives<Dim, Order>(lanes + Layout::form(0), kappa, lambda, jet);
    }
  }
  jet[0] += sumOf(sum);
  return !hn::AllFalse(tag, unclear);
}

template <int Dim, int Order>
void evaluatePoints(const QuadraticBatch& batch) {
  constexpr size_t jetSize = 1 + (Order >= 1 ? Dim : 0) + (Order >= 2 ? Dim * Dim : 0);
  // Scattered points read the table in random order. To hide the wait for memory, the cell of a later point
  // is prefetched, in cache lines of 8 doubles.
  constexpr size_t lookAhead = 6;
  constexpr size_t typicalSize = QuadraticLayout<Dim>::headSize + 2 * QuadraticLayout<Dim>::blockSize;
  const size_t count = batch.count;
  for (size_t i = 0; i < count; ++i) {
    if (i + lookAhead < count && batch.cells[i + lookAhead] != noIndex) {
      const double* upcoming = batch.table + batch.starts[batch.cells[i + lookAhead]];
      for (size_t line = 0; line < typicalSize; line += 8) __builtin_prefetch(upcoming + line);
    }
    const Index cell = batch.cells[i];
    batch.unclear[i] = static_cast<char>(
        cell != noIndex &&
        evaluateCell<Dim, Order>(batch.table + batch.starts[cell], batch.table + batch.starts[cell + 1],
                                 batch.points + i * Dim, batch.probes + i * Dim, batch.jets + i * jetSize));
  }
}

void evaluateBatch(const QuadraticBatch& batch) {
  constexpr std::array kernels{evaluatePoints<2, 0>, evaluatePoints<2, 1>, evaluatePoints<2, 2>,
                               evaluatePoints<3, 0>, evaluatePoints<3, 1>, evaluatePoints<3, 2>};
  kernels[(batch.dimension - 2) * 3 + batch.order](batch);
}

}  // namespace simplex_splines::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace simplex_splines {

HWY_EXPORT(evaluateBatch);

void evaluateQuadratic(const QuadraticBatch& batch) { HWY_DYNAMIC_DISPATCH(evaluateBatch)(batch); }

}  // namespace simplex_splines
#endif
