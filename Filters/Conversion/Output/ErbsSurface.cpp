#include "Conversion/Output/ErbsSurface.h"
#include <vtkPointData.h>
#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Output/Surface.h"
#include "Geometry/Lattice.h"

namespace simplex_splines {

void writeErbsSurface(const ErbsModel& model, int resolution, vtkUnstructuredGrid& grid,
                      const Progress& progress) {
  const Mesh<2> coarse = cutAlongBreaklines(model.mesh(), model.breaklines()).mesh;
  const Lattice<2> lattice(coarse, resolution);
  progress.report(0.1);
  const Mesh<2> fine = lattice.subdivide(coarse);
  // On a breakline, searching for the cell could find the other side.
  std::vector<Index> cellOf(fine.vertices.size());
  for (Index cell = 0; cell < coarse.cellCount(); ++cell) {
    for (const Index node : lattice.nodesOf(cell)) cellOf[node] = cell;
  }
  vtkPointData& arrays = *grid.GetPointData();
  const int components = model.componentCount();
  const auto add = [&](const std::string& name, int width) -> vtkDoubleArray& {
    return addArray<vtkDoubleArray>(arrays, name, width, fine.vertexCount());
  };
  double* values = add(model.quantity().name, components).GetPointer(0);
  double* gradients = add(derivedName(model, "Gradient"), 3 * components).GetPointer(0);
  if (components <= 4) arrays.SetActiveScalars(model.quantity().name.c_str());
  parallelRanges(fine.vertexCount(), 1024, progress.part(0.3, 1), [&](Index begin, Index end) {
    const Index count = end - begin;
    std::vector<Jet<2, 1>> jets(size_t{1} * count * components);
    model.jetsAt(&fine.vertices[begin], &cellOf[begin], count, jets.data());
    for (Index i = 0; i < countOf(jets); ++i) {
      const size_t slot = size_t{1} * (begin + i % count) * components + i / count;
      values[slot] = jets[i].value();
      Eigen::Map<Point<3>>(gradients + 3 * slot)
          << jets[i].tangent().gradient.cwiseProduct(model.frame().scale),
          0;
    }
  });

  Points<3> positions = userPositions(model, fine.vertices);
  shapeSurface(model, {values, gradients}, positions, arrays);
  setPoints(grid, positions);
  setCells(grid, fine.cells);
}

}  // namespace simplex_splines
