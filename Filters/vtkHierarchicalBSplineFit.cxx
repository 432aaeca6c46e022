#include "vtkHierarchicalBSplineFit.h"

#include <vtkObjectFactory.h>

#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/CloudDoubts.h"
#include "Conversion/Input/StrayRemoval.h"
#include "Conversion/Input/ValueConflicts.h"
#include "Conversion/Output/HierarchicalPorts.h"
#include "Conversion/Parallel/Gather.h"
#include "Support/Checks.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkHierarchicalBSplineFit);

namespace {

/// The entry of the panel that follows those of ValueSource.
constexpr int positionSource = 3;

HierarchicalOptions hierarchicalOptionsOf(vtkHierarchicalBSplineFit& filter) {
  HierarchicalOptions options;
  options.interpolates = filter.GetMode() == 1;
  options.isDataDependent = filter.GetFairness() == 0;
  options.maximumCoefficients = filter.GetMaximumCoefficients();
  options.springs = static_cast<Springs>(filter.GetParameterization());
  options.correctsParameters = filter.GetParameterCorrection();
  options.domain = {static_cast<DomainShape>(filter.GetDomainShape()), filter.GetFillHoles()};
  options.axisScale =
      givenAxisScale(static_cast<AxisScaling>(filter.GetAxisScaling()), filter.GetAxisScale());
  // The panel hides the rest for an interpolant.
  if (options.interpolates) return options;
  if (filter.GetTolerance() != 0) options.tolerance = filter.GetTolerance();
  options.firstPenalty = filter.GetSmoothing();
  options.refinesGlobally = filter.GetRefinement() == 1;
  return options;
}

void finishHierarchicalFit(vtkHierarchicalBSplineFit& filter, const HierarchicalFit& fit,
                           const Measurements& measurements, const std::vector<Index>& siteOf,
                           const char* whyLeftOut, FilterRun& run) {
  const auto leftOut = std::count_if(measurements.own.begin(), measurements.own.end(),
                                     [&](Index point) { return siteOf[point] == noIndex; }) -
                       measurements.strayCount;
  if (leftOut > 0) run.warn(leftOut, " points were left out: ", whyLeftOut);
  for (const std::string& warning : fit.warnings) run.warn(warning);
  writeHierarchicalPorts(fit, measurements, siteOf, filter.GetResolution(), run, run.progress().part(0.9, 1));
}

void fitTriangles(vtkHierarchicalBSplineFit& filter, vtkDataSet& data, const std::vector<Cell<2>>& triangles,
                  FilterRun& run) {
  const Measurements points(data);
  if (triangles.empty())
    refuse("ValueSource is Position, but the input has no triangles or polygons. Mesh its points first.");
  warnOfControlPoints(data, run);
  const Disk disk(positionsOf(data), triangles);
  const HierarchicalFit fit = fitPatch(disk, hierarchicalOptionsOf(filter), run.progress().part(0, 0.9));
  finishHierarchicalFit(
      filter, fit, points, disk.vertexOf,
      disk.looseTriangles > 0 ? "they belong to no triangle that was kept." : "they belong to no triangle.",
      run);
}

void fitValues(vtkHierarchicalBSplineFit& filter, vtkDataSet& data, FilterRun& run) {
  const auto source = static_cast<ValueSource>(filter.GetValueSource());
  Measurements measurements(data, source, ArrayChoice(filter.GetInputArrayInformation(0)),
                            ArrayChoice(filter.GetInputArrayInformation(1)));
  if (filter.GetDropStrayPoints()) dimensionWithoutStrays(measurements, DimensionChoice::Two, run);
  if (source == ValueSource::Automatic && shapeOf(measurements.positions) != CloudShape::Sheet) {
    refuse("The points form no sheet over the xy plane, and have no triangles. Mesh them first, or set ",
           "ValueSource to Array or Z Coordinate to fit over x and y all the same.");
  }
  measurements.warnOfDoubtfulValues(run);
  if (measurements.formsLineInPlan()) warnOfLine(2, "Add other lines.", run);
  warnOfMixedFields(measurements, 2, run, Ranks::alone());
  std::vector<Index> siteOf(pointCountOf(*measurements.data), noIndex);
  Eigen::MatrixXd values(countOf(measurements.usable), measurements.componentCount());
  for (Index site = 0; site < values.rows(); ++site) {
    siteOf[measurements.usable[site]] = site;
    for (int c = 0; c < values.cols(); ++c)
      values(site, c) = measurements.value(measurements.usable[site], c);
  }
  const HierarchicalFit fit = fitGraph(leadingAxes<2>(measurements.positions), values, measurements.quantity,
                                       hierarchicalOptionsOf(filter), run.progress().part(0, 0.9));
  finishHierarchicalFit(filter, fit, measurements, siteOf, "a coordinate or value is NaN or infinite.", run);
}

}  // namespace

vtkHierarchicalBSplineFit::vtkHierarchicalBSplineFit() {
  vtkHierarchicalBSplineFit::SetNumberOfOutputPorts(4);
}

void vtkHierarchicalBSplineFit::Run(FilterRun& run) {
  const auto data = gatherOnFirstRank(run.input(0), run.ranks());
  if (run.ranks().own() != 0) return;
  checkResolution(Resolution);

  const bool isFlatField = data->GetBounds()[4] == data->GetBounds()[5] &&
                           (!ArrayChoice(GetInputArrayInformation(0)).name.empty() ||
                            !defaultArrayName(*data->GetPointData()).empty());
  const bool mayBePatch = ValueSource == positionSource || (ValueSource == 0 && !isFlatField);
  std::vector<Cell<2>> triangles;
  if (mayBePatch && data->GetNumberOfCells() > 0) triangles = simplexCells<2>(*cutIntoSimplices(*data));
  if (ValueSource == positionSource || !triangles.empty()) {
    fitTriangles(*this, *data, triangles, run);
  } else {
    fitValues(*this, *workingPoints(*data, Ranks::alone(), run), run);
  }
}
