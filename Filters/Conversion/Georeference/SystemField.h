#pragma once

// The coordinate system in the field data: CRS holds its WKT, and CRSName and CRSUnit say it in words.

#include <vtkDataObject.h>

#include "Gis/CoordinateSystem.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// Of the first rank and block that state one. Null, and a CRS that is no coordinate system, give none.
/// Refuses blocks in different systems.
CoordinateSystem systemOf(vtkDataObject* data, Ranks& ranks);

bool statesSystem(vtkDataObject& data);

/// The unknown system removes any earlier one.
void setSystem(vtkDataObject& data, const CoordinateSystem& system);

}  // namespace simplex_splines
