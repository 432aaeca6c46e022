#include "Conversion/Input/TinReader.h"

#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

#include "Conversion/Grids.h"
#include "Conversion/Input/CloudDoubts.h"
#include "Conversion/Input/DomainInput.h"
#include "Conversion/Input/MissingHeights.h"
#include "Support/Checks.h"

namespace simplex_splines {
namespace {

std::array<Index, 4> cellCountsByDimension(vtkDataSet& data) {
  vtkNew<vtkGenericCell> cell;
  std::array<Index, 4> counts{};
  for (vtkIdType i = 0; i < data.GetNumberOfCells(); ++i) {
    cell->SetCellType(data.GetCellType(i));
    ++counts.at(cell->GetCellDimension());
  }
  return counts;
}

int highestCellDimension(vtkDataSet& data) {
  const std::array<Index, 4> counts = cellCountsByDimension(data);
  int highest = 3;
  while (highest > 0 && counts[highest] == 0) --highest;
  return highest;
}

bool hasVaryingZ(const Points<3>& positions) { return boundsOf(positions).sizes().z() > 0; }

/// Facets over the points of a data set.
template <int Dim>
struct PortFacets {
  Points<Dim> points;
  std::vector<Index> sources;  ///< of each point in the data set; noIndex where outlines cross
  std::vector<Facet<Dim>> facets;

  void add(Facet<Dim> facet, const Points<Dim>& all) {
    for (Index& corner : facet) {
      const auto [place, isNew] = numbers_.emplace(corner, countOf(points));
      if (isNew) {
        points.push_back(all[corner]);
        sources.push_back(corner);
      }
      corner = place->second;
    }
    facets.push_back(facet);
  }

