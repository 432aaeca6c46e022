#pragma once

// Surveyors' files (PNEZD, PENZD) have no header, and start each row with a point number. This file tells
// such a number from an x that happens to be whole, as on a lattice or along a track.

#include "Formats/Tables/Table.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// Whether a table without names holds a point number, two coordinates, and then a height or a description.
bool startsWithPointNumbers(const Table& table, Ranks& ranks);

/// Whether the column holds distinct whole numbers, most of them consecutive, and too many to be so by
/// chance.
bool holdsSerialNumbers(const TableColumn& column, Ranks& ranks);

/// Whether the column holds text or whole numbers, as the descriptions and feature codes of points do.
bool holdsPointCodes(const TableColumn& column, Ranks& ranks);

}  // namespace simplex_splines
