#pragma once

// The half-widths of an interval fit, for each usable point. They come from the array `name`. Where that is
// NaN, or if the name is empty, `usual` applies.

#include "Conversion/Input/Measurements.h"

namespace simplex_splines {

std::vector<double> valueUncertainties(const Measurements& measurements, const std::string& name,
                                       double usual);

/// Along the axes in which the filter works. For data in degrees, each box holds the one that was given to
/// the east and north.
Points<3> positionUncertainties(const Measurements& measurements, const std::string& name,
                                const Point<3>& usual, int dimension, const Georeference& georeference);

}  // namespace simplex_splines
