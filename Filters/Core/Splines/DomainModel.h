#pragma once

#include "Geometry/Breaks.h"
#include "Geometry/Domain.h"
#include "Geometry/Frame.h"
#include "Splines/JetSource.h"
#include "Splines/Model.h"

namespace simplex_splines {

/// A model given cell by cell on a mesh that covers its domain, and trimmed to that domain. A kind of model
/// only supplies its values and derivatives in model coordinates.
template <int Dim>
class DomainModel : public Model, public JetSource<Dim> {
 public:
  DomainModel(Quantity quantity, const Frame<Dim>& frame, std::shared_ptr<const Domain<Dim>> domain,
              std::shared_ptr<const Mesh<Dim>> mesh);

  [[nodiscard]] const Frame<Dim>& frame() const { return frame_; }
  [[nodiscard]] const Domain<Dim>& domain() const { return *domain_; }
  [[nodiscard]] const std::shared_ptr<const Domain<Dim>>& sharedDomain() const { return domain_; }
  [[nodiscard]] const Mesh<Dim>& mesh() const { return *mesh_; }
  /// In model coordinates. Only 2D models have any.
  [[nodiscard]] virtual BreakLines breakLines() const { return {}; }

  /// The cell that holds a point in model coordinates; noIndex outside the domain.
  [[nodiscard]] Index cellAt(const Point<Dim>& u) const {
    const Index cell = locator_.locate(u);
    return isInDomain(cell, u) ? cell : noIndex;
  }

  [[nodiscard]] int dimension() const final { return Dim; }
  [[nodiscard]] bool hasBounds() const override { return false; }
  void evaluateBatch(const double* positions, Index count, Outside outside,
                     const Samples& samples) const final;

 private:
  [[nodiscard]] bool isInDomain(Index cell, const Point<Dim>& u) const {
    return cell != noIndex && (whollyInside_[cell] || domain_->contains(u));
  }
  template <int Order>
  void writeSamples(const Points<Dim>& points, const std::vector<Index>& cells, const Samples& samples) const;
  /// For a model with bounds. The values are written already.
  virtual void writeBounds(const Points<Dim>&, const std::vector<Index>&, const Samples&) const {}

  Frame<Dim> frame_;
  std::shared_ptr<const Domain<Dim>> domain_;
  std::shared_ptr<const Mesh<Dim>> mesh_;
  CellLocator<Dim> locator_;
  Flags whollyInside_;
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
