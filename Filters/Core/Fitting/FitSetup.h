#pragma once

#include "Fitting/SplineFit.h"

namespace simplex_splines {

/// A fit's problem in the coordinates that it is solved in.
template <int Dim>
struct FitSetup {
  /// Validates the input, finds the domain, and leaves out the points outside a given one and on faults. The
  /// problem's values still hold their trend, and it has no smoothing and no folds yet.
  FitSetup(FitInput<Dim> input, const FitOptions& options, Ranks& ranks, const Progress& progress);

  /// Multiplies the last axis by a power of two, which rounds nothing.
  void stretch(int exponent);

  /// Model units for one scaled data unit.
  [[nodiscard]] double unit() const { return frame.scale[0] / axisScale[0]; }

  FitProblem<Dim> problem;
  Frame<Dim> frame;
  Point<Dim> axisScale;
  bool mayStretch = false;
  std::optional<double> radius;
  std::optional<Mesh<Dim>> fixedMesh;
  PointCounts points;

 private:
  void takeBreaks(BreakLines given, const Progress& progress);
  void takeRows(FitInput<Dim>& input);
};

}  // namespace simplex_splines
