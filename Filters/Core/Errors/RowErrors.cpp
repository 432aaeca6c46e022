#include "Errors/RowErrors.h"

#include "Geometry/PositionSample.h"

namespace simplex_splines {
namespace {

/// So many rows give the scale of the standardised errors to half a percent.
constexpr double rowsForScale = 30'000;

/// Values in the units of the evidence that differ by less than this are the same, prepared twice.
constexpr double roundingOfValues = 1e-9;

/// For each column of the ranks' standardised errors, the number that they must be divided by.
Eigen::RowVectorXd scalesForCoverage(const Eigen::MatrixXd& standardised, Ranks& ranks) {
  Eigen::RowVectorXd scales(standardised.cols());
  for (Eigen::Index c = 0; c < scales.size(); ++c) {
    std::vector<double> squares;
    for (const double error : standardised.col(c)) {
      if (std::isfinite(error)) squares.push_back(error * error);
    }
    squares = ranks.joined(std::move(squares));
    std::sort(squares.begin(), squares.end());
    scales[c] = std::sqrt(varianceForCoverage(squares));
  }
  return scales;
}

/// For each row, the row of the survey with the same position and values, or noIndex. Of several, it is one
/// in the same fold.
template <int Dim>
std::vector<Index> rowsInSurvey(const Observations<Dim>& rows, const Survey<Dim>& survey,
                                const std::vector<GroupFold>& folds) {
  std::vector<Index> order(survey.count());
  std::iota(order.begin(), order.end(), 0);
  const auto keyOf = [](const Point<Dim>& p, double value) {
    return std::array{p[0], p[1], p[Dim - 1], value};
  };
  const auto keyInSurvey = [&](Index row) { return keyOf(survey.points[row], survey.values(row, 0)); };
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return keyInSurvey(a) < keyInSurvey(b); });
  std::vector<Index> found(rows.count(), noIndex);
  parallelEach(rows.count(), [&](Index row) {
    const auto isBefore = [&](Index other, const auto& key) { return keyInSurvey(other) < key; };
    const auto last = keyOf(rows.points[row], rows.values(row, 0) + roundingOfValues);
    for (auto next =
             std::lower_bound(order.begin(), order.end(),
                              keyOf(rows.points[row], rows.values(row, 0) - roundingOfValues), isBefore);
         next != order.end() && isBefore(*next, last); ++next) {
      if (folds[*next] == neverHeldOut ||
          (survey.values.row(*next) - rows.values.row(row)).cwiseAbs().maxCoeff() > roundingOfValues)
        continue;
      found[row] = *next;
      if (rows.groupFolds.empty() || rows.groupFolds[row] == inNoGroup ||
          rows.groupFolds[row] == folds[*next])
        break;
    }
  });
  return found;
}

/// These rows of the table, with NaN for noIndex.
Eigen::MatrixXd takenFor(const std::vector<Index>& rows, const Eigen::MatrixXd& table) {
  Eigen::MatrixXd taken = Eigen::MatrixXd::Constant(countOf(rows), table.cols(), notANumber);
  for (Index i = 0; i < countOf(rows); ++i) {
    if (rows[i] != noIndex) taken.row(i) = table.row(rows[i]);
  }
  return taken;
}

}  // namespace

template <int Dim>
std::vector<Index> rowsForScaleAmong(const Points<Dim>& points, Ranks& ranks) {
  const double share = rowsForScale / ranks.sum<double>(countOf(points));
  return rowsSampledByPosition(points, share);
}

