#pragma once

#include "Splines/ErbsTin.h"

namespace simplex_splines {

/// A long edge that passes close by a vertex, as along a convex hull, would bridge all that the data show
/// there. It gets a vertex of its own, in the TIN and in its sectors alike, if that lies within the reach of
/// the sector nearby. Returns for each sector the one that is to predict its value. Breaklines are never cut.
std::vector<Index> cutSlivers(ErbsTin& tin, SubMesh<2>& sectors, std::vector<Cell<2>> neighbours,
                              const std::vector<double>& reaches, const Progress& progress);

}  // namespace simplex_splines
