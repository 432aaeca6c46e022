#pragma once

// The places at which the errors of an error map are worked out, one for each node. A node may lie outside
// the domain or across a fault from the cells that it acts on, so its place is moved to them.

#include "Splines/SplineModel.h"

namespace simplex_splines {

template <int Dim>
struct ErrorNodes {
  /// Those of the model's space. The barriers are in model coordinates.
  static ErrorNodes ofSpace(const SplineModel<Dim>& model, const FacetSet<Dim>& barriers);
  /// Those of a lattice that suits so many evenly spread points.
  static ErrorNodes ofLattice(const SplineModel<Dim>& model, double pointCount);

  std::optional<ErrorLattice<Dim>> lattice;
  Points<Dim> places;
  std::vector<double> spacings;  ///< from each node to the next
};

}  // namespace simplex_splines
