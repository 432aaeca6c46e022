#pragma once

// Makes a hierarchical B-spline a Model, so that the other filters can evaluate, contour, integrate and save
// it. The model is either a field over x and y, or a position in space over the parameters u and v.

#include "Hierarchical/HierarchicalSpace.h"
#include "Model/DomainModel.h"

namespace simplex_splines {

/// The model's mesh is a triangulation of the quadtree in which each triangle lies within one leaf.
class HierarchicalModel final : public JetSourceAdapter<2, DomainModel<2>, HierarchicalModel> {
 public:
  HierarchicalModel(Quantity quantity, const Frame<2>& frame, std::shared_ptr<const Domain<2>> domain,
                    HierarchicalSpline spline);

  [[nodiscard]] const HierarchicalSpline& spline() const { return spline_; }

  /// The indices of the leaves that overlap the domain in more than boundary points, in ascending order.
  [[nodiscard]] std::vector<Index> leavesInDomain() const;

  [[nodiscard]] int componentCount() const override { return spline_.componentCount(); }

 private:
  friend JetSourceAdapter;

  template <int Order>
  void evaluateJets(const Point<2>* points, const Index* cells, Index count, Jet<2, Order>* jets) const;
  void writeDefinition(ModelRecord& record) const override;

  HierarchicalSpline spline_;
  std::vector<Index> leafOfCell_;
};

/// Rebuilds a model from its saved record. Refuses a record that is damaged.
std::unique_ptr<Model> readHierarchicalModel(const ModelRecord& record, const Quantity& quantity);

}  // namespace simplex_splines
