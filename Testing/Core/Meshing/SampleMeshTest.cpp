#include <gtest/gtest.h>

#include "Meshing/SampleMesh.h"
#include "Reference/Samples.h"

namespace simplex_splines {
namespace {

/// A crack or an overlap would add to the length of the boundary.
double perimeterOf(const Mesh<2>& mesh) {
  double length = 0;
  for (const auto [cell, side] : boundarySides(Adjacency<2>(mesh))) {
    const auto [from, to] = without(mesh.corners(cell), side);
    length += (to - from).norm();
  }
  return length;
}

/// The least ratio of a triangle's height to its longest edge; negative if one is turned over.
double leastHeightShareOf(const Mesh<2>& mesh) {
  double least = infinity;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const double longest = longestEdge(mesh.corners(cell));
    least = std::min(least, 2 * mesh.volume(cell) / (longest * longest));
  }
  return least;
}

TEST(SampleMesh, FillsADomainWithAHoleWithoutCracksOrFlatCells) {
  Random random(3);
  const Domain<2> domain(irregularHoledMesh<2>(random), 1e-13);
  const Mesh<2> cover = boxMesh<2>({Point<2>(-0.2, -0.2), Point<2>(1.2, 1.2)});
  for (const int resolution : {1, 2, 3}) {
    const Mesh<2> mesh = sampleMesh(domain, cover, {}, {resolution, 0.05});
    EXPECT_NEAR(mesh.volume(), domain.mesh().volume(), 1e-12);
    EXPECT_NEAR(perimeterOf(mesh), perimeterOf(domain.mesh()), 1e-12);
    EXPECT_GT(leastHeightShareOf(mesh), 0.055);
  }
}

TEST(SampleMesh, DoesNotKeepTheObtuseCellsOfTheSpline) {
  // The shear keeps the vertices of a square lattice, but joins them by long diagonals.
  Mesh<2> sheared = unitBox<2>(32);
  for (Point<2>& p : sheared.vertices) p.x() += 3 * (p.y() - 0.5);
  const Domain<2> domain(boxMesh<2>({Point<2>(0.375, 0.4375), Point<2>(0.625, 0.5625)}), 1e-13);
  const Mesh<2> mesh = sampleMesh(domain, sheared, {}, {2, infinity});
  EXPECT_NEAR(mesh.volume(), 0.25 * 0.125, 1e-14);
  EXPECT_GT(leastHeightShareOf(mesh), 0.19);
}

TEST(SampleMesh, RefinesAllButOneCellInAHundredOfASolid) {
  Random random(4);
  const Domain<3> domain(irregularHoledMesh<3>(random), 1e-13);
  const Mesh<3> mesh = sampleMesh(domain, unitBox<3>(1), {}, {2, 0.2});
  EXPECT_NEAR(mesh.volume(), domain.mesh().volume(), 1e-12);
  Index tooLong = 0;
  for (Index cell = 0; cell < mesh.cellCount(); ++cell)
    tooLong += longestEdge(mesh.corners(cell)) > 0.1001 ? 1 : 0;
  EXPECT_LE(tooLong, mesh.cellCount() / 100);
}

}  // namespace
}  // namespace simplex_splines
