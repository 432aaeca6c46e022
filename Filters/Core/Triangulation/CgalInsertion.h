#pragma once

// What all users of CGAL's triangulations share: the kernel, the insertion of points, and the conversion of
// the result to a Mesh. The triangulations must store an Index as the info of each vertex.

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Spatial_sort_traits_adapter_2.h>
#include <CGAL/Spatial_sort_traits_adapter_3.h>
#include <CGAL/property_map.h>
#include <CGAL/spatial_sort.h>

#include "Geometry/Mesh.h"

namespace simplex_splines {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;

inline Kernel::Point_2 toCgal(const Point<2>& p) { return {p.x(), p.y()}; }
inline Kernel::Point_3 toCgal(const Point<3>& p) { return {p.x(), p.y(), p.z()}; }

/// Inserts the points, sorted spatially for speed, and returns the vertex of each. A vertex's info is the
/// lowest index among the points at its position. CGAL's own insertion of a range is not used, because it
/// cannot be aborted and does not say which of several duplicates is kept.
template <class Triangulation, int Dim>
auto insertPoints(Triangulation& triangulation, const Points<Dim>& points, const Progress& progress) {
  using Numbered = std::pair<typename Triangulation::Point, Index>;
  using Position = CGAL::First_of_pair_property_map<Numbered>;
  using Traits = std::conditional_t<Dim == 2, CGAL::Spatial_sort_traits_adapter_2<Kernel, Position>,
                                    CGAL::Spatial_sort_traits_adapter_3<Kernel, Position>>;
  std::vector<Numbered> ordered;
  ordered.reserve(points.size());
  for (const Point<Dim>& p : points) ordered.emplace_back(toCgal(p), countOf(ordered));
  CGAL::spatial_sort(ordered.begin(), ordered.end(), Traits());

  std::vector<typename Triangulation::Vertex_handle> vertices(points.size());
  typename Triangulation::Vertex_handle last;
  for (size_t i = 0; i < ordered.size(); ++i) {
    if (i % 4096 == 0) progress.report(static_cast<double>(i) / static_cast<double>(ordered.size()));
    const auto& [position, number] = ordered[i];
    const size_t before = triangulation.number_of_vertices();
    if constexpr (Dim == 2) {
      last = triangulation.insert(position, i == 0 ? typename Triangulation::Face_handle() : last->face());
    } else {
      last = triangulation.insert(position, last);
    }
    last->info() = triangulation.number_of_vertices() > before ? number : std::min(last->info(), number);
    vertices[number] = last;
  }
  return vertices;
}

/// The finite faces as a mesh, with the cells in CGAL's order. The info of each vertex is overwritten with
/// its number in the mesh.
template <class Triangulation>
Mesh<2> finiteFacesOf(const Triangulation& triangulation) {
  Mesh<2> mesh;
  for (const auto vertex : triangulation.finite_vertex_handles()) {
    vertex->info() = mesh.vertexCount();
    mesh.vertices.emplace_back(vertex->point().x(), vertex->point().y());
  }
  for (const auto face : triangulation.finite_face_handles()) {
    mesh.cells.push_back({face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()});
  }
  return mesh;
}

}  // namespace simplex_splines
