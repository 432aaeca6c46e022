#pragma once

// Samples a domain by area or volume, for averages over it.

#include "Geometry/Domain.h"

namespace simplex_splines {

/// The same places each time, spread evenly over the domain.
template <int Dim>
Points<Dim> randomPlacesIn(const Domain<Dim>& domain, size_t count);

}  // namespace simplex_splines
