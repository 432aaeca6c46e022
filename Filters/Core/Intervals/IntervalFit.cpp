#include "Intervals/IntervalFit.h"

#include "Fitting/RowOrder.h"
#include "Interrogation/Summary.h"
#include "Intervals/BandFitter.h"
#include "Support/Checks.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

void checkIntervalOptions(const IntervalOptions& options, BasisKind basis) {
  const auto isHalfWidth = [](double number) { return number >= 0 && number <= largestNumber; };
  for (const double halfWidth : options.uncertainties) {
    if (!isHalfWidth(halfWidth))
      refuse("An uncertainty is ", halfWidth, "; it must be finite and not negative.");
  }
  for (const double halfWidth : options.positionUncertainty) {
    if (!isHalfWidth(halfWidth))
      refuse("PositionUncertainty is ", halfWidth, " along an axis; it must be finite and not negative.");
  }
  bool hasBoxes = false;
  for (const Point<3>& halfWidths : options.positionUncertainties) {
    for (const double halfWidth : halfWidths) {
      if (!isHalfWidth(halfWidth))
        refuse("A position uncertainty is ", halfWidth, "; it must be finite and not negative.");
    }
    hasBoxes = hasBoxes || !halfWidths.isZero(0);
  }
  if (basis != BasisKind::Dms && hasBoxes) {
    refuse(
        "PositionUncertainty needs proven bounds on the curvature, which only the DMS basis has. Set Basis "
        "to DMS.");
  }
  if (!(options.coverage >= 0.5 && options.coverage <= 1))
    refuse("Coverage is ", options.coverage, "; it must be from 0.5 to 1.");
}

void sortUncertainties(const RowOrder& order, IntervalOptions& options) {
  options.uncertainties = order.sorted(std::move(options.uncertainties));
  Points<3>& boxes = options.positionUncertainties;
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<double> halfWidths(boxes.size());
    for (size_t i = 0; i < boxes.size(); ++i) halfWidths[i] = boxes[i][axis];
    halfWidths = order.sorted(std::move(halfWidths));
    for (size_t i = 0; i < boxes.size(); ++i) boxes[i][axis] = halfWidths[i];
  }
}

/// Removes outliers from the input and the options: those that the fit has flagged, and the `count` points
/// whose held-out residuals most exceed their uncertainties. Returns a flag for each original point. The
/// fit's domain is stored in the input, so that it does not shrink when the points go.
template <int Dim>
Flags removeOutliers(FitInput<Dim>& input, IntervalOptions& options, const FitResult<Dim>& fit,
                     const HeldOutFits<Dim>& fits, Index count) {
  Eigen::VectorXd excess = fits.unseenResiduals.cwiseAbs().rowwise().maxCoeff();
  for (Index i = 0; i < fits.count(); ++i) excess[i] -= options.uncertainties[fits.sources[i]];
  std::vector<Index> order(fits.count());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return excess[a] > excess[b]; });
  Flags isOutlier = fit.isOutlier.value_or(Flags(input.points.size()));
  for (Index i = 0; i < count; ++i) isOutlier[fits.sources[order[i]]] = 1;

  const std::vector<Index> kept = rowsNotFlagged(isOutlier);
  keepRows(kept, input.points);
  keepRows(kept, input.weights);
  keepRows(kept, input.groupFolds);
  keepRows(kept, options.uncertainties);
  keepRows(kept, options.positionUncertainties);
  input.values = input.values(kept, Eigen::indexing::all).eval();
  if (input.gradients.size() > 0) input.gradients = input.gradients(kept, Eigen::indexing::all).eval();
  if (!input.domain) {
    input.isDomainAutomatic = true;
    input.domain = fit.model->domain().mesh();
    for (Point<Dim>& p : input.domain->vertices) p = fit.model->frame().toUser(p);
  }
  return isOutlier;
}

/// The largest distance by which a measurement's interval, rounded outwards, extends beyond the bounds; 0 if
/// all are enclosed. The bounds are evaluated as users evaluate them, so that the check sees the same
/// rounding.
template <int Dim>
double largestViolation(const Model& model, const FitInput<Dim>& input, const std::vector<Index>& enclosed,
                        const std::vector<double>& uncertainties, const Progress& progress) {
  Eigen::MatrixXd fitted(model.componentCount(), countOf(input.points));
  Eigen::MatrixXd lower(fitted.rows(), fitted.cols());
  Eigen::MatrixXd upper(fitted.rows(), fitted.cols());
  const auto positions = [&](Index begin, Index end, double* xyz) {
    for (Index i = begin; i < end; ++i, xyz += 3) std::copy_n(input.points[i].data(), Dim, xyz);
  };
  model.evaluate(countOf(input.points), positions, Outside::Mask,
                 {fitted.data(), nullptr, nullptr, nullptr, lower.data(), upper.data()}, progress);
  double largest = 0;
  for (const Index i : enclosed) {
    for (int c = 0; c < model.componentCount() && !std::isnan(fitted(c, i)); ++c) {
      largest =
          std::max({largest, std::nextafter(input.values(i, c) + uncertainties[i], infinity) - upper(c, i),
                    lower(c, i) - std::nextafter(input.values(i, c) - uncertainties[i], -infinity)});
    }
  }
  return largest;
}

