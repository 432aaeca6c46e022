#pragma once

// A column of elevations is a third coordinate in a borehole or a cast, but only a property of the place at a
// weather station. This file tells the two apart by whether the points form profiles: several at or near one
// place, or in a steep straight row, as in a deviated hole.

#include "Formats/Tables/Table.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// The columns must hold numbers. Their names give their units; without one, the unit is taken to be z's.
bool formsProfiles(const TableColumn& x, const TableColumn& y, const TableColumn& z, Ranks& ranks);

/// Whether the points' box is about as tall as it is wide. That of stations is far flatter, or, with x and y
/// in degrees and z in metres, far taller.
bool hasShapeOfBody(const TableColumn& x, const TableColumn& y, const TableColumn& z, Ranks& ranks);

}  // namespace simplex_splines
