#include "vtkSimplexSplineFit.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

#include "Conversion/DomainInput.h"
#include "Conversion/FitPorts.h"
#include "Conversion/Gather.h"
#include "Conversion/Grids.h"
#include "Intervals/IntervalFit.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkSimplexSplineFit);

namespace {

FitOptions optionsOf(vtkSimplexSplineFit& filter) {
  FitOptions options;
  options.degree = filter.GetDegree();
  options.domainShape = static_cast<DomainShape>(filter.GetDomainShape());
  options.refinement = static_cast<Refinement>(filter.GetRefinement());
  options.errorNorm = static_cast<ErrorNorm>(filter.GetErrorNorm());
  options.maximumCoefficients = filter.GetMaximumCoefficients();
  options.axisScale =
      givenAxisScale(static_cast<AxisScaling>(filter.GetAxisScaling()), filter.GetAxisScale());
  if (options.refinement == Refinement::Tolerance && filter.GetTolerance() != 0)
    options.tolerance = filter.GetTolerance();
  if (options.refinement == Refinement::Fixed && filter.GetCellSize() != 0)
    options.cellSize = filter.GetCellSize();
  if (filter.GetSmoothingMode() == 1) options.smoothing = {filter.GetSmoothing(), filter.GetTension()};
  return options;
}

template <int Dim>
FitInput<Dim> inputOf(const Measurements& measurements, vtkDataSet* domain) {
  FitInput<Dim> input;
  input.points = leadingAxes<Dim>(measurements.positions);
  input.quantity = measurements.quantity;
  input.quantity.isHeight = input.quantity.isHeight && Dim == 2;
  input.values.resize(countOf(input.points), measurements.componentCount());
  for (Index i = 0; i < countOf(input.points); ++i) {
    const Index point = measurements.usable[i];
    for (int c = 0; c < measurements.componentCount(); ++c) input.values(i, c) = measurements.value(point, c);
    if (measurements.weights != nullptr)
      input.weights.push_back(measurements.weights->GetComponent(point, 0));
  }
  if (domain != nullptr) {
    Region<Dim> region = readRegion<Dim>(*domain, "Domain");
    input.domain = std::move(region.area);
    input.domainCells = std::move(region.cells);
  }
  return input;
}

template <int Dim>
void fit(vtkSimplexSplineFit& filter, const Measurements& measurements, vtkDataSet* domain,
         const IntervalOptions* intervals, FilterRun& run) {
  const Progress progress = run.progress().part(0, 0.9);
  const FitResult<Dim> result =
      intervals != nullptr
          ? fitIntervalSpline(inputOf<Dim>(measurements, domain), optionsOf(filter), *intervals, progress)
          : fitSpline(inputOf<Dim>(measurements, domain), optionsOf(filter), progress);
  if (const Index outside = countOf(measurements.usable) - result.pointsUsed; outside > 0) {
    run.warn(outside, " points were left out: they lie outside the Domain input.");
  }
  for (const std::string& warning : result.warnings) run.warn(warning);
  writeFitPorts(result, measurements, filter.GetResolution(), run, run.progress().part(0.9, 1));
}

}  // namespace

vtkSimplexSplineFit::vtkSimplexSplineFit() {
  vtkSimplexSplineFit::SetNumberOfInputPorts(2);
  vtkSimplexSplineFit::SetNumberOfOutputPorts(4);
}

int vtkSimplexSplineFit::FillInputPortInformation(int port, vtkInformation* info) {
  if (port > 0) info->Set(INPUT_IS_OPTIONAL(), 1);
  return Superclass::FillInputPortInformation(port, info);
}

void vtkSimplexSplineFit::Run(FilterRun& run) {
  const auto data = gatherOnFirstRank(run.input(0));
  const auto domain = gatherOnFirstRank(run.input(1));
  if (thisRank() != 0) return;
  if (Resolution < 1) refuse("Resolution is ", Resolution, "; it must be at least 1.");

  const Measurements measurements(*data, static_cast<simplex_splines::ValueSource>(ValueSource),
                                  ArrayChoice(GetInputArrayInformation(0)),
                                  ArrayChoice(GetInputArrayInformation(1)));
  if (measurements.rejectedCount() > 0) {
    run.warn(measurements.rejectedCount(), " points were left out: a coordinate or value is NaN or infinite",
             measurements.weights != nullptr ? ", or the weight is NaN or 0." : ".");
  }
  IntervalOptions options;
  const IntervalOptions* intervals = DescribeIntervals(measurements, options) ? &options : nullptr;
  if (measurements.dimension(static_cast<DimensionChoice>(Dimension)) == 2) {
    fit<2>(*this, measurements, domain, intervals, run);
  } else {
    fit<3>(*this, measurements, domain, intervals, run);
  }
}
