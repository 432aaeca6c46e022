#pragma once

// The figures that the IntegrateSpline filter reports for a spline model: the area or volume of a region, the
// integral of the value over it, the integrals above and below a datum (fill and cut), and the extremes.

#include <optional>

#include "Splines/SplineModel.h"
#include "Support/Checks.h"

namespace simplex_splines {

/// The figures for one component of a model, in the user's units.
struct Summary {
  struct Integrals {
    double integral = 0;
    double above = 0;  ///< the integral of max(value - datum, 0)
    double below = 0;  ///< the integral of max(datum - value, 0)
  };
  struct Extreme {
    double value = 0;
    /// In 2D, z is the value if that is a height, and otherwise the height of the data's plane.
    std::array<double, 3> position{};
  };

  double measure = 0;  ///< the area or volume
  Integrals fit;
  Extreme minimum;
  Extreme maximum;

  struct Bounds {
    Integrals lower;
    Integrals upper;
    double lowest = 0;   ///< the minimum of the lower bound
    double highest = 0;  ///< the maximum of the upper bound
  };
  std::optional<Bounds> bounds;  ///< only for an interval model
  std::optional<double> meanError =
      std::nullopt;  ///< the standard error of the mean, for a model with errors
};

inline void checkDatum(double datum) {
  if (!(std::abs(datum) <= largestNumber)) refuse("Datum is ", datum, "; it must be a finite number.");
}

/// Converts a region from the user's coordinates to a domain in model coordinates.
template <int Dim>
std::optional<Domain<Dim>> regionIn(const Frame<Dim>& frame, std::optional<Mesh<Dim>> region) {
  if (!region) return std::nullopt;
  region->vertices = frame.toModel(region->vertices);
  return std::optional<Domain<Dim>>(std::in_place, std::move(*region), frame.tolerance());
}

[[noreturn]] inline void refuseDisjointRegion() {
  refuse("The Region does not overlap the model's domain. Is it in the same coordinates?");
}

/// Returns a summary for each component, over the domain or its overlap with a region in the user's
/// coordinates. Refuses a region that misses the domain.
template <int Dim>
std::vector<Summary> summarise(const SplineModel<Dim>& model, std::optional<Mesh<Dim>> region, double datum,
                               const Progress& progress = {}, Ranks& ranks = Ranks::alone());

}  // namespace simplex_splines
