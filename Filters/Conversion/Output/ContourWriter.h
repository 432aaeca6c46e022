#pragma once

#include <vtkUnstructuredGrid.h>

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Collects level sets in the user's coordinates into one grid, with segments joined into polylines.
class ContourWriter {
 public:
  void add(double isovalue, const Points<3>& points, const std::vector<Facet<2>>& segments);
  /// A gradient that vanishes is replaced by the normal of the triangles there.
  void add(double isovalue, const Points<3>& points, const Points<3>& gradients,
           const std::vector<Facet<3>>& triangles);

  void writeTo(vtkUnstructuredGrid& grid) const;

 private:
  Index addPoints(double isovalue, const Points<3>& points);

  Points<3> points_;
  std::vector<double> isovalues_;
  std::vector<double> normals_;
  std::vector<std::vector<vtkIdType>> lines_;
  std::vector<Facet<3>> triangles_;
  std::vector<Index> components_;
  Index componentCount_ = 0;
};

}  // namespace simplex_splines
