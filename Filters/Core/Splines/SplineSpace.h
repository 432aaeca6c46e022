#pragma once

#include <memory>
#include "Splines/Basis.h"
#include "Splines/Spline.h"

namespace simplex_splines {

struct ModelRecord;

constexpr int highestDegree = 4;

/// The splines of one basis and degree on a mesh. A fault is a slit in the mesh. A crease is an inner facet
/// across which the slope may jump.
template <int Dim>
class SplineSpace : public std::enable_shared_from_this<SplineSpace<Dim>> {
 public:
  SplineSpace(Mesh<Dim> mesh, int degree, std::vector<Facet<Dim>> creases)
      : mesh_(std::move(mesh)), degree_(degree), adjacency_(mesh_), creases_(std::move(creases)) {
    for (Facet<Dim>& crease : creases_) crease = sorted(crease);
    std::sort(creases_.begin(), creases_.end());
  }
  SplineSpace(const SplineSpace&) = delete;
  SplineSpace& operator=(const SplineSpace&) = delete;
  virtual ~SplineSpace() = default;

  [[nodiscard]] const Mesh<Dim>& mesh() const { return mesh_; }
  [[nodiscard]] const Adjacency<Dim>& adjacency() const { return adjacency_; }
  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] const std::vector<Facet<Dim>>& creases() const { return creases_; }
  [[nodiscard]] bool isCrease(CellSide side) const {
    return !creases_.empty() && std::binary_search(creases_.begin(), creases_.end(),
                                                   sorted(without(mesh_.cells[side.cell], side.side)));
  }

  [[nodiscard]] virtual Index coefficientCount() const = 0;
  /// Those of the cell's polynomial, which is the spline in the middle of the cell.
  [[nodiscard]] virtual Span<Index> coefficientsOf(Index cell) const = 0;
  /// Their weights in that polynomial, at any u.
  virtual void polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 1>* weights) const = 0;
  virtual void polynomialAt(Index cell, const Point<Dim>& u, Jet<Dim, 2>* weights) const = 0;
  /// Whether neighbouring cells have the same coefficients on their common face.
  [[nodiscard]] virtual bool sharesCoefficients() const = 0;

  /// Where each coefficient sits: a linear function's coefficients are its values there.
  [[nodiscard]] virtual Points<Dim> abscissae() const = 0;
  /// The control net, over the coefficients.
  [[nodiscard]] virtual std::vector<Cell<Dim>> controlCells() const = 0;
  /// The vertices that repeat as their own knots.
  [[nodiscard]] virtual Index repeatedKnotCount() const = 0;

  /// The space must outlive its basis.
  [[nodiscard]] virtual std::unique_ptr<Basis<Dim>> basis(BasisUse use, const Progress& progress) const = 0;
  /// For a space that a shared pointer owns.
  [[nodiscard]] virtual std::unique_ptr<Spline<Dim>> spline(Eigen::MatrixXd coefficients,
                                                            const Progress& progress) const = 0;
  /// Writes its kind and its knots.
  virtual void write(ModelRecord& record) const = 0;

 private:
  Mesh<Dim> mesh_;
  int degree_;
  Adjacency<Dim> adjacency_;
  std::vector<Facet<Dim>> creases_;
};

}  // namespace simplex_splines
