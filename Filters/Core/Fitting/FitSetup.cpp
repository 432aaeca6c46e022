#include "Fitting/FitSetup.h"
#include "Fitting/FitDomain.h"
#include "Geometry/PointCloud.h"
#include "Meshing/BreakLayout.h"
#include "Support/Checks.h"
#include "Triangulation/AlphaShapes/Thinning.h"

namespace simplex_splines {
namespace {

/// A cell is flat if its smallest height is less than this share of its longest edge. The bending penalty
/// would then swamp the data in the rounding of the sums. Set by judgement.
constexpr double flatCellAspect = 1e-6;
/// A point this many snapping distances from a fault lies on it, because snapping can move the fault by one.
constexpr double onFaultInSnappingDistances = 2;

template <int Dim>
void requireSoundCells(const Mesh<Dim>& mesh) {
  for (Index cell = 0; cell < mesh.cellCount(); ++cell) {
    if (smallestHeight<Dim>(mesh.corners(cell)) > flatCellAspect * longestEdge(mesh.corners(cell))) continue;
    refuse(
        "A cell of the Domain input is flat, so its cells cannot be the spline's mesh. Give a CellSize, or "
        "set Refinement to Automatic.");
  }
}

/// One row for each value and for each measured slope.
template <int Dim>
Observations<Dim> withSlopeRows(const Observations<Dim>& data, const Eigen::MatrixXd& gradients,
                                const Point<Dim>& scale) {
  Observations<Dim> rows;
  std::vector<double> numbers;
  for (Index i = 0; i < data.count(); ++i) {
    // The value comes first, before the axes.
    for (int axis = -1; axis < Dim; ++axis) {
      Eigen::RowVectorXd row = data.values.row(i);
      if (axis >= 0) row = gradients(data.sources[i], Eigen::seqN(axis, row.size(), Dim)) / scale[axis];
      if (!row.allFinite()) continue;
      numbers.insert(numbers.end(), row.begin(), row.end());
      rows.points.push_back(data.points[i]);
      rows.weights.push_back(data.weights[i]);
      rows.axes.push_back(axis < 0 ? rows.noAxis : static_cast<std::int8_t>(axis));
      rows.sources.push_back(data.sources[i]);
      if (!data.groupFolds.empty()) rows.groupFolds.push_back(data.groupFolds[i]);
    }
  }
  rows.values =
      Eigen::Map<const Eigen::MatrixXd>(numbers.data(), data.values.cols(), rows.count()).transpose();
  return rows;
}

}  // namespace

template <int Dim>
FitSetup<Dim>::FitSetup(FitInput<Dim> input, const FitOptions& options, Ranks& ranks,
                        const Progress& progress)
    : allRanks(ranks) {
  checkOptions(options, Dim);
  Points<Dim> summary = summaryOf(input.points, ranks);
  requireFullDimension(summary);
  requireWithinMagnitudeLimit(input.values, "value");
  requireWithinMagnitudeLimit(input.gradients, "gradient");
  if (input.domain) requireFullDimension(input.domain->vertices);

  const Box<Dim> bounds = boundsOf(input.domain ? input.domain->vertices : summary);
  const bool isFixed = options.refinement == Refinement::Fixed;
  axisScale = chooseAxisScale(input.domain ? input.domain->vertices : summary, options.axisScale,
                              isFixed && options.cellSize);
  mayScaleZ = Dim == 3 && !options.axisScale && !isFixed;
  frame = Frame<Dim>::around(bounds, axisScale);
  input.points = frame.toModel(std::move(input.points));
  problem.options = options;
  problem.ranks = &ranks;
  problem.hasGivenDomain = input.domain && !input.isDomainAutomatic;

  Mesh<Dim> region;
  if (input.domain) {
    region = thinInterior(
        Mesh<Dim>{frame.toModel(std::move(input.domain->vertices)), std::move(input.domain->cells)});
    if (isFixed && !options.cellSize && input.domainCells) {
      givenCells = {frame.toModel(std::move(input.domainCells->vertices)),
                    std::move(input.domainCells->cells)};
      requireSoundCells(*givenCells);
    }
  } else {
    FoundDomain<Dim> found =
        findDomain(input.points, frame.toModel(std::move(summary)), {options.domainShape, options.fillsHoles},
                   frame.tolerance(), ranks, progress.part(0, 0.8));
    region = std::move(found.mesh);
    if (found.radius) {
      radius = *found.radius / unit();
      holes = found.holes;
    }
  }
  if (!(region.volume() > 0)) refuse("The domain has no ", Dim == 2 ? "area." : "volume.");
  problem.domain = std::make_shared<Domain<Dim>>(std::move(region), frame.tolerance());
  takeBreaks(std::move(input.breaks), progress.at(0.9));
  takeRows(input);
}

template <int Dim>
void FitSetup<Dim>::takeBreaks([[maybe_unused]] BreakLines given, [[maybe_unused]] const Progress& progress) {
  if constexpr (Dim == 2) {
    if (given.empty()) return;
    for (std::vector<Segment>* kind : {&given.faults, &given.creases}) {
      for (Segment& segment : *kind) segment = {frame.toModel(segment[0]), frame.toModel(segment[1])};
    }
    problem.breaks = layOutBreaks(given, *problem.domain, progress);
    if (!givenCells) return;
    // The user's edges may follow a crease only to rounding, so they stand in for it.
    problem.breaks.creases = segmentsOf(
        *givenCells, edgesAlong(*givenCells, SegmentSet(problem.breaks.creases), nearBreak(*problem.domain)));
    givenCells = openedAlong(*givenCells, {problem.breaks.faults, given.creases}, *problem.domain);
  }
}

template <int Dim>
void FitSetup<Dim>::takeRows(FitInput<Dim>& input) {
  Ranks& ranks = *problem.ranks;
  Observations<Dim>& data =
      problem.data = {std::move(input.points), std::move(input.values), std::move(input.weights)};
  data.weights.resize(data.points.size(), 1);
  data.groupFolds = std::move(input.groupFolds);
  const bool hasGradients = input.gradients.cols() > 0;
  if (hasGradients || problem.options.isRobust || problem.options.keepsRows) {
    data.sources.resize(data.points.size());
    std::iota(data.sources.begin(), data.sources.end(), 0);
  }
  const auto leaveOut = [&](const auto& isLeftOut) {
    Flags flags(data.points.size());
    constexpr Index grainSize = 4096;
    parallelEach(
        data.count(), [&](Index i) { flags[i] = static_cast<char>(isLeftOut(data.points[i])); }, grainSize);
    const Index before = data.count();
    data.remove(flags);
    return ranks.sum(before - data.count());
  };
  if (problem.hasGivenDomain)
    points.outside = leaveOut([&](const Point<Dim>& p) { return !problem.domain->contains(p); });
  if (!problem.breaks.faults.empty()) points.onFaults = leaveOut(onFaultTest());
  points.used = ranks.sum(data.count());
  if (points.used <= Dim) {
    refuse("Only ", points.used, " of the ", points.used + points.outside + points.onFaults,
           points.outside > 0 ? " points lie in the Domain input. Is it in the same coordinates?"
                              : " points lie off the faults.");
  }
  if (points.outside + points.onFaults > 0) requireFullDimension(summaryOf(data.points, ranks));
  meanWeight = data.normaliseWeights(ranks);
  if (hasGradients) data = withSlopeRows(data, input.gradients, frame.scale);
  problem.spacing = data.slopeLength = std::pow(problem.domain->mesh().volume() / points.used, 1.0 / Dim);
}

template <int Dim>
PlaceTest<Dim> FitSetup<Dim>::onFaultTest() const {
  if constexpr (Dim == 2) {
    return [faults = SegmentSet(problem.breaks.faults),
            distance = onFaultInSnappingDistances * snappingDistance(*problem.domain)](const Point<2>& p) {
      return faults.passesWithin(p, distance);
    };
  }
  return [](const Point<Dim>&) { return false; };
}

template <int Dim>
void FitSetup<Dim>::scaleZ(int log2Factor) {
  if (log2Factor == 0) return;
  const double factor = std::ldexp(1.0, log2Factor);
  Observations<Dim>& data = problem.data;
  frame.scale[Dim - 1] *= factor;
  axisScale[Dim - 1] *= factor;
  Mesh<Dim> region = problem.domain->mesh();
  const auto scale = [&](Points<Dim>& list) {
    for (Point<Dim>& p : list) p[Dim - 1] *= factor;
  };
  scale(region.vertices);
  scale(data.points);
  if (allRows) scale(allRows->points);
  for (Index row = 0; row < data.count(); ++row) {
    if (data.axisOf(row) == Dim - 1) data.values.row(row) /= factor;
  }
  problem.domain = std::make_shared<Domain<Dim>>(std::move(region), frame.tolerance());
  problem.trend.scaleZ(factor);
  problem.spacing = data.slopeLength *= std::pow(factor, 1.0 / Dim);
}

template struct FitSetup<2>;
template struct FitSetup<3>;

}  // namespace simplex_splines
