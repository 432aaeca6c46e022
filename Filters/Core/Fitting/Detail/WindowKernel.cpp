#include "Fitting/Detail/WindowKernel.h"

#include <algorithm>
#include <array>

// Highway compiles this file once for each instruction set.
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Fitting/Detail/WindowKernel.cpp"
#include <hwy/foreach_target.h>
// foreach_target.h must come first.
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace simplex_splines::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using WindowTag = hn::CappedTag<double, windowLanes>;

/// Adds B' B times the coefficients to the data term.
template <int Dim, int Degree>
void addDataTerm(const WindowMatrix& matrix) {
  const WindowTag tag;
  constexpr int lanes = hn::MaxLanes(WindowTag());
  constexpr int rows = Dim == 2 ? Degree + 1 : (Degree + 1) * (Degree + 1);
  std::array<std::int32_t, rows> starts{};
  for (int row = 0; row < rows; ++row)
    starts[row] = row % (Degree + 1) * matrix.rowStride + row / (Degree + 1) * matrix.outerStride;
  const double* values = matrix.values;
  for (std::int32_t bin = 0; bin < matrix.binCount; ++bin, values += numbersPerBin(Dim, Degree)) {
    const double* from = matrix.coefficients + matrix.firstNodes[bin];
    double* to = matrix.dataTerm + matrix.firstNodes[bin];
    const double* across = values + paddedWidth(Degree);
    const auto ofRow = [&](int row) HWY_ATTR {
      return hn::Set(tag,
                     across[row % (Degree + 1)] * (Dim == 2 ? 1 : across[Degree + 1 + row / (Degree + 1)]));
    };
    auto sum = hn::Zero(tag);
    for (int i = 0; i <= Degree; i += lanes) {
      auto column = hn::Zero(tag);
#pragma GCC unroll 9
      for (int row = 0; row < rows; ++row)
        column = hn::MulAdd(ofRow(row), hn::LoadU(tag, from + starts[row] + i), column);
      sum = hn::MulAdd(column, hn::LoadU(tag, values + i), sum);
    }
    sum = hn::SumOfLanes(tag, sum);
    for (int i = 0; i <= Degree; i += lanes) {
      const auto along = hn::Mul(sum, hn::LoadU(tag, values + i));
#pragma GCC unroll 9
      for (int row = 0; row < rows; ++row) {
        double* place = to + starts[row] + i;
        hn::StoreU(hn::MulAdd(ofRow(row), along, hn::LoadU(tag, place)), tag, place);
      }
    }
  }
}

/// (L + shift) times the vector, at the nodes that start at `at`.
template <int Dim>
HWY_INLINE hn::Vec<WindowTag> shiftedLaplacian(const double* at, std::int32_t rowStride,
                                               std::int32_t outerStride, double shift) {
  const WindowTag tag;
  const auto pair = [&](std::int32_t stride) HWY_ATTR {
    return hn::Add(hn::LoadU(tag, at - stride), hn::LoadU(tag, at + stride));
  };
  auto neighbours = hn::Add(pair(1), pair(rowStride));
  if constexpr (Dim == 3) neighbours = hn::Add(neighbours, pair(outerStride));
  return hn::MulSub(hn::Set(tag, 2 * Dim + shift), hn::LoadU(tag, at), neighbours);
}

template <int Dim, int Degree>
void multiplyWindowOf(const WindowMatrix& given, const double* vector, double* product) {
  // The compiler can keep a copy in registers, since no store changes it.
  const WindowMatrix matrix = given;
  const WindowTag tag;
  constexpr int lanes = hn::MaxLanes(WindowTag());
  const std::int32_t first = matrix.outerStride;
  const std::int32_t last = matrix.nodeCount - matrix.outerStride;
  for (std::int32_t i = first; i < last; i += lanes) {
    hn::StoreU(hn::Mul(hn::LoadU(tag, matrix.amplitudes + i), hn::LoadU(tag, vector + i)), tag,
               matrix.coefficients + i);
    hn::StoreU(hn::Zero(tag), tag, matrix.dataTerm + i);
    hn::StoreU(shiftedLaplacian<Dim>(vector + i, matrix.rowStride, matrix.outerStride, matrix.tension), tag,
               matrix.halfway + i);
  }
  addDataTerm<Dim, Degree>(matrix);
  std::fill(product, product + first, 0);
  std::fill(product + last, product + matrix.nodeCount + 2 * windowLanes, 0);
  for (std::int32_t i = first; i < last; i += lanes) {
    const auto prior =
        shiftedLaplacian<Dim>(matrix.halfway + i, matrix.rowStride, matrix.outerStride, matrix.pull);
    const auto data = hn::Mul(hn::LoadU(tag, matrix.amplitudes + i), hn::LoadU(tag, matrix.dataTerm + i));
    hn::StoreU(hn::MulAdd(hn::Set(tag, matrix.scale), prior, data), tag, product + i);
  }
}

void multiplyAnyWindow(const WindowMatrix& matrix, const double* vector, double* product) {
  constexpr std::array kernels{multiplyWindowOf<2, 2>, multiplyWindowOf<2, 3>, multiplyWindowOf<2, 4>,
                               multiplyWindowOf<3, 2>, multiplyWindowOf<3, 3>, multiplyWindowOf<3, 4>};
  kernels[(matrix.dimension - 2) * 3 + matrix.degree - 2](matrix, vector, product);
}

}  // namespace simplex_splines::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace simplex_splines {

HWY_EXPORT(multiplyAnyWindow);

void multiplyWindow(const WindowMatrix& matrix, const double* vector, double* product) {
  HWY_DYNAMIC_DISPATCH(multiplyAnyWindow)(matrix, vector, product);
}

}  // namespace simplex_splines
#endif
