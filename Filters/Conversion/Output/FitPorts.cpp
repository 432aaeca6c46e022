#include "Conversion/Output/FitPorts.h"
#include <vtkCellData.h>
#include <vtkPointData.h>
#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/FitInputs.h"
#include "Conversion/Output/MapDoubts.h"
#include "Conversion/Output/Residuals.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Output/SplinePorts.h"
#include "Geometry/NearestPoints.h"
#include "Splines/SharedSplineModel.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// In the units of x times `unit`, with the axes scaled as in the fit.
template <int Dim>
std::vector<double> distancesToData(const Points<Dim>& places, const FitResult<Dim>& fit,
                                    const Measurements& measurements, double unit, Ranks& ranks) {
  const Frame<Dim>& frame = fit.model->frame();
  Points<Dim> points;
  points.reserve(measurements.usable.size());
  Point<3> p;
  for (size_t i = 0; i < measurements.usable.size(); ++i) {
    measurements.data->GetPoint(measurements.usable[i], p.data());
    const Point<Dim> u = frame.toModel(Point<Dim>(p.head<Dim>()));
    if (!(fit.isOutlier && (*fit.isOutlier)[i]) &&
        (fit.points.outside == 0 || fit.model->domain().contains(u)))
      points.push_back(u);
  }
  const NearestPoints<Dim> nearest(std::move(points));
  std::vector<double> distances(places.size());
  parallelEach(countOf(places),
               [&](Index i) { distances[i] = nearest.distanceFrom(places[i]) / frame.scale[0] * unit; });
  return ranks.reduced(std::move(distances), [](double a, double b) { return std::min(a, b); });
}

/// Even steps, so that a finely drawn stretch counts for no more than its length.
Points<2> evenlyAlongOutline(const Domain<2>& domain) {
  constexpr double stepCount = 2000;
  std::vector<FacetCorners<2>> edges;
  double length = 0;
  for (const Facet<2>& facet : domain.boundary()) {
    edges.push_back(domain.mesh().pointsOf(facet));
    length += (edges.back()[1] - edges.back()[0]).norm();
  }
  Points<2> places;
  double walked = 0;
  for (const auto& [from, to] : edges) {
    const double steps = (to - from).norm() / length * stepCount;
    while (countOf(places) < walked + steps)
      places.push_back(from + (to - from) * ((countOf(places) - walked) / steps));
    walked += steps;
  }
  return places;
}

/// A row for each covariate.
void writeCovariateFigures(const CovariateTerms& terms, vtkDataObject& data) {
  if (terms.count() == 0) return;
  const auto components = static_cast<int>(terms.coefficients.cols());
  std::vector<double> coefficients;
  std::vector<double> errors;
  for (Index k = 0; k < terms.count(); ++k) {
    for (int c = 0; c < components; ++c) {
      coefficients.push_back(terms.coefficients(k, c));
      errors.push_back(std::sqrt(terms.covariances(c * terms.count() + k, k)));
    }
  }
  vtkFieldData& fields = *data.GetFieldData();
  addTexts(fields, "CovariateNames", terms.names);
  addNumbers<double>(fields, "CovariateMeans", {terms.means.begin(), terms.means.end()});
  addNumbers(fields, "CovariateCoefficients", coefficients, components);
  addNumbers(fields, "CovariateStandardErrors", errors, components);
}

template <int Dim>
void writeSummary(const FitResult<Dim>& fit, Index pointCount, std::int64_t coefficientCount,
                  vtkDataObject& data) {
  addFigure(data, "Dimension", Dim);
  addCount(data, "NumberOfCoefficients", coefficientCount);
  addFigure(data, "PointsUsed", fit.points.used);
  addFigure(data, "PointsRejected", pointCount - fit.points.used);
  addFigure(data, "RMSError", fit.rootMeanSquareError);
  addFigure(data, "MaximumError", fit.maximumError);
  addFigure(data, "CrossValidationError", fit.validation.atSites);
  addFigure(data, "GapError", fit.validation.inBlocks);
  addFigure(data, "Smoothing", fit.smoothing.weight);
  addFigure(data, "Tension", fit.smoothing.tension);
  addFigure(data, "Range", fit.smoothing.range);
  addFigure(data, "Anisotropy", fit.smoothing.anisotropy.ratio);
  addFigure(data, "AnisotropyAngle", fit.smoothing.anisotropy.angle);
  if (Dim == 3) {
    addFigure(data, "Flattening", fit.smoothing.anisotropy.flattening);
    addFigure(data, "AnisotropyDip", fit.smoothing.anisotropy.dip);
    addFigure(data, "AnisotropyDipDirection", fit.smoothing.anisotropy.dipDirection);
  }
  addFigure(data, "Kriged", fit.isKriged ? 1 : 0);
  addFigure(data, "ToleranceMet", fit.toleranceMet ? 1 : 0);
  addFigure(data, "SignKept", fit.keptSign);
  addAxisScale(data, fit.axisScale);
  if (fit.radius) addFigure(data, "Radius", *fit.radius);
  if (fit.holes) addHoleFigures(*fit.holes, data);
  if (fit.cellSize) addFigure(data, "CellSize", *fit.cellSize);
  if (fit.tolerance) addFigure(data, "Tolerance", *fit.tolerance);
  if (fit.isOutlier) addFigure(data, "NumberOfOutliers", fit.points.outliers);
  if (fit.hasParallelFolds) addFigure(data, "ParallelFolds", *fit.hasParallelFolds);
  if (fit.dipError) addFigure(data, "DipError", *fit.dipError);
  if (fit.faultShareWithoutJump) addFigure(data, "FaultShareWithoutJump", *fit.faultShareWithoutJump);
  if (Dim == 3 && fit.faultShareWithoutJump) {
    addFigure(data, "NumberOfMaskedBlocks", fit.maskedBlocks.count);
    addFigure(data, "MaskedShare", fit.maskedBlocks.share);
  }
  writeCovariateFigures(fit.model->quantity().covariates, data);
  if (!fit.band) return;
  addFigure(data, "CrossValidatedCoverage", fit.band->heldOutCoverage);
  addFigure(data, "MeanWidth", fit.band->meanWidth);
  addFigure(data, "BandCoefficients", fit.band->freeCoefficients);
}

}  // namespace

