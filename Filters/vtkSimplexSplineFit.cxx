#include "vtkSimplexSplineFit.h"

#include <vtkObjectFactory.h>

#include <variant>

#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Input/CloudDoubts.h"
#include "Conversion/Input/FitInputs.h"
#include "Conversion/Input/InputStamp.h"
#include "Conversion/Input/StrayRemoval.h"
#include "Conversion/Input/ValueConflicts.h"
#include "Conversion/Output/FitPorts.h"
#include "Conversion/Parallel/Gather.h"
#include "Intervals/IntervalFit.h"
#include "Support/Checks.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkSimplexSplineFit);

namespace {

FitOptions optionsOf(vtkSimplexSplineFit& filter) {
  FitOptions options;
  options.degree = filter.GetDegree();
  options.basis = static_cast<BasisKind>(filter.GetBasis());
  options.domainShape = static_cast<DomainShape>(filter.GetDomainShape());
  options.fillsHoles = filter.GetFillHoles();
  options.keepsSign = filter.GetKeepSign();
  options.refinement = static_cast<Refinement>(filter.GetRefinement());
  options.errorNorm = static_cast<ErrorNorm>(filter.GetErrorNorm());
  if (filter.GetMaximumCoefficients() != 0) options.maximumCoefficients = filter.GetMaximumCoefficients();
  options.wantsDetail = filter.GetDetail() == 0;
  options.axisScale =
      givenAxisScale(static_cast<AxisScaling>(filter.GetAxisScaling()), filter.GetAxisScale());
  if (options.refinement == Refinement::Tolerance && filter.GetTolerance() != 0)
    options.tolerance = filter.GetTolerance();
  if (options.refinement == Refinement::Fixed && filter.GetCellSize() != 0)
    options.cellSize = filter.GetCellSize();
  if (filter.GetSmoothingMode() == 1) {
    options.smoothing = {filter.GetSmoothing(),
                         filter.GetTension(),
                         filter.GetRange(),
                         {filter.GetAnisotropy(), filter.GetAnisotropyAngle()}};
  }
  options.isRobust = filter.GetRobust();
  if (filter.GetUseLowerLimit()) options.limits[0] = filter.GetLowerLimit();
  if (filter.GetUseUpperLimit()) options.limits[1] = filter.GetUpperLimit();
  return options;
}

/// Empty unless they are asked for.
ValueAtVertex valuesAlongOutline(vtkSimplexSplineFit& filter, const FitGeometry& geometry, int dimension,
                                 const Measurements& measurements, FilterRun& run) {
  const int componentCount = measurements.componentCount();
  if (!filter.GetUseBoundaryValue()) return {};
  if (geometry.domain == nullptr)
    refuse("UseBoundaryValue needs an outline. Connect one to the Domain input.");
  if (dimension != 2 || componentCount != 1)
    refuse("UseBoundaryValue needs a 2D field of one component, not one of ", componentCount, " in ",
           dimension, "D.");
  if (filter.GetBoundarySource() == 1) return heightsOfOutline(*geometry.domain);
  const double value = filter.GetBoundaryValue();
  if (!(std::abs(value) <= largestNumber))
    refuse("BoundaryValue is ", value, "; it must be a finite number.");
  const double* heights = geometry.domain->GetBounds() + 4;
  const auto isFlatAt = [&](double z) { return heights[0] == z && heights[1] == z; };
  if (measurements.quantity.isHeight && !isFlatAt(0) && !isFlatAt(value)) {
    run.warn("The outline gets the value ", value, ", although its own heights run from ", heights[0], " to ",
             heights[1], ". Set BoundarySource to Z Coordinate to use those.");
  }
  return [value](const Point<2>&) { return value; };
}

constexpr int inputCount = 4;

/// Changes whenever an input does.
std::vector<vtkMTimeType> timesOfInputs(const FilterRun& run) {
  std::vector<vtkMTimeType> times;
  for (int port = 0; port < inputCount; ++port) appendStamp(run.input(port), times);
  return times;
}

void warnOfLeftOut(const PointCounts& points, Index unusable, bool hasWeights, FilterRun& run) {
  if (unusable > 0)
    run.warn(unusable, " points were left out: a coordinate or value is NaN or infinite",
             hasWeights ? ", or the weight is NaN or 0." : ".");
  if (points.outside > 0)
    run.warn(points.outside, " points were left out: they lie outside the Domain input.");
  if (points.onFaults > 0)
    run.warn(points.onFaults, " points were left out: they lie on a fault, where the field has two values.");
}

}  // namespace

struct vtkSimplexSplineFit::LastFit {
  std::variant<FitResult<2>, FitResult<3>> result;
  vtkMTimeType filterTime = 0;
  std::vector<vtkMTimeType> inputTimes;
  std::vector<std::string> warningsAboutInputs;
};

vtkSimplexSplineFit::vtkSimplexSplineFit() {
  vtkSimplexSplineFit::SetNumberOfInputPorts(inputCount);
  vtkSimplexSplineFit::SetNumberOfOutputPorts(4);
}

