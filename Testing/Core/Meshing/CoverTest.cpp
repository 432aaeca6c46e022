#include <gtest/gtest.h>

#include "Meshing/Cover.h"
#include "Reference/Samples.h"
#include "Splines/Dms/DmsSpace.h"
#include "Triangulation/AlphaShapes/AlphaShape.h"

namespace simplex_splines {
namespace {

TEST(Cover, LeavesRoomForKnotsAroundARaggedDomain) {
  const Domain<3> domain(alphaShape(Random(8).points<3>(1500), {0.08}).cells.mesh, 1e-13);
  const DmsSpace<3> space(Cover<3>(domain, 0.07).mesh(), 2);
  const CellLocator<3> locator(space.mesh(), domain.coverTolerance());
  for (const Point<3>& p : domain.mesh().vertices) ASSERT_NE(locator.locate(p), noIndex);
  for (Index cell = 0; cell < space.mesh().cellCount(); ++cell) {
    if (!domain.overlaps(space.mesh().corners(cell))) continue;
    for (const Index vertex : space.mesh().cells[cell])
      ASSERT_NE(space.knot(vertex, 1), space.knot(vertex, 0));
  }
}

}  // namespace
}  // namespace simplex_splines
