#include "Fitting/BoundaryValues.h"

#include <set>

#include "Fitting/Conclusion.h"
#include "Meshing/SampleMesh.h"
#include "Splines/SharedSplineModel.h"

namespace simplex_splines {
namespace {

/// Samples lie half as far apart as the measurements, but are never fewer than so many, and each weighs as
/// much as ten measurements. On twelve simulated lakes the map then missed the shore by 0.23% of the depth at
/// most. Half as many samples missed by 2.4%, and twice as many, or ten times the weight, made the bed no
/// better.
constexpr double sampleSpacingInSpacings = 0.5;
constexpr double fewestOutlineSamples = 100;
constexpr double weightOfOutlineSample = 10;
/// Keeping the sign holds the coefficients beyond the outline too, which flattens a steep bank: on those
/// lakes the shore was missed by up to 7%. So it is kept only if the map would lose it by this share of the
/// range.
constexpr double lossOfSignToMend = 0.02;
/// If the samples are fewer than this share of the measurements, they change the error estimates by about
/// half of it, which is not worth a second fit.
constexpr double negligibleShareOfSamples = 0.04;
/// A miss of the boundary value by this share of the range of the values gets a warning. Set by judgement.
constexpr double missToWarn = 0.05;

struct OutlineSamples {
  Points<2> points;
  std::vector<double> values;
};

/// Vertices and evenly spaced points, thinned so that a finely drawn outline does not swamp the measurements.
OutlineSamples sampleOutline(const Mesh<2>& domain, const ValueAtVertex& valueAt, double pointCount) {
  std::vector<FacetCorners<2>> edges;
  double length = 0;
  for (const auto [cell, side] : boundarySides(Adjacency<2>(domain))) {
    edges.push_back(domain.pointsOf(outwardFacet<2>(domain.cells[cell], side)));
    length += (edges.back()[1] - edges.back()[0]).norm();
  }
  const double spacing = std::min(sampleSpacingInSpacings * std::sqrt(domain.volume() / pointCount),
                                  length / fewestOutlineSamples);
  OutlineSamples samples;
  std::set<std::array<double, 2>> squares;
  const auto offer = [&](const Point<2>& place, double value) {
    const Point<2> square = (place / spacing).array().floor();
    if (!std::isfinite(value) || !squares.insert({square.x(), square.y()}).second) return;
    samples.points.push_back(place);
    samples.values.push_back(value);
  };
  for (const auto& [from, to] : edges) offer(from, valueAt(from));
  for (const auto& [from, to] : edges) {
    const double steps = std::ceil((to - from).norm() / spacing);
    const std::array<double, 2> ends{valueAt(from), valueAt(to)};
    for (int step = 1; step < steps; ++step)
      offer(from + (to - from) * (step / steps), ends[0] + (ends[1] - ends[0]) * (step / steps));
  }
  return samples;
}

FitInput<2> withSamples(FitInput<2> input, const OutlineSamples& samples, double weight) {
  const Index before = countOf(input.points);
  const Index added = countOf(samples.points);
  input.points.insert(input.points.end(), samples.points.begin(), samples.points.end());
  input.values.conservativeResize(before + added, 1);
  input.values.bottomRows(added) = Eigen::Map<const Eigen::VectorXd>(samples.values.data(), added);
  input.weights.resize(before, 1);
  input.weights.resize(before + added, weight);
  input.groupFolds.resize(before, inNoGroup);
  input.groupFolds.resize(before + added, neverHeldOut);
  if (input.gradients.cols() == 0) return input;
  input.gradients.conservativeResize(before + added, Eigen::NoChange);
  input.gradients.bottomRows(added).setConstant(notANumber);
  return input;
}

/// The fitted values, with NaN outside the domain.
std::vector<double> fittedAt(const Points<2>& points, const Model& model, Outside outside) {
  std::vector<double> values(points.size());
  const auto positions = [&](Index begin, Index end, double* xyz) {
    for (Index i = begin; i < end; ++i, xyz += 3) std::copy_n(points[i].data(), 2, xyz);
  };
  model.evaluate(countOf(points), positions, outside, {values.data()}, {});
  return values;
}

bool clearlyLosesSign(const FitResult<2>& result, Ranks& ranks, const Progress& progress) {
  const Box<1>& range = result.valueRanges.at(0);
  const int sign = range.min()[0] >= 0 ? 1 : range.max()[0] <= 0 ? -1 : 0;
  if (sign == 0) return false;
  const SplineModel<2>& model = *result.model;
  constexpr int samplesPerEdge = 2;
  Points<2> places = sampleMesh(model.domain(), model.mesh(), {}, {samplesPerEdge}, progress).vertices;
  for (Point<2>& place : places) place = model.frame().toUser(place);
  const std::vector<double> values = fittedAt(places, *sharedAmong(ranks, model), Outside::Nearest);
  return std::any_of(values.begin(), values.end(),
                     [&](double value) { return sign * value < -lossOfSignToMend * range.volume(); });
}

/// Counts the points and takes their residuals anew, without the samples.
void reportOnMeasurements(const FitInput<2>& measured, const SplineModel<2>& model, Ranks& ranks,
                          FitResult<2>& result) {
  const std::vector<double> fitted = fittedAt(measured.points, model, Outside::Mask);
  std::vector<CellError> errors(result.cellErrors.size());
  Index outside = 0;
  for (Index i = 0; i < countOf(fitted); ++i) {
    const Index cell = model.cellAt(model.frame().toModel(measured.points[i]));
    outside += cell == noIndex;
    const double residual = measured.values(i, 0) - fitted[i];
    if (cell == noIndex || std::isnan(residual) || (result.isOutlier && (*result.isOutlier)[i])) continue;
    errors[cell] = errors[cell] + CellError{1, residual * residual, std::abs(residual)};
  }
  reportResiduals(ranks.reduced(std::move(errors), std::plus<>()), result);
  result.points.outside = ranks.sum(outside);
  result.points.used = ranks.sum(countOf(fitted)) - result.points.outside - result.points.onFaults;
  if (!result.isOutlier) return;
  result.isOutlier->resize(fitted.size());
  result.points.outliers =
      ranks.sum<Index>(std::count(result.isOutlier->begin(), result.isOutlier->end(), 1));
}

}  // namespace

FitResult<2> fitWithBoundaryValues(const FitInput<2>& input, const FitOptions& options,
                                   const ValueAtVertex& valueAt, const PlaneFitter& fit,
                                   const Progress& progress, Ranks& ranks) {
  const Index pointCount = ranks.sum(countOf(input.points));
  OutlineSamples samples = sampleOutline(input.domain.value(), valueAt, pointCount);
  if (samples.points.empty())
    refuse(
        "The outline of the Domain input has no finite heights. Give it heights, or give one value for the "
        "whole outline.");
  std::optional<FitResult<2>> plain;
  if (countOf(samples.points) > negligibleShareOfSamples * pointCount) {
    FitOptions withoutEvidence = options;
    withoutEvidence.keepsEvidence = false;
    plain = fit(input, withoutEvidence, progress.part(0, 0.4));
  }

  const double meanWeight =
      ranks.sum(std::accumulate(input.weights.begin(), input.weights.end(), 0.0)) / pointCount;
  if (ranks.own() != 0) samples = {};
  const double weight = weightOfOutlineSample * (meanWeight > 0 ? meanWeight : 1);
  FitOptions anySign = options;
  anySign.keepsSign = false;
  FitResult<2> result = fit(withSamples(input, samples, weight), anySign, progress.part(plain ? 0.4 : 0, 1));
  if (options.mayKeepSign() && clearlyLosesSign(result, ranks, progress.at(1)))
    result = fit(withSamples(input, samples, weight), options, progress.at(1));
  if (plain) {
    result.validation = plain->validation;
    result.loneValues = plain->loneValues;
    result.points.onFaults = plain->points.onFaults;
    if (result.band && plain->band) result.band->heldOutCoverage = plain->band->heldOutCoverage;
  }
  const auto model = sharedAmong(ranks, *result.model);
  reportOnMeasurements(input, *model, ranks, result);

  const std::vector<double> reached = fittedAt(samples.points, *model, Outside::Nearest);
  double miss = 0;
  for (size_t i = 0; i < reached.size(); ++i) miss = std::max(miss, std::abs(reached[i] - samples.values[i]));
  miss = ranks.maximum(miss);
  const Box<1>& range = result.valueRanges.at(0);
  if (miss > missToWarn * range.volume() && range.volume() > 0) {
    result.warnings.push_back(joinText("The fit misses the boundary value by up to ", miss,
                                       ". Measurements close to the outline disagree with it, or a limit, "
                                       "KeepSign, Robust or a coarse mesh holds the fit back. Check the "
                                       "boundary value, and the points near the outline."));
  }
  return result;
}

}  // namespace simplex_splines
