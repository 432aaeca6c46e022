#include "Triangulation/BreakMesh.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_mesh_criteria_2.h>
#include <CGAL/Delaunay_mesh_face_base_2.h>
#include <CGAL/Delaunay_mesher_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include "Triangulation/CgalInsertion.h"

namespace simplex_splines {
namespace {

using NetworkTriangulation = CGAL::Constrained_Delaunay_triangulation_2<
    Kernel,
    CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<Index, Kernel>,
                                         CGAL::Delaunay_mesh_face_base_2<Kernel>>,
    CGAL::Exact_predicates_tag>;

NetworkTriangulation triangulateNetwork(const LineNetwork& network, const Progress& progress) {
  NetworkTriangulation triangulation;
  const auto vertices = insertPoints(triangulation, network.points, progress);
  for (const auto& [ends, rank] : network.links)
    triangulation.insert_constraint(vertices[ends[0]], vertices[ends[1]]);
  return triangulation;
}

}  // namespace

Mesh<2> meshAlong(const LineNetwork& network, Index mostVertices, const Progress& progress) {
  // CGAL bounds the squared sine of the smallest angle. These bounds are about 21, 10 and 3 degrees, and each
  // is tried only if the one before needs too many vertices.
  for (const double bound : {0.125, 0.03, 0.003}) {
    using Criteria = CGAL::Delaunay_mesh_criteria_2<NetworkTriangulation>;
    NetworkTriangulation triangulation = triangulateNetwork(network, progress.at(0));
    CGAL::Delaunay_mesher_2<NetworkTriangulation, Criteria> mesher(triangulation, Criteria(bound));
    mesher.init();
    // A step need not add a vertex. So the steps are limited too, or some input could keep the mesher going
    // for ever.
    for (std::int64_t step = 0; step < 20 * std::int64_t{mostVertices} &&
                                triangulation.number_of_vertices() <= static_cast<size_t>(mostVertices);
         ++step) {
      if (step % 1024 == 0) progress.report(0);
      if (!mesher.step_by_step_refine_mesh()) return finiteFacesOf(triangulation);
    }
  }
  return finiteFacesOf(triangulateNetwork(network, progress.at(0)));
}

Mesh<2> openedMesh(const Domain<2>& domain, const BreakLines& breaks, const std::vector<Segment>& rim,
                   const Points<2>& samples, const Progress& progress) {
  const double gap = std::max(1e-10, 16 * domain.tolerance());
  const double snapping = 8 * gap;
  LineNetwork network;
  network.add(rim, 0);
  network.add(breaks.creases, 0);
  network.add(breaks.faults, 1);
  const SegmentSet lines(network.segments(0, 1));
  // Only the samples near a line need snapping. The others are added afterwards.
  Points<2> free;
  for (const Point<2>& p : samples)
    (lines.passesWithin(p, 2 * snapping) ? network.points : free).push_back(p);
  network.snap(snapping, progress.at(0));
  network.points.insert(network.points.end(), free.begin(), free.end());
  // Points on the convex hull that are collinear up to rounding would make flat cells. Four distant corners
  // take them off the hull, and the cells outside the domain are dropped below.
  const Box<2> bounds = boundsOf(network.points);
  for (const auto corner : {Box<2>::BottomLeft, Box<2>::BottomRight, Box<2>::TopLeft, Box<2>::TopRight}) {
    network.points.emplace_back(3 * bounds.corner(corner) - 2 * bounds.center());
  }

  const Mesh<2> whole = finiteFacesOf(triangulateNetwork(network, progress));
  Flags isInside(whole.cells.size());
  parallelEach(whole.cellCount(), [&](Index cell) {
    isInside[cell] = static_cast<char>(domain.contains(centroid(whole.corners(cell))));
  });

  const Mesh<2> inside = selectCells(whole, isInside).mesh;
  return slit(inside, edgesAlong(inside, SegmentSet(network.segments(1, 1)), 1e-14), gap);
}

}  // namespace simplex_splines
