#pragma once

// Evaluates a model whose detail is spread over the ranks. Each point is sent to the rank that holds the
// detail around it, and the results are sent back.

#include "Splines/SplineModel.h"

namespace simplex_splines {

/// `own` has this rank's blocks of the detail, and must outlive the result. That is a model of the same kind,
/// good only for `evaluate`, which all ranks must call together, each with its own points.
std::shared_ptr<const Model> sharedAmong(Ranks& ranks, const Model& own);

template <int Dim>
std::shared_ptr<const SplineModel<Dim>> sharedAmong(Ranks& ranks, const SplineModel<Dim>& own) {
  return std::dynamic_pointer_cast<const SplineModel<Dim>>(
      sharedAmong(ranks, static_cast<const Model&>(own)));
}

}  // namespace simplex_splines
