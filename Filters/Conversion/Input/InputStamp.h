#pragma once

#include <vtkDataObject.h>

#include <vector>

namespace simplex_splines {

/// Changes whenever the geometry or an array of the input does. The input's own time will not do: ParaView
/// hands over a fresh shallow copy for every run.
void appendStamp(vtkDataObject* input, std::vector<vtkMTimeType>& stamp);

}  // namespace simplex_splines
