#include "Conversion/Grids.h"

#include <vtkAppendFilter.h>
#include <vtkCellArray.h>
#include <vtkDataSetTriangleFilter.h>
#include <vtkIdList.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkPoints.h>
#include <vtkTypeInt32Array.h>
#include <vtkUnsignedCharArray.h>

#include "Conversion/Arrays.h"
#include "Support/Error.h"
#include "Support/Memory.h"

namespace simplex_splines {

Index pointCountOf(vtkDataSet& data) {
  constexpr vtkIdType mostPoints = 1'000'000'000;
  if (data.GetNumberOfPoints() > mostPoints) {
    refuse("The input has ", data.GetNumberOfPoints(), " points; the limit is ", mostPoints, ".");
  }
  return static_cast<Index>(data.GetNumberOfPoints());
}

Points<3> positionsOf(vtkDataSet& data) {
  Points<3> points(pointCountOf(data));
  for (Index i = 0; i < countOf(points); ++i) data.GetPoint(i, points[i].data());
  return points;
}

vtkSmartPointer<vtkDataSet> shallowCopyOf(vtkDataSet& data) {
  vtkSmartPointer<vtkDataSet> copy = vtk::TakeSmartPointer(data.NewInstance());
  copy->ShallowCopy(&data);
  return copy;
}

void getCellDefinition(vtkDataSet& data, vtkIdType cell, vtkIdList& ids) {
  if (data.GetCellType(cell) == VTK_POLYHEDRON && data.IsA("vtkUnstructuredGrid")) {
    vtkUnstructuredGrid::SafeDownCast(&data)->GetFaceStream(cell, &ids);
  } else {
    data.GetCellPoints(cell, &ids);
  }
}

vtkSmartPointer<vtkDataSet> withPixelsUntwisted(vtkDataSet& data) {
  if (!data.IsA("vtkUnstructuredGrid")) return &data;
  vtkSmartPointer<vtkUnstructuredGrid> mended;
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    if (data.GetCellType(cell) != VTK_PIXEL) continue;
    data.GetCellPoints(cell, ids);
    if (ids->GetNumberOfIds() != 4) continue;
    std::array<Point<3>, 4> corners;
    for (int k = 0; k < 4; ++k) data.GetPoint(ids->GetId(k), corners[k].data());
    // The last corner belongs opposite the first. The diagonals of a parallelogram have one midpoint.
    const Point<3> sum = corners[1] + corners[2] + corners[3] - corners[0];
    int opposite = 3;
    for (int k = 1; k < 3; ++k) {
      if ((sum - 2 * corners[k]).norm() < (sum - 2 * corners[opposite]).norm()) opposite = k;
    }
    if (opposite == 3) continue;
    if (mended == nullptr) {
      mended = vtkSmartPointer<vtkUnstructuredGrid>::New();
      mended->DeepCopy(&data);
    }
    std::swap(ids->begin()[opposite], ids->begin()[3]);
    mended->GetCells()->ReplaceCellAtId(cell, ids);
  }
  return mended == nullptr ? &data : mended.Get();
}

vtkSmartPointer<vtkUnstructuredGrid> cutIntoSimplices(vtkDataSet& data) {
  vtkNew<vtkDataSetTriangleFilter> filter;
  filter->SetInputData(&data);
  filter->Update();
  // The filter keeps the ids of the points, but rounds those of a structured grid to single precision.
  if (filter->GetOutput()->GetNumberOfPoints() == data.GetNumberOfPoints())
    setPoints(*filter->GetOutput(), positionsOf(data));
  return filter->GetOutput();
}

template <int Dim>
std::vector<Cell<Dim>> simplexCells(vtkUnstructuredGrid& grid) {
  std::vector<Cell<Dim>> cells;
  vtkNew<vtkIdList> ids;
  for (vtkIdType i = 0; i < grid.GetNumberOfCells(); ++i) {
    if (grid.GetCellType(i) != (Dim == 2 ? VTK_TRIANGLE : VTK_TETRA)) continue;
    grid.GetCellPoints(i, ids);
    std::copy_n(ids->begin(), Dim + 1, cells.emplace_back().begin());
  }
  return cells;
}

