#pragma once

// What every way of choosing a mesh returns.

#include <string>
#include "Fitting/System/MeshFit.h"

namespace simplex_splines {

template <int Dim>
struct RefinedFit {
  std::unique_ptr<MeshFit<Dim>> fit;  ///< on the final mesh, with all rows
  bool isAtCeiling = false;           ///< it ran out of coefficients or rounds with cells still marked
  Validation validation;              ///< filled in once the mesh is final
  std::vector<std::string> warnings;
};

}  // namespace simplex_splines
