#pragma once

// Prepares a TIN for cubic Hermite patches, which need a gradient at each corner of each triangle. Dalmo et
// al. (2014) mention patches of higher order in section 5, but use only bilinear ones.

#include "Erbs/ErbsTin.h"

namespace simplex_splines {

/// Sets the corner gradients of the TIN, and adds vertices to it where it has slivers (see SliverCutting.h).
/// `given` is empty, or holds measured gradients in model coordinates: a row for each vertex, with the
/// derivatives along x and y of each component in turn. A gradient is estimated where it is NaN, and where
/// breaklines divide the triangles around the vertex.
void prepareHermitePatches(ErbsTin& tin, const Eigen::MatrixXd& given, const Progress& progress);

}  // namespace simplex_splines
