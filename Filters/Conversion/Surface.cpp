#include "Conversion/Surface.h"

#include <vtkPointData.h>
#include "Conversion/Grids.h"
#include "Conversion/Sampling.h"
#include "Triangulation/SampleMesh.h"

namespace simplex_splines {

template <int Dim>
void writeSurface(const DomainModel<Dim>& model, int resolution, vtkUnstructuredGrid& grid,
                  const Progress& progress) {
  const Mesh<Dim> mesh = sampleMesh(model.domain(), model.mesh(), resolution, progress.part(0, 0.7));
  Points<3> positions = userPositions(model, mesh.vertices);
  // Nearest only absorbs rounding here: all the points lie in the domain.
  const Samples samples =
      addValues(model, {Outside::Nearest, true, false}, mesh.vertexCount(), sourceOf(positions),
                *grid.GetPointData(), nullptr, progress.part(0.7, 1));
  if (model.quantity().isHeight) {
    auto& normals =
        addArray<vtkDoubleArray>(*grid.GetPointData(), derivedName(model, "Normals"), 3, mesh.vertexCount());
    for (size_t i = 0; i < positions.size(); ++i) {
      positions[i].z() = samples.values[i];
      const Point<3> normal =
          Point<3>(-samples.gradients[3 * i], -samples.gradients[3 * i + 1], 1).normalized();
      normals.SetTypedTuple(static_cast<vtkIdType>(i), normal.data());
    }
    grid.GetPointData()->SetNormals(&normals);
  }
  setPoints(grid, positions);
  setCells(grid, mesh.cells);
}

template void writeSurface(const DomainModel<2>&, int, vtkUnstructuredGrid&, const Progress&);
template void writeSurface(const DomainModel<3>&, int, vtkUnstructuredGrid&, const Progress&);

}  // namespace simplex_splines
