#include <Eigen/Cholesky>
#include "Core/Fitting/Fits.h"
#include "Core/Variants.h"
#include "Fitting/System/Penalty.h"
#include "Reference/Samples.h"
#include "Splines/Dms/DmsSpline.h"

namespace simplex_splines {
namespace {

double energyOf(const SparseMatrix& form, const Eigen::VectorXd& coefficients) {
  return coefficients.dot(form.selfadjointView<Eigen::Lower>() * coefficients);
}

/// The penalty stands in for the true energy, thin simplices and all, which is sampled here.
template <int Dim>
void checkTrueEnergies(int degree) {
  Random random(7);
  const auto space = std::make_shared<DmsSpace<Dim>>(unitBox<Dim>(Dim == 2 ? 6 : 2), degree);
  const SparseMatrix bending = penaltyOf(*space, {{1, 0, 0}});
  const SparseMatrix membrane = penaltyOf(*space, {{0, 1, 0}});
  Eigen::VectorXd plane(space->coefficientCount());
  const Points<Dim> abscissae = space->abscissae();
  for (Index i = 0; i < plane.size(); ++i) plane[i] = 1 + 3 * abscissae[i][0] - 4 * abscissae[i][1];
  EXPECT_NEAR(energyOf(bending, plane), 0, 1e-7);
  EXPECT_NEAR(energyOf(membrane, plane), 25, 1e-9);

  // Random coefficients put nearly all the energy into the jumps, which is the hardest case.
  const DmsSpline<Dim> spline(space, random.vector(space->coefficientCount()));
  const CellLocator<Dim> locator(space->mesh(), 1e-14);
  constexpr Index sampleCount = 20'000;
  double squaredHessian = 0;
  for (const Point<Dim>& p : random.points<Dim>(sampleCount)) {
    const Index cell = locator.locate(p);
    Jet<Dim, 2> jet;
    spline.jetsAt(&p, &cell, 1, &jet);
    for (int i = 0; i < Dim * Dim; ++i)
      squaredHessian += std::pow(jet.hessian(i / Dim, i % Dim), 2) / sampleCount;
  }
  const double energy = energyOf(bending, spline.coefficients());
  if (degree == 1) {
    EXPECT_GT(energy, 0);
  } else {
    // The jump terms must keep the energy non-negative on any mesh, so they overstate it. These are the
    // ratios in 2D and 3D for the degrees 2 to 4, on which the tuned constants of the fit rely.
    constexpr std::array<std::array<double, 3>, 2> ratios{{{3.40, 2.91, 3.35}, {2.03, 1.78, 1.43}}};
    EXPECT_NEAR(energy / squaredHessian / ratios[Dim - 2][degree - 2], 1, 0.03);
  }
}

/// The integrals of a smooth field over the unit box have closed forms.
template <int Dim>
void checkSmoothEnergies(int degree) {
  const auto wave = [](const Point<Dim>& p) { return std::cos(M_PI * p[0]) * std::cos(M_PI * p[Dim - 1]); };
  FitInput<Dim> input = samplesOf<Dim>(wave, Random(8).points<Dim>(10'000));
  input.domain = input.domainCells = unitBox<Dim>(Dim == 2 ? 8 : (degree < 3 ? 4 : 2));
  FitOptions options;
  options.degree = degree;
  options.refinement = Refinement::Fixed;
  options.smoothing = Smoothing{};
  const auto model = fitSpline(input, options).model;
  const auto relativeError = [&](const PenaltyWeights& weights, double exact) {
    return std::abs(energyOf(penaltyOf(model->space(), {weights}), model->spline().coefficients()) / exact -
                    1);
  };
  // The bounds lie just above the present errors, for 2D and 3D and the degrees 1 to 4. The mass term is
  // lumped, so it gains nothing from the degree.
  using Bounds = std::array<std::array<double, 4>, 2>;
  constexpr Bounds ofMembrane{{{0.042, 0.0044, 3.7e-5, 1e-6}, {0.17, 0.027, 0.063, 0.0052}}};
  constexpr Bounds ofMass{{{0.056, 0.03, 0.022, 0.019}, {0.24, 0.13, 0.56, 0.44}}};
  EXPECT_LT(relativeError({0, 1, 0}, M_PI * M_PI / 2), ofMembrane[Dim - 2][degree - 1]);
  EXPECT_LT(relativeError({0, 0, 1}, 0.25), ofMass[Dim - 2][degree - 1]);
  // A linear spline has all its bending in kinks, for which there is no true energy.
  if (degree == 1) return;
  constexpr std::array<std::array<double, 3>, 2> ofBending{{{0.195, 0.003, 8.5e-5}, {1.25, 0.38, 0.034}}};
  EXPECT_LT(relativeError({1, 0, 0}, std::pow(M_PI, 4)), ofBending[Dim - 2][degree - 2]);
}

template <int Dim>
void checkEvenScale(int degree) {
  const DmsSpace<Dim> space(unitBox<Dim>(Dim == 2 ? 4 : 1), degree);
  const Anisotropy anisotropy{3, 25};
  const LocalPenaltyScale<Dim> scale{5, 0.25, anisotropy.toIsotropic<Dim>().inverse()};
  const LocalPenaltyScales<Dim> scales{std::vector(space.mesh().cells.size(), scale)};
  const SparseMatrix expected = penaltyOf(space, {{5, 2, 7}, anisotropy});
  EXPECT_LT((penaltyOf(space, {{1, 8, 7}, {}, JumpWeight::Full, scales}) - expected).norm(),
            1e-12 * expected.norm());
}

template <int Dim>
void checkWildScales(int degree) {
  Random random(9);
  const DmsSpace<Dim> space(unitBox<Dim>(Dim == 2 ? 4 : 2), degree);
  LocalPenaltyScales<Dim> scales;
  for (const Point<4>& draw : random.points<4>(space.mesh().cellCount())) {
    const Anisotropy anisotropy{1 + 9 * draw[2], 180 * draw[3]};
    scales.ofCells.push_back({std::pow(1e4, draw[0]), std::pow(1e4, draw[1]), anisotropy.toIsotropic<Dim>()});
  }
  for (const PenaltyWeights& weights : {PenaltyWeights{1, 0, 0}, PenaltyWeights{0, 1, 0}}) {
    const Eigen::MatrixXd form = penaltyOf(space, {weights, {2, 40}, JumpWeight::Reduced, scales});
    // Only a positive definite matrix has a Cholesky factor, and the shift allows for rounding.
    const Eigen::MatrixXd shift = 1e-12 * form.norm() * Eigen::MatrixXd::Identity(form.rows(), form.cols());
    EXPECT_EQ((form + shift).llt().info(), Eigen::Success);
  }
}

class Penalty : public EveryDimensionAndDegree {};

TEST_P(Penalty, FollowsTheTrueEnergies) { run(checkTrueEnergies<2>, checkTrueEnergies<3>); }
TEST_P(Penalty, GivesTheIntegralsOfASmoothField) { run(checkSmoothEnergies<2>, checkSmoothEnergies<3>); }
TEST_P(Penalty, OneScaleEverywhereIsAPenaltyOfTheWholeField) { run(checkEvenScale<2>, checkEvenScale<3>); }
TEST_P(Penalty, IsNeverNegativeWhateverTheScales) { run(checkWildScales<2>, checkWildScales<3>); }

INSTANTIATE_TEST_SUITE_P(DimensionDegree, Penalty, dimensionsAndDegrees());

}  // namespace
}  // namespace simplex_splines
