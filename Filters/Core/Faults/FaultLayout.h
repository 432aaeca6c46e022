#pragma once

// Prepares the user's faults for cutting a mesh, by deciding what each stretch of their rims is:
//
// - Next to another surface it is a crack or a junction, and is sealed.
// - On or outside the boundary of the domain, the fault is drawn on from there. The mesh overhangs the
// domain,
//   and would otherwise join the two sides around the rim.
// - Anywhere else it is a tip, at which the throw dies out.

#include <memory>
#include "Faults/FaultSet.h"
#include "Geometry/Domain.h"
#include "Support/Progress.h"

namespace simplex_splines {

/// Both are in model coordinates. Returns null if no fault comes near the domain.
template <int Dim>
std::shared_ptr<const FaultSet<Dim>> layOutFaults(const FaultMesh<Dim>& given, const Domain<Dim>& domain,
                                                  const Progress& progress = {});

}  // namespace simplex_splines
