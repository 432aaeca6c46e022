#pragma once

#include "Tuning/Kriging.h"

namespace simplex_splines {

/// The penalty that predicts a survey best, found without any mesh.
struct Tuning {
  int stretch = 0;  ///< z is to be multiplied by this power of two; the rest holds after that
  FieldStatistics field;
  Stiffness stiffness;
  double error = 0;      ///< the RMS error at sites left out
  bool isExact = false;  ///< the field is smooth and has next to no noise, so the penalty matters little
};

struct TuningOptions {
  bool mayStretch = false;
  bool hasOutliers = false;
};

/// Leaves out lone sites, and sites with all around them as far as the survey's gaps reach, and minimises the
/// product of the two errors. Lone sites alone would flatter tracks and casts.
template <int Dim>
Tuning tune(const Survey<Dim>& survey, const TuningOptions& options, const Progress& progress = {});

template <int Dim>
Survey<Dim> stretched(Survey<Dim> survey, int exponent) {
  for (Point<Dim>& p : survey.points) p[Dim - 1] = std::ldexp(p[Dim - 1], exponent);
  return survey;
}

}  // namespace simplex_splines
