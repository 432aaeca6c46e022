#pragma once

// The product of a window's normal matrix with a vector, which takes most of the time of a large fit. It is
// written with Highway's vector instructions, and its arguments are plain arrays because it is compiled once
// for each instruction set.

#include <cstdint>

namespace simplex_splines {

/// The values of a bin's B-splines along the first axis are padded with zeros to whole vectors of this
/// length.
constexpr int windowLanes = 4;
constexpr int paddedWidth(int degree) { return (degree / windowLanes + 1) * windowLanes; }
constexpr int numbersPerBin(int dimension, int degree) {
  return paddedWidth(degree) + (dimension - 1) * (degree + 1);
}

/// The matrix is S B' B S + scale (L + pull) (L + tension), where S holds the amplitudes, B the values of the
/// B-splines at the bins, and L is the Laplacian. Each list of nodes must be followed by 2 * windowLanes more
/// numbers.
struct WindowMatrix {
  int dimension = 2;
  int degree = 2;
  std::int32_t nodeCount = 0;
  std::int32_t rowStride = 0;
  std::int32_t outerStride = 0;  ///< between neighbours along the last axis
  std::int32_t binCount = 0;
  const std::int32_t* firstNodes = nullptr;  ///< of each bin
  const double* values = nullptr;            ///< for each bin, the factors of its row of B along each axis
  const double* amplitudes = nullptr;
  double scale = 1;
  double pull = 0;
  double tension = 0;
  // Working space, which must start as zeros.
  double* coefficients = nullptr;
  double* dataTerm = nullptr;
  double* halfway = nullptr;
};

/// The vector must be zero at the outermost nodes, where the product means nothing.
void multiplyWindow(const WindowMatrix& matrix, const double* vector, double* product);

}  // namespace simplex_splines
