#pragma once

// The inner loop that evaluates linear and quadratic DMS splines. For each point it adds the polynomial of
// its cell and the corrections of the thin simplices (see ThinSimplices.h), up to four at a time in the lanes
// of a vector register. DmsSpline.cpp writes the table that it reads.

#include <cstddef>

#include "Support/Parallel.h"

namespace simplex_splines {

/// The layout of one cell in the table, as offsets in doubles. A head holds the cell's origin, and the value,
/// the gradient and the upper triangle of half the Hessian of its polynomial there. Blocks of four thin
/// simplices follow. A block consists of rows of four numbers, with one thin simplex in each lane.
template <int Dim>
struct QuadraticLayout {
  static constexpr int lanes = 4;
  static constexpr int value = Dim;
  static constexpr int gradient = value + 1;
  static constexpr int halfHessian = gradient + Dim;
  /// In 3D the head also holds the cell's barycentric coordinates, one in each lane. They check that the
  /// probe is inside the cell, since the walls describe a thin simplex correctly only there.
  static constexpr int barycentric = 16;
  static constexpr int headSize = Dim == 2 ? 8 : barycentric + (Dim + 1) * lanes;

  /// The first row of a block is kappa. Then come the affine functions: form(0) is lambda, and the others are
  /// the walls. Each has a row for its offset and one for each component of its gradient.
  static constexpr int kappa = 0;
  static constexpr int form(int number) { return (1 + number * (Dim + 1)) * lanes; }
  static constexpr int blockSize = form(Dim);
};

/// The arguments of evaluateQuadratic. The arrays from `cells` on have an item for each of `count` points.
struct QuadraticBatch {
  int dimension = 2;
  int order = 0;                        ///< of the highest derivatives wanted: 0, 1 or 2
  const double* table = nullptr;        ///< all cells, in QuadraticLayout
  const std::size_t* starts = nullptr;  ///< where each cell begins in the table, and the last one ends
  Index count = 0;
  const Index* cells = nullptr;    ///< a point with noIndex is skipped
  const double* points = nullptr;  ///< `dimension` numbers each
  const double* probes = nullptr;  ///< where the walls are tested (see Probe.h); may be `points`
  double* jets = nullptr;          ///< output: the entries of a Jet
  char* unclear = nullptr;         ///< output: whether to try again with another probe
};

/// Evaluates the batch with the best vector instructions that the processor has, chosen at run time.
void evaluateQuadratic(const QuadraticBatch& batch);

}  // namespace simplex_splines
