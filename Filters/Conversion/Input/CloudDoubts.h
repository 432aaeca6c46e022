#pragma once

// Warnings for points that a filter can take, but probably not in the way that the user means.

#include <vtkDataSet.h>

#include "Conversion/FilterRun.h"
#include "Geometry/CloudShape.h"

namespace simplex_splines {

/// For the filters that work over x and y only.
constexpr const char* turnWallFirst =
    "Turn them into the xy plane with Transform, or set Dimension to confirm.";

/// `dimension` is what the filter has guessed for points of this shape.
void warnOfDoubtfulDimension(CloudShape shape, int dimension, const char* remedyForWall, FilterRun& run);

/// For points along one borehole, track or profile.
void warnOfLine(int dimension, const char* remedy, FilterRun& run);

/// The points of Bezier cells lie off their surface, and their values off the field.
void warnOfControlPoints(vtkDataSet& data, FilterRun& run);

}  // namespace simplex_splines
