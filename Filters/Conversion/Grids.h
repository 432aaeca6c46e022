#pragma once

#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkIntArray.h>
#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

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

/// The data set with its cells cut into simplices by VTK.
vtkSmartPointer<vtkUnstructuredGrid> cutIntoSimplices(vtkDataSet& data);

/// The triangles or the tetrahedra of a grid.
template <int Dim>
std::vector<Cell<Dim>> simplexCells(vtkUnstructuredGrid& grid);

void setPoints(vtkUnstructuredGrid& grid, const Points<3>& points);

/// Vertices, lines, triangles or tetrahedra, by the number of ids.
template <size_t Count>
void setCells(vtkUnstructuredGrid& grid, const std::vector<std::array<Index, Count>>& cells);

/// Gives the grid these points of the source, with their data.
void copyPoints(vtkDataSet& source, const std::vector<Index>& points, vtkUnstructuredGrid& grid);

/// Gives the target the source's point data at these points.
void copyPointData(vtkDataSet& source, const std::vector<Index>& points, vtkDataSet& target);

/// Throws std::bad_alloc where VTK would abort.
void resizeArray(vtkAbstractArray& array, vtkIdType valueCount);

/// Adds an array that is not yet filled, in place of any of that name.
template <class Array>
Array& addArray(vtkFieldData& data, const std::string& name, int components, vtkIdType tuples) {
  vtkNew<Array> array;
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  resizeArray(*array, tuples * components);
  data.AddArray(array);
  return *array;
}

template <class Number>
using ArrayOf = std::conditional_t<std::is_same_v<Number, double>, vtkDoubleArray, vtkIntArray>;

template <class Number>
void addNumbers(vtkFieldData& data, const std::string& name, const std::vector<Number>& numbers,
                int components = 1) {
  auto& array =
      addArray<ArrayOf<Number>>(data, name, components, static_cast<vtkIdType>(numbers.size()) / components);
  std::copy(numbers.begin(), numbers.end(), array.GetPointer(0));
}

template <class Number>
void addFigure(vtkDataObject& data, const std::string& name, Number figure) {
  addNumbers<Number>(*data.GetFieldData(), name, {figure});
}

template <int Dim>
void addAxisScale(vtkDataObject& data, const Point<Dim>& scale) {
  addNumbers<double>(*data.GetFieldData(), "AxisScale", {scale[0], scale[1], Dim == 3 ? scale[Dim - 1] : 1},
                     3);
}

}  // namespace simplex_splines
