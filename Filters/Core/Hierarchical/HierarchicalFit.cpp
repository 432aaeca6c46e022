#include "Hierarchical/HierarchicalFit.h"

#include "Geometry/PointCloud.h"
#include "Geometry/ZOrder.h"
#include "Hierarchical/Parameterisation.h"
#include "Hierarchical/PenaltyRounds.h"
#include "Support/Checks.h"
#include "Triangulation/AlphaShapes/Thinning.h"
#include "Triangulation/Outlines.h"

namespace simplex_splines {
namespace {

void checkHierarchicalOptions(const HierarchicalOptions& options) {
  checkTolerance(options.tolerance.value_or(0));
  if (!(options.firstPenalty > 0 && options.firstPenalty <= 1e3))
    refuse("Smoothing is ", options.firstPenalty, "; it must be positive, and at most 1000.");
}

/// A value in the user's units is `offset + unit * v`, where v is the scaled value that is fitted.
struct ValueScale {
  Eigen::RowVectorXd offset;
  double unit = 1;
  double diagonal = 0;  ///< of the bounding box of the values, in the user's units
};

/// Fits the scaled data, and returns the spline with its values in the user's units. Sets the parameters,
/// errors, tolerance, rounds, smoothing weight and warnings in `fit`.
HierarchicalSpline fitScaled(const Observations<2>& data, const ValueScale& scale, const Disk* disk,
                             const HierarchicalOptions& options, HierarchicalFit& fit,
                             const Progress& progress) {
  fit.tolerance = options.tolerance.value_or(1e-3 * scale.diagonal);
  const RoundsResult result = fitInRounds(data, disk, fit.tolerance / scale.unit, options, progress);
  if (options.interpolates) fit.tolerance = interpolationTolerance * scale.unit;
  fit.parameters = result.parameters;
  fit.rounds = result.rounds;
  fit.penalty = result.penalty;
  fit.errors = scale.unit * (data.values - result.spline.valuesAt(result.parameters)).rowwise().norm();
  const auto missed = (fit.errors.array() > fit.tolerance).count();
  fit.toleranceMet = missed == 0;
  if (!fit.toleranceMet) {
    fit.warnings.push_back(joinText(
        missed, " points are further than ", fit.tolerance, " from the spline, by up to ",
        fit.errors.maxCoeff(), ". ",
        result.reachedCeiling ? "Refinement stopped at MaximumCoefficients; raise that, or "
                              : "Points that all but coincide disagree, or rounding sets the limit; ",
        options.interpolates ? "set Mode to Approximate." : "raise Tolerance."));
  }
  return {result.spline.sharedSpace(), (scale.unit * result.spline.coefficients()).rowwise() + scale.offset};
}

/// Merges the points at each position into one, whose value is their mean and whose weight is their number.
Observations<2> distinctSites(const Points<2>& points, const Eigen::MatrixXd& values) {
  std::vector<Index> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  const auto keyOf = [&](Index i) { return std::tuple(points[i].x(), points[i].y(), i); };
  std::sort(order.begin(), order.end(), [&](Index a, Index b) { return keyOf(a) < keyOf(b); });
  Observations<2> sites;
  sites.values.setZero(values.rows(), values.cols());
  for (const Index i : order) {
    if (sites.points.empty() || sites.points.back() != points[i]) {
      sites.points.push_back(points[i]);
      sites.weights.push_back(0);
    }
    auto mean = sites.values.row(sites.count() - 1);
    mean += (values.row(i) - mean) / ++sites.weights.back();
  }
  sites.values.conservativeResize(sites.count(), Eigen::NoChange);
  return sites;
}

std::shared_ptr<const HierarchicalModel> trimmedModel(const Quantity& quantity, const Frame<2>& frame,
                                                      Mesh<2> region, HierarchicalSpline spline) {
  const auto domain = std::make_shared<Domain<2>>(std::move(region), frame.tolerance());
  return std::make_shared<HierarchicalModel>(quantity, frame, domain, std::move(spline));
}

/// The region within the rim, its holes included.
Mesh<2> regionWithinRim(const Disk& disk, const Points<2>& parameters) {
  const Border& rim = disk.borders[outlineAmong(disk.borders, parameters)];
  Outlines outline;
  for (Index k = 0; k < countOf(rim); ++k) {
    outline.points.push_back(parameters[rim[k]]);
    outline.segments.push_back({k, (k + 1) % countOf(rim)});
  }
  return fillOutlines(outline);
}

}  // namespace

HierarchicalFit fitPatch(const Disk& disk, const HierarchicalOptions& options, const Progress& progress) {
  checkHierarchicalOptions(options);
  Parameterisation flat = parameterise(disk, options.springs, progress.part(0, 0.2));
  const Box<2> rectangle = boundsOf(flat.parameters);
  for (Point<2>& p : flat.parameters) p = (p - rectangle.center()) / rectangle.sizes().maxCoeff();
  Mesh<2> region{flat.parameters, disk.triangles};

  // The positions are scaled so that the mesh has the same area in space as in the parameter plane. A
  // smoothing weight then has the same effect with the simple and the data-dependent energy.
  const double lengthScale = std::sqrt(disk.area() / region.volume());
  Observations<2> data;
  data.points = std::move(flat.parameters);
  data.weights.assign(data.count(), 1);
  data.values.resize(data.count(), 3);
  for (Index i = 0; i < data.count(); ++i) data.values.row(i) = disk.vertices[i].transpose() / lengthScale;

  HierarchicalFit fit;
  fit.foldWasMended = flat.wasMended;
  HierarchicalSpline spline = fitScaled(data, {disk.centre.transpose(), disk.size * lengthScale, disk.size},
                                        &disk, options, fit, progress.part(0.2, 1));
  if (disk.looseTriangles > 0) {
    fit.warnings.push_back(
        joinText(disk.looseTriangles, " triangles were left out: they hang on to the mesh only by corners."));
  }
  region.vertices = fit.parameters;
  fit.holes.emplace();
  if (disk.holeCount() > 0) {
    Mesh<2> whole = regionWithinRim(disk, fit.parameters);
    if (options.domain.fillsHoles) {
      region = std::move(whole);
    } else {
      fit.holes = Holes{disk.holeCount(), 1 - region.volume() / whole.volume()};
    }
  }
  const Box<2> box = boundsOf(region.vertices);
  Quantity position{"Position"};
  position.isPosition = true;
  fit.model = trimmedModel(position, {-box.min().cwiseQuotient(box.sizes()), box.sizes()},
                           thinInterior(region), std::move(spline));
  return fit;
}

HierarchicalFit fitGraph(const Points<2>& points, const Eigen::MatrixXd& values, const Quantity& quantity,
                         const HierarchicalOptions& options, const Progress& progress) {
  checkHierarchicalOptions(options);
  requireFullDimension(points);
  requireWithinMagnitudeLimit(values, "value");
  HierarchicalFit fit;
  const Box<2> box = boundsOf(points);
  fit.axisScale = chooseAxisScale(points, options.axisScale, false);
  const double extent = box.sizes().cwiseProduct(fit.axisScale).maxCoeff();
  const Frame<2> frame{box.center(), fit.axisScale / extent};
  const Points<2> places = frame.toModel(points);
  Observations<2> sites = distinctSites(places, values);
  const FoundDomain<2> region = findDomain(sites.points, sites.points, options.domain, frame.tolerance(),
                                           Ranks::alone(), progress.part(0, 0.1));
  if (region.radius) {
    fit.radius = *region.radius * extent;
    fit.holes = region.holes;
  }
  fit.valueRanges = Observations<2>{places, values, {}}.rangesOfValues(Ranks::alone());
  const std::vector<Index> alongCurve = zOrderOf(sites.points, boundsOf(sites.points));
  fit.loneValues = findLoneValues(sites.joined(alongCurve, Ranks::alone()), frame, Ranks::alone());

  const Eigen::RowVectorXd least = sites.values.colwise().minCoeff();
  const Eigen::RowVectorXd range = sites.values.colwise().maxCoeff() - least;
  ValueScale scale{least + range / 2, 1, range.norm()};
  // The curvature of the graph, and so the data-dependent energy, depends on the unit of the value. A height
  // whose range is within the horizontal extent is taken to have the unit of x. Any other value is scaled so
  // that its range is a quarter of that extent.
  if (scale.diagonal > 0)
    scale.unit = quantity.isHeight && scale.diagonal <= extent ? extent : 4 * scale.diagonal;
  sites.values = (sites.values.rowwise() - scale.offset) / scale.unit;
  fit.model = trimmedModel(quantity, frame, region.mesh,
                           fitScaled(sites, scale, nullptr, options, fit, progress.part(0.1, 1)));

  // The fit saw one mean value for each position, but the report gives the errors of the original points.
  fit.parameters = places;
  fit.errors = (values - fit.model->spline().valuesAt(places)).rowwise().norm();
  if (fit.toleranceMet && sites.count() < countOf(points) &&
      fit.errors.maxCoeff() > fit.tolerance + 1e-14 * least.norm()) {
    fit.toleranceMet = false;
    fit.warnings.push_back(
        joinText("Points at the same position have different values. The spline follows their ",
                 "mean, and misses them by up to ", fit.errors.maxCoeff(), "."));
  }
  return fit;
}

}  // namespace simplex_splines
