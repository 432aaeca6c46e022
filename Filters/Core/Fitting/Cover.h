#pragma once

#include "Geometry/Bisection.h"
#include "Geometry/Breaks.h"
#include "Geometry/Domain.h"

namespace simplex_splines {

/// A well-shaped mesh that covers a domain: those cells of a refined box mesh that the domain needs, slit
/// along its faults. A mesh that followed the boundary would be full of thin cells, and thin cells leave no
/// room for knots.
template <int Dim>
class Cover {
 public:
  /// Starts from bricks with sides of about `cellSize`.
  Cover(const Domain<Dim>& domain, double cellSize);
  /// Starts from a mesh with edges along the faults. Both must outlive the cover.
  Cover(const Domain<Dim>& domain, Mesh<Dim> box, const std::vector<Segment>* faults);

  /// How many cells the box mesh of such a cover has.
  static double boxCellCount(const Domain<Dim>& domain, double cellSize);

  [[nodiscard]] const Mesh<Dim>& mesh() const { return cover_.mesh; }

  /// With these cells of mesh() halved.
  [[nodiscard]] Cover refined(std::vector<Halving> halvings) const;

  /// The cells around each vertex whose basis functions would join two sides of a barrier.
  [[nodiscard]] std::vector<Halving> bridgingCells() const;
  [[nodiscard]] std::vector<Halving> cellsLongerThan(double length) const;

 private:
  const Domain<Dim>* domain_;
  const std::vector<Segment>* faults_;
  Mesh<Dim> box_;
  SubMesh<Dim> cover_;
};

}  // namespace simplex_splines
