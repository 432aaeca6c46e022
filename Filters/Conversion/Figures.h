#pragma once

// The figures that a filter puts in the field data of its output, such as RMSError. The pipeline hands field
// data on from filter to filter, also to outputs that they do not describe.

#include <vtkDataObject.h>

namespace simplex_splines {

/// Drops the figures of any of our filters, and leaves the user's own field data.
void removeFigures(vtkDataObject& data);

}  // namespace simplex_splines
