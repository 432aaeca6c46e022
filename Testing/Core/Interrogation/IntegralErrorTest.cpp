#include <gtest/gtest.h>

#include "Interrogation/IntegralError.h"
#include "Reference/Samples.h"
#include "Splines/Dms/DmsSpace.h"

namespace simplex_splines {
namespace {

/// The mean of the correlation over all pairs of points on a line of this length.
double meanCorrelationAlong(double length, double range) {
  const double x = length / (M_SQRT2 * range);
  return (std::sqrt(M_PI) * x * std::erf(x) + std::expm1(-x * x)) / (x * x);
}

template <int Dim>
void checkAgainstClosedForm() {
  const auto space = std::make_shared<DmsSpace<Dim>>(unitBox<Dim>(2), 2, std::vector<Facet<Dim>>());
  const auto domain = std::make_shared<Domain<Dim>>(unitBox<Dim>(1), 1e-13);
  const Eigen::MatrixXd ones = Eigen::MatrixXd::Ones(space->coefficientCount(), 1);
  SplineModel<Dim> model({"value"}, {}, domain, space, ones);
  for (const double range : {0.002, 0.05, 3.0}) {
    model.setErrors(ErrorMap<Dim>::of(space, std::nullopt, {7 * ones, ones, range * ones}));
    for (const double width : {1.0, 0.01}) {
      Mesh<Dim> slab = unitBox<Dim>(1);
      for (Point<Dim>& corner : slab.vertices) corner.x() *= width;
      const Domain<Dim> region(std::move(slab), 1e-13);
      const double variance =
          meanCorrelationAlong(width, range) * std::pow(meanCorrelationAlong(1, range), Dim - 1);
      const double found = errorsOfMean<Dim>(model, &region, width, Point<Dim>::Zero())[0];
      EXPECT_NEAR(found / (7 * std::sqrt(variance)), 1, 0.02) << range << " " << width;
    }
  }
}

TEST(IntegralError, OfAnEvenErrorOverABoxIsTheClosedForm) {
  checkAgainstClosedForm<2>();
  checkAgainstClosedForm<3>();
}

}  // namespace
}  // namespace simplex_splines
