#pragma once

#include "Fitting/MeshFit.h"
#include "Fitting/SplineFit.h"

namespace simplex_splines {

/// A fit's problem in the coordinates that it is solved in.
template <int Dim>
struct FitSetup {
  /// Validates the input, finds the domain, and leaves out the points outside a given one.
  FitSetup(FitInput<Dim> input, const FitOptions& options, const Progress& progress);

  /// The same with the last axis stretched by a power of two, which rounds nothing.
  [[nodiscard]] FitSetup stretched(int exponent) const;

  /// Model units for one scaled data unit.
  [[nodiscard]] double unit() const { return frame.scale[0] / axisScale[0]; }

  FitProblem<Dim> problem;  ///< its values still hold their trend
  Frame<Dim> frame;
  Point<Dim> axisScale;
  bool mayStretch = false;
  std::optional<double> radius;
  std::optional<Mesh<Dim>> fixedMesh;
};

}  // namespace simplex_splines
