#include "Conversion/DomainInput.h"

#include <vtkDataSetTriangleFilter.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>

#include <map>

#include "Conversion/Grids.h"
#include "Triangulation/Outlines.h"

namespace simplex_splines {
namespace {

/// The points, with the first id of each position: pieces and blocks repeat the points that they share.
template <int Dim>
struct WeldedPoints {
  explicit WeldedPoints(vtkDataSet& data) : points(leadingAxes<Dim>(positionsOf(data))) {
    std::map<std::array<double, Dim>, Index> firstAt;
    for (const Point<Dim>& p : points) {
      if (!(p.array().abs() <= 1e100).all())
        refuse("Point ", first.size(), " of the Domain input is NaN or infinite.");
      std::array<double, Dim> key{};
      std::copy_n(p.data(), Dim, key.begin());
      first.push_back(firstAt.emplace(key, countOf(first)).first->second);
    }
  }

  Points<Dim> points;
  std::vector<Index> first;
};

/// The cells of the full dimension as simplices, each once.
template <int Dim>
Mesh<Dim> simplicesOf(vtkDataSet& data) {
  vtkNew<vtkDataSetTriangleFilter> filter;
  filter->SetInputData(&data);
  filter->Update();
  vtkUnstructuredGrid& grid = *filter->GetOutput();
  // The filter keeps the ids of the points, but may round those of a structured grid.
  const WeldedPoints<Dim> welded(data.GetNumberOfPoints() == grid.GetNumberOfPoints() ? data : grid);
  std::vector<Cell<Dim>> cells;
  vtkNew<vtkIdList> ids;
  for (vtkIdType i = 0; i < grid.GetNumberOfCells(); ++i) {
    if (grid.GetCellType(i) != (Dim == 2 ? VTK_TRIANGLE : VTK_TETRA)) continue;
    grid.GetCellPoints(i, ids);
    Cell<Dim> cell;
    for (int k = 0; k <= Dim; ++k) cell[k] = welded.first[ids->GetId(k)];
    cell = sorted(cell);
    if (std::adjacent_find(cell.begin(), cell.end()) == cell.end()) cells.push_back(cell);
  }
  std::sort(cells.begin(), cells.end());
  cells.erase(std::unique(cells.begin(), cells.end()), cells.end());
  Mesh<Dim> mesh{welded.points, {}};
  for (const Cell<Dim>& cell : cells) mesh.addCell(cell);
  return selectCells(mesh, Flags(cells.size(), 1)).mesh;
}

/// Lines as they are, and the rims of surface cells.
class OutlineCollector {
 public:
  explicit OutlineCollector(vtkDataSet& data) : welded_(data) {
    vtkNew<vtkGenericCell> cell;
    for (vtkIdType i = 0; i < data.GetNumberOfCells(); ++i) {
      data.GetCell(i, cell);
      if (cell->GetCellDimension() == 3)
        refuse("The Domain input has 3D cells, but the fit is 2D. Set Dimension to 3D.");
      if (cell->GetCellDimension() == 1) addLine(*cell->GetPointIds());
      if (cell->GetCellDimension() != 2) continue;
      // A strip's list of edges is its rim too.
      for (int edge = 0; edge < cell->GetNumberOfEdges(); ++edge) {
        vtkIdList& ends = *cell->GetEdge(edge)->GetPointIds();
        rims_.push_back({idOf(ends, 0), idOf(ends, 1)});
      }
    }
  }

  [[nodiscard]] bool hasLines() const { return !lines_.empty(); }

  /// Lines beside cells are holes in them, unless they only repeat the cells' edges.
  [[nodiscard]] Outlines outlines() const {
    std::vector<Facet<2>> rims;
    for (const Facet<2>& rim : rims_) rims.push_back(sorted(rim));
    std::sort(rims.begin(), rims.end());
    Outlines result{welded_.points, rims};
    std::vector<int> endsAt(welded_.points.size());
    for (const Facet<2>& line : lines_) {
      if (std::binary_search(rims.begin(), rims.end(), sorted(line))) continue;
      result.segments.push_back(line);
      for (const Index end : line) ++endsAt[end];
    }
    // Many files leave out a ring's closing point.
    for (const Facet<2>& ends : polylineEnds_) {
      if (endsAt[ends[0]] == 1 && endsAt[ends[1]] == 1) result.segments.push_back(ends);
    }
    return result;
  }

 private:
  [[nodiscard]] Index idOf(vtkIdList& ids, vtkIdType place) const { return welded_.first[ids.GetId(place)]; }

  void addLine(vtkIdList& ids) {
    for (vtkIdType k = 1; k < ids.GetNumberOfIds(); ++k) {
      if (idOf(ids, k - 1) != idOf(ids, k)) lines_.push_back({idOf(ids, k - 1), idOf(ids, k)});
    }
    if (ids.GetNumberOfIds() > 2)
      polylineEnds_.push_back({idOf(ids, 0), idOf(ids, ids.GetNumberOfIds() - 1)});
  }

  WeldedPoints<2> welded_;
  std::vector<Facet<2>> rims_;
  std::vector<Facet<2>> lines_;
  std::vector<Facet<2>> polylineEnds_;
};

}  // namespace

void readDomain(vtkDataSet& data, FitInput<2>& input) {
  const OutlineCollector collector(data);
  input.domain = fillOutlines(collector.outlines());
  if (input.domain->cells.empty())
    refuse("The Domain input encloses no area. It needs surface cells or closed lines.");
  if (collector.hasLines()) return;
  // Polygons that lie within each other are outlines, not a mesh.
  Mesh<2> cells = simplicesOf<2>(data);
  if (std::abs(cells.volume() - input.domain->volume()) <= 1e-9 * cells.volume())
    input.domainCells = std::move(cells);
}

void readDomain(vtkDataSet& data, FitInput<3>& input) {
  input.domain = input.domainCells = simplicesOf<3>(data);
  if (input.domain->cells.empty()) {
    refuse(
        "The fit is 3D, so the Domain input needs 3D cells, such as the Domain port of AlphaShapeDomain. It "
        "has none.");
  }
}

}  // namespace simplex_splines
