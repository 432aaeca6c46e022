#pragma once

#include <optional>

#include "Splines/SplineModel.h"

namespace simplex_splines {

/// One component of a model over a region, in the user's units.
struct Summary {
  struct Amounts {
    double integral = 0;
    double above = 0;
    double below = 0;
  };
  struct Extreme {
    double value = 0;
    std::array<double, 3> position{};
  };

  double measure = 0;
  Amounts fit;
  Extreme minimum;
  Extreme maximum;

  struct Bounds {
    Amounts lower;
    Amounts upper;
    double lowest = 0;   ///< of the lower bound
    double highest = 0;  ///< of the upper bound
  };
  std::optional<Bounds> bounds;
};

/// Over the domain, or its part in a region given in the user's coordinates. Refuses a region that misses it.
template <int Dim>
std::vector<Summary> summarise(const SplineModel<Dim>& model, std::optional<Mesh<Dim>> region, double datum,
                               const Progress& progress = {});

}  // namespace simplex_splines
