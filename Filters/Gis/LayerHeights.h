#pragma once

// Decides what the heights of a GIS layer's geometry stand for: the value, a third coordinate, or nothing.

#include "Formats/Tables/SurveyTable.h"
#include "Gis/FeatureVertices.h"

namespace simplex_splines {

/// Many programs write a z of 0 where they have none. So a point or line with only that gets NaN, if 0 lies
/// far from the other heights. Returns whether there are any heights.
bool blankMissingHeights(FeatureVertices& vertices, Table& table);

/// Lines that have a height are contours or breaklines, whose other fields tell how they were made or are
/// drawn. This keeps those from being guessed as the value.
void preferHeightsOfLines(bool hasHeights, Table& table);

/// For a survey whose value is a field, beside the geometry's z: says so, and gives up z if it
/// only describes stations. `request` is the user's own.
void reviewFieldBesideHeights(const ColumnRequest& request, SurveyTable& survey);

}  // namespace simplex_splines
