#pragma once

#include <memory>
#include "Geometry/Domain.h"
#include "Geometry/Polytope.h"

namespace simplex_splines {

template <int Dim>
BoxTree<Dim> treeOfCells(const Mesh<Dim>& mesh) {
  std::vector<Box<Dim>> boxes;
  boxes.reserve(mesh.cells.size());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) boxes.push_back(boundsOf(mesh.corners(cell)));
  return BoxTree<Dim>(boxes);
}

/// Cuts cells down to a domain, or to its part in an optional region, exactly.
template <int Dim>
class Trimmer {
 public:
  explicit Trimmer(const Domain<Dim>& domain, const Domain<Dim>* region = nullptr)
      : domain_(domain),
        cells_(treeOfCells(domain.mesh())),
        toRegion_(region != nullptr ? std::make_unique<Trimmer>(*region) : nullptr) {}

  /// What lies in the domain of some convex parts of a cell, as convex parts.
  [[nodiscard]] std::vector<Polytope<Dim>> trim(const Corners<Dim>& cell,
                                                std::vector<Polytope<Dim>> parts) const {
    if (!domain_.boundaryMeets(cell, -domain_.tolerance())) {
      if (!domain_.contains(centroid(cell))) parts.clear();
      return parts;
    }
    std::vector<Polytope<Dim>> kept;
    cells_.anyNear(boundsOf(cell), [&](Index near) {
      const Corners<Dim> corners = domain_.mesh().corners(near);
      if (smallestHeight<Dim>(corners) <= 1e-14 * longestEdge(corners)) return false;
      const SimplexForms<Dim> forms = barycentricForms<Dim>(corners, corners[0]);
      for (const Polytope<Dim>& part : parts) {
        Polytope<Dim> shared = part.clipped(forms, corners[0]);
        if (!shared.empty()) kept.push_back(std::move(shared));
      }
      return false;
    });
    return kept;
  }

  [[nodiscard]] std::vector<Polytope<Dim>> trim(const Corners<Dim>& cell) const {
    std::vector<Polytope<Dim>> parts = trim(cell, {Polytope<Dim>(cell)});
    return toRegion_ ? toRegion_->trim(cell, std::move(parts)) : parts;
  }

 private:
  const Domain<Dim>& domain_;
  BoxTree<Dim> cells_;
  std::unique_ptr<Trimmer> toRegion_;
};

}  // namespace simplex_splines
