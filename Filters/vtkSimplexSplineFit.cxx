#include "vtkSimplexSplineFit.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include <variant>

#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/CloudDoubts.h"
#include "Conversion/Input/DipInput.h"
#include "Conversion/Input/FitInputs.h"
#include "Conversion/Input/Groups.h"
#include "Conversion/Input/InputStamp.h"
#include "Conversion/Input/StrayRemoval.h"
#include "Conversion/Input/ValueConflicts.h"
#include "Conversion/Output/FitPorts.h"
#include "Conversion/Output/MapDoubts.h"
#include "Conversion/Output/Residuals.h"
#include "Conversion/Output/SplinePorts.h"
#include "Conversion/Parallel/Gather.h"
#include "Errors/Assessment.h"
#include "Fitting/Polarity.h"
#include "Intervals/IntervalFit.h"
#include "Support/Checks.h"
#include "Support/FreeMemory.h"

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
  options.startsFromGivenCells = filter.GetStartingMesh() == 1;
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
                         {filter.GetAnisotropy(), filter.GetAnisotropyAngle(), filter.GetFlattening(),
                          filter.GetAnisotropyDip(), filter.GetAnisotropyDipDirection()}};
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

constexpr int covariateGridInput = 4;
constexpr int dipsInput = 5;
constexpr int inputCount = 6;
constexpr int weightsArray = 1;
constexpr int gradientsArray = 3;
constexpr int groupsArray = 4;
constexpr int slopeDirectionsArray = 7;

/// Each would hold for the spline alone, and not for its sum with the covariates' terms.
void refuseBesideCovariates(vtkSimplexSplineFit& filter) {
  for (const auto& [isOn, name] :
       {std::pair{!ArrayChoice(filter.GetInputArrayInformation(gradientsArray)).name.empty(), "Gradients"},
        {filter.GetNumberOfInputConnections(dipsInput) > 0, "Dips"},
        {filter.GetUseBoundaryValue(), "UseBoundaryValue"},
        {filter.GetUseLowerLimit(), "LowerLimit"},
        {filter.GetUseUpperLimit(), "UpperLimit"},
        {filter.GetValueIsPosition(), "ValueIsPosition"}}) {
    if (isOn)
      refuse("A fit with Covariates cannot take ", name,
             ", which would hold for the spline alone. Leave one of them out.");
  }
}

/// Changes whenever an input does.
std::vector<vtkMTimeType> timesOfInputs(const FilterRun& run) {
  std::vector<vtkMTimeType> times;
  for (int port = 0; port < inputCount; ++port) appendStamp(run.input(port), times);
  return times;
}

void warnOfLeftOut(const PointCounts& points, Index unusable, bool hasWeights, bool hasCovariates,
                   FilterRun& run) {
  if (unusable > 0)
    run.warn(unusable, " points were left out: a coordinate", hasCovariates ? ", covariate" : "",
             " or value is NaN or infinite", hasWeights ? ", or the weight is NaN or 0." : ".");
  if (points.outside > 0)
    run.warn(points.outside, " points were left out: they lie outside the Domain input.");
  if (points.onFaults > 0)
    run.warn(points.onFaults, " points were left out: they lie on a fault, where the field has two values.");
  if (points.dipsLeftOut > 0)
    run.warn(points.dipsLeftOut, " dips were left out: they lie outside the domain, or on a fault.");
}

}  // namespace

