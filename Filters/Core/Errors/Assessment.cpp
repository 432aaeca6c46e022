#include "Errors/Assessment.h"

#include "Errors/ErrorModel.h"
#include "Errors/ErrorNodes.h"
#include "Errors/RowErrors.h"
#include "Errors/Tiles.h"
#include "Fitting/CovariateRemoval.h"
#include "Geometry/PositionSample.h"
#include "Splines/SharedError.h"
#include "Statistics/FieldEstimation.h"
#include "Statistics/FieldParameters.h"
#include "Statistics/WeightedRms.h"
#include "Support/FreeMemory.h"

namespace simplex_splines {
namespace {

/// Fewer distinct positions with a value give no calibration at all.
constexpr Index fewestSitesForErrors = 4;

/// The rows that the fit has used, as its evidence has them, with their `sources`.
template <int Dim>
Observations<Dim> rowsAsInEvidence(FitInput<Dim> input, const FitResult<Dim>& fit) {
  const SplineModel<Dim>& model = *fit.model;
  const FitEvidence<Dim>& evidence = *fit.evidence;
  subtractCovariates(model.quantity().covariates, input.values);
  Observations<Dim> rows{model.frame().toModel(std::move(input.points)), std::move(input.values),
                         std::move(input.weights)};
  rows.weights.resize(rows.count(), 1);
  rows.groupFolds = std::move(input.groupFolds);
  for (Index row = 0; row < countOf(rows.groupFolds); ++row) {
    const auto site = static_cast<std::uint64_t>(fractionAt(rows.points[row]) * groupFoldCount);
    if (evidence.isSample) rows.groupFolds[row] = foldOfRow(rows.groupFolds[row], site);
  }
  rows.sources.resize(rows.count());
  std::iota(rows.sources.begin(), rows.sources.end(), 0);
  rows.remove(rowsWhere(rows.count(), [&](Index row) {
    return !rows.values.row(row).allFinite() || (fit.isOutlier && (*fit.isOutlier)[row]) ||
           (fit.points.outside > 0 && !model.domain().contains(rows.points[row])) ||
           (evidence.isOnFault && evidence.isOnFault(rows.points[row]));
  }));
  for (double& weight : rows.weights) weight = std::max(weight / evidence.weightUnit, rows.leastWeight);
  evidence.trend.subtractFrom(rows);
  rows.values.array().rowwise() /= evidence.units.array();
  return rows;
}

/// For a fit that has estimated none from these rows.
template <int Dim>
RandomField fieldOf(Survey<Dim> survey, Ranks& ranks, const Progress& progress) {
  survey.ranks = &ranks;
  if (survey.count() >= fewestValuesToEstimate && survey.values.norm() > 0)
    return estimateField(survey, {FieldPurpose::Fitting, /*mayScaleZ=*/false, /*isRough=*/true}, progress)
        .bestField;
  // A thin plate with little noise, whose lengths lie beyond the data.
  constexpr FieldParameters thinPlate{/*log2Noise=*/-6, /*log2InnerLength=*/3, /*log2OuterLength=*/5};
  return thinPlate.field(Dim, std::pow(survey.count(), -1.0 / Dim));
}

template <int Dim>
FitSummary summaryOf(const FitResult<Dim>& fit, Ranks& ranks) {
  return {fit.validation.atSites, static_cast<double>(fit.model->coefficientCount(ranks)) / fit.points.used};
}

/// In the user's units.
template <int Dim>
double rootMeanSquareOf(const Eigen::MatrixXd& residuals, const Observations<Dim>& rows,
                        const FitEvidence<Dim>& evidence, Ranks& ranks) {
  const Eigen::RowVectorXd& units = evidence.units;
  const Eigen::RowVectorXd shares = units / units.maxCoeff();
  WeightedRms rms;
  for (Index row = 0; row < rows.count(); ++row) {
    if (!residuals.row(row).hasNaN())
      rms.add(std::min(rows.weights[row], evidence.mostJudgingWeight),
              residuals.row(row).cwiseProduct(shares));
  }
  return units.maxCoeff() * rms.valueOr(notANumber, ranks);
}

/// Collects the errors at the nodes, each from the one rank that works it out.
template <int Dim>
class NodeTable {
 public:
  NodeTable(const ErrorNodes<Dim>& nodes, const ErrorModel<Dim>& errorModel, const Eigen::RowVectorXd& units)
      : nodes_(nodes),
        errorModel_(errorModel),
        units_(units),
        numbers_(3 * nodes.places.size() * units.size()) {}

