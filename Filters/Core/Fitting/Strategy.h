#pragma once

// The ways in which a fit finds its mesh, and the one place that chooses among them.

#include <variant>
#include "Fitting/Adaptive/RefinedFit.h"
#include "Fitting/FitSetup.h"
#include "Statistics/FieldEstimation.h"

namespace simplex_splines {

/// Automatic refinement for data that the estimated random field describes.
struct GuidedByKriging {
  double krigingError = 0;  ///< the RMS error to expect at a new site
};
/// Automatic refinement for all other data.
struct ByCrossValidation {};
/// Automatic refinement for a few points.
struct ThroughKriging {};

struct ToTolerance {
  double tolerance = 0;
};
/// The cells of the Domain input are the mesh.
struct OnGivenCells {};
struct OnEvenCells {
  double cellSize = 0;  ///< in scaled data units
};

using Strategy =
    std::variant<GuidedByKriging, ByCrossValidation, ThroughKriging, ToTolerance, OnGivenCells, OnEvenCells>;

template <int Dim>
Strategy chooseStrategy(const FitSetup<Dim>& setup, const std::optional<FieldEstimate>& field);

/// Only a random field that describes the data can tell how much of them a cell fails to resolve.
inline NoiseModel noiseModelOf(const Strategy& strategy) {
  return std::holds_alternative<GuidedByKriging>(strategy) ? NoiseModel::MeasurementAndUnresolved
                                                           : NoiseModel::Measurement;
}

inline std::optional<double> toleranceOf(const Strategy& strategy) {
  const auto* goal = std::get_if<ToTolerance>(&strategy);
  return goal != nullptr ? std::optional(goal->tolerance) : std::nullopt;
}

/// Finds the mesh and fits on it.
template <int Dim>
RefinedFit<Dim> fitWith(const Strategy& strategy, const FitSetup<Dim>& setup, const Progress& progress);

}  // namespace simplex_splines