template std::vector<Cell<2>> simplexCells<2>(vtkUnstructuredGrid&);
template std::vector<Cell<3>> simplexCells<3>(vtkUnstructuredGrid&);

void setPoints(vtkPointSet& grid, const Points<3>& points) {
  vtkNew<vtkPoints> target;
  target->SetDataTypeToDouble();
  resizeArray(*target->GetData(), vtkIdType{3} * countOf(points));
  for (Index i = 0; i < countOf(points); ++i) target->SetPoint(i, points[i].data());
  grid.SetPoints(target);
}

vtkSmartPointer<vtkUnstructuredGrid> movedCopyOf(vtkDataSet& data, const Eigen::Isometry3d& motion) {
  vtkNew<vtkAppendFilter> conversion;
  conversion->AddInputData(&data);
  conversion->Update();
  Points<3> positions = positionsOf(data);
  for (Point<3>& position : positions) position = motion * Eigen::Vector3d(position);
  setPoints(*conversion->GetOutput(), positions);
  return conversion->GetOutput();
}

void setCells(vtkUnstructuredGrid& grid, int type, vtkCellArray& cells) {
  vtkNew<vtkUnsignedCharArray> types;
  resizeArray(*types, cells.GetNumberOfCells());
  types->FillValue(type);
  grid.SetCells(types, &cells);
}

template <size_t Count>
void setCells(vtkUnstructuredGrid& grid, const std::vector<std::array<Index, Count>>& cells) {
  constexpr std::array<int, 4> types{VTK_VERTEX, VTK_LINE, VTK_TRIANGLE, VTK_TETRA};
  // The vertices of a survey are many, and their ids and offsets always fit in 32 bits.
  vtkNew<std::conditional_t<Count == 1, vtkTypeInt32Array, vtkIdTypeArray>> ids;
  resizeArray(*ids, vtkIdType{Count} * countOf(cells));
  auto* next = ids->GetPointer(0);
  for (const auto& cell : cells) next = std::copy(cell.begin(), cell.end(), next);
  setCells(grid, types[Count - 1], Count, *ids);
}

template void setCells(vtkUnstructuredGrid&, const std::vector<std::array<Index, 1>>&);
template void setCells(vtkUnstructuredGrid&, const std::vector<std::array<Index, 2>>&);
template void setCells(vtkUnstructuredGrid&, const std::vector<std::array<Index, 3>>&);
template void setCells(vtkUnstructuredGrid&, const std::vector<std::array<Index, 4>>&);

void setVertexCells(vtkUnstructuredGrid& grid) {
  vtkNew<vtkTypeInt32Array> ids;
  resizeArray(*ids, pointCountOf(grid));
  std::iota(ids->GetPointer(0), ids->GetPointer(ids->GetNumberOfValues()), 0);
  setCells(grid, VTK_VERTEX, 1, *ids);
}

void copyPointData(vtkDataSet& source, const std::vector<Index>& points, vtkDataSet& target) {
  vtkPointData& data = *target.GetPointData();
  data.CopyAllOn();
  requireMemory(1024.0 * source.GetPointData()->GetActualMemorySize() * countOf(points) /
                std::max<double>(1, source.GetNumberOfPoints()));
  data.CopyAllocate(source.GetPointData(), countOf(points));
  // In batches, which is several times quicker than point by point and needs no long list of ids.
  constexpr Index batch = 4096;
  vtkNew<vtkIdList> ids;
  for (Index first = 0; first < countOf(points); first += batch) {
    ids->SetNumberOfIds(std::min(batch, countOf(points) - first));
    std::copy_n(&points[first], ids->GetNumberOfIds(), ids->begin());
    data.CopyData(source.GetPointData(), ids, first);
  }
}

void copyPoints(vtkDataSet& source, const std::vector<Index>& points, vtkUnstructuredGrid& grid) {
  Points<3> positions(points.size());
  for (size_t i = 0; i < points.size(); ++i) source.GetPoint(points[i], positions[i].data());
  setPoints(grid, positions);
  copyPointData(source, points, grid);
}

}  // namespace simplex_splines
