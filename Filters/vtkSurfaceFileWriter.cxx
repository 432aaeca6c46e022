#include "vtkSurfaceFileWriter.h"

#include <vtkDataSetSurfaceFilter.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkTriangleFilter.h>

#include <iomanip>

#include "Conversion/FilterRun.h"
#include "Conversion/Grids.h"
#include "Conversion/Output/MeshFiles.h"
#include "Conversion/Parallel/Gather.h"
#include "Support/Selection.h"
#include "Support/WholeFile.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkSurfaceFileWriter);

namespace {

enum class MeshFormat { Stl, Ply, Obj };

/// The surface cells, the skin of the 3D cells, and the lines.
SurfaceMesh surfaceMeshOf(vtkDataSet& data) {
  vtkNew<vtkDataSetSurfaceFilter> skin;
  skin->SetInputData(&data);
  vtkNew<vtkTriangleFilter> triangulation;
  triangulation->SetInputConnection(skin->GetOutputPort());
  triangulation->Update();
  vtkPolyData& surface = *triangulation->GetOutput();

  SurfaceMesh mesh{positionsOf(surface), {}, {}, {}};
  vtkDataArray* normals = surface.GetPointData()->GetNormals();
  for (size_t point = 0; normals != nullptr && point < mesh.points.size(); ++point)
    mesh.normals.emplace_back(normals->GetTuple3(point));
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < surface.GetNumberOfPolys(); ++cell) {
    surface.GetPolys()->GetCellAtId(cell, ids);
    std::copy_n(ids->begin(), 3, mesh.triangles.emplace_back().begin());
  }
  // The triangulation keeps the points, but would cut polylines into segments.
  for (vtkIdType cell = 0; cell < skin->GetOutput()->GetNumberOfLines(); ++cell) {
    skin->GetOutput()->GetLines()->GetCellAtId(cell, ids);
    mesh.lines.emplace_back(ids->begin(), ids->end());
  }
  return mesh;
}

void warnOfSinglePrecision(const SurfaceMesh& mesh, bool isFileRounded, FilterRun& run) {
  // Set by judgement: a larger shift of the corners shows in the shading.
  constexpr double visibleShareOfEdge = 1e-3;
  double shift = 0;
  for (const Point<3>& point : mesh.points) {
    for (const double number : point) {
      const bool fits = std::abs(number) <= std::numeric_limits<float>::max();
      shift = std::max(shift, fits ? std::abs(static_cast<float>(number) - number) : infinity);
    }
  }
  std::vector<double> edges;
  for (const Facet<3>& triangle : mesh.triangles)
    edges.push_back((mesh.points[triangle[0]] - mesh.points[triangle[1]]).norm());
  const double edge = quantileOf(std::move(edges), 0.5);
  if (shift <= visibleShareOfEdge * edge) return;
  run.warn(
      isFileRounded ? "Binary STL holds" : "The file is exact, but ParaView and most programs read it in",
      " single precision, which moves these points by up to ", std::setprecision(2), shift,
      ", where a typical edge is ", edge,
      " long. Move the surface near the origin with Transform first, or save it as OBJ.");
}

}  // namespace

void vtkSurfaceFileWriter::Run(FilterRun& run) {
  const auto data = gatherOnFirstRank(run.input(0), run.ranks());
  if (run.ranks().own() != 0) return;
  const auto format = static_cast<MeshFormat>(Format);
  const SurfaceMesh mesh = data->GetNumberOfCells() > 0 ? surfaceMeshOf(*data) : SurfaceMesh();
  if (mesh.triangles.empty() && mesh.lines.empty())
    refuse("The input has no surface to write. ConstrainedTIN or SimplexSplineFit makes one from points.");
  if (format == MeshFormat::Obj) return writeWholeFile(FileName, objContent(mesh));

  if (mesh.triangles.empty())
    refuse("The input has only lines, which STL and PLY do not hold. Save it as OBJ.");
  if (!mesh.lines.empty()) run.warn(mesh.lines.size(), " lines were left out. Save as OBJ to keep them.");
  const bool isBinary = FileType == 2;
  warnOfSinglePrecision(mesh, format == MeshFormat::Stl && isBinary, run);
  writeWholeFile(FileName,
                 format == MeshFormat::Stl ? stlContent(mesh, isBinary) : plyContent(mesh, isBinary));
}
