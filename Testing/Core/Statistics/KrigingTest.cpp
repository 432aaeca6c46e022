#include <gtest/gtest.h>

#include "Reference/DenseKriging.h"
#include "Statistics/KrigingValidation.h"

namespace simplex_splines {
namespace {

template <int Dim>
Neighbours singlePointsOf(const ClusterTree<Dim>& tree, Index pointCount) {
  Neighbours points;
  for (Index cluster = 0; cluster < 2 * pointCount - 1; ++cluster) {
    if (tree.cluster(cluster).secondHalf == noIndex) points.push_back(cluster);
  }
  return points;
}

template <int Dim>
void checkAgainstDenseKriging() {
  Random random(1);
  const RandomField field{0.1, 0.7, 1e-4, {2.5, 30}};
  Survey<Dim> survey{random.points<Dim>(mostNeighbours), Eigen::MatrixXd(mostNeighbours, 2), {}, {}};
  survey.values << random.vector(mostNeighbours), random.vector(mostNeighbours);
  for (Index i = 0; i < survey.count(); ++i) survey.weights.push_back(random.uniform(0.2, 5));
  const ClusterTree<Dim> tree(survey);
  const DenseKriging<Dim> dense(survey.points, field, survey.weights);
  const Eigen::RowVector2d measured(3, -2);
  for (const Point<Dim>& place : random.points<Dim>(20)) {
    const auto expected = dense.predict(survey.values, place);
    const KrigingError found =
        Kriging<Dim>(tree, field).errorAt(place, singlePointsOf(tree, survey.count()), measured);
    EXPECT_NEAR(found.square / ((measured - expected.values).squaredNorm() / 2), 1, 1e-5);
    EXPECT_NEAR(found.variance / expected.variance, 1, 1e-5);
  }
}

TEST(Kriging, FromSinglePointsIsDenseKriging) {
  checkAgainstDenseKriging<2>();
  checkAgainstDenseKriging<3>();
}

/// The RMS difference of the two predictions, in standard deviations of dense kriging.
template <int Dim>
double lossByClusters(const Points<Dim>& points, const RandomField& field) {
  Random random(2);
  const DenseKriging<Dim> dense(points, field);
  const Survey<Dim> survey = dense.simulate(random, 0.05);
  const ClusterTree<Dim> tree(survey);
  const Points<Dim> places = random.points<Dim>(200);
  double squares = 0;
  for (const Point<Dim>& place : places) {
    const auto expected = dense.predict(survey.values, place);
    squares += Kriging<Dim>(tree, field).errorAt(place, tree.around(place), expected.values).square /
               expected.variance;
  }
  return std::sqrt(squares / countOf(places));
}

TEST(Kriging, FromClustersIsCloseToKrigingFromAllPoints) {
  Random random(3);
  EXPECT_LT(lossByClusters<2>(random.points<2>(600), {0.1, 1, 1e-5, {}}), 0.137);
  EXPECT_LT(lossByClusters<2>(random.points<2>(600), {0.1, 1, 3e-3, {}}), 0.119);
  EXPECT_LT(lossByClusters<2>(parallelTracks(6, 100), {0.1, 1, 1e-5, {}}), 0.068);
  EXPECT_LT(lossByClusters<3>(random.points<3>(600), {0.2, 1, 1e-4, {}}), 0.072);
}

TEST(Kriging, AveragesExactValuesThatDisagreeAtOnePosition) {
  const Survey<2> survey{Points<2>(2, Point<2>(0.5, 0.5)), Eigen::Vector2d(1, 3), {1, 1}, {}};
  const ClusterTree<2> tree(survey);
  const Kriging<2> kriging(tree, {0.1, 1, 0, {}});
  EXPECT_LT(kriging.errorAt({0.5, 0.5}, singlePointsOf(tree, 2), Eigen::RowVectorXd::Constant(1, 2)).square,
            1e-6);
}

TEST(ClusterTree, AClusterHasTheWeightedMomentsOfItsPoints) {
  Random random(4);
  Survey<3> survey{random.points<3>(50), random.vector(50), {}, {}};
  double weight = 0;
  double value = 0;
  double square = 0;
  Point<3> centre = Point<3>::Zero();
  for (Index i = 0; i < survey.count(); ++i) {
    const double own = survey.weights.emplace_back(random.uniform(0.1, 9));
    weight += own;
    value += own * survey.values(i, 0);
    centre += own * survey.points[i];
    square += own * survey.points[i].squaredNorm();
  }
  const ClusterTree<3> tree(survey);
  EXPECT_NEAR(tree.cluster(0).weight, weight, 1e-12);
  EXPECT_NEAR(tree.meanOf(0, 0), value / weight, 1e-14);
  EXPECT_LT((tree.cluster(0).centre - centre / weight).norm(), 1e-14);
  EXPECT_NEAR(tree.cluster(0).spread, square / weight - (centre / weight).squaredNorm(), 1e-14);
}

TEST(ClusterTree, NeighboursLieOffTheSiteAndOnItsSideOfABarrier) {
  Random random(5);
  const SegmentSet barrier({{Point<2>(0.43, -1), Point<2>(0.43, 2)}});
  Survey<2> survey{
      random.points<2>(2000), random.vector(2000), std::vector<double>(2000, 1), barrier, {}, 1e-4};
  const Point<2> place(0.44, 0.5);
  survey.points[0] = place + Point<2>(5e-5, 0);
  const ClusterTree<2> tree(survey);
  const Neighbours neighbours = tree.around(place);
  EXPECT_EQ(neighbours.size(), mostNeighbours);
  for (const Index cluster : neighbours) {
    EXPECT_GT(tree.cluster(cluster).box.min().x(), 0.43);
    EXPECT_GT((tree.cluster(cluster).centre - place).norm(), survey.siteSize);
  }
}

TEST(KrigingValidation, GivesTheErrorsOfLeavingOneOut) {
  Random random(6);
  const RandomField field{0.1, 1, 1e-5, {}};
  const DenseKriging<2> dense(random.points<2>(600), field);
  const Survey<2> survey = dense.simulate(random, 0);
  const KrigingValidation<2> validation(survey, 2 * survey.count());
  const double expected = dense.leaveOneOutError(survey.values);
  const KrigingScore squared = validation.scoreOf(field, Loss::Squared);
  EXPECT_EQ(validation.siteCount(), survey.count());
  EXPECT_NEAR(squared.rmsAtSites / expected, 1, 0.005);
  // Gaps of no width leave the errors at the sites.
  EXPECT_NEAR(squared.score / squared.rmsAtSites, 1, 1e-12);

  // The rest are closed forms for Gaussian errors and for uniform points.
  EXPECT_NEAR(validation.scoreOf(field, Loss::Absolute).score / expected, std::sqrt(2 / M_PI), 0.045);
  EXPECT_NEAR(squared.relativeStandardError / (std::sqrt(3.0 / (2 * survey.count())) / 2), 1, 0.22);
  EXPECT_NEAR(validation.spacing() / std::sqrt(std::log(2) / (M_PI * survey.count())), 1, 0.04);
}

TEST(KrigingValidation, AGapInThreeDimensionsTakesOutAWholeCast) {
  // Each cast has a value of its own, so its other samples predict it exactly and other casts not at all.
  Random random(7);
  Survey<3> survey{{}, Eigen::MatrixXd(1000, 1), std::vector<double>(1000, 1), {}, {1e-3}, 1e-9};
  for (const Point<2>& cast : random.points<2>(20)) {
    survey.values.middleRows(survey.count(), 50).setConstant(random.below(2) == 0 ? -1 : 1);
    for (int k = 0; k < 50; ++k) survey.points.emplace_back(cast.x(), cast.y(), k / 500.0);
  }
  const KrigingScore found =
      KrigingValidation<3>(survey, 2000).scoreOf({0.01, 0.02, 1e-9, {}}, Loss::Squared);
  EXPECT_LT(found.rmsAtSites, 0.031);
  EXPECT_NEAR(found.score * found.score / found.rmsAtSites, 1, 0.05);
}

TEST(KrigingValidation, APointWithoutWeightDoesNotCount) {
  Random random(8);
  const RandomField field{0.1, 1, 1e-5, {}};
  Survey<2> survey = DenseKriging<2>(random.points<2>(100), field).simulate(random, 0.05);
  survey.weights[0] = 1e-14;
  const double before = KrigingValidation<2>(survey, 200).scoreOf(field, Loss::Squared).score;
  survey.values(0, 0) += 10;
  EXPECT_NEAR(KrigingValidation<2>(survey, 200).scoreOf(field, Loss::Squared).score / before, 1, 1e-6);
}

}  // namespace
}  // namespace simplex_splines
