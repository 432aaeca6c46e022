#pragma once

#include "Geometry/Domain.h"

namespace simplex_splines {

/// A well-shaped mesh that covers a domain: those cells of a refined box mesh that the domain needs.
/// A mesh that followed the boundary would be full of thin cells, and thin cells leave no room for knots.
template <int Dim>
class Cover {
 public:
  /// Starts from bricks with sides of about `cellSize`.
  Cover(const Domain<Dim>& domain, double cellSize);

  /// How many cells the box mesh of such a cover has.
  static double boxCellCount(const Domain<Dim>& domain, double cellSize);

  [[nodiscard]] const Mesh<Dim>& mesh() const { return cover_.mesh; }

  /// With these cells of mesh() halved `times` over.
  [[nodiscard]] Cover refined(const std::vector<Index>& cells, int times) const;

  /// The cells around each vertex whose basis functions would join two sides of a barrier.
  [[nodiscard]] std::vector<Index> bridgingCells() const;

 private:
  Cover(const Domain<Dim>& domain, Mesh<Dim> box);

  const Domain<Dim>* domain_;
  Mesh<Dim> box_;
  SubMesh<Dim> cover_;
};

}  // namespace simplex_splines
