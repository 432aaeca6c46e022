#pragma once

// Repeats the fit of base and detail without each fold of the rows, with the mesh and the priors that were
// chosen for all of them. An interval fit needs the residual of every row from a fit that has not seen it.

#include "Fitting/Detail/LevelFit.h"
#include "Fitting/System/MeshFit.h"
#include "Fitting/System/RefittedRows.h"

namespace simplex_splines {

struct TunedLevel {
  int octave = 0;
  LevelPrior prior;
};

template <int Dim>
struct DetailRecipe {
  const Ladder<Dim>& ladder;
  const MeshPieces<Dim>& pieces;
  const std::vector<std::vector<TunedLevel>>& levels;  ///< for each component
};

/// The two lists hold the same rows, in one process, with the residuals of the base and of the whole model.
template <int Dim>
std::shared_ptr<const RefittedRows<Dim>> refitInFolds(const SortedRows<Dim>& ofBase,
                                                      const SortedRows<Dim>& ofModel, MeshFit<Dim>& base,
                                                      const DetailRecipe<Dim>& recipe,
                                                      const Progress& progress);

}  // namespace simplex_splines
