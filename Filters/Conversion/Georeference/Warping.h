#pragma once

// Copies of data sets whose points are moved in plan, as from one coordinate system to another.

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "Geometry/Simplex.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// Moves a list of points in place.
using Warp = std::function<void(Points<3>&)>;

/// Of the finite points of all ranks.
Box<2> planBoundsOf(vtkDataSet& data, Ranks& ranks);

/// The copy shares its cells and arrays with the original.
vtkSmartPointer<vtkDataSet> warped(vtkDataSet& data, const Warp& warp);

/// Adds vertices to lines and polygons where the warp would bend their edges, so that they keep their course.
/// In degrees, an edge takes the short way across the date line.
vtkSmartPointer<vtkDataSet> densifiedFor(const Warp& warp, vtkDataSet& data, bool isInDegrees);

}  // namespace simplex_splines
