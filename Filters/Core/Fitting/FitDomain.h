#pragma once

#include "Fitting/FitOptions.h"
#include "Geometry/Mesh.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// Beyond one and a half times this many points, choices are made on a sample of this size.
constexpr double sampleSize = 100'000;

/// On all ranks: a sample of the points that has the same bounds, or all points if they are few.
template <int Dim>
Points<Dim> summaryOf(const Points<Dim>& points, Ranks& ranks);

template <int Dim>
struct FoundDomain {
  Mesh<Dim> mesh;
  std::optional<double> radius;
};

/// A domain that holds the points of all ranks, from their summary and the few points that its shape misses.
template <int Dim>
FoundDomain<Dim> findDomain(const Points<Dim>& points, Points<Dim> summary, DomainShape shape,
                            double tolerance, Ranks& ranks, const Progress& progress);

}  // namespace simplex_splines
