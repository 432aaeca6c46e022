#include "Triangulation/Delaunay.h"

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Delaunay_triangulation_3.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_3.h>

#include "Triangulation/CgalInsertion.h"

namespace simplex_splines {

Mesh<2> delaunay(const Points<2>& points, const Progress& progress) {
  using Structure =
      CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<Index, Kernel>>;
  CGAL::Delaunay_triangulation_2<Kernel, Structure> triangulation;
  insertPoints(triangulation, points, progress);
  Mesh<2> mesh{points, {}};
  for (const auto face : triangulation.finite_face_handles()) {
    mesh.cells.push_back({face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()});
  }
  return mesh;
}

Mesh<3> delaunay(const Points<3>& points, const Progress& progress) {
  using Structure =
      CGAL::Triangulation_data_structure_3<CGAL::Triangulation_vertex_base_with_info_3<Index, Kernel>,
                                           CGAL::Delaunay_triangulation_cell_base_3<Kernel>>;
  CGAL::Delaunay_triangulation_3<Kernel, Structure> triangulation;
  insertPoints(triangulation, points, progress);
  Mesh<3> mesh{points, {}};
  for (const auto cell : triangulation.finite_cell_handles()) {
    mesh.cells.push_back(
        {cell->vertex(0)->info(), cell->vertex(1)->info(), cell->vertex(2)->info(), cell->vertex(3)->info()});
  }
  return mesh;
}

}  // namespace simplex_splines
