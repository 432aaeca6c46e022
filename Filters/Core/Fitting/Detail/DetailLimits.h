#pragma once

// Keeps a model with detail within LowerLimit and UpperLimit. The B-splines of a level are non-negative and
// sum to 1. So the model stays above a limit if no coefficient goes further down than the model so far stands
// above the limit, anywhere in that coefficient's support.

#include "Geometry/BoxTree.h"
#include "Interrogation/BoundedSpline.h"

namespace simplex_splines {

template <int Dim>
class DetailLimits {
 public:
  /// The base must keep the limits, and outlive this object.
  DetailLimits(const DmsSpline<Dim>& base, std::array<double, 2> limits, const Progress& progress);

  /// Clamps the coefficients of a new level of a component, which has the `earlier` levels so far.
  void impose(LatticeCoefficients<Dim>& coefficients, const LatticeBasis<Dim>& basis, int component,
              const Levels<Dim>& earlier, const Progress& progress) const;

 private:
  const DmsSpline<Dim>& base_;
  std::array<double, 2> limits_;
  FacetForm<Dim> form_;
  BoxTree<Dim> cells_;
};

}  // namespace simplex_splines
