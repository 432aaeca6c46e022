#include "Conversion/Input/ErbsReader.h"

#include "Conversion/BreaklineMarks.h"
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/Gradients.h"
#include "Triangulation/Tin/Tin.h"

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

}  // namespace

ErbsInput readErbsInput(const Measurements& measurements, const ArrayChoice& gradients, FilterRun& run) {
  vtkDataSet& data = *measurements.data;
  const auto simplices =
      data.GetNumberOfCells() > 0 ? cutIntoSimplices(data) : vtkSmartPointer<vtkUnstructuredGrid>::New();
  std::vector<Cell<2>> cells = simplexCells<2>(*simplices);
  if (cells.empty()) refuse("The input has no triangles. ConstrainedTIN, in 2D, makes them from points.");
  const Points<3> positions = positionsOf(data);
  std::vector<Index> vertexOf = firstTwins(measurements, positions);
  for (Cell<2>& cell : cells) cell = sorted<3>({vertexOf[cell[0]], vertexOf[cell[1]], vertexOf[cell[2]]});
  // Pieces that overlap repeat some cells.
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
  input.breaklines = readBreaklines(*simplices, vertexOf, run);
  if (!gradients.name.empty())
    input.gradients = readGradients(requireArray(data, gradients.name, "Gradients"), used.sourceVertex, 2,
                                    measurements.componentCount());
  turnGradientsToPlane(input.mesh.vertices, run.georeference(), input.gradients);
  return input;
}

}  // namespace simplex_splines
