#include "Conversion/Input/FitInputs.h"
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <set>
#include "Conversion/Grids.h"
#include "Conversion/Input/DomainInput.h"
#include "Conversion/Input/Gradients.h"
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
Eigen::MatrixXd gradientsOf(const Measurements& measurements) {
  const int components = measurements.componentCount();
  // A rank without points may lack the array.
  if (measurements.gradients == nullptr)
    return Eigen::MatrixXd::Zero(countOf(measurements.usable), Eigen::Index{Dim} * components);
  return readGradients(*measurements.gradients, measurements.usable, Dim, components);
}

}  // namespace

template <int Dim>
FitInput<Dim> takeFitInput(Measurements& measurements, bool hasGradients, const FitGeometry& geometry,
                           FilterRun& run) {
  FitInput<Dim> input;
  input.points = leadingAxes<Dim>(std::exchange(measurements.positions, {}));
  input.quantity = measurements.quantity;
  input.quantity.isHeight = input.quantity.isHeight && Dim == 2;
  input.values.resize(countOf(input.points), measurements.componentCount());
  for (Index i = 0; i < countOf(input.points); ++i) {
    const Index point = measurements.usable[i];
    if (!std::isfinite(input.points[i][Dim - 1]))
      refuse("Point ", point, " has a gradient but no z, which a 3D field needs.");
    for (int c = 0; c < measurements.componentCount(); ++c)
      input.values(i, c) = measuredOrNaN(measurements.value(point, c));
    if (measurements.weights != nullptr)
      input.weights.push_back(measurements.weights->GetComponent(point, 0));
  }
  if (hasGradients) input.gradients = gradientsOf<Dim>(measurements);
  if (geometry.domain != nullptr) {
    Region<Dim> region = readRegion<Dim>(*geometry.domain, "Domain", run);
    input.domain = std::move(region.area);
    input.domainCells = std::move(region.cells);
  }
  if (Dim == 3 && (geometry.faults != nullptr || geometry.creases != nullptr)) {
    refuse(
        "Faults and creases are lines in a 2D field, but this field is 3D. Disconnect them, or set Dimension "
        "to 2D.");
  }
  input.breaks = {breakSegmentsOf(geometry.faults, "Faults"), breakSegmentsOf(geometry.creases, "Creases")};
  return input;
}

template FitInput<2> takeFitInput<2>(Measurements&, bool, const FitGeometry&, FilterRun&);
template FitInput<3> takeFitInput<3>(Measurements&, bool, const FitGeometry&, FilterRun&);

}  // namespace simplex_splines
