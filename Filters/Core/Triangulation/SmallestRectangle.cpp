#include "Triangulation/SmallestRectangle.h"

#include <CGAL/Exact_rational.h>
#include <CGAL/Simple_cartesian.h>
#include <CGAL/convex_hull_2.h>
#include <CGAL/min_quadrilateral_2.h>

#include "Support/Error.h"

namespace simplex_splines {

Point<2> sideOfSmallestRectangle(const Points<2>& points) {
  // The calipers compare constructed directions, which only exact numbers keep consistent.
  using Exact = CGAL::Simple_cartesian<CGAL::Exact_rational>;
  std::vector<Exact::Point_2> all;
  std::vector<Exact::Point_2> hull;
  std::vector<Exact::Point_2> rectangle;
  for (const Point<2>& p : points) all.emplace_back(p.x(), p.y());
  CGAL::convex_hull_2(all.begin(), all.end(), std::back_inserter(hull));
  if (hull.size() > 2) CGAL::min_rectangle_2(hull.begin(), hull.end(), std::back_inserter(rectangle));

  for (size_t side = 0; side < rectangle.size(); ++side) {
    const Exact::Vector_2 along = rectangle[(side + 1) % rectangle.size()] - rectangle[side];
    for (size_t k = 0; k < hull.size(); ++k) {
      const Exact::Vector_2 edge = hull[(k + 1) % hull.size()] - hull[k];
      if (edge.direction() == along.direction())
        return Point<2>(CGAL::to_double(edge.x()), CGAL::to_double(edge.y())).normalized();
    }
  }
  refuse("The points lie on one line, so no rectangle encloses an area around them.");
}

}  // namespace simplex_splines