  /// Threads may work out different nodes at once.
  void workOut(Index node, const LocalKriging<Dim>& kriging) {
    const LocalEstimate estimate = kriging.at(nodes_.places[node], nodes_.spacings[node]);
    for (int c = 0; c < units_.size(); ++c) {
      const PlaceErrors errors = errorModel_.at(estimate, c);
      tableOf(0)(node, c) = units_[c] * std::sqrt(errors.fieldVariance);
      tableOf(1)(node, c) = units_[c] * std::sqrt(errors.noiseVariance);
      tableOf(2)(node, c) = errors.range;
    }
  }

  std::shared_ptr<const ErrorMap<Dim>> mapFor(const SplineModel<Dim>& model, Ranks& ranks) {
    numbers_ = ranks.reduced(std::move(numbers_), std::plus<>());
    NodeErrors errors{tableOf(0), tableOf(1), tableOf(2)};
    if (const Eigen::RowVectorXd& shares = errorModel_.biasShares(); shares.sum() > 0)
      correlateOverDomain<Dim>(errors, shares.replicate(errors.range.rows(), 1),
                               model.domain().mesh().volume());
    return ErrorMap<Dim>::of(model.sharedSpace(), nodes_.lattice, errors);
  }

 private:
  Eigen::Map<Eigen::MatrixXd> tableOf(size_t kind) {
    return {&numbers_[kind * numbers_.size() / 3], countOf(nodes_.places), units_.size()};
  }

