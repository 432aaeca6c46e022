#pragma once

#include "Splines/ErbsTin.h"

namespace simplex_splines {

/// Gives the TIN its corner gradients, and cuts its slivers. `given` is empty, or has a row for each vertex
/// with x and y for each component; what is NaN there, or on a breakline, is estimated.
void prepareHermitePatches(ErbsTin& tin, const Eigen::MatrixXd& given, const Progress& progress);

}  // namespace simplex_splines
