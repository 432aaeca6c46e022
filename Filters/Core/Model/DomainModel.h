#pragma once

// The base class of models that are defined cell by cell on a mesh. The mesh covers the domain and may reach
// beyond it. This class converts the user's coordinates, locates the points and handles those outside the
// domain, so a derived class only supplies values and derivatives in model coordinates (see Frame.h).

#include "Faults/CutCells.h"
#include "Geometry/Breaks.h"
#include "Geometry/Domain.h"
#include "Geometry/Frame.h"
#include "Model/JetSource.h"
#include "Model/Model.h"

namespace simplex_splines {

template <int Dim>
class DomainModel : public Model, public JetSource<Dim> {
 public:
  /// `domain` and `mesh` are in model coordinates. Any `cuts` must live as long as the mesh.
  DomainModel(Quantity quantity, const Frame<Dim>& frame, std::shared_ptr<const Domain<Dim>> domain,
              std::shared_ptr<const Mesh<Dim>> mesh, const CutCells<Dim>* cuts = nullptr);

  [[nodiscard]] const Frame<Dim>& frame() const { return frame_; }
  [[nodiscard]] const Domain<Dim>& domain() const { return *domain_; }
  [[nodiscard]] const std::shared_ptr<const Domain<Dim>>& sharedDomain() const { return domain_; }
  [[nodiscard]] const Mesh<Dim>& mesh() const { return *mesh_; }
  /// Null unless faults pass through the cells of the mesh.
  [[nodiscard]] const CutCells<Dim>* cuts() const { return cuts_; }
  /// The faults and creases of a 2D model, in model coordinates.
  [[nodiscard]] virtual BreakLines breakLines() const { return {}; }

  /// The cell that holds u, which is in model coordinates; noIndex if u lies outside the domain, or in
  /// a masked fault block.
  [[nodiscard]] Index cellAt(const Point<Dim>& u) const {
    const Index cell = locator_.locate(u);
    return isInDomain(cell, u) ? copyAt(cell, u) : noIndex;
  }

  [[nodiscard]] int dimension() const final { return Dim; }
  [[nodiscard]] bool hasBounds() const override { return false; }
  void evaluateBatch(const double* positions, Index count, Outside outside,
                     const Samples& samples) const final;

 protected:
  /// The two halves of `evaluateBatch`. The first finds each point in model coordinates and its cell, which
  /// is noIndex if it gets no value. `inside` may be null.
  void locateBatch(const double* positions, Index count, Outside outside, Point<Dim>* points, Index* cells,
                   char* inside) const;
  void sampleBatch(const Points<Dim>& points, const std::vector<Index>& cells, const Samples& samples) const;

 private:
  [[nodiscard]] bool isInDomain(Index cell, const Point<Dim>& u) const {
    return cell != noIndex && (whollyInside_[cell] || domain_->contains(u));
  }
  [[nodiscard]] Index copyAt(Index cell, const Point<Dim>& u) const {
    if (cuts_ == nullptr || cell == noIndex) return cell;
    const Index copy = cuts_->copyAt(cell, u);
    return cuts_->isMasked[copy] ? noIndex : copy;
  }

  /// Writes the values, and the derivatives up to Order with respect to the user's coordinates.
  template <int Order>
  void writeSamples(const Points<Dim>& points, const std::vector<Index>& cells, const Samples& samples) const;
  /// A model with bounds overrides this to write `lower` and `upper`. It is called after the values are
  /// written.
  virtual void writeBounds(const Points<Dim>&, const std::vector<Index>&, const Samples&) const {}
  /// Likewise for a model with errors.
  virtual void writeErrors(const Points<Dim>&, const std::vector<Index>&, const Samples&) const {}

  Frame<Dim> frame_;
  std::shared_ptr<const Domain<Dim>> domain_;
  std::shared_ptr<const Mesh<Dim>> mesh_;
  const CutCells<Dim>* cuts_;
  CellLocator<Dim> locator_;
  Flags whollyInside_;  ///< marks the cells in which points need no test against the domain
};

/// Calls `use` with the model as a DomainModel of its dimension.
template <class Use>
void withDomainModel(const Model& model, const Use& use) {
  if (model.dimension() == 2) {
    use(dynamic_cast<const DomainModel<2>&>(model));
  } else {
    use(dynamic_cast<const DomainModel<3>&>(model));
  }
}

}  // namespace simplex_splines
