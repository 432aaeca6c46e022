#pragma once

#include <memory>

#include "Splines/FacetForm.h"

namespace simplex_splines {

/// A spline of a DmsSpace, prepared for evaluation.
template <int Dim>
class DmsSpline final : public SplineOfKind<Dim, DmsSpline<Dim>> {
 public:
  DmsSpline(std::shared_ptr<const DmsSpace<Dim>> space, Eigen::MatrixXd coefficients,
            const Progress& progress = {});

  [[nodiscard]] const DmsSpace<Dim>& space() const { return *space_; }
  [[nodiscard]] const std::shared_ptr<const DmsSpace<Dim>>& sharedSpace() const { return space_; }

  template <int Order>
  void evaluateJets(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, Order>* jets) const;

 private:
  void compileQuadratic(const Progress& progress);

  std::shared_ptr<const DmsSpace<Dim>> space_;

  std::unique_ptr<FacetForm<Dim>> facetForm_;  ///< above degree 2
  std::vector<std::vector<double>> tables_;    ///< up to degree 2: one a component, in QuadraticLayout
  std::vector<size_t> starts_;
};

}  // namespace simplex_splines