void warnOfUnmeasuredShore(const FitResult<2>& fit, const Measurements& measurements, Ranks& ranks,
                           FilterRun& run) {
  // Set by judgement. Soundings stop short of every shore, so a stretch must lie far beyond the usual
  // distance, and be more than a cove.
  // The usual distance is a low quantile, because a long arm can hold most of the outline.
  constexpr double usualQuantile = 0.25;
  constexpr double farInUsualDistances = 10;
  constexpr double farInDomainSizes = 0.15;
  const Domain<2>& domain = fit.model->domain();
  const Points<2> shore = evenlyAlongOutline(domain);
  const Frame<2>& frame = fit.model->frame();
  const std::vector<double> distances = distancesToData(shore, fit, measurements, frame.scale[0], ranks);
  const auto farthest = std::max_element(distances.begin(), distances.end());
  if (*farthest <= farInUsualDistances * quantileOf(distances, usualQuantile) ||
      *farthest <= farInDomainSizes * std::sqrt(domain.mesh().volume()))
    return;
  const Point<2> place = frame.toUser(shore[farthest - distances.begin()]);
  run.warn(
      "A part of the domain, out to ", run.georeference().placeText({place.x(), place.y(), 0}, 2),
      ", lies far from all measurements. The map there only follows the boundary value, and its errors are "
      "too small. Add measurements there, or leave that part out of the Domain input.");
}

template <int Dim>
void writeFitPorts(const FitResult<Dim>& fit, const Measurements& measurements, int resolution, Ranks& ranks,
                   FilterRun& run, const Progress& progress) {
  const auto port = [&](int number) -> vtkUnstructuredGrid& {
    return run.output<vtkUnstructuredGrid>(number);
  };
  const SplineModel<Dim>& model = *fit.model;
  const Index pointCount = ranks.sum(countOf(measurements.own));

  {
    const auto shared = sharedAmong(ranks, model);
    const Points<Dim> samples = writeSplineSurface(*shared, resolution, run, progress.part(0, 0.7));
    warnOfOvershoot(model, port(0), fit.valueRanges,
                    model.quantity().covariates.count() > 0
                        ? "even with the covariates at their means, then add points"
                        : "set a limit",
                    run);
    const std::optional<EqualAreaPlane>& plane = run.georeference().plane;
    addNumbers(*port(0).GetPointData(), derivedName(model, "DistanceToData"),
               distancesToData(samples, fit, measurements, plane ? plane->metresPerUnit() : 1, ranks));
    writeResiduals(*shared, fit.isOutlier, measurements, port(2), progress.part(0.7, 0.9));
  }
  writeModelCells(model, port(1));
  addNumbers(*port(1).GetCellData(), "RMSError", fit.cellErrors);
  addNumbers(*port(1).GetCellData(), "PointCount", fit.cellPointCounts);
  port(1).GetCellData()->SetActiveScalars("RMSError");
  const std::int64_t coefficientCount = model.coefficientCount(ranks);
  const Index strayCount = ranks.sum(measurements.strayCount);
  for (const int carrier : {0, 1}) {
    writeSummary(fit, pointCount, coefficientCount, port(carrier));
    addFigure(port(carrier), "NumberOfStrayPoints", strayCount);
  }
  warnOfLoneValues(
      fit.loneValues, Dim,
      model.quantity().covariates.count() > 0
          ? "Switch Robust on to leave out spikes. These values were brought to the means of the covariates."
          : "Switch Robust on to leave out spikes.",
      run);
  if (fit.holes) warnOfHoles(*fit.holes, run);
  warnOfDroppedParts(fit.maskedBlocks, Dim, {" fault block has", " fault blocks have"}, run);
  attachToPorts(model, ranks, run);
  if (ranks.own() == 0) writeControlNet(model, port(3));
}

template void writeFitPorts(const FitResult<2>&, const Measurements&, int, Ranks&, FilterRun&,
                            const Progress&);
template void writeFitPorts(const FitResult<3>&, const Measurements&, int, Ranks&, FilterRun&,
                            const Progress&);

}  // namespace simplex_splines