/// The limits that the model's bounds could pass. The others are left out, so that the model keeps the older
/// format.
template <int Dim>
BoundLimits limitsWithinReach(const SplineModel<Dim>& model, const std::array<double, 2>& limits) {
  const bool hasDetail = !model.detail().empty();
  BoundLimits within;
  if (hasDetail || model.coefficientsOf(Bound::Lower).minCoeff() <= limits[0]) within.lower = limits[0];
  if (hasDetail || model.coefficientsOf(Bound::Upper).maxCoeff() >= limits[1]) within.upper = limits[1];
  return within;
}

/// Cuts the bounds off at the limits, and says which measurements they then miss.
template <int Dim>
void cutOffBounds(FitResult<Dim>& fit, const BoundLimits& limits, const Eigen::MatrixXd& offsets,
                  const Eigen::ArrayXXd& enclosedValues, const Progress& progress) {
  fit.model = fit.model->with(fit.model->spline().coefficients(), offsets, limits);
  fit.band->meanWidth = 0;
  for (const Summary& summary : summarise<Dim>(*fit.model, std::nullopt, 0, progress)) {
    fit.band->meanWidth += (summary.bounds->upper.integral - summary.bounds->lower.integral) /
                           summary.measure / fit.model->componentCount();
  }
  if (const auto beyond = (enclosedValues < limits.lower || enclosedValues > limits.upper).count();
      beyond > 0) {
    fit.warnings.push_back(joinText(beyond,
                                    " measured values lie beyond LowerLimit or UpperLimit, and so outside "
                                    "the bounds. Check those values, or widen the limits."));
  }
}

}  // namespace

template <int Dim>
FitResult<Dim> fitIntervalSpline(FitInput<Dim> input, FitOptions options, IntervalOptions intervals,
                                 const Progress& progress) {
  intervals.positionUncertainties.resize(input.points.size(), Point<3>(intervals.positionUncertainty.data()));
  checkIntervalOptions(intervals, options.basis);
  options.keepsRows = true;
  const RowOrder order(input, Ranks::alone());
  sortUncertainties(order, intervals);
  FitResult<Dim> fit = fitSortedInput(input, options, progress.part(0, intervals.coverage < 1 ? 0.25 : 0.6));
  const Index valueCount = std::accumulate(fit.cellPointCounts.begin(), fit.cellPointCounts.end(), 0);
  const Index toLetGo =
      static_cast<Index>((1 - intervals.coverage) * (valueCount + fit.points.outliers) + 1e-6) -
      fit.points.outliers;
  if (!fit.isOutlier) fit.isOutlier.emplace(input.points.size());
  if (toLetGo > 0) {
    const FitResult<Dim> first = std::move(fit);
    Flags isOutlier =
        removeOutliers(input, intervals, first,
                       HeldOutFits<Dim>(input, first, options.limits, progress.part(0.25, 0.35)), toLetGo);
    options.isRobust = false;
    fit = fitSortedInput(input, options, progress.part(0.35, 0.6));
    fit.isOutlier = std::move(isOutlier);
    fit.radius = first.radius;
    fit.holes = first.holes;
    fit.points = first.points;
    fit.points.outliers += toLetGo;
  }

  const std::shared_ptr<const SplineModel<Dim>> plain = fit.model;
  const BandFitter<Dim> fitter(input, fit, intervals, options, progress.part(0.6, 0.8));
  const auto [band, shareAtSites] = fitter.chooseSpace(progress.at(0.8));
  Eigen::MatrixXd offsets = fitter.offsetsIn(band, progress.part(0.85, 0.95));
  const double share =
      std::isnan(fit.validation.atSites) ? notANumber : fitter.allowForGaps(offsets, shareAtSites);
  // The bounds get a margin, because another processor may round their evaluation differently. The linear
  // programme meets its demands only to a tolerance, so they are then widened until the check passes exactly.
  const double margin =
      64 * std::numeric_limits<double>::epsilon() *
      (input.values(fitter.enclosed(), Eigen::indexing::all).cwiseAbs().maxCoeff() + 1e-290);
  for (int attempt = 0;; ++attempt) {
    if (attempt == 8 || !offsets.allFinite())
      refuse("The bounds could not be made to enclose the data. Are the values extreme?");
    fit.model = plain->with(plain->spline().coefficients(), (offsets.array() + margin).matrix());
    const double violation =
        largestViolation(*fit.model, input, fitter.enclosed(), intervals.uncertainties, progress.at(0.95));
    if (violation == 0) break;
    offsets.array() += 2 * violation + margin;
  }

  fit.band = {share * (fit.points.used - fit.points.outliers) / fit.points.used, fitter.meanWidth(offsets),
              band.size()};
  if (const BoundLimits limits = limitsWithinReach(*fit.model, options.limits); limits.cutsOff()) {
    cutOffBounds(fit, limits, offsets.array() + margin, input.values(fitter.enclosed(), Eigen::indexing::all),
                 progress.part(0.95, 1));
  }
  fit.isOutlier = order.restored(fit.isOutlier.value());
  fit.penaltyScales = {};
  fit.problem.reset();
  fit.refitted.reset();
  return fit;
}

template FitResult<2> fitIntervalSpline(FitInput<2>, FitOptions, IntervalOptions, const Progress&);
template FitResult<3> fitIntervalSpline(FitInput<3>, FitOptions, IntervalOptions, const Progress&);

}  // namespace simplex_splines
