#pragma once

// The mesh on which a spline is defined. A mesh that followed the domain's boundary would be full of thin
// cells, and thin cells leave no room for knots. So the mesh only covers the domain: it is those cells of a
// well-shaped mesh of a box that the domain needs, slit along the faults.

#include "Geometry/Bisection.h"
#include "Geometry/Breaks.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

template <int Dim>
class Cover {
 public:
  /// Starts from squares or cubes (bricks) with sides of about `cellSize`. The domain must outlive the cover.
  Cover(const Domain<Dim>& domain, double cellSize);
  /// Starts from a mesh with edges along the faults. The domain and the faults must outlive the cover.
  Cover(const Domain<Dim>& domain, Mesh<Dim> box, const std::vector<Segment>* faults);

  /// How many cells the box mesh of such a cover has.
  static double boxCellCount(const Domain<Dim>& domain, double cellSize);

  [[nodiscard]] const Mesh<Dim>& mesh() const { return cover_.mesh; }

  /// A cover in which these cells of mesh() are bisected.
  [[nodiscard]] Cover refined(std::vector<Halving> halvings) const;

  /// The cells to bisect because their basis functions would join the two sides of a gap in the domain, or
  /// of a fault that ends outside it.
  [[nodiscard]] std::vector<Halving> bridgingCells() const;
  [[nodiscard]] std::vector<Halving> cellsLongerThan(double length) const;

 private:
  const Domain<Dim>* domain_;
  const std::vector<Segment>* faults_;
  Mesh<Dim> box_;
  SubMesh<Dim> cover_;
};

}  // namespace simplex_splines
