#include "Conversion/Output/Surface.h"
#include <vtkPointData.h>
#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Conversion/Output/Sampling.h"
#include "Faults/OpenedMesh.h"
#include "Meshing/SampleMesh.h"

namespace simplex_splines {

namespace {

/// The mesh cut open along the model's faults, without its masked blocks.
Mesh<3> measuredSidesOfFaults(const DomainModel<3>& model, Mesh<3> mesh, const Progress& progress) {
  // The vertices must stay on their sides when they are rounded to the user's coordinates.
  const double gap = std::max(1e-7, 1e3 * model.domain().tolerance());
  mesh = openedAlongFaults(std::move(mesh), model.cuts()->faults->facets(), gap, progress);
  Flags hasValue(mesh.vertices.size());
  parallelEach(mesh.vertexCount(), [&](Index vertex) {
    // Rounding can put a vertex of the boundary outside the domain.
    const Point<3>& p = mesh.vertices[vertex];
    hasValue[vertex] = static_cast<char>(
        model.cellAt(model.domain().contains(p) ? p : model.domain().nearestBoundaryPoint(p)) != noIndex);
  });
  Flags isKept(mesh.cells.size());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const Cell<3>& ids = mesh.cells[cell];
    isKept[cell] = static_cast<char>(
        std::all_of(ids.begin(), ids.end(), [&](Index vertex) { return hasValue[vertex]; }));
  }
  return selectCells(mesh, isKept).mesh;
}

}  // namespace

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
  if constexpr (Dim == 3) {
    if (model.cuts() != nullptr) mesh = measuredSidesOfFaults(model, std::move(mesh), progress.at(0.7));
  }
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
