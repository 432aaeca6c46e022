#include "Triangulation/Outlines.h"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Constrained_triangulation_plus_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include "Support/Error.h"
#include "Triangulation/CgalInsertion.h"

namespace simplex_splines {
namespace {

enum class Side { Unknown, Outside, Inside };

using VertexBase = CGAL::Triangulation_vertex_base_with_info_2<Index, Kernel>;
using FaceBase =
    CGAL::Constrained_triangulation_face_base_2<Kernel,
                                                CGAL::Triangulation_face_base_with_info_2<Side, Kernel>>;
// CGAL's "plus" triangulation records how many input segments run along each edge, even where they overlap
// only in part. The even-odd rule needs that count.
using Triangulation = CGAL::Constrained_triangulation_plus_2<CGAL::Constrained_Delaunay_triangulation_2<
    Kernel, CGAL::Triangulation_data_structure_2<VertexBase, FaceBase>, CGAL::Exact_predicates_tag>>;

/// The segments that are given an odd number of times, with each end replaced by the first point at its
/// position. Refuses the outlines if an odd number of segments end at some point, as they are then not
/// closed.
std::vector<Facet<2>> oddSegments(const Outlines& outlines,
                                  const std::vector<Triangulation::Vertex_handle>& vertices) {
  std::vector<Facet<2>> segments;
  for (const auto& [from, to] : outlines.segments) {
    if (vertices[from] != vertices[to])
      segments.push_back(sorted<2>({vertices[from]->info(), vertices[to]->info()}));
  }
  std::sort(segments.begin(), segments.end());
  std::vector<Facet<2>> odd;
  std::vector<int> ends(vertices.size());
  for (const Facet<2>& segment : segments) {
    for (const Index end : segment) ends[end] ^= 1;
    if (!odd.empty() && odd.back() == segment) {
      odd.pop_back();
    } else {
      odd.push_back(segment);
    }
  }
  const int loose = positionOf(ends, 1);
  if (loose < countOf(ends)) {
    refuse("The outline is not closed: a line ends at its point number ", loose,
           ". Add the missing piece, or use the cells of the area instead.");
  }
  return odd;
}

/// Marks each face as inside or outside by a flood fill from the infinite face. The side changes across an
/// edge along which an odd number of segments run.
void markSides(Triangulation& triangulation) {
  for (const auto face : triangulation.all_face_handles()) face->info() = Side::Unknown;
  std::vector<Triangulation::Face_handle> open{triangulation.infinite_face()};
  open[0]->info() = Side::Outside;
  while (!open.empty()) {
    const auto face = open.back();
    open.pop_back();
    for (int k = 0; k < 3; ++k) {
      const auto neighbour = face->neighbor(k);
      if (neighbour->info() != Side::Unknown) continue;
      const bool crosses =
          face->is_constrained(k) && triangulation.number_of_enclosing_constraints(
                                         face->vertex((k + 1) % 3), face->vertex((k + 2) % 3)) %
                                             2 ==
                                         1;
      neighbour->info() = (face->info() == Side::Inside) != crosses ? Side::Inside : Side::Outside;
      open.push_back(neighbour);
    }
  }
}

}  // namespace

Mesh<2> fillOutlines(const Outlines& outlines, const Progress& progress) {
  Triangulation triangulation;
  const auto vertices = insertPoints(triangulation, outlines.points, progress);
  if (triangulation.dimension() < 2) return {};
  for (const auto& [from, to] : oddSegments(outlines, vertices)) {
    triangulation.insert_constraint(vertices[from], vertices[to]);
    // Each crossing adds a vertex, and points that are joined in the wrong order give quadratically many.
    if (triangulation.number_of_vertices() > 2 * vertices.size() + 1000) {
      refuse("The outline crosses itself more often than it has points. Are its points in order?");
    }
  }
  markSides(triangulation);

  Flags inside;
  for (const auto face : triangulation.finite_face_handles())
    inside.push_back(static_cast<char>(face->info() == Side::Inside));
  return selectCells(finiteFacesOf(triangulation), inside).mesh;
}

}  // namespace simplex_splines
