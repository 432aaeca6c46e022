#pragma once

// What a reader has to say about the units of a survey.

#include "Conversion/FilterRun.h"
#include "Conversion/Surveys/SurveyGrid.h"

namespace simplex_splines {

/// Warns if the system, or the names of the columns, give the heights another unit than x and y.
void warnOfMixedUnits(const Reading& reading, const CoordinateSystem& system, FilterRun& run);

/// For coordinates in no known system: a note if they look like longitude and latitude.
std::optional<std::string> hintAtDegrees(const Reading& reading, const Box<2>& bounds);

}  // namespace simplex_splines
