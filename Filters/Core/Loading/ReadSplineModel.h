#pragma once

// Rebuilds a SplineModel from a record of the kind "DMS" or "Simplicial".

#include "Splines/SplineModel.h"

namespace simplex_splines {

/// The caller, modelFromRecord, has already checked the record's checksum, kind and dimension.
template <int Dim>
std::unique_ptr<Model> readSplineModel(const ModelRecord& record, const Quantity& quantity,
                                       const Progress& progress);

}  // namespace simplex_splines
