#pragma once

// Rebuilds a model of any kind from its stored record. This needs to know every kind, so it lies apart from
// Model/, on which the kinds depend.

#include "Model/Model.h"

namespace simplex_splines {

/// Throws an InputError if the record is damaged, has a newer format version, or holds an unknown kind of
/// model. Each rank's model has the detail of the parts that the rank holds.
std::unique_ptr<Model> modelFromRecord(ModelRecord record, const Progress& progress = {},
                                       Ranks& ranks = Ranks::alone());

}  // namespace simplex_splines
