#pragma once

// The figures that a filter puts in the field data of its output, such as RMSError. The pipeline hands field
// data on from filter to filter, also to outputs that they do not describe.

#include <vtkDataObject.h>

#include <string>

namespace simplex_splines {

/// Drops the figures of any of our filters, and leaves the user's own field data.
void removeFigures(vtkDataObject& data);

/// The figure to three digits, since an estimated error has no more. Empty if the data have no such figure.
std::string errorAsText(vtkDataObject& data, const char* figure);

}  // namespace simplex_splines
