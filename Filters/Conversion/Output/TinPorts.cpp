#include "Conversion/Output/TinPorts.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

#include "Conversion/Arrays.h"
#include "Conversion/BreaklineMarks.h"
#include "Conversion/Grids.h"
#include "Geometry/NeighbourSearch.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// Between two classes, identifiers or texts there is no third. Any array of integers is taken for such.
bool canBeInterpolated(vtkAbstractArray& array) {
  const bool isReal = array.GetDataType() == VTK_DOUBLE || array.GetDataType() == VTK_FLOAT;
  return isReal && !holdsClasses(*vtkDataArray::SafeDownCast(&array)) &&
         !holdsIdentifiers(*vtkDataArray::SafeDownCast(&array));
}

/// For each added vertex, the nearest of the usable points, along the scaled axes.
template <int Dim>
std::vector<Index> pointsNearestToAdded(const Tin<Dim>& tin, const Measurements& measurements) {
  Points<Dim> points = leadingAxes<Dim>(measurements.positions);
  for (Point<Dim>& point : points) point = point.cwiseProduct(tin.axisScale);
  const NeighbourSearch<Dim> search(points);
  std::vector<Index> nearest;
  for (Index vertex = countOf(tin.sourcePoints); vertex < tin.mesh.vertexCount(); ++vertex)
    nearest.push_back(search.nearest(tin.mesh.vertices[vertex].cwiseProduct(tin.axisScale), 1).at(0));
  return nearest;
}

template <int Dim>
void writeTinPointData(const Tin<Dim>& tin, const Measurements& measurements, vtkDataSet& grid) {
  std::vector<Index> sources = tin.sourcePoints;
  for (const Stencil<Dim>& stencil : tin.newVertices) sources.push_back(stencil.vertices[0]);
  for (Index& source : sources) source = measurements.usable[source];
  copyPointData(*measurements.data, sources, grid);
  grid.GetPointData()->RemoveArray(breaklineTagName);

  std::vector<Index> nearest;
  vtkNew<vtkIdList> ids;
  for (int i = 0; i < grid.GetPointData()->GetNumberOfArrays() && !tin.newVertices.empty(); ++i) {
    vtkAbstractArray& target = *grid.GetPointData()->GetAbstractArray(i);
    vtkAbstractArray* source = measurements.data->GetPointData()->GetAbstractArray(target.GetName());
    if (source == nullptr) continue;
    const bool takesNearest = !canBeInterpolated(*source);
    if (takesNearest && nearest.empty()) nearest = pointsNearestToAdded(tin, measurements);
    for (size_t added = 0; added < tin.newVertices.size(); ++added) {
      const vtkIdType vertex = countOf(tin.sourcePoints) + added;
      if (takesNearest) {
        target.SetTuple(vertex, measurements.usable[nearest[added]], source);
        continue;
      }
      // A point without weight must not pass on its NaN.
      std::array<double, Dim + 1> weights{};
      ids->Reset();
      for (int k = 0; k <= Dim; ++k) {
        const Stencil<Dim>& stencil = tin.newVertices[added];
        if (stencil.weights[k] > 0)
          weights[ids->InsertNextId(measurements.usable[stencil.vertices[k]])] = stencil.weights[k];
      }
      target.InterpolateTuple(vertex, ids, source, weights.data());
    }
  }
}

/// An array keeps its type only if that holds the TIN's values exactly.
template <int Dim>
void writeTinValues(const Tin<Dim>& tin, const Measurements& measurements, vtkPointData& arrays) {
  const std::string& name = measurements.quantity.name;
  const int components = measurements.componentCount();
  vtkDataArray* copied = measurements.values == nullptr ? nullptr : arrays.GetArray(name.c_str());
  ValueTable values = tin.values.leftCols(components);
  if (copied != nullptr && !measurements.quantity.isHeight && holdsClasses(*measurements.values)) {
    for (Index vertex = countOf(tin.sourcePoints); vertex < tin.mesh.vertexCount(); ++vertex)
      values(vertex, 0) = copied->GetComponent(vertex, 0);
  }
  bool isExact = copied != nullptr;
  for (Index vertex = 0; isExact && vertex < tin.mesh.vertexCount(); ++vertex) {
    for (int c = 0; c < components; ++c)
      isExact = isExact && copied->GetComponent(vertex, c) == values(vertex, c);
  }
  if (!isExact) {
    auto& array = addArray<vtkDoubleArray>(arrays, name, components, tin.mesh.vertexCount());
    if (measurements.values != nullptr) array.CopyComponentNames(measurements.values);
    std::copy_n(values.data(), values.size(), array.GetPointer(0));
  }
  if (components <= 4) arrays.SetActiveScalars(name.c_str());
}

template <int Dim>
Points<3> tinPositions(const Tin<Dim>& tin, const Measurements& measurements) {
  Points<3> positions(tin.mesh.vertices.size());
  for (Index vertex = 0; vertex < tin.mesh.vertexCount(); ++vertex) {
    positions[vertex].z() = tin.values(vertex, tin.values.cols() - 1);
    positions[vertex].head<Dim>() = tin.mesh.vertices[vertex];
    if (Dim == 3 || !measurements.quantity.isHeight || vertex >= countOf(tin.sourcePoints)) continue;
    // z may be a rounded copy of the value, and stays as it is unless the value has changed.
    const Index source = tin.sourcePoints[vertex];
    if (measurements.value(measurements.usable[source], 0) == tin.values(vertex, 0))
      positions[vertex].z() = measurements.positions[source].z();
  }
  return positions;
}

