#pragma once

// Turns a data set into the features of a GIS layer.

#include <vtkDataSet.h>

#include "Conversion/FilterRun.h"
#include "Gis/VectorFile.h"

namespace simplex_splines {

/// Surface cells give their outline in plan; else lines give lines; else points give points. Arrays with one
/// value for a feature become its fields. A drawing has no fields, so there a contour lies at its level.
VectorLayer vectorLayerOf(vtkDataSet& data, VectorFormat format, FilterRun& run);

}  // namespace simplex_splines
