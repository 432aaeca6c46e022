#pragma once

#include "Interrogation/Summary.h"
#include "Splines/DomainModel.h"

namespace simplex_splines {

/// What `summarise` gives, for a model of any kind that is smooth within the cells of its mesh. It works by
/// adaptive quadrature and search, so it is exact for integrals up to degree 7, and proves nothing else.
std::vector<Summary> summariseBySampling(const DomainModel<2>& model, std::optional<Mesh<2>> region,
                                         double datum, const Progress& progress = {});

}  // namespace simplex_splines