  const ErrorNodes<Dim>& nodes_;
  const ErrorModel<Dim>& errorModel_;
  const Eigen::RowVectorXd& units_;
  std::vector<double> numbers_;
};

template <int Dim>
struct Assessment {
  std::shared_ptr<const ErrorMap<Dim>> map;
  HeldOutResiduals ofRows;  ///< in the units of the evidence
};

/// The evidence has all rows.
template <int Dim>
Assessment<Dim> assessWhole(const FitResult<Dim>& fit, const Observations<Dim>& rows, Assessed wanted,
                            Ranks& ranks, const Progress& progress) {
  const FitEvidence<Dim>& evidence = *fit.evidence;
  HoldingOut<Dim> holdingOut(
      evidence.survey, evidence.folds,
      evidence.field ? *evidence.field : fieldOf(evidence.survey, ranks, progress.at(0)));
  const ErrorModel<Dim> errorModel(evidence, holdingOut, summaryOf(fit, ranks), progress.part(0, 0.3));
  Assessment<Dim> result;
  if (krigesEachRow(evidence)) {
    result.ofRows = residualsFromSurvey(rows, evidence, holdingOut, errorModel, progress.part(0.3, 0.5));
    if (wanted == Assessed::PointsOnly) return result;
  }

  const auto nodes = ErrorNodes<Dim>::ofSpace(*fit.model, evidence.survey.barriers);
  NodeTable<Dim> table(nodes, errorModel, evidence.units);
  constexpr Index grainSize = 256;
  parallelRanges(countOf(nodes.places), grainSize, progress.part(0.5, 0.9), [&](Index begin, Index end) {
    for (Index node = begin; node < end; ++node) {
      if (node % ranks.count() == ranks.own()) table.workOut(node, holdingOut.kriging());
    }
  });
  result.map = table.mapFor(*fit.model, ranks);
  if (krigesEachRow(evidence) || !result.map) return result;
  result.ofRows = residualsFromPredictions(
      rows, predictionsFromSurvey(rows, evidence, holdingOut), *fit.model, *result.map, errorModel,
      rowsForScaleAmong(rows.points, ranks), ranks, progress.part(0.9, 1));
  return result;
}

/// The evidence has only a sample of the rows.
template <int Dim>
Assessment<Dim> assessInTiles(const FitResult<Dim>& fit, const Observations<Dim>& rows, Ranks& ranks,
                              const Progress& progress) {
  const FitEvidence<Dim>& evidence = *fit.evidence;
  const SplineModel<Dim>& model = *fit.model;
  const Tiles<Dim> tiles(rows, evidence.survey, evidence.folds, boundsOf(model.mesh().vertices), ranks);
  const FoldedSurvey<Dim> patched = tiles.sampleWithPatches();
  HoldingOut<Dim> holdingOut(patched.survey, patched.folds, fieldOf(patched.survey, ranks, progress.at(0)));
  const ErrorModel<Dim> errorModel(evidence, holdingOut, summaryOf(fit, ranks), progress.part(0, 0.1));

  const auto nodes = evidence.isDenseAndEven && !model.detail().empty()
                         ? ErrorNodes<Dim>::ofLattice(model, fit.points.used)
                         : ErrorNodes<Dim>::ofSpace(model, evidence.survey.barriers);
  std::vector<Index> tileOfNode(nodes.places.size());
  parallelEach(countOf(tileOfNode),
               [&](Index node) { tileOfNode[node] = tiles.regions().regionAt(nodes.places[node]); });
  const auto nodesOf = Groups<>::byKey(tiles.count(), tileOfNode);
  NodeTable<Dim> table(nodes, errorModel, evidence.units);
  const auto work = [&](Index tile, const FoldedSurvey<Dim>& own, Index ownCount) {
    const HoldingOut<Dim> local(own.survey, own.folds, holdingOut.field());
    for (const Index node : nodesOf[tile]) table.workOut(node, local.kriging());
    return predictionsInTile(local, ownCount, evidence.hasGroups);
  };
  Eigen::MatrixXd predictions =
      tiles.forEach(static_cast<Index>(evidence.units.size()) + 1, work, progress.part(0.1, 0.9));
  Assessment<Dim> result{table.mapFor(model, ranks), {}};
  if (!result.map) return result;
  const std::vector<Index> sampled = rowsForScaleAmong(rows.points, ranks);
  result.ofRows = residualsFromPredictions(rows, std::move(predictions), model, *result.map, errorModel,
                                           sampled, ranks, progress.part(0.9, 1));
  if (!nodes.lattice || evidence.hasGroups) return result;
  const double ratio =
      beyondChance(fit.validation.atSites / rootMeanSquareOf(result.ofRows.residuals, rows, evidence, ranks));
  const Eigen::RowVectorXd factors =
      shortfallOfLattice(*result.map, rows, sampled, result.ofRows.residuals, ratio * evidence.units, ranks);
  NodeErrors widened = result.map->atNodes();
  for (Eigen::MatrixXd* errors : {&widened.field, &widened.noise})
    errors->array().rowwise() *= factors.array();
  result.map = ErrorMap<Dim>::of(model.sharedSpace(), nodes.lattice, widened);
  return result;
}

}  // namespace

template <int Dim>
void assessErrors(FitResult<Dim>& fit, FitInput<Dim> rows, Assessed wanted, Ranks& ranks,
                  const Progress& progress) {
  if (!fit.evidence) return;
  const FitEvidence<Dim>& evidence = *fit.evidence;
  const auto giveUp = [&](const std::string& reason) {
    fit.warnings.push_back("The errors could not be assessed: " + reason);
    fit.evidence.reset();
  };
  if (evidence.siteCount < fewestSitesForErrors) {
    return giveUp(joinText("that needs measured values at ", fewestSitesForErrors,
                           " positions or more, and there are ", evidence.siteCount, "."));
  }
  if (evidence.isSample) returnFreedMemory();
  const Index inputCount = countOf(rows.points);
  const Observations<Dim> used = rowsAsInEvidence(std::move(rows), fit);
  Assessment<Dim> found = evidence.isSample ? assessInTiles(fit, used, ranks, progress)
                                            : assessWhole(fit, used, wanted, ranks, progress);

  if (!found.map && (evidence.isSample || !krigesEachRow(evidence) || wanted == Assessed::PointsAndMap))
    return giveUp("they overflowed. Are the values or weights extreme?");
  if (evidence.hasGroups)
    fit.validation.atSites = rootMeanSquareOf(found.ofRows.residuals, used, evidence, ranks);
  found.ofRows.residuals.array().rowwise() *= evidence.units.array();
  for (Eigen::MatrixXd* table : {&found.ofRows.residuals, &found.ofRows.standardised}) {
    if (used.count() == inputCount) break;
    Eigen::MatrixXd ofInput = Eigen::MatrixXd::Constant(inputCount, table->cols(), notANumber);
    ofInput(used.sources, Eigen::indexing::all) = *table;
    *table = std::move(ofInput);
  }
  fit.heldOut = std::move(found.ofRows);
  fit.evidence.reset();
  if (wanted == Assessed::PointsOnly) return;
  const auto model = std::make_shared<SplineModel<Dim>>(*fit.model, fit.model->detail());
  model->setErrors(found.map);
  fit.model = model;
}

template void assessErrors(FitResult<2>&, FitInput<2>, Assessed, Ranks&, const Progress&);
template void assessErrors(FitResult<3>&, FitInput<3>, Assessed, Ranks&, const Progress&);

}  // namespace simplex_splines