 private:
  std::map<Index, Index> numbers_;
};

/// Lines, and the edges of surface cells.
PortFacets<2> breaklinesIn(vtkDataSet& data) {
  const Points<2> all = leadingAxes<2>(positionsOf(data));
  PortFacets<2> lines;
  const auto addLine = [&](vtkIdList& ids, vtkIdType count) {
    for (vtkIdType k = 1; k < count; ++k)
      lines.add({static_cast<Index>(ids.GetId(k - 1)), static_cast<Index>(ids.GetId(k))}, all);
  };
  vtkNew<vtkGenericCell> cell;
  for (vtkIdType i = 0; i < data.GetNumberOfCells(); ++i) {
    data.GetCell(i, cell);
    if (cell->GetCellDimension() == 3) refuse("The Breaklines input has 3D cells. It needs lines.");
    // The further points of a curved cell are not in order.
    if (cell->GetCellDimension() == 1)
      addLine(*cell->GetPointIds(), cell->IsLinear() ? cell->GetNumberOfPoints() : 2);
    for (int edge = 0; cell->GetCellDimension() == 2 && edge < cell->GetNumberOfEdges(); ++edge)
      addLine(*cell->GetEdge(edge)->GetPointIds(), 2);
  }
  if (lines.facets.empty() && !all.empty())
    refuse("The Breaklines input has points, but no lines. It needs polylines or polygons.");
  for (size_t i = 0; i < lines.points.size(); ++i) {
    if (!lines.points[i].allFinite())
      refuse("Point ", lines.sources[i], " of the Breaklines input is NaN or infinite.");
  }
  return lines;
}

/// The surface cells, cut into triangles.
PortFacets<3> trianglesIn(vtkDataSet& data, const char* port) {
  const Points<3> all = positionsOf(data);
  // VTK cannot be trusted to divide a polygon that has such a point.
  vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
    data.GetCellPoints(cell, ids);
    for (const vtkIdType point : *ids) {
      if (!(all[point].array().abs() <= largestNumber).all())
        refuse("Point ", point, " of the ", port, " input is NaN or infinite.");
    }
  }
  PortFacets<3> surface;
  for (const Cell<2>& triangle : simplexCells<2>(*cutIntoSimplices(data))) surface.add(triangle, all);
  return surface;
}

PortFacets<3> constraintSurfacesIn(vtkDataSet& data, FilterRun& run) {
  if (data.GetNumberOfPoints() == 0) return {};
  const std::array<Index, 4> counts = cellCountsByDimension(data);
  if (counts[3] > 0)
    refuse("The Breaklines input has 3D cells. It needs surfaces: apply Extract Surface to it.");
  if (counts[2] == 0)
    refuse(
        "Breaklines need a 2D TIN, unless they are surfaces of triangles or polygons. Set Dimension to 2D, "
        "or remove them.");
  if (counts[1] > 0)
    run.warn(counts[1], " lines of the Breaklines input were left out: a 3D TIN follows only its surfaces.");
  return trianglesIn(data, "Breaklines");
}

/// Surfaces among points that fill a volume make the TIN 3D. Level polygons may as well be meant as outlines
/// on a map, such as those of ponds, and are taken for that.
bool areSurfacesInVolume(vtkDataSet& breaklines, const Measurements& measurements, FilterRun& run) {
  const std::array<Index, 4> counts = cellCountsByDimension(breaklines);
  if (counts[2] == 0 || measurements.quantity.isHeight) return false;
  // Points on several horizons look like the skin of a body.
  if (const CloudShape shape = measurements.shape(); shape != CloudShape::Volume && shape != CloudShape::Skin)
    return false;
  for (vtkIdType cell = 0; counts[1] == 0 && cell < breaklines.GetNumberOfCells(); ++cell) {
    std::array<double, 6> bounds{};
    breaklines.GetCellBounds(cell, bounds.data());
    if (bounds[5] > bounds[4]) return true;
  }
  run.warn(
      "The points fill a volume, but the Breaklines input has lines or only level polygons, so the TIN is "
      "2D. "
      "Set Dimension to 2D to confirm, or to 3D to take the polygons as surfaces.");
  return false;
}

template <int Dim>
PortFacets<Dim> boundaryIn(vtkDataSet& data, FilterRun& run) {
  if constexpr (Dim == 3) {
    if (highestCellDimension(data) == 2) return trianglesIn(data, "Boundary");
  }
  PortFacets<Dim> rim;
  const Points<Dim> all = leadingAxes<Dim>(positionsOf(data));
  const Mesh<Dim> region = readRegion<Dim>(data, "Boundary", run).area;
  for (const auto [cell, side] : boundarySides(Adjacency<Dim>(region)))
    rim.add(outwardFacet<Dim>(region.cells[cell], side), region.vertices);
  const auto isBefore = [](const Point<Dim>& p, const Point<Dim>& q) {
    return std::lexicographical_compare(p.begin(), p.end(), q.begin(), q.end());
  };
  std::map<Point<Dim>, Index, decltype(isBefore)> sourceAt(isBefore);
  for (const Point<Dim>& p : rim.points) sourceAt[p] = noIndex;
  for (Index source = countOf(all) - 1; source >= 0; --source) {
    if (const auto place = sourceAt.find(all[source]); place != sourceAt.end()) place->second = source;
  }
  for (size_t i = 0; i < rim.points.size(); ++i) rim.sources[i] = sourceAt[rim.points[i]];
  return rim;
}

template <int Dim>
TinConstraints<Dim> withHeights(PortFacets<Dim> lines, const ConstraintPort& port, bool isBoundary,
                                const Measurements& measurements, int columns) {
  TinConstraints<Dim> result{std::move(lines.points), {}, std::move(lines.facets)};
  result.values.setConstant(countOf(result.points), columns, notANumber);
  if (port.heights == LineHeights::Draped) return result;

  const int components = measurements.componentCount();
  const std::string& name = measurements.quantity.name;
  vtkDataArray* array = nullptr;
  if (measurements.values != nullptr && port.data->GetPointData()->HasArray(name.c_str()) != 0) {
    array = &requireArray(*port.data, name, "Values");
    if (array->GetNumberOfComponents() != components) {
      refuse("The array '", name, "' has ", components, " components in the Input, but ",
             array->GetNumberOfComponents(), " in the ", isBoundary ? "Boundary" : "Breaklines", " input.");
    }
  }
  // A level outline says where the TIN ends, not how high it is there.
  const bool isOwn = port.heights == LineHeights::Own;
  const bool zCounts = Dim == 2 && (isOwn || !isBoundary || hasVaryingZ(positionsOf(*port.data)));
  const bool isLifted = hasVaryingZ(measurements.positions);
  const bool zIsValue = zCounts && array == nullptr && components == 1 &&
                        (measurements.quantity.isHeight || (isOwn && !isLifted));
  for (Index i = 0; i < countOf(result.points); ++i) {
    const Index source = lines.sources[i];
    if (source == noIndex) continue;
    const auto set = [&](int column, double value) {
      if (std::isfinite(value)) result.values(i, column) = value;
    };
    for (int c = 0; array != nullptr && c < components; ++c) set(c, array->GetComponent(source, c));
    if (zIsValue) set(0, port.data->GetPoint(source)[2]);
    if (zCounts && isLifted && columns > components) set(components, port.data->GetPoint(source)[2]);
  }
  return result;
}

}  // namespace

