#pragma once

#include "Splines/DomainModel.h"
#include "Splines/ErbsTin.h"
#include "Splines/ErbsWeights.h"

namespace simplex_splines {

/// Dalmo et al.: each edge of a TIN has a patch, and each triangle blends its three. The TIN is both the mesh
/// and the domain.
class ErbsModel final : public EveryOrder<2, DomainModel<2>, ErbsModel> {
 public:
  ErbsModel(Quantity quantity, const Frame<2>& frame, ErbsTin tin, Blending blending);

  [[nodiscard]] const std::vector<Index>& breaklines() const { return breaklines_; }

  [[nodiscard]] int componentCount() const override { return static_cast<int>(values_.cols()); }

 private:
  friend EveryOrder;

  ErbsModel(Quantity quantity, const Frame<2>& frame, const std::shared_ptr<const Domain<2>>& domain);

  /// Component c goes to jets[c * stride].
  template <int Order>
  void blendAt(const Point<2>& u, Index cell, Jet<2, Order>* jets, size_t stride) const;
  template <int Order>
  void evaluateJets(const Point<2>* points, const Index* cells, Index count, Jet<2, Order>* jets) const;
  void writeDefinition(ModelRecord& record) const override;

  Blending blending_ = Blending::AngleRatio;
  std::vector<Index> breaklines_;
  Eigen::MatrixXd values_;
  Eigen::MatrixXd cornerGradients_;
  std::vector<Cell<2>> farCorners_;  ///< of bilinear patches; noIndex where the patch is the plane
};

std::unique_ptr<Model> readErbsModel(const ModelRecord& record, const Quantity& quantity);

}  // namespace simplex_splines
