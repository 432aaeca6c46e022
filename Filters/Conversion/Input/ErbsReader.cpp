#include "Conversion/Input/ErbsReader.h"

#include <vtkCellData.h>
#include <vtkIdList.h>

#include "Conversion/Grids.h"
#include "Conversion/Input/Gradients.h"
#include "Conversion/Output/TinPorts.h"

namespace simplex_splines {
namespace {

/// For each point the first with the same x, y and value; noIndex if one of those is not finite.
std::vector<Index> firstTwins(const Measurements& measurements, const Points<3>& positions) {
  const int components = measurements.componentCount();
  ValueTable keys(positions.size(), 2 + components);
  std::vector<Index> order;
  for (Index point = 0; point < countOf(positions); ++point) {
    keys.row(point).head<2>() = positions[point].head<2>();
    for (int c = 0; c < components; ++c) keys(point, 2 + c) = measurements.value(point, c);
    if (keys.row(point).allFinite()) order.push_back(point);
  }
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) {
    const double* p = &keys(a, 0);
    const double* q = &keys(b, 0);
    return std::lexicographical_compare(p, p + keys.cols(), q, q + keys.cols());
  });
  std::vector<Index> first(positions.size(), noIndex);
  for (size_t i = 0; i < order.size(); ++i)
    first[order[i]] = i > 0 && keys.row(order[i]) == keys.row(order[i - 1]) ? first[order[i - 1]] : order[i];
  return first;
}

/// Cutting or reordering cells garbles their marks, so an edge counts only if no triangle disagrees.
std::vector<Facet<2>> markedEdges(vtkDataSet& data, const std::vector<Index>& vertexOf) {
  vtkDataArray* marks = data.GetCellData()->GetArray(breaklineEdgesName);
  if (marks != nullptr && marks->GetNumberOfValues() != data.GetNumberOfCells()) marks = nullptr;
  std::vector<Facet<2>> marked;
  std::vector<Facet<2>> unmarked;
  std::vector<Facet<2>> edges;
  vtkNew<vtkIdList> ids;
  const auto edgeOf = [&](vtkIdType a, vtkIdType b) {
    return sorted<2>({vertexOf[ids->GetId(a)], vertexOf[ids->GetId(b)]});
  };
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    const int type = data.GetCellType(cell);
    data.GetCellPoints(cell, ids);
    for (vtkIdType k = 1; (type == VTK_LINE || type == VTK_POLY_LINE) && k < ids->GetNumberOfIds(); ++k)
      edges.push_back(edgeOf(k - 1, k));
    if (type != VTK_TRIANGLE || marks == nullptr) continue;
    const double mark = marks->GetComponent(cell, 0);
    for (int side = 0; side < 3; ++side) {
      const bool isMarked = mark >= 0 && mark <= 7 && hasEdge(static_cast<Index>(mark), side);
      (isMarked ? marked : unmarked).push_back(edgeOf((side + 1) % 3, (side + 2) % 3));
    }
  }
  std::sort(unmarked.begin(), unmarked.end());
  std::copy_if(marked.begin(), marked.end(), std::back_inserter(edges), [&](const Facet<2>& edge) {
    return !std::binary_search(unmarked.begin(), unmarked.end(), edge);
  });
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

}  // namespace

ErbsInput readErbsInput(const Measurements& measurements, const ArrayChoice& gradients, FilterRun& run) {
  vtkDataSet& data = *measurements.data;
  std::vector<Cell<2>> cells;
  if (data.GetNumberOfCells() > 0) cells = simplexCells<2>(*cutIntoSimplices(data));
  if (cells.empty()) refuse("The input has no triangles. ConstrainedTIN, in 2D, makes them from points.");
  const Points<3> positions = positionsOf(data);
  std::vector<Index> vertexOf = firstTwins(measurements, positions);
  for (Cell<2>& cell : cells) cell = sorted<3>({vertexOf[cell[0]], vertexOf[cell[1]], vertexOf[cell[2]]});
  // Ghost cells come twice.
  std::sort(cells.begin(), cells.end());
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  Flags isWhole(cells.size());
  std::transform(cells.begin(), cells.end(), isWhole.begin(),
                 [](const Cell<2>& cell) { return cell[0] != noIndex; });
  if (positionOf(isWhole, 1) == countOf(cells))
    refuse("Every triangle has a corner whose position or value is NaN or infinite.");
  if (const auto missing = std::count(vertexOf.begin(), vertexOf.end(), noIndex); missing > 0)
    run.warn(missing,
             " points were left out with their triangles: a coordinate or value is NaN or infinite.");

  SubMesh<2> used = selectCells<2>({leadingAxes<2>(positions), std::move(cells)}, isWhole);
  ErbsInput input{measurements.quantity, std::move(used.mesh), {}, {}, {}};
  input.values.resize(input.mesh.vertexCount(), measurements.componentCount());
  std::vector<Index> numbers(positions.size(), noIndex);
  for (Index vertex = 0; vertex < input.mesh.vertexCount(); ++vertex) {
    numbers[used.sourceVertex[vertex]] = vertex;
    for (int c = 0; c < measurements.componentCount(); ++c)
      input.values(vertex, c) = measurements.value(used.sourceVertex[vertex], c);
  }
  for (Index& vertex : vertexOf) vertex = vertex == noIndex ? noIndex : numbers[vertex];
  input.breaklines = markedEdges(data, vertexOf);
  if (!gradients.name.empty())
    input.gradients = readGradients(requireArray(data, gradients.name, "Gradients"), used.sourceVertex, 2,
                                    measurements.componentCount());
  return input;
}

}  // namespace simplex_splines
