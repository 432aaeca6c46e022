#pragma once

#include "Splines/DomainModel.h"
#include "Splines/HierarchicalSpace.h"

namespace simplex_splines {

/// A hierarchical B-spline as a model: a field over x and y, or a position over u and v.
class HierarchicalModel final : public EveryOrder<2, DomainModel<2>, HierarchicalModel> {
 public:
  HierarchicalModel(Quantity quantity, const Frame<2>& frame, std::shared_ptr<const Domain<2>> domain,
                    HierarchicalSpline spline);

  [[nodiscard]] const HierarchicalSpline& spline() const { return spline_; }

  /// The leaves that share more than boundary points with the domain, in rising order.
  [[nodiscard]] std::vector<Index> leavesInDomain() const;

  [[nodiscard]] int componentCount() const override { return spline_.componentCount(); }

 private:
  friend EveryOrder;

  template <int Order>
  void evaluateJets(const Point<2>* points, const Index* cells, Index count, Jet<2, Order>* jets) const;
  void writeDefinition(ModelRecord& record) const override;

  HierarchicalSpline spline_;
  std::vector<Index> leafOfCell_;
};

std::unique_ptr<Model> readHierarchicalModel(const ModelRecord& record, const Quantity& quantity);

}  // namespace simplex_splines
