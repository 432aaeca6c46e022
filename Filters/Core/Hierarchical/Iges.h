#pragma once

// Writes a hierarchical B-spline as an IGES 5.3 file for CAD programs. IGES has no hierarchical splines, so
// the surface is converted, without approximation, to ordinary tensor product patches (TensorPatches.h).

#include "Hierarchical/HierarchicalModel.h"

namespace simplex_splines {

// The order of both enumerations matches the choices that ParaView's writer offers.
enum class IgesLayout { TrimmedSurface, Patches };
enum class IgesUnit { Millimeter, Centimeter, Meter, Inch, Foot };

/// Returns the text of the file. The unit is only recorded in it; the coordinates are not converted.
std::string igesText(const HierarchicalModel& model, IgesLayout layout, IgesUnit unit,
                     const Progress& progress = {});

}  // namespace simplex_splines
