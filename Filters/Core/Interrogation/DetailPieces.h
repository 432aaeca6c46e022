#pragma once

// Cuts the polynomial pieces of a base further, into those of the model with its detail. The lattices of the
// levels are nested, so the cells of the finest level that acts on a piece decide.

#include "Interrogation/Pieces.h"
#include "Splines/Lattice/Detail.h"

namespace simplex_splines {

/// Refuses the input if there would be more than `most` pieces.
template <int Dim>
std::vector<Piece<Dim>> cutAlongLattices(const std::vector<Piece<Dim>>& pieces, const Detail<Dim>& detail,
                                         double most, const Progress& progress);

}  // namespace simplex_splines