template <int Dim>
HeldOutResiduals residualsFromSurvey(const Observations<Dim>& rows, const FitEvidence<Dim>& evidence,
                                     const HoldingOut<Dim>& holdingOut, const ErrorModel<Dim>& errorModel,
                                     const Progress& progress) {
  const Survey<Dim>& survey = evidence.survey;
  const HeldOutRows atSites = errorModel.ofEachFold().empty()
                                  ? holdingOut.withoutSites(holdingOut.measuredRows(), progress)
                                  : HeldOutRows();
  const HeldOutRows& heldOut = atSites.empty() ? errorModel.ofEachFold() : atSites;
  Eigen::MatrixXd residuals = Eigen::MatrixXd::Constant(survey.count(), survey.values.cols(), notANumber);
  Eigen::MatrixXd standardised = residuals;
  parallelEach(countOf(heldOut), [&](Index i) {
    const auto& [row, estimate, errors] = heldOut[i];
    for (int c = 0; c < countOf(errors); ++c) {
      residuals(row, c) = errors[c];
      standardised(row, c) = errors[c] / std::sqrt(errorModel.varianceOf(estimate, survey.weights[row], c));
    }
  });
  if (evidence.ofEachFold.empty())
    standardised.array().rowwise() /= scalesForCoverage(standardised, Ranks::alone()).array();
  const std::vector<Index> found = rowsInSurvey(rows, survey, evidence.folds);
  return {takenFor(found, residuals), takenFor(found, standardised)};
}

template <int Dim>
Eigen::MatrixXd predictionsFromSurvey(const Observations<Dim>& rows, const FitEvidence<Dim>& evidence,
                                      const HoldingOut<Dim>& holdingOut) {
  const Survey<Dim>& survey = evidence.survey;
  Eigen::MatrixXd predictions = holdingOut.kriging().withoutEachSite(survey.count());
  for (const Refit& refit : evidence.ofEachFold) {
    predictions(refit.rows, Eigen::seqN(0, survey.values.cols())) =
        survey.values(refit.rows, Eigen::indexing::all) - refit.residuals;
  }
  return takenFor(rowsInSurvey(rows, survey, evidence.folds), predictions);
}

template <int Dim>
Eigen::MatrixXd predictionsInTile(const HoldingOut<Dim>& tile, Index count, bool hasGroups) {
  if (!hasGroups) return tile.kriging().withoutEachSite(count);
  Eigen::MatrixXd results(count, tile.survey().values.cols() + 1);
  for (const HeldOutRow& held : tile.withoutFolds(count, {})) {
    for (Index c = 0; c < countOf(held.residuals); ++c)
      results(held.row, c) = held.estimate.components[c].prediction;
    results(held.row, countOf(held.residuals)) = held.estimate.variance;
  }
  return results;
}

template <int Dim>
HeldOutResiduals residualsFromPredictions(const Observations<Dim>& rows, Eigen::MatrixXd predictions,
                                          const SplineModel<Dim>& model, const ErrorMap<Dim>& map,
                                          const ErrorModel<Dim>& errorModel, const std::vector<Index>& chosen,
                                          Ranks& ranks, const Progress& progress) {
  const int components = model.componentCount();
  HeldOutResiduals result{rows.values - predictions.leftCols(components),
                          Eigen::MatrixXd::Constant(rows.count(), components, notANumber)};
  // The map of the noise follows the local roughness, but not the distance to the data.
  const Eigen::MatrixXd noise = map.atNodes().noise;
  const auto relativeNoiseAt =
      map.roughSamplerOf(noise.array().rowwise() / noise.colwise().maxCoeff().array());
  parallelRanges(rows.count(), Model::batchSize, progress, [&](Index begin, Index end) {
    const Points<Dim> points(rows.points.begin() + begin, rows.points.begin() + end);
    std::vector<Index> cells(points.size());
    if (!map.isOnLattice())
      std::transform(points.begin(), points.end(), cells.begin(),
                     [&](const Point<Dim>& p) { return model.cellAt(p); });
    std::vector<Jet<Dim, 0>> jets(components * points.size());
    relativeNoiseAt(points, cells, jets.data());
    LocalEstimate estimate;
    estimate.components.resize(components);
    for (Index row = begin; row < end; ++row) {
      estimate.variance = predictions(row, components);
      if (std::isnan(estimate.variance)) continue;
      for (int c = 0; c < components; ++c) {
        const double local =
            cells[row - begin] == noIndex ? notANumber : jets[c * points.size() + row - begin].value();
        result.standardised(row, c) =
            result.residuals(row, c) /
            (local * std::sqrt(errorModel.varianceOf(estimate, rows.weights[row], c)));
      }
    }
  });
  result.standardised.array().rowwise() /=
      scalesForCoverage(result.standardised(chosen, Eigen::indexing::all), ranks).array();
  return result;
}

