#pragma once

#include "Splines/HierarchicalModel.h"

namespace simplex_splines {

// Both in the order of the panel.
enum class IgesLayout { TrimmedSurface, Patches };
enum class IgesUnit { Millimeter, Centimeter, Meter, Inch, Foot };

/// The model's surface as the text of an IGES 5.3 file. The unit only says what the numbers mean.
std::string igesText(const HierarchicalModel& model, IgesLayout layout, IgesUnit unit,
                     const Progress& progress = {});

}  // namespace simplex_splines