struct vtkSimplexSplineFit::LastFit {
  std::variant<FitResult<2>, FitResult<3>> result;
  vtkMTimeType filterTime = 0;
  std::vector<vtkMTimeType> inputTimes;
  std::vector<std::string> warningsAboutInputs;
  HeldOutArrays heldOut = {};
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

void vtkSimplexSplineFit::AddCovariate(const char* name) {
  if (name != nullptr && *name != 0 && positionOf(Covariates, std::string(name)) == countOf(Covariates))
    Covariates.emplace_back(name);
  Modified();
}

void vtkSimplexSplineFit::RemoveAllCovariates() {
  Covariates.clear();
  Modified();
}

void vtkSimplexSplineFit::AddDipArray(const char* name) {
  if (name != nullptr && *name != 0) DipArrays.emplace_back(name);
  Modified();
}

void vtkSimplexSplineFit::RemoveAllDipArrays() {
  DipArrays.clear();
  Modified();
}

void vtkSimplexSplineFit::Run(FilterRun& run) {
  const FitGeometry geometry{
      gatherOnAllRanks(run.input(1), run.ranks()), gatherOnAllRanks(run.input(2), run.ranks()),
      gatherOnAllRanks(run.input(3), run.ranks()), gatherOnAllRanks(run.input(dipsInput), run.ranks())};
  if (!WantsBounds()) return Fit(*ownPartOf(run.input(0), run.ranks()), geometry, run.ranks(), run);
  const auto data = gatherOnFirstRank(run.input(0), run.ranks());
  if (run.ranks().own() == 0) Fit(*data, geometry, Ranks::alone(), run);
}

Measurements vtkSimplexSplineFit::Measure(vtkDataSet& points, Ranks& ranks, FilterRun& run) {
  const std::vector<std::string> covariates =
      Covariates.empty() ? covariatesOnlyInGrid(covariateGridInput, points, run) : Covariates;
  if (!covariates.empty()) refuseBesideCovariates(*this);
  // The points of a parametric surface are parameters, and no places on the earth.
  const vtkSmartPointer<vtkDataSet> data =
      ValueIsPosition ? vtkSmartPointer<vtkDataSet>(&points) : workingPoints(points, ranks, run);
  std::vector<std::string> withOtherRoles = covariates;
  for (const int array : {groupsArray, slopeDirectionsArray})
    withOtherRoles.push_back(ArrayChoice(GetInputArrayInformation(array)).name);
  Measurements measurements(*data, static_cast<simplex_splines::ValueSource>(ValueSource),
                            ArrayChoice(GetInputArrayInformation(0)),
                            ArrayChoice(GetInputArrayInformation(weightsArray)),
                            ArrayChoice(GetInputArrayInformation(gradientsArray)), ranks, withOtherRoles);
  if (run.input(covariateGridInput) != nullptr) {
    measurements.data = shallowCopyOf(*measurements.data);
    Points<3> positions = positionsOf(*measurements.data);
    if (const std::optional<EqualAreaPlane>& plane = run.georeference().plane) {
      for (Point<3>& p : positions) p.head<2>() = plane->toDegrees(p.head<2>());
    }
    addCovariatesFromGrid(covariates, covariateGridInput, *measurements.data, std::move(positions),
                          run.georeference().system, run);
  }
  measurements.takeCovariates(covariates, ranks);
  return measurements;
}

void vtkSimplexSplineFit::Fit(vtkDataSet& points, FitGeometry geometry, Ranks& ranks, FilterRun& run) {
  checkResolution(Resolution);
  Measurements measurements = Measure(points, ranks, run);
  geometry = {workingShapes(geometry.domain, 1, "Domain", run),
              workingShapes(geometry.faults, 2, "Faults", run),
              workingShapes(geometry.creases, 3, "Creases", run),
              workingShapes(geometry.dips, dipsInput, "Dips", run)};
  const auto isChosen = [&](int array) { return !ArrayChoice(GetInputArrayInformation(array)).name.empty(); };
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
    FitInput<dim> input = takeFitInput<dim>(
        measurements,
        {isChosen(gradientsArray), ArrayChoice(GetInputArrayInformation(slopeDirectionsArray)).name},
        geometry, ranks, run);
    if (geometry.dips != nullptr)
      takeDips(*geometry.dips, {DipArrays, static_cast<PolarityChoice>(Polarity), DipWeight}, input, ranks,
               run);
    const std::vector<GroupFold> groupFolds = input.groupFolds =
        groupFoldsOf(measurements, ArrayChoice(GetInputArrayInformation(groupsArray)).name, ranks);
    const auto fit = [&](FitInput<dim> rows, const FitOptions& options,
                         const simplex_splines::Progress& progress) {
      if (!WantsBounds()) return fitSpline(std::move(rows), options, progress, ranks);
      IntervalOptions intervals;
      DescribeIntervals(measurements, dim, run, intervals);
      // Values along the outline follow the measurements, and are certain.
      intervals.uncertainties.resize(rows.points.size());
      return fitIntervalSpline(std::move(rows), options, std::move(intervals), progress);
    };
    // An interval fit has bounds in place of an error map.
    const bool mapsErrors = ComputeErrors && !WantsBounds();
    FitOptions options = optionsOf(*this);
    options.keepsEvidence = mapsErrors || isChosen(groupsArray);
    const double endOfFit = options.keepsEvidence ? 0.75 : 0.9;
    const auto progress = run.progress().part(0, endOfFit);
    const FitOfInput<dim> fitWithOutline = [&](FitInput<dim> rows, const simplex_splines::Progress& step) {
      if constexpr (dim == 2) {
        if (alongOutline) return fitWithBoundaryValues(rows, options, alongOutline, fit, step, ranks);
      }
      return fit(std::move(rows), options, step);
    };
    const bool hasDips = !input.dips.empty();
    FitResult<dim> result = hasDips ? fitWithDips(std::move(input), fitWithOutline, progress)
                                    : fitWithOutline(std::move(input), progress);
    if (!result.evidence) return result;
    input = rowsOf<dim>(measurements);
    input.groupFolds = groupFolds;
    assessErrors(result, std::move(input), mapsErrors ? Assessed::PointsAndMap : Assessed::PointsOnly, ranks,
                 run.progress().part(endOfFit, 0.9));
    return result;
  };
  const bool isCurrent = Last && Last->filterTime == GetMTime() && Last->inputTimes == timesOfInputs(run);
  if (ranks.sum(isCurrent ? 0 : 1) > 0) {
    Last.reset();
    LastFit fresh{{}, 0, timesOfInputs(run), {}};
    const Index earlierWarnings = countOf(run.warnings());
    // Covariates may well explain different values at one place.
    if (measurements.covariates.count() == 0) warnOfMixedFields(measurements, fitDimension, run, ranks);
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
      [&](auto& result) {
        if (result.heldOut) {
          Last->heldOut = arraysOf(*std::exchange(result.heldOut, std::nullopt), measurements);
          if (!result.model->detail().empty()) returnFreedMemory();
        }
        warnOfLeftOut(result.points, ranks.sum(measurements.rejectedCount()), isChosen(weightsArray),
                      measurements.covariates.count() > 0, run);
        for (const std::string& warning : result.warnings) run.warn(warning);
        // With weights the two errors are not comparable.
        if (result.keptSign != 0 && !result.model->detail().empty() && !isChosen(weightsArray))
          warnOfCostOfSign(result.rootMeanSquareError, result.validation.atSites, run);
        writeFitPorts(result, measurements, Resolution, ranks, run, run.progress().part(0.9, 1));
        shareDetailWithPorts(result.model, run);
        addHeldOutArrays(Last->heldOut, *result.model, result.isOutlier, run.output<vtkUnstructuredGrid>(2));
      },
      Last->result);
  if (UseBoundaryValue) warnOfUnmeasuredShore(std::get<FitResult<2>>(Last->result), measurements, ranks, run);
}
