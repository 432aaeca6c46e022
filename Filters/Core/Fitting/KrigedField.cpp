#include "Fitting/KrigedField.h"

#include <map>

#include "Fitting/RowSample.h"
#include "Fitting/System/Refit.h"
#include "Statistics/JudgingWeight.h"
#include "Statistics/WeightedRms.h"

namespace simplex_splines {
namespace {

/// The usual number.
constexpr Index siteFoldsOfKriging = 10;

/// The sites take the folds in turn.
std::vector<std::uint8_t> siteFoldsOf(const std::vector<std::uint32_t>& siteOf) {
  std::map<std::uint32_t, Index> numbers;
  std::vector<std::uint8_t> folds;
  folds.reserve(siteOf.size());
  for (const std::uint32_t site : siteOf)
    folds.push_back(numbers.try_emplace(site, countOf(numbers)).first->second % siteFoldsOfKriging);
  return folds;
}

}  // namespace

template <int Dim>
std::vector<Index> rowsWithoutCopies(const Observations<Dim>& sorted) {
  std::vector<Index> rows;
  for (Index row = 0; row < sorted.count(); ++row) {
    if (row == 0 || sorted.points[row] != sorted.points[row - 1] ||
        sorted.values.row(row) != sorted.values.row(row - 1))
      rows.push_back(row);
  }
  return rows;
}

template <int Dim>
KrigedField<Dim>::KrigedField(const FitProblem<Dim>& problem, KrigingModels models, const Progress& progress)
    : problem_(problem), rows_(RowSample<Dim>::of(problem).rows), krigedRows_(rowsWithoutCopies(rows_)) {
  // The levels of noise that are tried are for the weight 1, so that must be a usual one.
  const Eigen::VectorXd weights =
      Eigen::VectorXd::Map(rows_.weights.data(), rows_.count()) / meanJudgingWeight(rows_.weights);
  for (const auto& values : rows_.values.colwise())
    components_.emplace_back(KrigingData<Dim>{rows_.points, values, weights}.only(krigedRows_), models,
                             progress);
}

template <int Dim>
double KrigedField<Dim>::shortestRange() const {
  double shortest = infinity;
  for (const AveragedKriging<Dim>& component : components_)
    shortest = std::min(shortest, component.shortestRange());
  return shortest;
}

template <int Dim>
Eigen::MatrixXd KrigedField<Dim>::at(const Points<Dim>& places) const {
  Eigen::MatrixXd values(countOf(places), countOf(components_));
  for (Index c = 0; c < countOf(components_); ++c) values.col(c) = components_[c].at(places);
  return values;
}

template <int Dim>
Eigen::MatrixXd KrigedField<Dim>::residualsWithout(const Flags& isHeldOut) const {
  const Flags isLeftOut = rowsWhere(countOf(krigedRows_), [&](Index i) { return isHeldOut[krigedRows_[i]]; });
  Eigen::MatrixXd residuals = rows_.values;
  for (Index c = 0; c < countOf(components_); ++c)
    residuals.col(c) -= components_[c].without(isLeftOut).at(rows_.points);
  return residuals;
}

template <int Dim>
std::vector<Eigen::MatrixXd> KrigedField<Dim>::residualsOfFolds(
    Index count, const std::function<bool(Index fold, Index row)>& holdsOut, const Progress& progress) const {
  std::vector<Eigen::MatrixXd> residuals(count);
  parallelTasks(count, progress, [&](Index fold) {
    residuals[fold] =
        residualsWithout(rowsWhere(rows_.count(), [&](Index row) { return holdsOut(fold, row); }));
  });
  return residuals;
}

template <int Dim>
Validation KrigedField<Dim>::validationOnFolds(const Progress& progress) const {
  Folds folds = problem_.folds;
  folds.siteFold = problem_.ranks->joined(folds.siteFold);
  folds.blockFold = problem_.ranks->joined(folds.blockFold);
  const std::vector<Eigen::MatrixXd> residuals = residualsOfFolds(
      folds.count, [&](Index fold, Index row) { return folds.holdsOut(fold, row); }, progress);
  WeightedRms atSites;
  WeightedRms inBlocks;
  for (Index fold = 0; fold < folds.count; ++fold) {
    for (Index row = 0; row < rows_.count(); ++row) {
      if (folds.holdsOut(fold, row))
        (folds.blockFold[row] == fold ? inBlocks : atSites)
            .add(problem_.judgingWeightOf(rows_.weights[row]), residuals[fold].row(row));
    }
  }
  return {atSites.valueOr(infinity), inBlocks.valueOr(infinity)};
}

template <int Dim>
RefittedRows<Dim> KrigedField<Dim>::refit(const Progress& progress) const {
  RefittedRows<Dim> rows{
      problem_.data.sources, points(), {}, siteFoldsOf(problem_.ranks->joined(problem_.folds.siteOf))};
  rows.foldResiduals = residualsOfFolds(
      *std::max_element(rows.foldOf.begin(), rows.foldOf.end()) + 1,
      [&](Index fold, Index row) { return rows.foldOf[row] == fold; }, progress.part(0, 0.7));
  const GapFolds<Dim>& gaps = rows.gaps.emplace(points(), problem_, Ranks::alone());
  const std::vector<Eigen::MatrixXd> inGaps = residualsOfFolds(
      gaps.count, [&](Index fold, Index row) { return gaps.foldOf(points()[row]) == fold; },
      progress.part(0.7, 1));
  rows.gapFoldCount = gaps.count;
  rows.gapResiduals = rows_.values;
  for (Index row = 0; row < rows_.count(); ++row)
    rows.gapResiduals.row(row) = inGaps[gaps.foldOf(points()[row])].row(row);
  return rows;
}

template <int Dim>
Validation KrigedField<Dim>::validationOf(const RefittedRows<Dim>& refitted) const {
  WeightedRms atSites;
  WeightedRms inGaps;
  for (Index row = 0; row < rows_.count(); ++row)
    atSites.add(problem_.judgingWeightOf(rows_.weights[row]),
                refitted.foldResiduals[refitted.foldOf[row]].row(row));
  for (const GapProxy& proxy : refitted.gaps.value().proxiesAmong(points(), refitted.gapFoldCount))
    inGaps.add(problem_.judgingWeightOf(rows_.weights[proxy.row]) * proxy.weight,
               proxy.errorScale * refitted.gapResiduals.row(proxy.row));
  const double siteError = atSites.valueOr(notANumber);
  return {siteError, inGaps.valueOr(siteError), siteError};
}

template std::vector<Index> rowsWithoutCopies(const Observations<2>&);
template std::vector<Index> rowsWithoutCopies(const Observations<3>&);
template class KrigedField<2>;
template class KrigedField<3>;

}  // namespace simplex_splines
