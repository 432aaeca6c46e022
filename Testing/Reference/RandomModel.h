#pragma once

#include "Interrogation/Integration.h"
#include "Intervals/Band.h"
#include "Intervals/DesignMatrix.h"
#include "Reference/Samples.h"
#include "Splines/Dms/DmsSplineOf.h"

namespace simplex_splines {

/// Random coefficients on a mesh that is also the domain.
template <int Dim>
SplineModel<Dim> randomModel(const Mesh<Dim>& mesh, int degree, Random& random) {
  const auto space = std::make_shared<DmsSpace<Dim>>(mesh, degree);
  return {{"value"},
          {},
          std::make_shared<Domain<Dim>>(mesh, 1e-13),
          space,
          random.vector(space->coefficientCount())};
}

/// The programme for a bound over noise at random points.
struct BoundProgram {
  template <int Dim>
  BoundProgram(const Mesh<Dim>& box, Index pointCount, Random random) {
    const SplineModel<Dim> model = randomModel(box, 2, random);
    rows = designMatrix(model, random.points<Dim>(pointCount));
    demands = random.vector(pointCount);
    costs = TrimmedSpace<Dim>(dmsSplineOf(model)->space(), model.domain(), nullptr).integrals();
    costs /= costs.mean();
  }

  RowMatrix rows;
  Eigen::VectorXd demands;
  Eigen::VectorXd costs;
};

}  // namespace simplex_splines
