#pragma once

// Integrates a model's detail over the trimmed cells of its base. A level is one polynomial in each cell of
// its lattice, so its integral is exact: in closed form where the lattice's cells lie wholly inside, and by
// quadrature on their trimmed parts along the boundary, the faults and the creases.

#include "Geometry/Domain.h"
#include "Geometry/SharedQueries.h"
#include "Interrogation/Minimum.h"

namespace simplex_splines {

template <int Dim>
class DetailIntegrals {
 public:
  /// The patches must fill the domain, or its overlap with the region if that is not null. Both must outlive
  /// this object.
  DetailIntegrals(std::vector<Patch<Dim>> patches, const Domain<Dim>& domain, const Domain<Dim>* region);

  [[nodiscard]] double of(const LatticeSpline<Dim>& level, const Progress& progress) const;

  /// Estimates the integral of max(sign * (F - datum), 0), where F is the spline with its detail, by
  /// quadrature on many small parts.
  [[nodiscard]] double beyond(const BoundedSpline<Dim>& spline, SharedQueries<Dim>& queries, double datum,
                              double sign, const Progress& progress) const;

 private:
  [[nodiscard]] bool holdsWhole(const Box<Dim>& box) const;
  [[nodiscard]] double over(const NodeRange<Dim>& cells, const LatticeSpline<Dim>& level,
                            bool hasCopies) const;
  [[nodiscard]] double overTrimmed(const Box<Dim>& cell, const LatticeSpline<Dim>& level) const;

  std::vector<Patch<Dim>> patches_;
  std::vector<Box<Dim>> boxes_;
  BoxTree<Dim> tree_;
  const Domain<Dim>& domain_;
  const Domain<Dim>* region_;
};

}  // namespace simplex_splines
