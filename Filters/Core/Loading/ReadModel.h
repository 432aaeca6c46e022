#pragma once

// Rebuilds a model of any kind from its stored record. This needs to know every kind, so it lies apart from
// Model/, on which the kinds depend.

#include "Model/Model.h"

namespace simplex_splines {

/// Throws an InputError if the record is damaged, has a newer format version, or holds an unknown kind of
/// model.
std::unique_ptr<Model> modelFromRecord(const ModelRecord& record, const Progress& progress = {});

}  // namespace simplex_splines
