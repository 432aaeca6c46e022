#pragma once

#include <vtkCellArray.h>
#include <vtkDataSet.h>
#include <vtkIdList.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include "Conversion/Arrays.h"
#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Refuses more points than an Index can number.
Index pointCountOf(vtkDataSet& data);

Points<3> positionsOf(vtkDataSet& data);

template <int Dim>
Points<Dim> leadingAxes(const Points<3>& points) {
  Points<Dim> kept;
  kept.reserve(points.size());
  for (const Point<3>& p : points) kept.emplace_back(p.head<Dim>());
  return kept;
}

vtkSmartPointer<vtkDataSet> shallowCopyOf(vtkDataSet& data);

/// The ids that `InsertNextCell` takes: a cell's points, or for a polyhedron its faces.
void getCellDefinition(vtkDataSet& data, vtkIdType cell, vtkIdList& ids);

/// ParaView's Reflect puts the corners of a pixel in an order that makes a bow tie of it. This mends that.
vtkSmartPointer<vtkDataSet> withPixelsUntwisted(vtkDataSet& data);

/// The data set with its cells cut into simplices by VTK.
vtkSmartPointer<vtkUnstructuredGrid> cutIntoSimplices(vtkDataSet& data);

/// The triangles or the tetrahedra of a grid.
template <int Dim>
std::vector<Cell<Dim>> simplexCells(vtkUnstructuredGrid& grid);

void setPoints(vtkPointSet& grid, const Points<3>& points);

/// The data set with its points moved, and its arrays as they are.
vtkSmartPointer<vtkUnstructuredGrid> movedCopyOf(vtkDataSet& data, const Eigen::Isometry3d& motion);

/// Cells that are all of one VTK type. VTK's own shortcuts for this make implicit arrays from version 9.6 on,
/// which its writers cannot save as text.
void setCells(vtkUnstructuredGrid& grid, int type, vtkCellArray& cells);

/// Cells of `size` points each. `ids` is a vtkIdTypeArray or a vtkTypeInt32Array.
template <class Ids>
void setCells(vtkUnstructuredGrid& grid, int type, Index size, Ids& ids) {
  vtkNew<Ids> offsets;
  const vtkIdType count = ids.GetNumberOfValues() / size;
  resizeArray(*offsets, count + 1);
  for (vtkIdType cell = 0; cell <= count; ++cell) offsets->SetValue(cell, cell * size);
  vtkNew<vtkCellArray> cells;
  cells->SetData(offsets, &ids);
  setCells(grid, type, *cells);
}

/// Vertices, lines, triangles or tetrahedra, by the number of ids.
template <size_t Count>
void setCells(vtkUnstructuredGrid& grid, const std::vector<std::array<Index, Count>>& cells);

/// A vertex for each point.
void setVertexCells(vtkUnstructuredGrid& grid);

/// Gives the grid these points of the source, with their data.
void copyPoints(vtkDataSet& source, const std::vector<Index>& points, vtkUnstructuredGrid& grid);

/// Gives the target the source's point data at these points.
void copyPointData(vtkDataSet& source, const std::vector<Index>& points, vtkDataSet& target);

}  // namespace simplex_splines
