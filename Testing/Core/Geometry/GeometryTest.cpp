#include <gtest/gtest.h>

#include <set>

#include "Geometry/Domain.h"
#include "Geometry/Quadrature.h"
#include "Reference/Samples.h"
#include "Triangulation/AlphaShapes/Thinning.h"

namespace simplex_splines {
namespace {

template <class Dimension>
class Geometry : public testing::Test {};
using Dimensions = testing::Types<std::integral_constant<int, 2>, std::integral_constant<int, 3>>;
TYPED_TEST_SUITE(Geometry, Dimensions, );

/// A hanging node would add its crack to the boundary.
template <int Dim>
void expectSameRegion(const Mesh<Dim>& a, const Mesh<Dim>& b) {
  const auto boundaryMeasure = [](const Mesh<Dim>& mesh) {
    double sum = 0;
    for (const auto [cell, side] : boundarySides(Adjacency<Dim>(mesh)))
      sum += facetNormal<Dim>(without(mesh.corners(cell), side)).norm();
    return sum;
  };
  EXPECT_NEAR(a.volume(), b.volume(), 1e-12);
  EXPECT_NEAR(boundaryMeasure(a), boundaryMeasure(b), 1e-11);
}

/// Refined again and again around one place: cell sizes span many powers of ten.
template <int Dim>
Mesh<Dim> gradedMesh(const Point<Dim>& focus) {
  Mesh<Dim> mesh = unitBox<Dim>(2);
  for (int round = 0; round < 20 * Dim; ++round) {
    std::vector<Index> cells;
    for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
      if ((centroid(mesh.corners(cell)) - focus).norm() < longestEdge(mesh.corners(cell)))
        cells.push_back(cell);
    }
    mesh = bisectCells(mesh, cells);
  }
  return mesh;
}

TYPED_TEST(Geometry, UniformSubdivisionConforms) {
  constexpr int Dim = TypeParam::value;
  Random random(1);
  const Mesh<Dim> mesh = irregularHoledMesh<Dim>(random);
  for (const int parts : {2, 3}) {
    const Mesh<Dim> fine = subdivideUniformly(mesh, parts);
    EXPECT_EQ(fine.cellCount(), mesh.cellCount() * std::pow(parts, Dim));
    expectSameRegion(fine, mesh);
  }
}

TYPED_TEST(Geometry, BisectionConformsAndKeepsTheShapesOfABoxMesh) {
  constexpr int Dim = TypeParam::value;
  const Mesh<Dim> graded = gradedMesh<Dim>(Point<Dim>::Constant(0.3));
  expectSameRegion(graded, unitBox<Dim>(1));
  std::set<long> shapes;
  for (Index cell = 0; cell < graded.cellCount(); ++cell) {
    shapes.insert(
        std::lround(1000 * smallestHeight<Dim>(graded.corners(cell)) / longestEdge(graded.corners(cell))));
  }
  EXPECT_LE(shapes.size(), Dim);
  EXPECT_GT(*shapes.begin(), 300);
}

TYPED_TEST(Geometry, LocationTestsFewCellsOnAStronglyGradedMesh) {
  constexpr int Dim = TypeParam::value;
  Random random(2);
  const Mesh<Dim> mesh = gradedMesh<Dim>(Point<Dim>::Constant(0.3));
  const CellLocator<Dim> locator(mesh, 1e-14);
  Points<Dim> points;
  double candidates = 0;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    points.push_back(random.between(mesh.corners(cell), Dim + 1));
    ASSERT_EQ(locator.locate(points.back()), cell);
    candidates += locator.candidateCount(points.back());
  }
  EXPECT_LT(candidates / mesh.cellCount(), Dim == 2 ? 8 : 40);
  std::vector<Index> cells(points.size());
  locator.locate(points.data(), countOf(points), cells.data());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) ASSERT_EQ(cells[cell], cell);
  for (const Point<Dim>& vertex : mesh.vertices) ASSERT_NE(locator.locate(vertex), noIndex);
}

TYPED_TEST(Geometry, ThinnedDomainHoldsTheSamePoints) {
  constexpr int Dim = TypeParam::value;
  const Mesh<Dim> mesh = holedMesh<Dim>(2);
  const Domain<Dim> domain(thinInterior(mesh), 1e-13);
  expectSameRegion(domain.mesh(), mesh);
  Random random(3);
  for (const Point<Dim>& p : random.points<Dim>(5000)) ASSERT_EQ(domain.contains(p), inHoledShape<Dim>(p));
  Point<Dim> inHole = Point<Dim>::Constant(0.3);
  inHole.x() = 0.23;
  EXPECT_NEAR((domain.nearestBoundaryPoint(inHole) - inHole).x(), -0.03, 1e-15);
}

TEST(Quadrature, IntegratesMonomialsExactly) {
  for (int degree = 0; degree <= 8; ++degree) {
    for (const auto& powers : multiIndices<4>(degree)) {
      double mean = 0;
      for (const auto& point : simplexQuadrature<4>(degree)) {
        double product = point.weight;
        for (int k = 0; k < 4; ++k) product *= std::pow(point.barycentric[k], powers[k]);
        mean += product;
      }
      const auto [a, b, c, d] = powers;
      EXPECT_NEAR(mean, 6 * factorial(a) * factorial(b) * factorial(c) * factorial(d) / factorial(degree + 3),
                  1e-14);
    }
  }
}

}  // namespace
}  // namespace simplex_splines