template <int Dim>
Eigen::RowVectorXd shortfallOfLattice(const ErrorMap<Dim>& map, const Observations<Dim>& rows,
                                      const std::vector<Index>& chosen, const Eigen::MatrixXd& residuals,
                                      const Eigen::RowVectorXd& toUserUnits, Ranks& ranks) {
  const Points<Dim> points = Ranks::alone().joined(rows.points, chosen);
  Eigen::MatrixXd field(residuals.cols(), countOf(chosen));
  Eigen::MatrixXd standard(residuals.cols(), countOf(chosen));
  Samples samples;
  samples.fieldErrors = field.data();
  samples.standardErrors = standard.data();
  map.sample(points, std::vector<Index>(points.size()), samples);
  Eigen::MatrixXd standardised = residuals(chosen, Eigen::indexing::all);
  for (Index i = 0; i < countOf(chosen); ++i) {
    const Eigen::ArrayXd ofField = (field.col(i).array() / standard.col(i).array()).square();
    standardised.row(i).array() *=
        toUserUnits.array() /
        (standard.col(i).array() * (ofField + (1 - ofField) / rows.weights[chosen[i]]).sqrt()).transpose();
  }
  return scalesForCoverage(standardised, ranks).cwiseMax(1);
}

template HeldOutResiduals residualsFromSurvey(const Observations<2>&, const FitEvidence<2>&,
                                              const HoldingOut<2>&, const ErrorModel<2>&, const Progress&);
template HeldOutResiduals residualsFromSurvey(const Observations<3>&, const FitEvidence<3>&,
                                              const HoldingOut<3>&, const ErrorModel<3>&, const Progress&);
template Eigen::RowVectorXd shortfallOfLattice(const ErrorMap<2>&, const Observations<2>&,
                                               const std::vector<Index>&, const Eigen::MatrixXd&,
                                               const Eigen::RowVectorXd&, Ranks&);
template Eigen::RowVectorXd shortfallOfLattice(const ErrorMap<3>&, const Observations<3>&,
                                               const std::vector<Index>&, const Eigen::MatrixXd&,
                                               const Eigen::RowVectorXd&, Ranks&);
template std::vector<Index> rowsForScaleAmong(const Points<2>&, Ranks&);
template std::vector<Index> rowsForScaleAmong(const Points<3>&, Ranks&);
template Eigen::MatrixXd predictionsFromSurvey(const Observations<2>&, const FitEvidence<2>&,
                                               const HoldingOut<2>&);
template Eigen::MatrixXd predictionsFromSurvey(const Observations<3>&, const FitEvidence<3>&,
                                               const HoldingOut<3>&);
template Eigen::MatrixXd predictionsInTile(const HoldingOut<2>&, Index, bool);
template Eigen::MatrixXd predictionsInTile(const HoldingOut<3>&, Index, bool);
template HeldOutResiduals residualsFromPredictions(const Observations<2>&, Eigen::MatrixXd,
                                                   const SplineModel<2>&, const ErrorMap<2>&,
                                                   const ErrorModel<2>&, const std::vector<Index>&, Ranks&,
                                                   const Progress&);
template HeldOutResiduals residualsFromPredictions(const Observations<3>&, Eigen::MatrixXd,
                                                   const SplineModel<3>&, const ErrorMap<3>&,
                                                   const ErrorModel<3>&, const std::vector<Index>&, Ranks&,
                                                   const Progress&);

}  // namespace simplex_splines
