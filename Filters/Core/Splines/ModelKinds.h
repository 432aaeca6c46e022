#pragma once

#include "Splines/Model.h"

namespace simplex_splines {

/// The model of a record whose seal and common entries are checked. Refuses an unknown kind.
std::unique_ptr<Model> readModelOfKind(const ModelRecord& record, const Quantity& quantity,
                                       const Progress& progress);

}  // namespace simplex_splines
