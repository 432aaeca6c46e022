#pragma once

#include <optional>

#include "Splines/SplineModel.h"
#include "Support/Checks.h"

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

inline void checkDatum(double datum) {
  if (!(std::abs(datum) <= largestNumber)) refuse("Datum is ", datum, "; it must be a finite number.");
}

/// A region of the user's, in the model's coordinates.
template <int Dim>
std::optional<Domain<Dim>> regionIn(const Frame<Dim>& frame, std::optional<Mesh<Dim>> region) {
  if (!region) return std::nullopt;
  region->vertices = frame.toModel(region->vertices);
  return std::optional<Domain<Dim>>(std::in_place, std::move(*region), frame.tolerance());
}

[[noreturn]] inline void refuseDisjointRegion() {
  refuse("The Region does not overlap the model's domain. Is it in the same coordinates?");
}

/// Over the domain, or its part in a region given in the user's coordinates. Refuses a region that misses it.
template <int Dim>
std::vector<Summary> summarise(const SplineModel<Dim>& model, std::optional<Mesh<Dim>> region, double datum,
                               const Progress& progress = {});

}  // namespace simplex_splines
