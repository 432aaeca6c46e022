#pragma once

// Lets the smoothing penalty vary from cell to cell, so that it can be soft on banks and stiff on plains.
// Adaptive/Roughness.h derives the scales from an earlier fit.

#include "Geometry/Simplex.h"
#include "Statistics/PenaltyWeights.h"

namespace simplex_splines {

/// How the penalty in one cell departs from that of the whole field.
template <int Dim>
struct LocalPenaltyScale {
  using Square = Eigen::Matrix<double, Dim, Dim, Eigen::DontAlign>;

  double bendingFactor = 1;
  double membraneFactor = 1;
  /// A local anisotropy, as a map of gradients with determinant 1. It applies after that of the whole field.
  Square onGradients = Square::Identity();

  [[nodiscard]] PenaltyWeights appliedTo(const PenaltyWeights& whole) const {
    return {whole.bending * bendingFactor, whole.membrane * membraneFactor, whole.mass};
  }
};

template <int Dim>
struct LocalPenaltyScales {
  std::vector<LocalPenaltyScale<Dim>> ofCells;  ///< empty if the penalty is the same everywhere

  LocalPenaltyScale<Dim> operator[](Index cell) const {
    return ofCells.empty() ? LocalPenaltyScale<Dim>() : ofCells[cell];
  }
};

}  // namespace simplex_splines
