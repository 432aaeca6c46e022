#pragma once

// Reads files as one survey: in one coordinate system, and with one array for the value.

#include "Conversion/Surveys/SurveyFile.h"

namespace simplex_splines {

/// The first file gives the survey its value's name, and its system unless a target is asked for. Of the
/// other arrays, those stay that all files have.
void readJoinedSurvey(const std::vector<std::string>& names, const SurveyRequest& request, Ranks& ranks,
                      FilterRun& run, vtkUnstructuredGrid& grid);

}  // namespace simplex_splines