vtkSimplexSplineFit::~vtkSimplexSplineFit() = default;

void vtkSimplexSplineFit::SetResolution(int resolution) {
  if (std::exchange(Resolution, resolution) == resolution) return;
  const bool isCurrent = Last && Last->filterTime == GetMTime();
  Modified();
  if (isCurrent) Last->filterTime = GetMTime();
}

void vtkSimplexSplineFit::Run(FilterRun& run) {
  const FitGeometry geometry{gatherOnAllRanks(run.input(1), run.ranks()),
                             gatherOnAllRanks(run.input(2), run.ranks()),
                             gatherOnAllRanks(run.input(3), run.ranks())};
  if (!WantsBounds()) return Fit(*ownPartOf(run.input(0), run.ranks()), geometry, run.ranks(), run);
  const auto data = gatherOnFirstRank(run.input(0), run.ranks());
  if (run.ranks().own() == 0) Fit(*data, geometry, Ranks::alone(), run);
}

void vtkSimplexSplineFit::Fit(vtkDataSet& points, FitGeometry geometry, Ranks& ranks, FilterRun& run) {
  checkResolution(Resolution);
  // The points of a parametric surface are parameters, and no places on the earth.
  const auto data =
      ValueIsPosition ? vtkSmartPointer<vtkDataSet>(&points) : workingPoints(points, ranks, run);
  geometry = {workingShapes(geometry.domain, 1, "Domain", run),
              workingShapes(geometry.faults, 2, "Faults", run),
              workingShapes(geometry.creases, 3, "Creases", run)};
  const ArrayChoice weights(GetInputArrayInformation(1));
  const ArrayChoice gradients(GetInputArrayInformation(3));
  Measurements measurements(*data, static_cast<simplex_splines::ValueSource>(ValueSource),
                            ArrayChoice(GetInputArrayInformation(0)), weights, gradients, ranks);
  measurements.warnOfDoubtfulValues(run);
  const auto choice = static_cast<DimensionChoice>(Dimension);
  const int fitDimension = DropStrayPoints && geometry.domain == nullptr
                               ? dimensionWithoutStrays(measurements, choice, run, ranks)
                               : measurements.dimension(choice, turnWallFirst, run, ranks);

  const auto fitIn = [&](auto dimension) {
    constexpr int dim = decltype(dimension)::value;
    if (ValueIsPosition && (dim != 2 || measurements.componentCount() != 3)) {
      refuse("ValueIsPosition needs a value of 3 components over a 2D domain, not of ",
             measurements.componentCount(), " in ", dim, "D.");
    }
    measurements.quantity.isPosition = ValueIsPosition;
    const ValueAtVertex alongOutline = valuesAlongOutline(*this, geometry, dim, measurements, run);
    FitInput<dim> input = takeFitInput<dim>(measurements, !gradients.name.empty(), geometry, ranks, run);
    const auto fit = [&](FitInput<dim> rows, const FitOptions& options,
                         const simplex_splines::Progress& progress) {
      if (!WantsBounds()) return fitSpline(std::move(rows), options, progress, ranks);
      IntervalOptions intervals;
      DescribeIntervals(measurements, intervals);
      // Values along the outline follow the measurements, and are certain.
      intervals.uncertainties.resize(rows.points.size());
      return fitIntervalSpline(std::move(rows), options, std::move(intervals), progress);
    };
    const auto progress = run.progress().part(0, 0.9);
    if constexpr (dim == 2) {
      if (alongOutline)
        return fitWithBoundaryValues(input, optionsOf(*this), alongOutline, fit, progress, ranks);
    }
    return fit(std::move(input), optionsOf(*this), progress);
  };
  const bool isCurrent = Last && Last->filterTime == GetMTime() && Last->inputTimes == timesOfInputs(run);
  if (ranks.sum(isCurrent ? 0 : 1) > 0) {
    Last.reset();
    LastFit fresh{{}, 0, timesOfInputs(run), {}};
    const Index earlierWarnings = countOf(run.warnings());
    warnOfMixedFields(measurements, fitDimension, run, ranks);
    if (fitDimension == 2) {
      fresh.result = fitIn(std::integral_constant<int, 2>());
    } else {
      fresh.result = fitIn(std::integral_constant<int, 3>());
    }
    fresh.filterTime = GetMTime();
    fresh.warningsAboutInputs.assign(run.warnings().begin() + earlierWarnings, run.warnings().end());
    Last = std::make_unique<LastFit>(std::move(fresh));
  } else {
    for (const std::string& warning : Last->warningsAboutInputs) run.warn(warning);
  }
  std::visit(
      [&](const auto& result) {
        warnOfLeftOut(result.points, ranks.sum(measurements.rejectedCount()), !weights.name.empty(), run);
        for (const std::string& warning : result.warnings) run.warn(warning);
        writeFitPorts(result, measurements, Resolution, ranks, run, run.progress().part(0.9, 1));
      },
      Last->result);
}
