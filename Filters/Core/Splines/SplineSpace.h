#pragma once

// The interface of a spline space: all splines of one basis and degree on a mesh. Fitting works through it
// and so serves both bases, those in Dms/ and in Simplicial/.
//
// A fault, across which the value may jump, is a slit in the mesh, or else passes through cells that the mesh
// then holds once for each side (Faults/CutCells.h). A crease, across which the slope may jump, is an inner
// facet that the space lists.

#include <memory>
#include "Faults/CutCells.h"
#include "Splines/Basis.h"
#include "Splines/Spline.h"

namespace simplex_splines {

struct ModelRecord;

constexpr int highestDegree = 4;

template <int Dim>
class SplineSpace : public std::enable_shared_from_this<SplineSpace<Dim>> {
 public:
  SplineSpace(Mesh<Dim> mesh, int degree, std::vector<Facet<Dim>> creases)
      : mesh_(std::move(mesh)), degree_(degree), adjacency_(mesh_), creases_(std::move(creases)) {
    for (Facet<Dim>& crease : creases_) crease = sorted(crease);
    std::sort(creases_.begin(), creases_.end());
  }
  /// The cells of another space, with the copies that faults ask for in place of any that it has.
  SplineSpace(const SplineSpace& other, std::shared_ptr<const CutCells<Dim>> cuts)
      : SplineSpace(other.originalMesh(), other.degree_, other.creases_) {
    cuts_ = std::move(cuts);
    for (const Index original : cuts_->originalsOfAdded) {
      mesh_.cells.push_back(other.mesh_.cells[original]);
      adjacency_.neighbours.push_back(other.adjacency_.neighbours[original]);
    }
  }
  SplineSpace(const SplineSpace&) = delete;
  SplineSpace& operator=(const SplineSpace&) = delete;
  virtual ~SplineSpace() = default;

  [[nodiscard]] const Mesh<Dim>& mesh() const { return mesh_; }
  /// It names only original cells, also as the neighbours of a copy.
  [[nodiscard]] const Adjacency<Dim>& adjacency() const { return adjacency_; }
  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] const std::vector<Facet<Dim>>& creases() const { return creases_; }
  [[nodiscard]] bool isCrease(CellSide side) const {
    return !creases_.empty() && std::binary_search(creases_.begin(), creases_.end(),
                                                   sorted(without(mesh_.cells[side.cell], side.side)));
  }

  /// Null unless faults pass through the cells.
  [[nodiscard]] const CutCells<Dim>* cuts() const { return cuts_.get(); }
  [[nodiscard]] Index originalOf(Index cell) const { return cuts_ ? cuts_->originalOf(cell) : cell; }
  [[nodiscard]] Index originalCellCount() const { return cuts_ ? cuts_->originalCount() : mesh_.cellCount(); }
  /// The mesh without the further copies of its cells.
  [[nodiscard]] Mesh<Dim> originalMesh() const {
    return {mesh_.vertices, {mesh_.cells.begin(), mesh_.cells.begin() + originalCellCount()}};
  }
  /// The pairs of neighbouring cells across whose common facet the spline is continuous.
  [[nodiscard]] std::vector<Link> links() const {
    if (cuts_) return cuts_->links;
    std::vector<Link> all;
    for (const CellSide side : innerSides(adjacency_))
      all.push_back({side, adjacency_.neighbours[side.cell][side.side]});
    return all;
  }

  [[nodiscard]] virtual Index coefficientCount() const = 0;
  /// The numbers of the coefficients that determine the cell's polynomial. That is the polynomial which the
  /// spline equals in the middle of the cell, away from the knots.
  [[nodiscard]] virtual Span<Index> coefficientsOf(Index cell) const = 0;
  /// Writes the weight of each of those coefficients in the cell's polynomial at u, in the same order. The
  /// point may lie outside the cell.
  virtual void polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 1>* weights) const = 0;
  virtual void polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 2>* weights) const = 0;
  /// A coefficient that acts on a cell's copy, but belongs to the polynomial of no cell on that side of the
  /// fault. `weights` are those of the cell's own coefficients with which it would continue their polynomial.
  struct LooseCoefficient {
    Index number;
    Eigen::VectorXd weights;
  };
  [[nodiscard]] virtual std::vector<LooseCoefficient> looseCoefficientsOn(Index /*cell*/) const { return {}; }
  /// Whether neighbouring cells have the same coefficients on their common face.
  [[nodiscard]] virtual bool sharesCoefficients() const = 0;

  /// The Greville abscissae, a position for each coefficient. The coefficients of a linear function are its
  /// values at these positions.
  [[nodiscard]] virtual Points<Dim> abscissae() const = 0;
  /// The simplices of the control net, whose vertex numbers are the numbers of coefficients.
  [[nodiscard]] virtual std::vector<Cell<Dim>> controlCells() const = 0;
  /// The number of vertices whose first knot coincides with them, so that the spline is less smooth there.
  [[nodiscard]] virtual Index repeatedKnotCount() const = 0;

  /// Prepares the basis functions for evaluation. The space must outlive the result.
  [[nodiscard]] virtual std::unique_ptr<Basis<Dim>> basis(BasisUse use, const Progress& progress) const = 0;
  /// The spline with these coefficients, a column for each component. It shares ownership of the space, so
  /// the space must be owned by a std::shared_ptr.
  [[nodiscard]] virtual std::unique_ptr<Spline<Dim>> spline(Eigen::MatrixXd coefficients,
                                                            const Progress& progress) const = 0;
  /// Adds the entries "Kind" and "Knots" to the record.
  virtual void write(ModelRecord& record) const = 0;

 private:
  Mesh<Dim> mesh_;
  int degree_;
  Adjacency<Dim> adjacency_;
  std::vector<Facet<Dim>> creases_;
  std::shared_ptr<const CutCells<Dim>> cuts_;
};

}  // namespace simplex_splines
