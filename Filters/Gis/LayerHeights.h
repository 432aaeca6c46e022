#pragma once

// Decides what the heights of a GIS layer's geometry stand for: the value, a third coordinate, or nothing.

#include "Formats/Tables/SurveyTable.h"
#include "Gis/FeatureVertices.h"

namespace simplex_splines {

/// Gives a z of NaN to each point or line that has none. Many programs write 0 for that, so unless
/// `keepsZeros` it also counts where it lies far from the other heights. Returns whether there are any
/// heights.
bool blankMissingHeights(bool keepsZeros, FeatureVertices& vertices, Table& table);

/// Lines that have a height are contours or breaklines, whose other fields tell how they were made or are
/// drawn. This keeps those from being guessed as the value.
void preferHeightsOfLines(bool hasHeights, Table& table);

/// For a survey whose value is a field, beside the geometry's z: says so, and gives up z if it
/// only describes stations. `request` is the user's own.
void reviewFieldBesideHeights(const ColumnRequest& request, SurveyTable& survey);

}  // namespace simplex_splines
