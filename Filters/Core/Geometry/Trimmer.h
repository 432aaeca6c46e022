#pragma once

// The cells of a spline's mesh reach beyond its domain, but integrals and extremes must cover the domain
// only. A Trimmer cuts a cell down to its exact intersection with the domain, as a list of convex polytopes.

#include <memory>
#include "Geometry/Domain.h"
#include "Geometry/Polytope.h"

namespace simplex_splines {

/// A tree of the bounding boxes of the cells, with the cells' numbers.
template <int Dim>
BoxTree<Dim> treeOfCells(const Mesh<Dim>& mesh) {
  std::vector<Box<Dim>> boxes;
  boxes.reserve(mesh.cells.size());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) boxes.push_back(boundsOf(mesh.corners(cell)));
  return BoxTree<Dim>(boxes);
}

template <int Dim>
class Trimmer {
 public:
  /// `region` optionally restricts the result further. It and the domain must outlive the Trimmer.
  explicit Trimmer(const Domain<Dim>& domain, const Domain<Dim>* region = nullptr)
      : domain_(domain),
        cells_(treeOfCells(domain.mesh())),
        toRegion_(region != nullptr ? std::make_unique<Trimmer>(*region) : nullptr) {}

  /// Intersects `parts`, which must lie within `cell`, with the domain. This overload ignores the region.
  [[nodiscard]] std::vector<Polytope<Dim>> trim(const Corners<Dim>& cell,
                                                std::vector<Polytope<Dim>> parts) const {
    if (!domain_.boundaryMeets(cell, -domain_.tolerance())) {
      if (!domain_.contains(centroid(cell))) parts.clear();
      return parts;
    }
    std::vector<Polytope<Dim>> kept;
    cells_.anyNear(boundsOf(cell), [&](Index near) {
      const Corners<Dim> corners = domain_.mesh().corners(near);
      // A flat cell has no volume to add, and its barycentric coordinates are unreliable.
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

  /// The part of the cell that lies in the domain, and also in the region if there is one.
  [[nodiscard]] std::vector<Polytope<Dim>> trim(const Corners<Dim>& cell) const {
    return trimToRegion(cell, {Polytope<Dim>(cell)});
  }

  /// The same for some parts of the cell.
  [[nodiscard]] std::vector<Polytope<Dim>> trimToRegion(const Corners<Dim>& cell,
                                                        std::vector<Polytope<Dim>> parts) const {
    parts = trim(cell, std::move(parts));
    return toRegion_ ? toRegion_->trim(cell, std::move(parts)) : parts;
  }

 private:
  const Domain<Dim>& domain_;
  BoxTree<Dim> cells_;
  std::unique_ptr<Trimmer> toRegion_;
};

}  // namespace simplex_splines
