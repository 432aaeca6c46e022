#pragma once

#include "Tuning/Stiffness.h"

namespace simplex_splines {

/// How the penalty in one cell departs from that of the whole field.
template <int Dim>
struct Grain {
  using Square = Eigen::Matrix<double, Dim, Dim, Eigen::DontAlign>;

  double bendingFactor = 1;
  double stretchingFactor = 1;
  Square onGradients = Square::Identity();  ///< keeps volumes, and applies after the field's own anisotropy

  [[nodiscard]] Stiffness of(const Stiffness& whole) const {
    return {whole.bending * bendingFactor, whole.stretching * stretchingFactor, whole.anchoring};
  }
};

/// One for each cell of a mesh, or none if the penalty is the same everywhere.
template <int Dim>
struct Grains {
  std::vector<Grain<Dim>> ofCells;

  Grain<Dim> operator[](Index cell) const { return ofCells.empty() ? Grain<Dim>() : ofCells[cell]; }
};

}  // namespace simplex_splines
