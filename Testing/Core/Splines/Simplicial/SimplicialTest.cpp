#include <gtest/gtest.h>

#include <Eigen/LU>

#include "Geometry/Breaks.h"
#include "Reference/Samples.h"
#include "Splines/Simplicial/SimplicialBasis.h"

namespace simplex_splines {
namespace {

Eigen::RowVectorXd simplicialRow(const SimplicialBasis& basis, Index size, Index cell, const Point<2>& u) {
  std::vector<BasisJet<2, 0>> jets;
  basis.basisAt(cell, u, jets);
  Eigen::RowVectorXd row = Eigen::RowVectorXd::Zero(size);
  for (const auto& [coefficient, jet] : jets) row[coefficient] += jet.value();
  return row;
}

/// Rows at a vertex, on an edge, on a knot line and inside of each cell.
struct SimplicialDesign {
  SimplicialDesign(const SimplicialSpace& space, Random& random) {
    const SimplicialBasis basis(space);
    rows.resize(12 * space.mesh().cellCount(), space.coefficientCount());
    for (Index i = 0; i < rows.rows(); ++i) {
      const Index cell = i / 12;
      const Corners<2> corners = space.mesh().corners(cell);
      Point<2> u = random.between(corners, std::min(1 + i % 12, 3));
      const Point<2> onKnotLine = (space.knot(space.mesh().cells[cell][0], 1 + i % 2) + corners[1]) / 2;
      if (i % 12 >= 10 && leastOf<2>(barycentricForms<2>(corners, onKnotLine), Point<2>::Zero()) > 0)
        u = onKnotLine;
      points.push_back(u);
      rows.row(i) = simplicialRow(basis, space.coefficientCount(), cell, u);
    }
  }

  Points<2> points;
  Eigen::MatrixXd rows;
};

void checkSimplicialIdentities(const SimplicialSpace& space, Random& random) {
  const SimplicialDesign design(space, random);
  EXPECT_GE(design.rows.minCoeff(), -1e-12);
  EXPECT_LT((design.rows.rowwise().sum().array() - 1).abs().maxCoeff(), 1e-12);

  // Each triangle's six coefficients of a quadratic follow from its own polynomial.
  const auto quadratic = [](const Point<2>& p) {
    return 1 + p.x() * (2 * p.x() - 3 * p.y()) + p.y() * (p.y() - 1);
  };
  Eigen::VectorXd coefficients(space.coefficientCount());
  for (Index cell = 0; cell < space.mesh().cellCount(); ++cell) {
    Eigen::Matrix<double, 6, 6> weights;
    Eigen::Matrix<double, 6, 1> values;
    for (int i = 0; i < 6; ++i) {
      const Corners<2> corners = space.mesh().corners(cell);
      const Point<2> u = (corners[i % 3] + corners[(i + i / 3) % 3]) / 2;
      std::array<Jet<2, 1>, 6> jets;
      space.polynomialAt(cell, u, jets.data());
      for (int m = 0; m < 6; ++m) weights(i, m) = jets[m].value();
      values[i] = quadratic(u);
    }
    coefficients.segment<6>(6 * cell) = weights.inverse() * values;
  }
  const Points<2> abscissae = space.abscissae();
  const Eigen::Map<const Eigen::Matrix2Xd> positions(abscissae[0].data(), 2, countOf(abscissae));
  for (Index i = 0; i < design.rows.rows(); ++i) {
    ASSERT_NEAR(design.rows.row(i).dot(coefficients), quadratic(design.points[i]), 1e-11);
    ASSERT_LT((positions * design.rows.row(i).transpose() - design.points[i]).norm(), 1e-12);
  }
}

TEST(Simplicial, SumsToOneAndReproducesQuadratics) {
  Random random(1);
  checkSimplicialIdentities(SimplicialSpace(irregularHoledMesh<2>(random)), random);
}

TEST(Simplicial, DoesSoWithKnotsAlongFaultsAndCreases) {
  Random random(2);
  const auto along = [](const Mesh<2>& mesh, const Segment& line) {
    return edgesAlong(mesh, SegmentSet({line}), 1e-12);
  };
  const Mesh<2> mesh = slit(unitBox<2>(4), along(unitBox<2>(4), {Point<2>(0.5, 0), Point<2>(0.5, 0.5)}));
  ASSERT_EQ(mesh.vertexCount(), 27);
  checkSimplicialIdentities(SimplicialSpace(mesh, along(mesh, {Point<2>(0, 0.75), Point<2>(1, 0.75)})),
                            random);
}

TEST(Simplicial, TripleKnotsGiveBernsteinPolynomials) {
  const Mesh<2> mesh = unitBox<2>(1);
  Points<2> knots;
  for (const Point<2>& vertex : mesh.vertices) knots.insert(knots.end(), 2, vertex);
  const SimplicialSpace space(mesh, knots);
  const SimplicialBasis basis(space);
  Random random(3);
  for (int trial = 0; trial < 20; ++trial) {
    const Index cell = trial % 2;
    const Point<2> u = random.between(mesh.corners(cell), 3);
    const SimplexForms<2> forms = barycentricForms<2>(mesh.corners(cell), u);
    Eigen::RowVectorXd expected = Eigen::RowVectorXd::Zero(12);
    for (int m = 0; m < 6; ++m) {
      const std::array<int, 3> powers = multiIndices<3>(2)[m];
      double& bernstein = expected[6 * cell + m] = 2;
      for (int k = 0; k < 3; ++k) bernstein *= std::pow(forms[k].offset, powers[k]) / factorial(powers[k]);
    }
    EXPECT_LT((simplicialRow(basis, 12, cell, u) - expected).norm(), 1e-13);
  }
}

}  // namespace
}  // namespace simplex_splines
