#include "Hierarchical/Scaffold.h"

#include <map>

#include "Triangulation/Outlines.h"

namespace simplex_splines {

Mesh<2> scaffoldAround(const Disk& disk, const Points<2>& parameters) {
  Mesh<2> scaffold{parameters, {}};
  const Box<2> box = boundsOf(parameters);
  std::vector<Border> loops = disk.borders;
  Border& frame = loops.emplace_back();
  for (const Point<2>& corner : {Point<2>(-1, -1), Point<2>(1, -1), Point<2>(1, 1), Point<2>(-1, 1)}) {
    frame.push_back(scaffold.vertexCount());
    scaffold.vertices.emplace_back(box.center() + box.sizes().maxCoeff() * corner);
  }

  // Within the frame, the even-odd rule fills just what the mesh leaves free. The triangulation numbers its
  // vertices anew, so they are recognised by their positions.
  Outlines outlines;
  std::map<std::pair<double, double>, Index> vertexAt;
  for (const auto& [from, to] : edgesOf(loops)) {
    outlines.segments.push_back({countOf(outlines.points), countOf(outlines.points) + 1});
    outlines.points.insert(outlines.points.end(), {scaffold.vertices[from], scaffold.vertices[to]});
    vertexAt[{scaffold.vertices[from].x(), scaffold.vertices[from].y()}] = from;
  }
  const Mesh<2> filling = fillOutlines(outlines);
  for (Cell<2> cell : filling.cells) {
    for (Index& corner : cell) {
      const auto found = vertexAt.find({filling.vertices[corner].x(), filling.vertices[corner].y()});
      corner = found == vertexAt.end() ? noIndex : found->second;
    }
    // Borders that are apart only within rounding can give a crossing, or a triangle without area.
    if (positionOf(cell, noIndex) == 3 && determinant<2>(scaffold.pointsOf(cell)) > 0)
      scaffold.cells.push_back(cell);
  }
  return scaffold;
}

}  // namespace simplex_splines
