#include "Core/Fitting/Fits.h"
#include "Core/Variants.h"
#include "Fitting/SplineFit.h"
#include "Reference/Samples.h"
#include "Splines/Dms/DmsSpline.h"

namespace simplex_splines {
namespace {

/// The unit box around a square tunnel, which stays coarse enough for quartics in 3D.
template <int Dim>
struct Ring {
  static bool holds(const Point<Dim>& p) {
    return std::max(std::abs(p.x() - 0.5), std::abs(p.y() - 0.5)) > 1.0 / 6;
  }

  static Mesh<Dim> mesh(int fineness) { return cellsWhere(unitBox<Dim>(3 * fineness), holds); }

  template <class Field>
  static FitInput<Dim> samples(Index count, const Field& field) {
    Points<Dim> points;
    for (const Point<Dim>& p : Random(5).points<Dim>(count)) {
      if (holds(p)) points.push_back(p);
    }
    FitInput<Dim> input = samplesOf<Dim>(field, std::move(points));
    input.domain = input.domainCells = mesh(1);
    return input;
  }
};

FitOptions unsmoothed(int degree) {
  FitOptions options;
  options.degree = degree;
  options.refinement = Refinement::Fixed;
  options.smoothing = Smoothing{};
  return options;
}

/// At points that the fit has not seen.
template <int Dim, class Field>
double errorOf(const Model& model, const Field& field) {
  double squares = 0;
  int count = 0;
  for (const Point<Dim>& p : Random(6).points<Dim>(3000)) {
    double value = 0;
    const std::array<double, 3> position{p[0], p[1], p[Dim - 1]};
    model.evaluateBatch(position.data(), 1, Outside::Mask, {&value});
    EXPECT_EQ(std::isfinite(value), Ring<Dim>::holds(p));
    if (std::isfinite(value)) squares += std::pow(value - field(p), 2), ++count;
  }
  return std::sqrt(squares / count);
}

template <int Dim>
void checkConvergence(int degree) {
  const auto field = [](const Point<Dim>& p) { return std::sin(2 * p.sum()) + std::exp(p[0] - p[Dim - 1]); };
  FitInput<Dim> input = Ring<Dim>::samples(Dim == 2 ? 30'000 : 120'000, field);
  std::array<double, 2> errors{};
  for (const int level : {0, 1}) {
    input.domainCells = Ring<Dim>::mesh((Dim == 2 ? 2 : 1) << level);
    errors[level] = errorOf<Dim>(*fitSpline(input, unsmoothed(degree)).model, field);
  }
  EXPECT_NEAR(std::log2(errors[0] / errors[1]), degree + 1, 0.5) << errors[0] << " " << errors[1];
}

template <int Dim>
void checkPolynomial(int degree) {
  const auto field = [&](const Point<Dim>& p) { return std::pow(p[0] - 0.7 * p[Dim - 1] + 0.2, degree); };
  EXPECT_LT(errorOf<Dim>(*fitSpline(Ring<Dim>::samples(30'000, field), unsmoothed(degree)).model, field),
            1e-8);
}

/// A quadratic has the least bending for its surroundings.
TEST(Fit, FillsAGapInAQuadraticWithThatQuadratic) {
  const auto field = [](const Point<2>& p) { return p.x() * p.x() - 3 * p.x() * p.y(); };
  FitInput<2> input = Ring<2>::samples(5000, field);
  for (const Point<2>& p : input.points)
    input.weights.push_back((p - Point<2>(0.2, 0.2)).norm() < 0.12 ? 1e-300 : 1);
  FitOptions options = unsmoothed(2);
  options.cellSize = 1.0 / 15;
  EXPECT_LT(errorOf<2>(*fitSpline(input, options).model, field), 1e-8);
}

class Fitting : public EveryDimensionAndDegree {};

TEST_P(Fitting, ErrorFallsAsTheCellSizeToTheDegreePlusOne) { run(checkConvergence<2>, checkConvergence<3>); }
TEST_P(Fitting, RecoversAPolynomial) { run(checkPolynomial<2>, checkPolynomial<3>); }

INSTANTIATE_TEST_SUITE_P(DimensionDegree, Fitting, dimensionsAndDegrees());

TEST(Fit, DoesNotDependOnTheThreadCount) {
  const auto fit = [] {
    return fitSpline(Ring<2>::samples(3000, franke<2>), {}).model->spline().coefficients();
  };
  const Eigen::MatrixXd alone = withThreads(1, fit);
  const Eigen::MatrixXd together = withThreads(4, fit);
  ASSERT_EQ(alone.size(), together.size());
  EXPECT_TRUE(alone == together);
}

}  // namespace
}  // namespace simplex_splines
