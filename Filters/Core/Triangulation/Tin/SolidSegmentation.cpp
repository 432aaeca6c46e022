#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Triangulation_cell_base_with_info_3.h>
#include <CGAL/Triangulation_vertex_base_with_info_3.h>

#include "Triangulation/Tin/GreedyInsertion.h"
#include "Triangulation/Tin/TinMeshing.h"

namespace simplex_splines {

std::vector<Cell<3>> segmentSolid(const TinNodes<3>& nodes, const std::vector<Index>& required,
                                  const std::vector<Index>& sites, const TinGoal& goal,
                                  const Progress& progress) {
  using CellBase =
      CGAL::Triangulation_cell_base_with_info_3<WaitingSites, Kernel,
                                                CGAL::Delaunay_triangulation_cell_base_3<Kernel>>;
  using Solid = CGAL::Delaunay_triangulation_3<
      Kernel, CGAL::Triangulation_data_structure_3<CGAL::Triangulation_vertex_base_with_info_3<Index, Kernel>,
                                                   CellBase>>;
  Solid solid;
  std::vector<Solid::Vertex_handle> vertices(nodes.count());
  Solid::Vertex_handle last;
  const auto insert = [&](Index node) {
    last = vertices[node] = solid.insert(toCgal(nodes.points[node]), last);
    last->info() = node;
  };
  for (size_t i = 0; i < required.size(); ++i) {
    if (i % 4096 == 0) progress.report(0);
    insert(required[i]);
  }
  // Greedy insertion needs at least one tetrahedron to start from.
  if (solid.dimension() < 3) {
    std::vector<Index> outermostFirst = sites;
    std::stable_sort(outermostFirst.begin(), outermostFirst.end(), [&](Index a, Index b) {
      return nodes.points[a].squaredNorm() > nodes.points[b].squaredNorm();
    });
    for (size_t i = 0; i < outermostFirst.size() && solid.dimension() < 3; ++i) insert(outermostFirst[i]);
  }
  GreedyInsertion<3, Solid>(solid, vertices, nodes, goal).run(sites, progress);

  std::vector<Cell<3>> cells;
  for (const auto cell : solid.finite_cell_handles()) {
    cells.emplace_back();
    for (int k = 0; k <= 3; ++k) cells.back()[k] = cell->vertex(k)->info();
  }
  return cells;
}

}  // namespace simplex_splines
