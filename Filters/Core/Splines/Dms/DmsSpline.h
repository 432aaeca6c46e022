#pragma once

// Evaluates a spline of a DmsSpace in the facet form (see FacetForm.h). Up to degree 2, the coefficients are
// first folded into a table for the vectorised code of QuadraticKernel.h. Higher degrees sum the basis
// functions at each point.

#include <memory>

#include "Splines/Dms/FacetForm.h"

namespace simplex_splines {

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
  std::vector<std::vector<double>> tables_;    ///< up to degree 2: one for each component, in QuadraticLayout
  std::vector<size_t> starts_;                 ///< where each cell begins in a table, and the last one ends
};

}  // namespace simplex_splines
