#include "Conversion/Output/ContourWriter.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Support/DisjointSets.h"

namespace simplex_splines {

Index ContourWriter::addPoints(double isovalue, const Points<3>& points) {
  const Index first = countOf(points_);
  points_.insert(points_.end(), points.begin(), points.end());
  isovalues_.resize(points_.size(), isovalue);
  return first;
}

void ContourWriter::add(double isovalue, const Points<3>& points, const std::vector<Facet<2>>& segments) {
  const Index first = addPoints(isovalue, points);
  const Groups<> leaving(countOf(points), [&](const auto& list) {
    for (Index i = 0; i < countOf(segments); ++i) list(segments[i][0], i);
  });
  Flags isEntered(points.size());
  for (const Facet<2>& segment : segments) isEntered[segment[1]] = 1;
  Flags isUsed(segments.size());
  // Open lines first, from their beginnings; what remains is rings.
  for (const bool openOnly : {true, false}) {
    for (Index start = 0; start < countOf(segments); ++start) {
      if (isUsed[start] || (openOnly && isEntered[segments[start][0]])) continue;
      std::vector<vtkIdType>& line = lines_.emplace_back(1, first + segments[start][0]);
      for (Index next = start; next != noIndex && !std::exchange(isUsed[next], 1);) {
        const Index end = segments[next][1];
        line.push_back(first + end);
        next = leaving[end].empty() ? noIndex : leaving[end][0];
      }
      components_.push_back(componentCount_++);
    }
  }
}

void ContourWriter::add(double isovalue, const Points<3>& points, const Points<3>& gradients,
                        const std::vector<Facet<3>>& triangles) {
  const Index first = addPoints(isovalue, points);
  DisjointSets parts(countOf(points));
  Points<3> flatNormals(points.size(), Point<3>::Zero());
  for (const auto& [a, b, c] : triangles) {
    parts.join(a, b);
    parts.join(a, c);
    triangles_.push_back({first + a, first + b, first + c});
    for (const Index vertex : {a, b, c})
      flatNormals[vertex] += facetNormal<3>({points[a], points[b], points[c]});
  }
  std::vector<Index> labels(points.size(), noIndex);
  for (const Facet<3>& triangle : triangles) {
    Index& label = labels[parts.find(triangle[0])];
    if (label == noIndex) label = componentCount_++;
    components_.push_back(label);
  }
  for (size_t i = 0; i < points.size(); ++i) {
    const Point<3> normal =
        (gradients[i].allFinite() && !gradients[i].isZero(0) ? gradients[i] : flatNormals[i])
            .stableNormalized();
    normals_.insert(normals_.end(), normal.begin(), normal.end());
  }
}

void ContourWriter::writeTo(vtkUnstructuredGrid& grid) const {
  setPoints(grid, points_);
  if (lines_.empty()) {
    setCells(grid, triangles_);
  } else {
    grid.Allocate(countOf(lines_));
  }
  for (const auto& line : lines_) grid.InsertNextCell(VTK_POLY_LINE, countOf(line), line.data());
  addNumbers(*grid.GetPointData(), "Isovalue", isovalues_);
  grid.GetPointData()->SetActiveScalars("Isovalue");
  if (!normals_.empty()) {
    addNumbers(*grid.GetPointData(), "Normals", normals_, 3);
    grid.GetPointData()->SetActiveNormals("Normals");
  }
  addNumbers(*grid.GetCellData(), "Component", components_);
  addFigure(grid, "NumberOfComponents", componentCount_);
}

}  // namespace simplex_splines
