#pragma once

#include <vtkDataSet.h>

#include <optional>
#include <string>

#include "Conversion/FilterRun.h"
#include "Geometry/Mesh.h"

namespace simplex_splines {

template <int Dim>
struct Region {
  Mesh<Dim> area;
  std::optional<Mesh<Dim>> cells;  ///< the same in the user's own cells, if those are a mesh
};

/// From cells, or in 2D from closed outlines, of which every second one inwards is a hole.
/// `port` names the input in messages.
template <int Dim>
Region<Dim> readRegion(vtkDataSet& data, const std::string& port, FilterRun& run);

}  // namespace simplex_splines
