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

/// The widest gap between faults that is closed, in model coordinates.
template <int Dim>
double widestCrackIn(const Domain<Dim>& domain) {
  // The cells of a 3D fit are several times this share of the domain's longest side, so they could not tell
  // such an opening from a flaw anyway. Lines in 2D come snapped together already. Set by judgement.
  constexpr double share = Dim == 2 ? 1e-5 : 0.005;
  return share * boundsOf(domain.mesh().vertices).sizes().maxCoeff();
}

/// Both are in model coordinates. Returns null if no fault comes near the domain.
template <int Dim>
std::shared_ptr<const FaultSet<Dim>> layOutFaults(const FaultMesh<Dim>& given, const Domain<Dim>& domain,
                                                  const Progress& progress = {});

}  // namespace simplex_splines
