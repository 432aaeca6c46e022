#pragma once

#include <optional>

#include "Fitting/FitOptions.h"
#include "Hierarchical/Springs.h"

namespace simplex_splines {

struct HierarchicalOptions {
  bool interpolates = false;
  bool isDataDependent = true;
  bool refinesGlobally = false;
  std::optional<double> tolerance;  ///< else 0.1% of the diagonal of the values' bounds
  double firstPenalty = 0.05;
  Index maximumCoefficients = 250'000;

  // For a disk.
  Springs springs = Springs::Real;
  bool correctsParameters = true;

  // For values over x and y.
  DomainShape domainShape = DomainShape::AlphaShape;
  std::optional<std::array<double, 3>> axisScale;  ///< else automatic
};

}  // namespace simplex_splines
