#pragma once

#include <cstddef>

#include "Support/Parallel.h"

namespace simplex_splines {

/// How a cell of a linear or quadratic spline lies in memory, in doubles: a head with its origin and the
/// value, gradient and half the upper Hessian of its polynomial there; then blocks of thin simplices, one a
/// lane.
template <int Dim>
struct QuadraticLayout {
  static constexpr int lanes = 4;
  static constexpr int value = Dim;
  static constexpr int gradient = value + 1;
  static constexpr int halfHessian = gradient + Dim;
  /// In 3D the cell's barycentric coordinates follow, one a lane: its walls only make sense inside it.
  static constexpr int barycentric = 16;
  static constexpr int headSize = Dim == 2 ? 8 : barycentric + (Dim + 1) * lanes;

  /// Rows of a block: kappa, then lambda and each wall as an offset and a gradient.
  static constexpr int kappa = 0;
  static constexpr int form(int number) { return (1 + number * (Dim + 1)) * lanes; }
  static constexpr int blockSize = form(Dim);
};

struct QuadraticBatch {
  int dimension = 2;
  int order = 0;                        ///< of the derivatives wanted
  const double* table = nullptr;        ///< all cells
  const std::size_t* starts = nullptr;  ///< where each cell begins in the table, and the last one ends
  Index count = 0;
  const Index* cells = nullptr;    ///< a point with noIndex is skipped
  const double* points = nullptr;  ///< `dimension` numbers each
  const double* probes = nullptr;  ///< where the walls are tested
  double* jets = nullptr;          ///< the entries of a Jet for each point
  char* unclear = nullptr;         ///< set where the probe was too near a wall
};

/// Evaluates with the widest vector instructions that the processor has.
void evaluateQuadratic(const QuadraticBatch& batch);

}  // namespace simplex_splines