int tinDimension(const Measurements& measurements, DimensionChoice choice, vtkDataSet* breaklines,
                 vtkDataSet* boundary, bool isPlaneAutomatic, FilterRun& run) {
  const char* remedyForWall = "Set ProjectionPlane to Best Fitting, or to XY to confirm.";
  const int ofBoundary = boundary == nullptr ? 0 : highestCellDimension(*boundary);
  if (choice == DimensionChoice::Three || (choice == DimensionChoice::Automatic && ofBoundary == 3)) return 3;
  if (!isPlaneAutomatic) return 2;
  if (choice == DimensionChoice::Automatic && ofBoundary != 1 && breaklines == nullptr)
    return measurements.dimension(choice, remedyForWall, run);
  if (choice == DimensionChoice::Automatic && ofBoundary != 1 &&
      areSurfacesInVolume(*breaklines, measurements, run))
    return 3;
  if (const CloudShape shape = measurements.shape(); shape == CloudShape::Wall)
    warnOfDoubtfulDimension(shape, 2, remedyForWall, run);
  return 2;
}

template <int Dim>
TinInput<Dim> readTinInput(const Measurements& measurements, const ConstraintPort& breaklines,
                           const ConstraintPort& boundary, FilterRun& run) {
  TinInput<Dim> input;
  input.points = leadingAxes<Dim>(measurements.positions);
  input.measuredColumns = measurements.componentCount();
  const bool carriesZ = Dim == 2 && !measurements.quantity.isHeight;
  const int columns = input.measuredColumns + (carriesZ ? 1 : 0);
  input.values.resize(countOf(input.points), columns);
  for (Index i = 0; i < countOf(input.points); ++i) {
    for (int c = 0; c < input.measuredColumns; ++c)
      input.values(i, c) = measurements.value(measurements.usable[i], c);
    if (carriesZ) input.values(i, columns - 1) = measurements.positions[i].z();
  }
  if (breaklines.data != nullptr) {
    if constexpr (Dim == 2) {
      input.breaklines =
          withHeights(breaklinesIn(*breaklines.data), breaklines, false, measurements, columns);
    } else {
      input.breaklines =
          withHeights(constraintSurfacesIn(*breaklines.data, run), breaklines, false, measurements, columns);
    }
  }
  if (boundary.data != nullptr)
    input.boundary = withHeights(boundaryIn<Dim>(*boundary.data, run), boundary, true, measurements, columns);
  if constexpr (Dim == 2) {
    if (breaklines.heights == LineHeights::Automatic)
      drapeLinesWithoutHeights(input.breaklines, input, "Breaklines", "BreaklineHeights", run);
    if (boundary.heights == LineHeights::Automatic)
      drapeLinesWithoutHeights(input.boundary, input, "Boundary", "BoundaryHeights", run);
  }
  return input;
}

template TinInput<2> readTinInput<2>(const Measurements&, const ConstraintPort&, const ConstraintPort&,
                                     FilterRun&);
template TinInput<3> readTinInput<3>(const Measurements&, const ConstraintPort&, const ConstraintPort&,
                                     FilterRun&);

}  // namespace simplex_splines
