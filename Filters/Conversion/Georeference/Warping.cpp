#include "Conversion/Georeference/Warping.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>

#include "Conversion/Grids.h"

namespace simplex_splines {
namespace {

/// An edge may stray from its course by this share of the size of all lines. Set by judgement: it is a
/// hundredth of a cell in a grid of 1,000 cells a side.
constexpr double courseTolerance = 1e-5;
/// So many halvings bring even an edge around the globe within that.
constexpr int mostHalvings = 10;

/// Finds where an edge needs more vertices, as shares of the way from its start.
class EdgeDivider {
 public:
  EdgeDivider(const Warp& warp, double tolerance) : warp_(warp), tolerance_(tolerance) {}

  [[nodiscard]] std::vector<double> sharesOf(const Point<3>& from, const Point<3>& to) const {
    std::vector<double> shares;
    divide(from, to, 0, 1, mostHalvings, shares);
    return shares;
  }

 private:
  void divide(const Point<3>& from, const Point<3>& to, double low, double high, int halvingsLeft,
              std::vector<double>& shares) const {
    // The middle alone would miss an edge that is bent into an S.
    constexpr int quarters = 4;
    Points<3> along;
    for (int k = 0; k <= quarters; ++k)
      along.emplace_back(from + (low + (high - low) * k / quarters) * (to - from));
    warp_(along);
    const FacetCorners<2> chord{along.front().head<2>(), along.back().head<2>()};
    const auto strays = [&](const Point<3>& p) {
      const Point<2> place = p.head<2>();
      return ((chord[0] == chord[1] ? chord[0] : nearestOnFacet<2>(chord, place)) - place).norm() >
             tolerance_;
    };
    if (halvingsLeft == 0 || std::none_of(along.begin(), along.end(), strays)) return;
    const double middle = (low + high) / 2;
    divide(from, to, low, middle, halvingsLeft - 1, shares);
    shares.push_back(middle);
    divide(from, to, middle, high, halvingsLeft - 1, shares);
  }

  const Warp& warp_;
  double tolerance_;
};

bool hasOnlyLinesAndPolygons(vtkDataSet& data) {
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    const int type = data.GetCellType(cell);
    if (type != VTK_VERTEX && type != VTK_LINE && type != VTK_POLY_LINE && type != VTK_POLYGON &&
        type != VTK_QUAD)
      return false;
  }
  return data.GetNumberOfCells() > 0;
}

double warpedSizeOf(const Warp& warp, Points<3> points) {
  warp(points);
  return boundsOf(leadingAxes<2>(points)).diagonal().norm();
}

}  // namespace

Box<2> planBoundsOf(vtkDataSet& data, Ranks& ranks) {
  Box<2> box;
  Point<3> p;
  for (vtkIdType i = 0; i < data.GetNumberOfPoints(); ++i) {
    data.GetPoint(i, p.data());
    if (p.head<2>().allFinite()) box.extend(Point<2>(p.head<2>()));
  }
  for (int axis = 0; axis < 2; ++axis) {
    box.min()[axis] = -ranks.maximum(-box.min()[axis]);
    box.max()[axis] = ranks.maximum(box.max()[axis]);
  }
  return box;
}

vtkSmartPointer<vtkDataSet> warped(vtkDataSet& data, const Warp& warp) {
  Points<3> positions = positionsOf(data);
  warp(positions);
  vtkSmartPointer<vtkPointSet> copy = vtkPointSet::SafeDownCast(shallowCopyOf(data));
  if (copy == nullptr) {
    auto* image = vtkImageData::SafeDownCast(&data);
    auto* lattice = vtkRectilinearGrid::SafeDownCast(&data);
    if (image == nullptr && lattice == nullptr) refuse("A ", data.GetClassName(), " cannot be transformed.");
    vtkNew<vtkStructuredGrid> grid;
    grid->SetExtent(image != nullptr ? image->GetExtent() : lattice->GetExtent());
    grid->GetPointData()->ShallowCopy(data.GetPointData());
    grid->GetCellData()->ShallowCopy(data.GetCellData());
    grid->GetFieldData()->ShallowCopy(data.GetFieldData());
    copy = grid;
  }
  setPoints(*copy, positions);
  return copy;
}

vtkSmartPointer<vtkDataSet> densifiedFor(const Warp& warp, vtkDataSet& data, bool isInDegrees) {
  // The triangles of a mesh must go on meeting in whole edges.
  if (!hasOnlyLinesAndPolygons(data)) return &data;
  Points<3> points = positionsOf(data);
  const EdgeDivider divider(warp, courseTolerance * warpedSizeOf(warp, points));
  auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
  vtkPointData& arrays = *grid->GetPointData();
  arrays.InterpolateAllocate(data.GetPointData());
  for (vtkIdType point = 0; point < data.GetNumberOfPoints(); ++point)
    arrays.CopyData(data.GetPointData(), point, point);

  const auto addBetween = [&](vtkIdType first, vtkIdType second, std::vector<vtkIdType>& ids) {
    // Two cells that share an edge must get the same vertices on it, to the last bit.
    const bool isReversed =
        std::pair(points[second].x(), points[second].y()) < std::pair(points[first].x(), points[first].y());
    if (isReversed) std::swap(first, second);
    const Point<3> from = points[first];
    Point<3> to = points[second];
    if (isInDegrees && to.x() - from.x() > 180 && to.x() - from.x() < 360) to.x() -= 360;
    std::vector<double> shares = divider.sharesOf(from, to);
    if (isReversed) std::reverse(shares.begin(), shares.end());
    for (const double share : shares) {
      ids.push_back(countOf(points));
      arrays.InterpolateEdge(data.GetPointData(), countOf(points), first, second, share);
      points.emplace_back(from + share * (to - from));
    }
  };
  grid->Allocate(data.GetNumberOfCells());
  vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    data.GetCellPoints(cell, corners);
    const vtkIdType count = corners->GetNumberOfIds();
    const int type = data.GetCellType(cell);
    const bool isClosed = type == VTK_POLYGON || type == VTK_QUAD;
    std::vector<vtkIdType> ids;
    for (vtkIdType k = 0; k < count; ++k) {
      ids.push_back(corners->GetId(k));
      if (k + 1 < count || isClosed) addBetween(corners->GetId(k), corners->GetId((k + 1) % count), ids);
    }
    grid->InsertNextCell(countOf(ids) == count ? type
                         : isClosed            ? VTK_POLYGON
                                               : VTK_POLY_LINE,
                         countOf(ids), ids.data());
  }
  if (countOf(points) == data.GetNumberOfPoints()) return &data;
  setPoints(*grid, points);
  grid->GetCellData()->ShallowCopy(data.GetCellData());
  grid->GetFieldData()->ShallowCopy(data.GetFieldData());
  return grid;
}

}  // namespace simplex_splines
