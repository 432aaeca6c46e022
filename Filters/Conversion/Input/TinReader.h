#pragma once

#include "Conversion/Input/Measurements.h"
#include "Triangulation/Tin/Tin.h"

namespace simplex_splines {

/// In the order of the panel.
enum class LineHeights { Automatic, Own, Draped };

struct ConstraintPort {
  vtkDataSet* data = nullptr;  ///< null if it is not connected
  LineHeights heights = LineHeights::Automatic;
};

/// Lines or a chosen plane make Automatic 2D, and cells with a volume, or surfaces within one, make it 3D.
int tinDimension(const Measurements& measurements, DimensionChoice choice, vtkDataSet* breaklines,
                 vtkDataSet* boundary, bool isPlaneAutomatic, FilterRun& run);

/// The columns are the value's components. In 2D a last one carries z, unless z is the value.
template <int Dim>
TinInput<Dim> readTinInput(const Measurements& measurements, const ConstraintPort& breaklines,
                           const ConstraintPort& boundary, FilterRun& run);

}  // namespace simplex_splines
