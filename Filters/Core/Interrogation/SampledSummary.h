#pragma once

// Integrals and extremes of 2D models that have no exact method, such as ERBS blends and hierarchical
// B-splines. They are estimated from samples, by adaptive quadrature and search.

#include "Interrogation/Summary.h"
#include "Model/DomainModel.h"

namespace simplex_splines {

/// The counterpart of `summarise` for any model that is smooth within the cells of its mesh. The integral is
/// exact where the model is a polynomial of degree 7 or less in each cell; the other results are estimates.
/// Refuses a model of a surface in space, and a region that misses the domain.
std::vector<Summary> summariseBySampling(const DomainModel<2>& model, std::optional<Mesh<2>> region,
                                         double datum, const Progress& progress = {});

}  // namespace simplex_splines
