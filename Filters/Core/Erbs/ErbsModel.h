#pragma once

// Evaluates and stores the ERBS surface of Dalmo et al. (2014), section 4, equation (6). Each edge of a TIN
// has a local patch (ErbsPatches.h), and in each triangle the surface is a weighted mean of the patches of
// its three edges (ErbsWeights.h). The TIN is both the mesh and the domain of the model.

#include "Erbs/ErbsTin.h"
#include "Erbs/ErbsWeights.h"
#include "Model/DomainModel.h"

namespace simplex_splines {

class ErbsModel final : public JetSourceAdapter<2, DomainModel<2>, ErbsModel> {
 public:
  /// Uses Hermite patches if the TIN has corner gradients, and otherwise bilinear ones.
  ErbsModel(Quantity quantity, const Frame<2>& frame, ErbsTin tin, Blending blending);

  /// For each triangle, the set of its edges that are breaklines (see hasEdge).
  [[nodiscard]] const std::vector<Index>& breaklines() const { return breaklines_; }

  [[nodiscard]] int componentCount() const override { return static_cast<int>(values_.cols()); }

 private:
  friend JetSourceAdapter;

  ErbsModel(Quantity quantity, const Frame<2>& frame, const std::shared_ptr<const Domain<2>>& domain);

  /// Evaluates the surface at u, which lies in the cell. Component c goes to `jets[c * stride]`.
  template <int Order>
  void blendAt(const Point<2>& u, Index cell, Jet<2, Order>* jets, size_t stride) const;
  template <int Order>
  void evaluateJets(const Point<2>* points, const Index* cells, Index count, Jet<2, Order>* jets) const;
  void writeDefinition(ModelRecord& record) const override;

  Blending blending_ = Blending::AngleRatio;
  std::vector<Index> breaklines_;
  Eigen::MatrixXd values_;
  Eigen::MatrixXd cornerGradients_;
  /// For bilinear patches, the vertex of the neighbouring triangle across each edge. On the boundary and on
  /// breaklines it is noIndex, and the patch is the triangle's plane. Empty for Hermite patches.
  std::vector<Cell<2>> farCorners_;
};

/// Rebuilds a model from a record of the kind "ERBS". Refuses a damaged record.
std::unique_ptr<Model> readErbsModel(const ModelRecord& record, const Quantity& quantity);

}  // namespace simplex_splines
