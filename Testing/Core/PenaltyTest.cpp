#include <Eigen/Cholesky>
#include "Core/Variants.h"
#include "Fitting/Penalty.h"
#include "Reference/Samples.h"
#include "Splines/DmsSpline.h"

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
  const SparseMatrix bending = penaltyOf(*space, {1, 0, 0});
  const SparseMatrix stretching = penaltyOf(*space, {0, 1, 0});
  Eigen::VectorXd plane(space->coefficientCount());
  const Points<Dim> abscissae = space->abscissae();
  for (Index i = 0; i < plane.size(); ++i) plane[i] = 1 + 3 * abscissae[i][0] - 4 * abscissae[i][1];
  EXPECT_NEAR(energyOf(bending, plane), 0, 1e-7);
  EXPECT_NEAR(energyOf(stretching, plane), 25, 1e-9);

  const DmsSpline<Dim> spline(space, random.vector(space->coefficientCount()));
  EXPECT_GT(energyOf(bending, spline.coefficients()), 0);
  if (degree == 1) return;
  const CellLocator<Dim> locator(space->mesh(), 1e-14);
  double sampled = 0;
  for (const Point<Dim>& p : random.points<Dim>(20'000)) {
    const Index cell = locator.locate(p);
    Jet<Dim, 2> jet;
    spline.jetsAt(&p, &cell, 1, &jet);
    for (int i = 0; i < Dim * Dim; ++i) sampled += std::pow(jet.hessian(i / Dim, i % Dim), 2) / 20'000;
  }
  const double ratio = energyOf(bending, spline.coefficients()) / sampled;
  EXPECT_TRUE(ratio > 0.25 && ratio < 4) << ratio;
}

template <int Dim>
void checkEvenGrain(int degree) {
  const DmsSpace<Dim> space(unitBox<Dim>(Dim == 2 ? 4 : 1), degree);
  const Anisotropy anisotropy{3, 25};
  const Grain<Dim> grain{5, 0.25, anisotropy.toIsotropic<Dim>().inverse()};
  const Grains<Dim> grains{std::vector(space.mesh().cells.size(), grain)};
  const SparseMatrix expected = penaltyOf(space, {5, 2, 7}, anisotropy);
  EXPECT_LT((penaltyOf(space, {1, 8, 7}, {}, {}, Hinges::True, grains) - expected).norm(),
            1e-12 * expected.norm());
}

template <int Dim>
void checkWildGrains(int degree) {
  Random random(9);
  const DmsSpace<Dim> space(unitBox<Dim>(Dim == 2 ? 4 : 2), degree);
  Grains<Dim> grains;
  for (const Point<4>& draw : random.points<4>(space.mesh().cellCount())) {
    const Anisotropy anisotropy{1 + 9 * draw[2], 180 * draw[3]};
    grains.ofCells.push_back({std::pow(1e4, draw[0]), std::pow(1e4, draw[1]), anisotropy.toIsotropic<Dim>()});
  }
  for (const Stiffness& stiffness : {Stiffness{1, 0, 0}, Stiffness{0, 1, 0}}) {
    const Eigen::MatrixXd form = penaltyOf(space, stiffness, {2, 40}, {}, Hinges::Soft, grains);
    // Only a positive definite matrix has a Cholesky factor, and the shift allows for rounding.
    const Eigen::MatrixXd shift = 1e-12 * form.norm() * Eigen::MatrixXd::Identity(form.rows(), form.cols());
    EXPECT_EQ((form + shift).llt().info(), Eigen::Success);
  }
}

class Penalty : public EveryDimensionAndDegree {};

TEST_P(Penalty, FollowsTheTrueEnergies) { run(checkTrueEnergies<2>, checkTrueEnergies<3>); }
TEST_P(Penalty, OneGrainEverywhereIsAPenaltyOfTheWholeField) { run(checkEvenGrain<2>, checkEvenGrain<3>); }
TEST_P(Penalty, IsNeverNegativeWhateverTheGrains) { run(checkWildGrains<2>, checkWildGrains<3>); }

INSTANTIATE_TEST_SUITE_P(DimensionDegree, Penalty, dimensionsAndDegrees());

}  // namespace
}  // namespace simplex_splines
