#include <CGAL/Delaunay_mesher_2.h>

#include "Triangulation/Tin/CgalTin.h"
#include "Triangulation/Tin/TinMeshing.h"

namespace simplex_splines {
namespace {

/// The criterion for CGAL's Delaunay refinement: a triangle is bad if its smallest angle is too small. Unlike
/// CGAL's own criterion, it accepts triangles that are too small to be split reliably. CGAL dictates the
/// names of the types and functions.
struct AngleCriteria {
  using Quality = double;
  using Is_bad = AngleCriteria;

  [[nodiscard]] Is_bad is_bad_object() const { return *this; }
  CGAL::Mesh_2::Face_badness operator()(Quality quality) const {
    return quality < leastSquaredSine ? CGAL::Mesh_2::BAD : CGAL::Mesh_2::NOT_BAD;
  }
  CGAL::Mesh_2::Face_badness operator()(const CgalTin::Face& face, Quality& quality) const {
    Corners<2> corners;
    for (int k = 0; k < 3; ++k) corners[k] = {face->vertex(k)->point().x(), face->vertex(k)->point().y()};
    quality = longestEdge(corners) < leastSize ? 1 : squaredSineOfSmallestAngle(corners);
    return (*this)(quality);
  }

  double leastSquaredSine;
  double leastSize;
};

/// Creates a node for each vertex that the mesher added. Their info is not initialised, so they are found by
/// clearing the info of all vertices and restoring that of the known ones.
void numberNewVertices(CgalTin& tin, TinNodes<2>& nodes) {
  for (const CgalTin::Vertex vertex : tin.triangulation.finite_vertex_handles()) vertex->info() = noIndex;
  for (const CgalTin::Vertex corner : tin.farCorners) corner->info() = CgalTin::farCorner;
  for (Index node = 0; node < nodes.count(); ++node) {
    if (tin.vertices[node] != CgalTin::Vertex()) tin.vertices[node]->info() = node;
  }
  Points<2> added;
  for (const CgalTin::Vertex vertex : tin.triangulation.finite_vertex_handles()) {
    if (vertex->info() != noIndex) continue;
    vertex->info() = countOf(tin.vertices);
    tin.vertices.push_back(vertex);
    added.emplace_back(vertex->point().x(), vertex->point().y());
  }
  nodes.addConstructed(added);
}

/// The mesher splits constrained edges at new nodes, which are those from `firstNew` on. This replaces each
/// such edge by its pieces. The new nodes get values interpolated along the old edge, so that the sites on
/// that edge still meet the tolerance.
void followCutEdges(CgalTin& tin, Index firstNew, TinNodes<2>& nodes) {
  const Groups<> joined(nodes.count(), [&](const auto& add) {
    for (const auto& [face, side] : tin.triangulation.constrained_edges()) {
      const Index a = face->vertex((side + 1) % 3)->info();
      const Index b = face->vertex((side + 2) % 3)->info();
      add(a, b);
      add(b, a);
    }
  });
  std::vector<TinEdge> pieces;
  for (Index from = 0; from < firstNew; ++from) {
    for (const Index second : joined[from]) {
      std::vector<Index> chain{from, second};
      while (chain.back() >= firstNew) {
        const Span<Index> next = joined[chain.back()];
        chain.push_back(next[next[0] == chain[chain.size() - 2] ? 1 : 0]);
      }
      const Index to = chain.back();
      for (size_t i = 1; from < to && i < chain.size(); ++i) {
        pieces.push_back(tin.edgeAt({from, to}));
        pieces.back().ends = sorted<2>({chain[i - 1], chain[i]});
        if (chain[i] == to) break;
        const double share = shareAlong(nodes.points[from], nodes.points[to], nodes.points[chain[i]]);
        nodes.values.row(chain[i]) =
            nodes.values.row(from) + share * (nodes.values.row(to) - nodes.values.row(from));
      }
    }
  }
  std::sort(pieces.begin(), pieces.end());
  tin.edges = std::move(pieces);
}

/// Adds vertices by Delaunay refinement to raise the angles to `minimumAngle` degrees. Their values come from
/// `surface`.
void raiseAngles(CgalTin& tin, double minimumAngle, const Interpolator<2>& surface, TinNodes<2>& nodes,
                 const Progress& progress) {
  const AngleCriteria criteria{std::pow(std::sin(minimumAngle * radiansPerDegree), 2),
                               1000 * nodes.frame.tolerance()};
  CGAL::Delaunay_mesher_2<CgalTin::Triangulation, AngleCriteria> mesher(tin.triangulation, criteria);
  mesher.init(true);
  const size_t before = tin.triangulation.number_of_vertices();
  const size_t mostAdded = 1'000'000 + 20 * before;
  for (size_t added = 0; mesher.step_by_step_refine_mesh(); ++added) {
    if (added % 1024 == 0) progress.report(static_cast<double>(added) / static_cast<double>(added + before));
    if (added > mostAdded) {
      refuse("MinimumAngle ", minimumAngle, " needs more than ", mostAdded,
             " new vertices, as where two lines run very close together. Lower it, or set it to 0.");
    }
  }
  const Index firstNew = nodes.count();
  numberNewVertices(tin, nodes);
  parallelEach(nodes.count() - firstNew, [&](Index i) {
    const Stencil<2> stencil = surface.at(nodes.points[firstNew + i]);
    for (int column = 0; column < nodes.values.cols(); ++column)
      nodes.values(firstNew + i, column) = nodes.mean(stencil, column);
  });
  followCutEdges(tin, firstNew, nodes);
}

}  // namespace

void remesh(TinDraft<2>& draft, const std::vector<Index>& optional, double minimumAngle, TinNodes<2>& nodes,
            const Progress& progress) {
  std::vector<Index> chosen = draft.goal ? std::vector<Index>() : draft.sites;
  for (const TinEdge& edge : draft.edges) chosen.insert(chosen.end(), edge.ends.begin(), edge.ends.end());
  CgalTin tin(nodes, chosen, draft.edges, progress.part(0, 0.2));
  tin.markDomain();
  const auto meetGoal = [&](const Progress& part) {
    if (!draft.goal) return 0;
    return GreedyInsertion<2, CgalTin::Triangulation>(tin.triangulation, tin.vertices, nodes, *draft.goal)
        .run(optional, part);
  };
  meetGoal(progress.part(0.2, 0.7));
  if (minimumAngle > 0) {
    const Interpolator<2> surface({nodes.points, std::move(draft.cells)});
    // Raising the angles can break the tolerance, and inserting sites can make small angles, so the two
    // alternate. Each repetition inserts a site, so the loop ends at the latest when all sites are vertices.
    Progress part = progress.part(0.7, 1);
    do {
      raiseAngles(tin, minimumAngle, surface, nodes, std::exchange(part, progress.at(1)));
    } while (meetGoal(part) > 0);
  }
  tin.writeTo(draft);
}

}  // namespace simplex_splines
