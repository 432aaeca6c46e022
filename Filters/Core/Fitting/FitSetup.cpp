#include "Fitting/FitSetup.h"
#include "Faults/FaultLayout.h"
#include "Fitting/FitDomain.h"
#include "Fitting/SlopeRows.h"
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
        "set Refinement and StartingMesh to Automatic.");
  }
}

/// The mesh of a 2D fit follows its faults, which takes about a dozen coefficients for each of their
/// segments. With more segments than these, and more than points, the faults pass through the cells instead.
/// Set by judgement: such a mesh would take seconds, and the data could not fill it.
constexpr Index mostSegmentsAlwaysFollowed = 3000;

FaultMesh<2> faultMeshOf(const std::vector<Segment>& segments) {
  FaultMesh<2> mesh;
  for (const Segment& segment : segments) {
    mesh.facets.push_back({countOf(mesh.vertices), countOf(mesh.vertices) + 1});
    mesh.vertices.insert(mesh.vertices.end(), segment.begin(), segment.end());
  }
  return mesh;
}

}  // namespace

template <int Dim>
FitSetup<Dim>::FitSetup(FitInput<Dim> input, const FitOptions& options, Ranks& ranks,
                        const Progress& progress)
    : allRanks(ranks) {
  checkOptions(options, Dim);
  // An automatic domain takes in the places of the dips too. The last rank adds them, since the order of the
  // rows
  // must not depend on the number of ranks.
  const size_t measuredCount = input.points.size();
  for (size_t i = 0; ranks.own() + 1 == ranks.count() && i < input.dips.size(); ++i)
    input.points.push_back(input.dips[i].position);
  Points<Dim> summary = summaryOf(input.points, ranks);
  requireFullDimension(summary);
  requireWithinMagnitudeLimit(input.values, "value");
  requireWithinMagnitudeLimit(input.gradients, "gradient");
  if (input.domain) requireFullDimension(input.domain->vertices);

  const Box<Dim> bounds = boundsOf(input.domain ? input.domain->vertices : summary);
  const bool isFixed = options.refinement == Refinement::Fixed;
  const bool startsFromCells = !isFixed && options.startsFromGivenCells;
  if (startsFromCells && !input.domainCells)
    refuse(
        "StartingMesh is Domain Cells, but there is no Domain input with cells. Connect one, such as a "
        "ConstrainedTIN.");
  // A size or a flattening that the user gives is meant in the units of the data.
  const bool isFlattened = Dim == 3 && options.smoothing && options.smoothing->anisotropy.isTilted();
  axisScale = chooseAxisScale(input.domain ? input.domain->vertices : summary, options.axisScale,
                              (isFixed && options.cellSize) || isFlattened);
  mayScaleZ = Dim == 3 && !options.axisScale && !isFixed && !startsFromCells && !isFlattened;
  frame = Frame<Dim>::around(bounds, axisScale);
  input.points = frame.toModel(std::move(input.points));
  problem.options = options;
  problem.ranks = &ranks;
  problem.hasGivenDomain = input.domain && !input.isDomainAutomatic;

  Mesh<Dim> region;
  if (input.domain) {
    region = thinInterior(
        Mesh<Dim>{frame.toModel(std::move(input.domain->vertices)), std::move(input.domain->cells)});
    if (startsFromCells || (isFixed && !options.cellSize && input.domainCells)) {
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
  input.points.resize(measuredCount);
  takeBreaks(input, progress.at(0.9));
  if (startsFromCells) problem.startingCells = std::make_shared<Mesh<Dim>>(*givenCells);
  takeRows(input);
}

template <int Dim>
void FitSetup<Dim>::takeBreaks(FitInput<Dim>& input, const Progress& progress) {
  const auto liesOn = [&](FacetSet<Dim> faults) {
    return [faults = std::move(faults),
            distance = onFaultInSnappingDistances * snappingDistance(*problem.domain)](const Point<Dim>& p) {
      return faults.passesWithin(p, distance);
    };
  };
  if constexpr (Dim == 3) {
    if (input.faultSurfaces.facets.empty()) return;
    faultSurfaces_ = {frame.toModel(std::move(input.faultSurfaces.vertices)),
                      std::move(input.faultSurfaces.facets)};
    problem.cuttingFaults = layOutFaults(faultSurfaces_, *problem.domain, progress);
    if (problem.cuttingFaults) isOnFault = liesOn(problem.cuttingFaults->facets());
  } else {
    BreakLines& given = input.breaks;
    if (given.empty()) return;
    for (std::vector<Segment>* kind : {&given.faults, &given.creases}) {
      for (Segment& segment : *kind) segment = {frame.toModel(segment[0]), frame.toModel(segment[1])};
    }
    problem.breaks = layOutBreaks(given, *problem.domain, progress);
    const std::vector<Segment>& faults = problem.breaks.faults;
    if (!faults.empty()) isOnFault = liesOn(SegmentSet(faults));
    const bool mayCut = !givenCells && given.creases.empty() && problem.options.basis == BasisKind::Dms;
    if (mayCut &&
        countOf(faults) > std::max(mostSegmentsAlwaysFollowed, problem.ranks->sum(countOf(input.points))))
      problem.cuttingFaults = layOutFaults(faultMeshOf(faults), *problem.domain, progress);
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
  const bool hasSlopes = input.gradients.cols() > 0 || !input.dips.empty();
  if (hasSlopes || problem.options.isRobust || problem.options.keepsRows) {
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
  if (isOnFault) points.onFaults = leaveOut(isOnFault);
  points.used = ranks.sum(data.count());
  if (points.used <= Dim) {
    refuse("Only ", points.used, " of the ", points.used + points.outside + points.onFaults,
           points.outside > 0 ? " points lie in the Domain input. Is it in the same coordinates?"
                              : " points lie off the faults.");
  }
  if (points.outside + points.onFaults > 0) requireFullDimension(summaryOf(data.points, ranks));
  meanWeight = data.normaliseWeights(ranks);
  const auto isUnplaced = [&](const Dip<Dim>& dip) {
    const Point<Dim> p = frame.toModel(dip.position);
    return !problem.domain->contains(p) || (isOnFault && isOnFault(p));
  };
  const auto firstLeftOut = std::remove_if(input.dips.begin(), input.dips.end(), isUnplaced);
  points.dipsLeftOut = static_cast<Index>(input.dips.end() - firstLeftOut);
  input.dips.resize(ranks.own() + 1 == ranks.count() ? firstLeftOut - input.dips.begin() : 0);
  if (hasSlopes) data = withSlopeRows(data, input, frame);
  problem.spacing = data.slopeLength = std::pow(problem.domain->mesh().volume() / points.used, 1.0 / Dim);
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
  scale(data.directions);
  for (Index row = 0; row < data.count(); ++row) {
    if (data.isValue(row)) continue;
    data.values.row(row) /= data.directions[row].norm();
    data.directions[row].normalize();
  }
  problem.domain = std::make_shared<Domain<Dim>>(std::move(region), frame.tolerance());
  if (problem.cuttingFaults) {
    scale(faultSurfaces_.vertices);
    problem.cuttingFaults = layOutFaults(faultSurfaces_, *problem.domain);
    isOnFault = [earlier = std::move(isOnFault), factor](Point<Dim> p) {
      p[Dim - 1] /= factor;
      return earlier(p);
    };
  }
  if (problem.contours) problem.contours = problem.contours->withZScaled(factor);
  problem.trend.scaleZ(factor);
  problem.spacing = data.slopeLength *= std::pow(factor, 1.0 / Dim);
}

template struct FitSetup<2>;
template struct FitSetup<3>;

}  // namespace simplex_splines
