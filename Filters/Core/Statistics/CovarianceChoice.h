#pragma once

// Which covariance functions to krige with. docs/method.md describes both ways under "Kriging as a guide".

#include <optional>

#include "Statistics/Covariance.h"

namespace simplex_splines {

/// About a thousand, for points that are too few to single one out.
template <int Dim>
std::vector<Covariance<Dim>> plausibleCovariances(const Points<Dim>& points);

/// The one under which the data are most likely, with one level of noise. Gives nothing if that has the
/// roughest shape, which a penalty on bending matches.
template <int Dim>
std::optional<Covariance<Dim>> likeliestSmoothCovariance(const KrigingData<Dim>& data,
                                                         const Progress& progress);

}  // namespace simplex_splines
