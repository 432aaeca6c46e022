#pragma once

// Wraps CGAL's constrained Delaunay triangulation for a 2D TIN. It is built from nodes and constrained edges,
// marks the faces within the boundary, and writes them back to a draft.

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_mesh_face_base_2.h>
#include <CGAL/Delaunay_mesh_vertex_base_2.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include "Support/Error.h"
#include "Triangulation/Tin/GreedyInsertion.h"

namespace simplex_splines {

/// The info of each vertex is the number of its node.
class CgalTin {
  using VertexBase =
      CGAL::Delaunay_mesh_vertex_base_2<Kernel, CGAL::Triangulation_vertex_base_with_info_2<Index, Kernel>>;
  using FaceBase = CGAL::Delaunay_mesh_face_base_2<
      Kernel, CGAL::Constrained_Delaunay_triangulation_face_base_2<
                  Kernel, CGAL::Constrained_triangulation_face_base_2<
                              Kernel, CGAL::Triangulation_face_base_with_info_2<WaitingSites, Kernel>>>>;

 public:
  using Triangulation = CGAL::Constrained_Delaunay_triangulation_2<
      Kernel, CGAL::Triangulation_data_structure_2<VertexBase, FaceBase>,
      CGAL::No_constraint_intersection_requiring_constructions_tag>;
  using Vertex = Triangulation::Vertex_handle;
  using Face = Triangulation::Face_handle;
  /// The info of the four helper vertices that markDomain adds, which are not nodes.
  static constexpr Index farCorner = -2;

  /// Triangulates the chosen nodes. The edges must be sorted, join chosen nodes, and meet only at their ends.
  CgalTin(const TinNodes<2>& nodes, const std::vector<Index>& chosen, std::vector<TinEdge> sortedEdges,
          const Progress& progress)
      : edges(std::move(sortedEdges)), vertices(nodes.count()) {
    Points<2> points;
    points.reserve(chosen.size());
    for (const Index node : chosen) points.push_back(nodes.points[node]);
    const std::vector<Vertex> inserted = insertPoints(triangulation, points, progress.part(0, 0.9));
    for (size_t i = 0; i < chosen.size(); ++i) {
      vertices[chosen[i]] = inserted[i];
      inserted[i]->info() = chosen[i];
    }
    for (Index i = 0; i < countOf(edges); ++i) {
      if (i % 256 == 0) progress.report(0.9 + 0.1 * i / countOf(edges));
      if (constrain(vertices[edges[i].ends[0]], vertices[edges[i].ends[1]])) continue;
      const Point<2>& p = nodes.positions[edges[i].ends[0]];
      refuse("The lines near (", p.x(), ", ", p.y(),
             ") cross too close together to be told apart. Merge them, or move them apart there.");
    }
  }

  /// Marks as the domain the faces that an odd number of boundary rings enclose. Call it only once.
  void markDomain() {
    // Where rounding has dented a straight boundary, flat faces would lie between it and the convex hull.
    // Four vertices far outside the data, which span about one unit, prevent that.
    for (const double x : {-8.0, 8.0}) {
      for (const double y : {-8.0, 8.0}) farCorners.push_back(triangulation.insert({x, y}));
    }
    for (const Vertex corner : farCorners) corner->info() = farCorner;
    std::vector<Face> reached{triangulation.infinite_face()};
    // The flood fill borrows the info of the faces to mark those that it has visited.
    const auto isNew = [](Face face) { return std::exchange(face->info().first, 0) == noIndex; };
    isNew(reached[0]);
    reached[0]->set_in_domain(false);
    while (!reached.empty()) {
      const Face face = reached.back();
      reached.pop_back();
      for (int side = 0; side < 3; ++side) {
        if (!isNew(face->neighbor(side))) continue;
        const bool crosses = face->is_constrained(side) && edgeAt(endsOf(face, side)).isRim;
        face->neighbor(side)->set_in_domain(face->is_in_domain() != crosses);
        reached.push_back(face->neighbor(side));
      }
    }
  }

  /// The constrained edge with these ends, in either order. It must exist.
  [[nodiscard]] const TinEdge& edgeAt(const Facet<2>& ends) const {
    return *std::lower_bound(edges.begin(), edges.end(), TinEdge{sorted(ends)});
  }

  /// Replaces the draft's cells by the faces of the domain, and its edges by the constrained edges that
  /// border them. Before markDomain has been called, all finite faces count.
  void writeTo(TinDraft<2>& draft) const {
    draft.cells.clear();
    draft.cells.reserve(triangulation.number_of_faces());
    Flags isTouched(edges.size());
    for (const Face face : triangulation.finite_face_handles()) {
      if (!farCorners.empty() && !face->is_in_domain()) continue;
      draft.cells.push_back({face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()});
      for (int side = 0; side < 3; ++side) {
        if (face->is_constrained(side)) isTouched[&edgeAt(endsOf(face, side)) - edges.data()] = 1;
      }
    }
    draft.edges.clear();
    for (size_t i = 0; i < edges.size(); ++i) {
      if (isTouched[i]) draft.edges.push_back(edges[i]);
    }
  }

  Triangulation triangulation;
  std::vector<TinEdge> edges;
  std::vector<Vertex> vertices;  ///< the vertex of each node, or null if it is not a vertex
  std::vector<Vertex> farCorners;

 private:
  static Facet<2> endsOf(Face face, int side) {
    return {face->vertex((side + 1) % 3)->info(), face->vertex((side + 2) % 3)->info()};
  }

  /// Inserts a constraint, and returns whether it became a single edge without crossing another constraint.
  bool constrain(Vertex from, Vertex to) {
    if (from == to) return false;
    try {
      triangulation.insert_constraint(from, to);
    } catch (const Triangulation::Intersection_of_constraints_exception&) {
      return false;
    }
    return triangulation.is_edge(from, to);
  }
};

}  // namespace simplex_splines
