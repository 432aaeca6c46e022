#include "Fitting/SplineFit.h"
#include "Fitting/BaseRows.h"
#include "Fitting/Conclusion.h"
#include "Fitting/CovariateRemoval.h"
#include "Fitting/Evidence.h"
#include "Fitting/FoldStyle.h"
#include "Fitting/OutlierRemoval.h"
#include "Fitting/Preparation.h"
#include "Fitting/RowOrder.h"
#include "Fitting/Strategy.h"
#include "Fitting/System/KeptSign.h"
#include "Support/Error.h"
#include "Support/FreeMemory.h"

namespace simplex_splines {
namespace {

/// What a fit takes besides its input, with the filter's outputs, as `./run bench surveys` measures it.
template <int Dim>
constexpr double bytesPerPoint = Dim == 2 ? 110 : 140;
constexpr double bytesPerValue = 60;

template <int Dim>
void requireMemoryFor(const FitInput<Dim>& input, Ranks& ranks) {
  const double own =
      countOf(input.points) * bytesPerPoint<Dim> + static_cast<double>(input.values.size()) * bytesPerValue;
  // The points are dealt out evenly for the detail, so a rank that starts with few must make room too.
  requireFreeMemory(std::max(own, ranks.sum(own) / ranks.count()),
                    joinText("a fit of ", ranks.sum<std::int64_t>(countOf(input.points)), " points"),
                    "Use fewer points, or more machines under MPI.", ranks);
}

/// Also tells the strategy that it has chosen, and the random field.
template <int Dim>
RefinedFit<Dim> fitBase(FitSetup<Dim>& setup, Strategy& strategy, FitFindings& findings,
                        const Progress& progress) {
  // The data are modelled as a linear trend plus a random field, which gives the smoothing penalty.
  RowSample<Dim> sample = removeTrend(setup.problem);
  freeSignOfHorizons(setup.problem);
  setup.problem.hasParallelFolds = favoursParallelFolds(setup, sample, progress.at(0));
  const std::optional<FieldEstimate> field = choosePenalty(setup, sample, progress.at(0));
  if (field) findings.field = field->bestField;
  strategy = chooseStrategy(setup, field);
  setup.problem.noiseModel = noiseModelOf(strategy);
  prepareFolds(setup.problem, std::move(sample));
  return fitWith(strategy, setup, progress.part(0.05, 1));
}

}  // namespace

template <int Dim>
FitResult<Dim> fitSortedInput(FitInput<Dim> input, const FitOptions& options, const Progress& progress,
                              Ranks& ranks) {
  Quantity quantity = input.quantity;
  const Index inputCount = countOf(input.points);

  requireMemoryFor(input, ranks);

  // 1. Check the input, bring it to model coordinates, and find the domain. The spline is fitted to what any
  // covariates leave.
  FitSetup<Dim> setup(std::move(input), options, ranks, progress.part(0, 0.08));
  if (quantity.covariates.count() > 0)
    quantity.covariates = removeCovariates(setup, quantity.covariates.names, progress.at(0.08));
  progress.report(0.08);

  // 2. Leave out gross errors, and leave most rows of a large set to the detail.
  std::optional<Flags> isOutlier;
  if (options.isRobust) isOutlier = removeOutliers(setup, inputCount, progress.part(0.08, 0.12));
  std::vector<LoneValue> loneValues;
  if (!options.isRobust && !options.smoothing)
    loneValues = findLoneValues(setup.problem.data, setup.frame, ranks);
  const std::vector<Box<1>> valueRanges = setup.problem.data.rangesOfValues(ranks);
  chooseSignToKeep(setup.problem, valueRanges);
  const bool allowsDetail = mayHaveDetail(setup.problem);
  if (allowsDetail) thinRowsForBase(setup);
  const double endOfBase = setup.allRows ? 0.3 : 0.8;

  // 3. Fit the simplex spline.
  Strategy strategy;
  FitFindings findings;
  RefinedFit<Dim> refined = fitBase(setup, strategy, findings, progress.part(0.12, endOfBase));
  if (isTooCoarseForSign(*refined.fit)) {
    makeBaseFine(setup);
    refined = fitBase(setup, strategy, findings, progress.at(endOfBase));
  }

  // 4. Validate it, and impose the limits.
  WideGaps wideGaps;
  if (!refined.standIn) {
    refined.validation = refined.fit->validation(progress.at(endOfBase));
    const Points<Dim>& points = setup.allRows ? setup.allRows->points : setup.problem.data.points;
    const GapFolds<Dim> gaps(points, setup.problem, ranks);
    wideGaps = validateWideGaps(*refined.fit, gaps, progress.at(endOfBase));
  }
  if (setup.problem.keptSign == 0) refined.fit->imposeLimits(progress.at(endOfBase));
  keepSign(*refined.fit, progress.at(endOfBase));

  // 5. Fit detail to what the base has left, if it has not seen all rows or was too small for them.
  std::optional<FittedDetail<Dim>> detail;
  if (setup.allRows || (allowsDetail && refined.isAtCeiling)) {
    detail = fitDetail(takeAllRows(setup), *refined.fit, toleranceOf(strategy), ranks,
                       progress.part(endOfBase, 0.97));
  }
  // A base that has seen all rows stands alone, unless the detail clearly predicts better.
  if (detail && !setup.allRows && !toleranceOf(strategy) && detail->warnings.empty() &&
      !(detail->validation.atSites < (1 - noticeableGain) * refined.validation.atSites)) {
    detail.reset();
    refined.isAtCeiling = false;
  }

  // 6. Measure the errors, and make the model.
  const std::optional<std::string> noValidation = reasonAgainstValidation(setup.problem);
  findings.inWideGaps = std::move(wideGaps.refits);
  findings.hasDetail = detail.has_value();
  const auto evidence = options.keepsEvidence && !noValidation
                            ? gatherEvidence(setup, refined, findings, progress.at(0.97))
                            : nullptr;
  FitResult<Dim> result =
      conclude(std::move(refined), std::move(detail), strategy, setup, quantity, progress.part(0.97, 1));
  result.isOutlier = std::move(isOutlier);
  result.evidence = evidence;
  result.valueRanges = valueRanges;
  result.loneValues = std::move(loneValues);
  result.validation.inBlocks = wideGaps.togetherWith(result.validation.inBlocks);
  if (noValidation) {
    result.validation = {notANumber, notANumber, notANumber};
    result.warnings.push_back(*noValidation);
  }
  if (options.keepsRows && !result.refitted)
    result.problem = std::make_shared<FitProblem<Dim>>(std::move(setup.problem));
  return result;
}

template <int Dim>
FitResult<Dim> fitSpline(FitInput<Dim> input, const FitOptions& options, const Progress& progress,
                         Ranks& ranks) {
  std::optional<RowOrder> order(std::in_place, input, ranks);
  // Only the flags of outliers have to go back, and the order is large.
  if (!options.isRobust) order.reset();
  FitResult<Dim> result = fitSortedInput(std::move(input), options, progress, ranks);
  if (order && result.isOutlier) result.isOutlier = order->restored(*result.isOutlier);
  return result;
}

template FitResult<2> fitSortedInput(FitInput<2>, const FitOptions&, const Progress&, Ranks&);
template FitResult<3> fitSortedInput(FitInput<3>, const FitOptions&, const Progress&, Ranks&);
template FitResult<2> fitSpline(FitInput<2>, const FitOptions&, const Progress&, Ranks&);
template FitResult<3> fitSpline(FitInput<3>, const FitOptions&, const Progress&, Ranks&);

}  // namespace simplex_splines
