#include "Conversion/Output/Surface.h"
#include <vtkPointData.h>
#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Conversion/Output/Sampling.h"
#include "Meshing/SampleMesh.h"

namespace simplex_splines {

void shapeSurface(const Model& model, const Samples& samples, Points<3>& positions, vtkPointData& arrays) {
  if (!model.quantity().isHeight && !model.quantity().isPosition) return;
  auto& normals = addArray<vtkDoubleArray>(arrays, derivedName(model, "Normals"), 3, countOf(positions));
  const size_t moved = model.componentCount();
  for (size_t i = 0; i < positions.size(); ++i) {
    Eigen::Matrix3d derivatives = Eigen::Matrix3d::Identity();
    std::copy_n(samples.gradients + 3 * moved * i, 3 * moved, derivatives.data() + 9 - 3 * moved);
    std::copy_n(samples.values + moved * i, moved, positions[i].data() + 3 - moved);
    const Point<3> normal = derivatives.row(0).cross(derivatives.row(1)).stableNormalized();
    normals.SetTypedTuple(static_cast<vtkIdType>(i), normal.data());
  }
  arrays.SetNormals(&normals);
}

template <int Dim>
Points<Dim> writeSurface(const DomainModel<Dim>& model, int resolution, vtkUnstructuredGrid& grid,
                         const Progress& progress, double featureSize) {
  Mesh<Dim> mesh =
      sampleMesh(model.domain(), model.mesh(), model.breakLines(),
                 {resolution, largestSampledCell(model.domain(), featureSize)}, progress.part(0, 0.7));
  Points<3> positions = userPositions(model, mesh.vertices);
  // Nearest only absorbs rounding here: all the points lie in the domain.
  const Samples samples =
      addValues(model, {Outside::Nearest, true, false}, mesh.vertexCount(), sourceOf(positions),
                *grid.GetPointData(), nullptr, progress.part(0.7, 1));
  shapeSurface(model, samples, positions, *grid.GetPointData());
  setPoints(grid, positions);
  setCells(grid, mesh.cells);
  return std::move(mesh.vertices);
}

template Points<2> writeSurface(const DomainModel<2>&, int, vtkUnstructuredGrid&, const Progress&, double);
template Points<3> writeSurface(const DomainModel<3>&, int, vtkUnstructuredGrid&, const Progress&, double);

}  // namespace simplex_splines
