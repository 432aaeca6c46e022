#include "Core/Variants.h"
#include "Interrogation/BasisIntegrals.h"
#include "Interrogation/BoundedSpline.h"
#include "Reference/RandomModel.h"
#include "Reference/Recurrence.h"

namespace simplex_splines {
namespace {

/// A whole basis function integrates to d_b n! / (n + s)!, summed over the cells that share it.
template <int Dim>
void checkWholeIntegrals(int degree) {
  Random random(1);
  const SplineModel<Dim> model = randomModel(unitBox<Dim>(Dim == 2 ? 5 : 3), degree, random);
  const DmsSpace<Dim>& space = dmsSplineOf(model)->space();
  const auto clouds = knotClouds(space);
  Eigen::VectorXd expected = Eigen::VectorXd::Zero(space.coefficientCount());
  for (Index cell = 0; cell < space.mesh().cellCount(); ++cell) {
    const Corners<Dim> corners = space.mesh().corners(cell);
    const Box<Dim> box = boundsOf(corners);
    const bool leavesDomain = box.min().minCoeff() == 0 || box.max().maxCoeff() == 1;
    for (int i = 0; i < space.lattice().nodesPerCell(); ++i) {
      Corners<Dim> last;
      for (int k = 0; k <= Dim; ++k)
        last[k] = clouds[space.mesh().cells[cell][k]][space.lattice().indices()[i][k]];
      expected[space.coefficientsOf(cell)[i]] +=
          leavesDomain ? notANumber : determinant<Dim>(last) * factorial(degree) / factorial(degree + Dim);
    }
  }
  const TrimmedSpace<Dim> trimmed(space, model.domain(), nullptr);
  EXPECT_NEAR(trimmed.measure(), 1, 1e-13);
  EXPECT_TRUE(expected.array().isFinite().any() || (Dim == 3 && degree == 1));
  for (Index i = 0; i < expected.size(); ++i) {
    if (std::isnan(expected[i])) continue;
    ASSERT_NEAR(trimmed.integrals()[i], expected[i], 1e-14);
  }
}

template <int Dim>
void checkCurvatureBounds(int degree) {
  Random random(2);
  const SplineModel<Dim> model = randomModel(bisectCells(unitBox<Dim>(2), {0, 3}, 2), degree, random);
  const DmsSpace<Dim>& space = dmsSplineOf(model)->space();
  const FacetForm<Dim> form(space);
  const BoundedSpline<Dim> bounded(dmsSplineOf(model)->sharedSpace(), form,
                                   model.coefficientsOf(Bound::Fit, 0));
  for (const Point<Dim>& u : random.points<Dim>(5000)) {
    const Index cell = model.cellAt(u);
    const Jet<Dim, 2> jet = bounded.template at<2>(cell, u);
    const Point<Dim> direction = (random.point<Dim>() - Point<Dim>::Constant(0.5)).normalized();
    double curvature = 0;
    for (int i = 0; i < Dim * Dim; ++i)
      curvature += direction[i / Dim] * jet.hessian(i / Dim, i % Dim) * direction[i % Dim];
    ASSERT_LE(std::abs(curvature), bounded.derivatives().curvature(cell) * (1 + 1e-12));

    Corners<Dim> around = space.mesh().corners(cell);
    const double shrinking = random.uniform(0.01, 1);
    for (Point<Dim>& corner : around) corner = u + shrinking * (corner - u);
    ASSERT_LE(std::abs(curvature), bounded.derivatives().curvature(cell, around) * (1 + 1e-12));
    const Point<Dim> other = bounded.template at<1>(cell, around[0]).tangent().gradient;
    ASSERT_LE((jet.tangent().gradient - other).norm(),
              bounded.derivatives().spread(cell, around, other) + 1e-10);
  }
}

class Interrogation : public EveryDimensionAndDegree {};

TEST_P(Interrogation, BasisIntegralsMatchTheClosedForm) {
  run(checkWholeIntegrals<2>, checkWholeIntegrals<3>);
}
TEST_P(Interrogation, DerivativesStayWithinTheirBounds) {
  run(checkCurvatureBounds<2>, checkCurvatureBounds<3>);
}

INSTANTIATE_TEST_SUITE_P(DimensionDegree, Interrogation, dimensionsAndDegrees());

}  // namespace
}  // namespace simplex_splines
