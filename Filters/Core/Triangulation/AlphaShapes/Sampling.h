#pragma once

// How densely points sample their region, as their Delaunay cells tell it.

#include "Triangulation/AlphaShapes/CellSelection.h"

namespace simplex_splines {

struct Sampling {
  /// For each vertex, the median radius of the cells around it, or 0 if it has none. Unlike the distance to
  /// the nearest neighbour, that does not shrink at repeated sites or along densely sampled tracks.
  std::vector<double> spacings;
  /// Whether most points lie on tracks, sections or contours, much closer to each other than to the next
  /// line.
  bool isAlongLines = false;
};

/// `radius` has an entry for each cell. Those where it is infinite are ignored.
template <int Dim>
Sampling samplingOf(const CellSelection<Dim>& shape, const std::vector<double>& radius);

}  // namespace simplex_splines
