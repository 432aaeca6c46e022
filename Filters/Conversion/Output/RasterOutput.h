#pragma once

// Writes an image, of which each rank may have a piece, as a GeoTIFF.

#include <vtkDataObject.h>

#include "Conversion/FilterRun.h"

namespace simplex_splines {

/// Each point is the centre of a cell. There is a band for each level of z, rising, and within a level for
/// each component. If `arrayName` is empty, the active point array is written.
void writeGeoTiff(vtkDataObject* input, const std::string& arrayName, const std::string& fileName,
                  FilterRun& run);

}  // namespace simplex_splines
