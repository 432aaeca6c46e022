#include "Conversion/Input/TinReader.h"

#include <vtkGenericCell.h>
#include <vtkPointData.h>

#include "Conversion/Grids.h"
#include "Conversion/Input/CloudDoubts.h"
#include "Conversion/Input/DomainInput.h"
#include "Conversion/Input/MissingHeights.h"

namespace simplex_splines {
namespace {

int highestCellDimension(vtkDataSet& data) {
  vtkNew<vtkGenericCell> cell;
  int highest = 0;
  for (vtkIdType i = 0; i < data.GetNumberOfCells(); ++i) {
    cell->SetCellType(data.GetCellType(i));
    highest = std::max(highest, cell->GetCellDimension());
  }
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

template <int Dim>
PortFacets<Dim> boundaryIn(vtkDataSet& data, FilterRun& run) {
  PortFacets<Dim> rim;
  const Points<Dim> all = leadingAxes<Dim>(positionsOf(data));
  if constexpr (Dim == 3) {
    if (highestCellDimension(data) == 2) {
      for (const Cell<2>& triangle : simplexCells<2>(*cutIntoSimplices(data))) rim.add(triangle, all);
      for (const Point<3>& p : rim.points) {
        if (!p.allFinite()) refuse("A point of the Boundary input is NaN or infinite.");
      }
      return rim;
    }
  }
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
      refuse("Breaklines need a 2D TIN. Set Dimension to 2D, or remove them.");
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
