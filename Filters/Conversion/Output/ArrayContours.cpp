#include "Conversion/Output/ArrayContours.h"

#include "Contouring/Marching.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/ArrayChoice.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Triangles keep their winding, unless the whole grid is a map, which is seen from above.
template <int Dim>
std::vector<Cell<Dim>> orientedCells(vtkUnstructuredGrid& simplices, const Points<3>& points) {
  std::vector<Cell<Dim>> cells = simplexCells<Dim>(simplices);
  const bool isMap = boundsOf(points).sizes().z() == 0;
  for (Cell<Dim>& cell : cells) {
    Corners<Dim> corners;
    for (int k = 0; k <= Dim; ++k) corners[k] = points[cell[k]].template head<Dim>();
    if ((Dim == 3 || isMap) && determinant<Dim>(corners) < 0) std::swap(cell[0], cell[1]);
  }
  return cells;
}

/// The mean of the gradients of the cells around each vertex, weighted by volume.
Points<3> vertexGradients(const Mesh<3>& mesh, const std::vector<double>& values) {
  Points<3> gradients(values.size(), Point<3>::Zero());
  std::vector<double> volumes(values.size());
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    const SimplexForms<3> forms = barycentricForms<3>(mesh.corners(cell), mesh.corners(cell)[0]);
    Point<3> gradient = Point<3>::Zero();
    for (int k = 1; k <= 3; ++k)
      gradient += (values[mesh.cells[cell][k]] - values[mesh.cells[cell][0]]) * forms[k].gradient;
    if (!gradient.allFinite()) continue;
    const double volume = mesh.volume(cell);
    for (const Index vertex : mesh.cells[cell]) {
      gradients[vertex] += volume * gradient;
      volumes[vertex] += volume;
    }
  }
  for (size_t vertex = 0; vertex < values.size(); ++vertex) gradients[vertex] /= volumes[vertex];
  return gradients;
}

template <int Dim>
void contourCells(const std::vector<Cell<Dim>>& cells, const Points<3>& points,
                  const std::vector<double>& values, const std::vector<double>& isovalues,
                  ContourWriter& writer, const Progress& progress) {
  Points<3> gradients;
  if constexpr (Dim == 3) gradients = vertexGradients({points, cells}, values);
  for (size_t i = 0; i < isovalues.size(); ++i) {
    progress.report(static_cast<double>(i) / countOf(isovalues));
    const double level = isovalues[i];
    const Crossings<Dim> crossings = march<Dim>(cells, values, level, 1e-14 * std::abs(level));
    const auto interpolated = [&](const Points<3>& vectors) {
      Points<3> results;
      for (const auto& [low, high] : crossings.edges) {
        const double t = low == high ? 0 : (level - values[low]) / (values[high] - values[low]);
        results.emplace_back(vectors[low] + t * (vectors[high] - vectors[low]));
      }
      return results;
    };
    if constexpr (Dim == 2) {
      writer.add(level, interpolated(points), crossings.cells);
    } else {
      writer.add(level, interpolated(points), interpolated(gradients), crossings.cells);
    }
  }
}

}  // namespace

void contourArray(vtkDataSet& grid, const std::string& name, int component,
                  const std::vector<double>& isovalues, ContourWriter& writer, const Progress& progress) {
  if (grid.GetNumberOfPoints() == 0) refuse("The input has no points. It needs surface or volume cells.");
  requireArray(grid, name, "Values");
  const auto simplices = cutIntoSimplices(grid);
  vtkDataArray& array = requireArray(*simplices, name, "Values");
  if (component < 0 || component >= array.GetNumberOfComponents()) {
    refuse("There is no component ", component, ": '", name, "' has ", array.GetNumberOfComponents(),
           ", numbered from 0.");
  }
  const Points<3> points = positionsOf(*simplices);
  std::vector<double> values(points.size());
  for (Index i = 0; i < countOf(points); ++i)
    values[i] = points[i].allFinite() ? array.GetComponent(i, component) : notANumber;

  if (const auto tetrahedra = orientedCells<3>(*simplices, points); !tetrahedra.empty()) {
    contourCells<3>(tetrahedra, points, values, isovalues, writer, progress);
  } else if (const auto triangles = orientedCells<2>(*simplices, points); !triangles.empty()) {
    contourCells<2>(triangles, points, values, isovalues, writer, progress);
  } else {
    refuse(
        "The input has no surface or volume cells to contour. Fit scattered points with SimplexSplineFit "
        "first.");
  }
}

}  // namespace simplex_splines
