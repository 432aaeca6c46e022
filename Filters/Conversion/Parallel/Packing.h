#pragma once

// A data set as bytes, for another rank. VTK's controller sends data sets through its legacy writer, which
// rounds the origin and the spacing of an image to six digits, and cannot pass 2 GiB.

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include "Support/Ranks.h"

namespace simplex_splines {

/// Ranks count what they exchange in 32 bits. Counted in rows of so many bytes, that allows 2 TiB.
constexpr size_t packedRowSize = 1024;

/// The points, the cells and all arrays, bit for bit, filled up to whole rows.
Bytes packed(vtkDataSet& data);

/// Reads what `packed` wrote, from `start` on.
vtkSmartPointer<vtkUnstructuredGrid> unpacked(const char* start);

}  // namespace simplex_splines
