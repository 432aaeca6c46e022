#include "Conversion/Input/FitInputs.h"
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <iomanip>
#include <map>
#include <set>
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/DomainInput.h"
#include "Conversion/Input/Gradients.h"
#include "Fitting/UnmeasuredParts.h"
#include "Support/Checks.h"

namespace simplex_splines {
namespace {

/// Lines as they are, and the rims of surface cells, seen from above.
std::vector<Segment> breakSegmentsOf(vtkDataSet* data, const char* port) {
  if (data == nullptr || data->GetNumberOfPoints() == 0) return {};
  std::vector<std::array<vtkIdType, 2>> lines;
  std::set<std::array<vtkIdType, 2>> rims;
  vtkNew<vtkGenericCell> cell;
  for (vtkIdType i = 0; i < data->GetNumberOfCells(); ++i) {
    data->GetCell(i, cell);
    for (vtkIdType k = 1; cell->GetCellDimension() == 1 && k < cell->GetNumberOfPoints(); ++k) {
      lines.push_back({cell->GetPointIds()->GetId(k - 1), cell->GetPointIds()->GetId(k)});
    }
    for (int k = 0; cell->GetCellDimension() == 2 && k < cell->GetNumberOfEdges(); ++k) {
      vtkIdList& ends = *cell->GetEdge(k)->GetPointIds();
      const auto [place, isNew] =
          rims.insert({std::min(ends.GetId(0), ends.GetId(1)), std::max(ends.GetId(0), ends.GetId(1))});
      if (!isNew) rims.erase(place);
    }
  }
  lines.insert(lines.end(), rims.begin(), rims.end());
  if (lines.empty())
    refuse("The ", port,
           " input has points but no lines. It needs polylines, such as the segments of a file that "
           "SurveyTableReader opens.");
  std::vector<Segment> segments(lines.size());
  for (size_t i = 0; i < 2 * lines.size(); ++i) {
    Point<2>& end = segments[i / 2][i % 2] = Point<2>(data->GetPoint(lines[i / 2][i % 2]));
    if (!(end.array().abs() <= largestNumber).all())
      refuse("Point ", lines[i / 2][i % 2], " of the ", port, " input is NaN or infinite.");
  }
  return segments;
}

double measuredOrNaN(double number) { return std::isfinite(number) ? number : notANumber; }

template <int Dim>
void takeSlopes(const Measurements& measurements, const SlopeArrays& arrays, const Georeference& georeference,
                FitInput<Dim>& input) {
  const int components = measurements.componentCount();
  input.hasSlopeDirections = !arrays.directions.empty();
  if (!arrays.hasGradients) {
    if (input.hasSlopeDirections)
      refuse("SlopeDirections needs the slopes along them. Choose those as Gradients.");
  } else if (measurements.gradients == nullptr) {
    // A rank without points may lack the array.
    input.gradients.setZero(countOf(measurements.usable),
                            input.hasSlopeDirections ? components + Dim : components * Dim);
  } else if (input.hasSlopeDirections) {
    input.gradients = readDirectedSlopes(
        *measurements.gradients, requireArray(*measurements.data, arrays.directions, "SlopeDirections"),
        measurements.usable, Dim, components);
    for (Index row = 0; georeference.plane && row < countOf(input.points); ++row) {
      const Point<2> degrees = georeference.plane->toDegrees(input.points[row].template head<2>());
      input.gradients.template block<1, 2>(row, components) *=
          georeference.plane->derivativesAt(degrees).jacobian.transpose();
    }
  } else {
    input.gradients = readGradients(*measurements.gradients, measurements.usable, Dim, components);
    turnGradientsToPlane(input.points, georeference, input.gradients);
  }
}

bool isSurfaceInSpace(vtkDataSet& data) {
  return data.GetNumberOfCells() > 0 && data.GetCell(0)->GetCellDimension() == 2 &&
         data.GetBounds()[4] < data.GetBounds()[5];
}

FaultMesh<3> faultSurfacesOf(vtkDataSet* data) {
  if (data == nullptr || data->GetNumberOfPoints() == 0) return {};
  const Points<3> given = positionsOf(*data);
  for (Index point = 0; point < countOf(given); ++point) {
    if (!(given[point].array().abs() <= largestNumber).all())
      refuse("Point ", point, " of the Faults input is NaN or infinite.");
  }
  const auto grid = cutIntoSimplices(*data);
  FaultMesh<3> surfaces{positionsOf(*grid), simplexCells<2>(*grid)};
  if (surfaces.facets.empty()) {
    refuse(
        "The field is 3D, so its faults must be surfaces of triangles or polygons, and the Faults input has "
        "none. Extrude lines, "
        "use Extract Surface on solids, or set Dimension to 2D.");
  }
  return surfaces;
}

}  // namespace

void warnOfDroppedParts(const DroppedParts& parts, int dimension, const std::array<const char*, 2>& subjects,
                        FilterRun& run) {
  if (parts.count == 0) return;
  const bool isOne = parts.count == 1;
  run.warn(parts.count, subjects[isOne ? 0 : 1], " no measurements, and so no values: ", std::setprecision(3),
           100 * parts.share, "% of the region, ", isOne ? "at " : "the largest at ",
           run.georeference().placeText(parts.placeInLargest, dimension),
           ". Add points there if you need values.");
}

ValueAtVertex heightsOfOutline(vtkDataSet& domain) {
  if (domain.GetBounds()[4] == 0 && domain.GetBounds()[5] == 0) {
    refuse(
        "BoundarySource is Z Coordinate, but z is 0 all over the Domain input. Give it heights, or give "
        "the value as BoundaryValue.");
  }
  std::map<std::array<double, 2>, double> heights;
  for (const Point<3>& p : positionsOf(domain)) heights.emplace(std::array{p.x(), p.y()}, p.z());
  // Where outlines cross, the domain has a vertex that the input lacks.
  return [heights = std::move(heights)](const Point<2>& vertex) {
    const auto found = heights.find({vertex.x(), vertex.y()});
    return found == heights.end() ? notANumber : found->second;
  };
}

template <int Dim>
FitInput<Dim> rowsOf(const Measurements& measurements) {
  FitInput<Dim> input;
  input.points.resize(measurements.usable.size());
  input.values.resize(countOf(input.points), measurements.componentCount() + measurements.covariates.count());
  if (measurements.weights != nullptr) input.weights.resize(input.points.size());
  constexpr Index grainSize = 8192;
  parallelRanges(countOf(input.points), grainSize, [&](Index begin, Index end) {
    Point<3> position;
    Eigen::VectorXd covariates;
    for (Index i = begin; i < end; ++i) {
      const Index point = measurements.usable[i];
      measurements.data->GetPoint(point, position.data());
      input.points[i] = position.head<Dim>();
      for (int c = 0; c < measurements.componentCount(); ++c)
        input.values(i, c) = measuredOrNaN(measurements.value(point, c));
      measurements.covariates.read(point, covariates);
      input.values.row(i).tail(covariates.size()) = covariates;
      if (measurements.weights != nullptr) input.weights[i] = measurements.weights->GetComponent(point, 0);
    }
  });
  for (Index i = 0; Dim == 3 && i < countOf(input.points); ++i) {
    if (!std::isfinite(input.points[i][Dim - 1]))
      refuse("Point ", measurements.usable[i], " has a gradient but no z, which a 3D field needs.");
  }
  return input;
}

template <int Dim>
FitInput<Dim> takeFitInput(Measurements& measurements, const SlopeArrays& slopes, const FitGeometry& geometry,
                           Ranks& ranks, FilterRun& run) {
  measurements.positions = Points<3>();
  FitInput<Dim> input = rowsOf<Dim>(measurements);
  input.quantity = measurements.quantity;
  input.quantity.isHeight = input.quantity.isHeight && Dim == 2;
  takeSlopes(measurements, slopes, run.georeference(), input);
  if (geometry.domain != nullptr) {
    Region<Dim> region = readRegion<Dim>(*geometry.domain, "Domain", run);
    input.domain = std::move(region.area);
    input.domainCells = std::move(region.cells);
    warnOfDroppedParts(dropUnmeasuredParts(input, ranks), Dim,
                       {" separate part of the Domain input has", " separate parts of the Domain input have"},
                       run);
  }
  if constexpr (Dim == 2) {
    input.breaks = {breakSegmentsOf(geometry.faults, "Faults"), breakSegmentsOf(geometry.creases, "Creases")};
    if (geometry.faults != nullptr && isSurfaceInSpace(*geometry.faults)) {
      run.warn(
          "The field is 2D, so only the rims of the surfaces in the Faults input count, as seen from above. "
          "Give the lines where they cut the field, or set Dimension to 3D.");
    }
  } else {
    if (geometry.creases != nullptr)
      refuse(
          "Creases are lines in a 2D field, but this field is 3D. Disconnect them, or set Dimension to 2D.");
    input.faultSurfaces = faultSurfacesOf(geometry.faults);
  }
  return input;
}

template FitInput<2> rowsOf<2>(const Measurements&);
template FitInput<3> rowsOf<3>(const Measurements&);
template FitInput<2> takeFitInput<2>(Measurements&, const SlopeArrays&, const FitGeometry&, Ranks&,
                                     FilterRun&);
template FitInput<3> takeFitInput<3>(Measurements&, const SlopeArrays&, const FitGeometry&, Ranks&,
                                     FilterRun&);

}  // namespace simplex_splines
