#include "Formats/Surfaces/NamedSurfaces.h"

#include <cmath>

#include "Support/Error.h"

namespace simplex_splines {

NamedSurfaces::NamedSurfaces() {
  vertices.hasNames = true;
  for (const char* axis : {"x", "y", "z"}) vertices.columns.emplace_back().name = axis;
}

void NamedSurfaces::addVertex(double x, double y, double z) {
  if (++vertices.rowCount * vertices.columns.size() > mostTableFields)
    refuse("It has more than ", mostTableFields, " numbers at its vertices, which is the limit. Thin it.");
  const double position[] = {x, y, z};
  for (size_t i = 0; i < vertices.columns.size(); ++i)
    vertices.columns[i].numbers.push_back(i < std::size(position) ? position[i] : std::nan(""));
}

}  // namespace simplex_splines
