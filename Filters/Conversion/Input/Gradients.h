#pragma once

#include <vtkDataArray.h>
#include "Geometry/Mesh.h"

namespace simplex_splines {

/// The gradients at these points, with `dimension` columns for each component of the value, and NaN where
/// none is measured.
Eigen::MatrixXd readGradients(vtkDataArray& array, const std::vector<Index>& points, int dimension,
                              int components);

/// A row for each point: a slope for each component, and then the unit vector along which they were measured.
/// `directions` holds vectors, or azimuths in degrees.
Eigen::MatrixXd readDirectedSlopes(vtkDataArray& slopes, vtkDataArray& directions,
                                   const std::vector<Index>& points, int dimension, int components);

}  // namespace simplex_splines
