#include "Conversion/Input/DomainInput.h"

#include <vtkGenericCell.h>
#include <vtkIdList.h>

#include <map>
#include <set>

#include "Conversion/Grids.h"
#include "Geometry/SegmentCrossings.h"
#include "Support/Checks.h"
#include "Support/Error.h"
#include "Triangulation/Outlines.h"

namespace simplex_splines {
namespace {

/// The points, with the first id of each position: pieces and blocks repeat the points that they share.
template <int Dim>
struct WeldedPoints {
  explicit WeldedPoints(vtkDataSet& data) : points(leadingAxes<Dim>(positionsOf(data))) {
    std::map<std::array<double, Dim>, Index> firstAt;
    for (const Point<Dim>& p : points) {
      if (!(p.array().abs() <= largestNumber).all()) refuse("Point ", first.size(), " is NaN or infinite.");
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
  const auto grid = cutIntoSimplices(data);
  const WeldedPoints<Dim> welded(*grid);
  std::vector<Cell<Dim>> cells;
  for (Cell<Dim> cell : simplexCells<Dim>(*grid)) {
    for (Index& vertex : cell) vertex = welded.first[vertex];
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
    std::set<std::vector<Facet<2>>> seen;
    for (vtkIdType i = 0; i < data.GetNumberOfCells(); ++i) {
      data.GetCell(i, cell);
      if (cell->GetCellDimension() == 3)
        refuse("It has 3D cells, but the field is 2D. Use a Slice of it, or set Dimension to 3D.");
      if (cell->GetCellDimension() == 1) addLine(*cell->GetPointIds());
      if (cell->GetCellDimension() != 2) continue;
      // A strip's list of edges is its rim too.
      std::vector<Facet<2>> rim;
      for (int edge = 0; edge < cell->GetNumberOfEdges(); ++edge) {
        vtkIdList& ends = *cell->GetEdge(edge)->GetPointIds();
        rim.push_back(sorted<2>({idOf(ends, 0), idOf(ends, 1)}));
      }
      // A cell that is given twice must not cancel itself.
      std::sort(rim.begin(), rim.end());
      if (seen.insert(rim).second) rims_.insert(rims_.end(), rim.begin(), rim.end());
    }
  }

  [[nodiscard]] bool hasLines() const { return !lines_.empty(); }

  /// Lines beside cells are holes in them, unless they only repeat the cells' edges.
  [[nodiscard]] Outlines outlines() const {
    // A ring that is given twice counts once. Only rings that adjoin need their common lines twice to close.
    const std::set<Facet<2>> distinct(lines_.begin(), lines_.end());
    Outlines once = outlinesWith({distinct.begin(), distinct.end()});
    Flags isLoose(welded_.points.size());
    for (const Facet<2>& segment : once.segments) {
      for (const Index end : segment) isLoose[end] ^= 1;
    }
    return positionOf(isLoose, 1) == countOf(isLoose) ? once : outlinesWith(lines_);
  }

 private:
  [[nodiscard]] Outlines outlinesWith(const std::vector<Facet<2>>& lines) const {
    std::vector<Facet<2>> rims = rims_;
    std::sort(rims.begin(), rims.end());
    Outlines result{welded_.points, rims};
    std::vector<int> endsAt(welded_.points.size());
    for (const Facet<2>& line : lines) {
      if (std::binary_search(rims.begin(), rims.end(), line)) continue;
      result.segments.push_back(line);
      for (const Index end : line) ++endsAt[end];
    }
    // Many files leave out a ring's closing point.
    for (const Facet<2>& ends : polylineEnds_) {
      if (endsAt[ends[0]] != 1 || endsAt[ends[1]] != 1) continue;
      result.segments.push_back(ends);
      for (const Index end : ends) ++endsAt[end];
    }
    return result;
  }

  [[nodiscard]] Index idOf(vtkIdList& ids, vtkIdType place) const { return welded_.first[ids.GetId(place)]; }

  void addLine(vtkIdList& ids) {
    for (vtkIdType k = 1; k < ids.GetNumberOfIds(); ++k) {
      if (idOf(ids, k - 1) != idOf(ids, k)) lines_.push_back(sorted<2>({idOf(ids, k - 1), idOf(ids, k)}));
    }
    if (ids.GetNumberOfIds() > 2)
      polylineEnds_.push_back({idOf(ids, 0), idOf(ids, ids.GetNumberOfIds() - 1)});
  }

  WeldedPoints<2> welded_;
  std::vector<Facet<2>> rims_;
  std::vector<Facet<2>> lines_;
  std::vector<Facet<2>> polylineEnds_;
};

/// Where outlines cross, the even-odd rule makes a hole of what both enclose, which is seldom meant.
void warnOfCrossings(Outlines outlines, const std::string& port, FilterRun& run) {
  // Those that are given twice, as the inner edges of a mesh are, bound nothing.
  std::sort(outlines.segments.begin(), outlines.segments.end());
  std::vector<Facet<2>> odd;
  for (const Facet<2>& segment : outlines.segments) {
    if (!odd.empty() && odd.back() == segment) {
      odd.pop_back();
    } else {
      odd.push_back(segment);
    }
  }
  const Points<2> crossings = crossingsOf(outlines.points, odd);
  if (crossings.empty()) return;
  run.warn("The outlines of the ", port, " input cross each other ",
           crossings.size() == 1 ? "once, at " : joinText(crossings.size(), " times, as at "),
           run.georeference().placeText({crossings[0].x(), crossings[0].y(), 0}, 2),
           ". The area where two of them overlap is left out, like a hole. Merge or separate them, and set ",
           port, " to the result.");
}

Region<2> planeRegionOf(vtkDataSet& data, const std::string& port, FilterRun& run) {
  const OutlineCollector collector(data);
  Outlines outlines = collector.outlines();
  Region<2> region{fillOutlines(outlines), std::nullopt};
  if (region.area.cells.empty())
    refuse(
        "It encloses no area. It needs surface cells or closed lines. For a table of its corners, set the "
        "reader's Geometry to Lines.");
  warnOfCrossings(std::move(outlines), port, run);
  if (collector.hasLines()) return region;
  // Polygons that lie within each other are outlines, not a mesh.
  Mesh<2> cells = simplicesOf<2>(data);
  if (std::abs(cells.volume() - region.area.volume()) <= 1e-9 * cells.volume())
    region.cells = std::move(cells);
  return region;
}

Region<3> solidRegionOf(vtkDataSet& data) {
  const Mesh<3> cells = simplicesOf<3>(data);
  if (cells.cells.empty())
    refuse("The field is 3D, so it needs 3D cells, such as the Domain port of AlphaShapeDomain.");
  return {cells, cells};
}

}  // namespace

template <int Dim>
Region<Dim> readRegion(vtkDataSet& data, const std::string& port, FilterRun& run) {
  try {
    if constexpr (Dim == 2) {
      return planeRegionOf(data, port, run);
    } else {
      return solidRegionOf(data);
    }
  } catch (const InputError& error) {
    refuse("The ", port, " input cannot be used. ", error.what());
  }
}

template Region<2> readRegion<2>(vtkDataSet&, const std::string&, FilterRun&);
template Region<3> readRegion<3>(vtkDataSet&, const std::string&, FilterRun&);

}  // namespace simplex_splines