std::vector<Index> breaklineEdgesOf(const Tin<2>& tin) {
  Flags isOnLine(tin.mesh.vertices.size());
  for (const TinEdge& edge : tin.constraints) isOnLine[edge.ends[0]] = isOnLine[edge.ends[1]] = 1;
  std::vector<Index> edges(tin.mesh.cells.size());
  for (size_t cell = 0; cell < edges.size(); ++cell) {
    for (int side = 0; side < 3; ++side) {
      const TinEdge edge{sorted(without(tin.mesh.cells[cell], side))};
      if (!isOnLine[edge.ends[0]] || !isOnLine[edge.ends[1]]) continue;
      const auto place = std::lower_bound(tin.constraints.begin(), tin.constraints.end(), edge);
      if (place != tin.constraints.end() && place->ends == edge.ends && place->isBreakline)
        edges[cell] |= 1 << side;
    }
  }
  return edges;
}

/// Cells over vertices of the TIN; returns the vertices that they use.
template <size_t Count>
std::vector<Index> writeTinFacets(std::vector<std::array<Index, Count>> facets, vtkUnstructuredGrid& tin,
                                  vtkUnstructuredGrid& grid) {
  Renumbering renumbered(tin.GetNumberOfPoints());
  for (auto& facet : facets) {
    for (Index& vertex : facet) vertex = renumbered(vertex);
  }
  copyPoints(tin, renumbered.sources(), grid);
  setCells(grid, facets);
  return renumbered.sources();
}

template <int Dim>
void writeTinConstraints(const Tin<Dim>& tin, bool hasBoundary, vtkUnstructuredGrid& whole,
                         vtkUnstructuredGrid& grid) {
  std::vector<Facet<Dim>> facets;
  std::vector<Index> isBreakline;
  std::vector<Index> isBoundary;
  if constexpr (Dim == 2) {
    for (const TinEdge& edge : tin.constraints) {
      facets.push_back(edge.ends);
      isBreakline.push_back(edge.isBreakline ? 1 : 0);
      isBoundary.push_back(edge.isRim ? 1 : 0);
    }
  } else {
    facets = tin.surfaceFaces;
    isBreakline.assign(facets.size(), 1);
    isBoundary.assign(facets.size(), 0);
    std::map<Facet<3>, size_t> placeOf;
    for (size_t i = 0; hasBoundary && i < facets.size(); ++i) placeOf[sorted(facets[i])] = i;
    for (const auto [cell, side] :
         hasBoundary ? boundarySides(Adjacency<3>(tin.mesh)) : std::vector<CellSide>()) {
      const Facet<3> facet = outwardFacet<3>(tin.mesh.cells[cell], side);
      if (const auto place = placeOf.find(sorted(facet)); place != placeOf.end()) {
        facets[place->second] = facet;
        isBoundary[place->second] = 1;
        continue;
      }
      facets.push_back(facet);
      isBreakline.push_back(0);
      isBoundary.push_back(1);
    }
  }
  std::vector<double> conflicts;
  for (const Index vertex : writeTinFacets(std::move(facets), whole, grid)) {
    const auto conflict = tin.conflicts.find(vertex);
    conflicts.push_back(conflict == tin.conflicts.end() ? 0 : conflict->second);
  }
  addNumbers(*grid.GetPointData(), "HeightConflict", conflicts);
  addNumbers(*grid.GetCellData(), "Breakline", isBreakline);
  addNumbers(*grid.GetCellData(), "Boundary", isBoundary);
}

}  // namespace

template <int Dim>
void writeTinPorts(const Tin<Dim>& tin, const Measurements& measurements, const FilterRun& run) {
  auto& grid = run.output<vtkUnstructuredGrid>(0);
  setPoints(grid, tinPositions(tin, measurements));
  setCells(grid, tin.mesh.cells);
  writeTinPointData(tin, measurements, grid);
  writeTinValues(tin, measurements, *grid.GetPointData());
  writeTinConstraints(tin, run.input(2) != nullptr, grid, run.output<vtkUnstructuredGrid>(1));

  addFigure(grid, "Dimension", Dim);
  addFigure(grid, "PointsUsed", countOf(tin.sourcePoints));
  addFigure(grid, "PointsRejected", measurements.rejectedCount() + tin.pointsOutside);
  addFigure(grid, "PointsMerged", tin.pointsMerged);
  addFigure(grid, "PointsAdded", countOf(tin.newVertices));
  addFigure(grid, "HeightConflicts", countOf(tin.conflicts));
  addFigure(grid, "MaximumError", tin.maximumError);
  addAxisScale(grid, tin.axisScale);
  if (tin.tolerance) {
    addFigure(grid, "Tolerance", *tin.tolerance);
    addFigure(grid, "ToleranceMet", tin.positionsMissed == 0 ? 1 : 0);
  }
  if constexpr (Dim == 2) {
    addFigure(grid, "SmallestAngle", tin.smallestAngle);
    if (run.input(1) == nullptr) return;
    addBreaklineMarks(tin.mesh, breaklineEdgesOf(tin), grid);
    addCount(
        grid, "NumberOfBreaklineEdges",
        std::count_if(tin.constraints.begin(), tin.constraints.end(), std::mem_fn(&TinEdge::isBreakline)));
  } else if (run.input(1) != nullptr) {
    addCount(grid, "NumberOfBreaklineFaces", countOf(tin.surfaceFaces));
  }
}

template void writeTinPorts(const Tin<2>&, const Measurements&, const FilterRun&);
template void writeTinPorts(const Tin<3>&, const Measurements&, const FilterRun&);

}  // namespace simplex_splines
