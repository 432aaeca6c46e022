#pragma once

// The projection in the record of a model that was fitted to longitudes and latitudes. The model itself knows
// only the plane, whose coordinates it takes for the user's.

#include "Geometry/EqualAreaPlane.h"
#include "Model/Model.h"

namespace simplex_splines {

/// Raises the record's format version, since an older release would take the plane for degrees.
void writePlane(ModelRecord& record, const EqualAreaPlane& plane);

/// None if the model is in the user's own coordinates.
std::optional<EqualAreaPlane> readPlane(const ModelRecord& record);

/// As `Model::extentOf`, but in longitude and latitude if the record has a plane.
ModelExtent extentForUser(const ModelRecord& record);

}  // namespace simplex_splines
