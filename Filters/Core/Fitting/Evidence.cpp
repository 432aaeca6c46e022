#include "Fitting/Evidence.h"

#include "Fitting/RowSample.h"

namespace simplex_splines {
namespace {

/// The fit is repeated for each fold if a factorisation takes no more operations than this. At three times as
/// many, ten of them add a fifth to the time of a fit to real data.
constexpr double operationsOfRefit = 2e8;
/// So many places find a gap that takes a thousandth of the domain.
constexpr size_t placesForWidestGap = 2000;

template <int Dim>
class EvidenceGatherer {
 public:
  EvidenceGatherer(const FitSetup<Dim>& setup, RefinedFit<Dim>& refined)
      : problem_(setup.problem), refined_(refined) {
    const RowSample<Dim> sample = RowSample<Dim>::of(problem_);
    chosen_ = problem_.ranks->sample(problem_.data.count(), sampleSize).own;
    valueRows_ =
        rowsNotFlagged(rowsWhere(sample.rows.count(), [&](Index row) { return !sample.rows.isValue(row); }));
    evidence_.survey = sample.survey(problem_);
    evidence_.trend = problem_.trend;
    evidence_.weightUnit = setup.meanWeight;
    evidence_.isSample = setup.allRows || sample.share < 1;
    if (setup.allRows)
      evidence_.survey.siteSize *= static_cast<double>(sample.rows.count()) / setup.points.used;
    if (setup.points.onFaults > 0) evidence_.isOnFault = setup.isOnFault;
    evidence_.isDenseAndEven = problem_.isDenseAndEven;
    evidence_.widestGap = distancesToNearest<Dim, Dim>(randomPlacesIn(*problem_.domain, placesForWidestGap),
                                                       evidence_.survey.points, Ranks::alone())
                              .back();
    evidence_.isTuned = !problem_.options.smoothing && problem_.options.refinement == Refinement::Automatic;
    evidence_.isOnContours = problem_.contours != nullptr;
    if constexpr (Dim == 3) {
      // The spline's mesh has just the gaps that the fit does not bridge. The domain also has every dent of
      // its surface, on which the data often lie.
      const SplineSpace<3>& space = *refined.fit->space();
      if (problem_.hasGivenDomain) {
        std::vector<FacetCorners<3>> barriers = wallsOfGaps(space.mesh(), space.adjacency()).facets();
        const std::vector<FacetCorners<3>>& faults = evidence_.survey.barriers.facets();
        barriers.insert(barriers.end(), faults.begin(), faults.end());
        evidence_.survey.barriers = FacetSet<3>(std::move(barriers));
      }
    }
    assignFolds();
  }

  FitEvidence<Dim> gather(const FitFindings& findings, const Progress& progress) && {
    if (!evidence_.isSample) {
      evidence_.field = findings.field;
      evidence_.inWideGaps = findings.inWideGaps;
      if (refined_.standIn) {
        takeRefitsOfKriging(progress);
      } else if (!findings.hasDetail) {
        takeRefitsOfSpline(progress);
      }
    }
    if (!evidence_.hasGroups && !evidence_.ofEachFold.empty()) evidence_.atSites = evidence_.ofEachFold;
    imposeLimits();
    divideByUnits();
    divideWeightsByUnit();
    return std::move(evidence_);
  }

 private:
  /// From a list with an entry for each of this rank's rows.
  template <class Item>
  [[nodiscard]] std::vector<Item> ofSurvey(const std::vector<Item>& ofOwnRows) const {
    std::vector<Item> items = problem_.ranks->joined(ofOwnRows, chosen_);
    keepRows(valueRows_, items);
    return items;
  }
  template <class Test>
  [[nodiscard]] Flags surveyRowsWhere(const Test& test) const {
    return rowsWhere(evidence_.survey.count(), test);
  }

  void assignFolds() {
    ownFolds_ = problem_.data.groupFolds;
    ownFolds_.resize(problem_.data.count(), inNoGroup);
    const auto isGroup = [](GroupFold fold) { return fold < groupFoldCount; };
    evidence_.hasGroups =
        problem_.ranks->sum(Index{std::any_of(ownFolds_.begin(), ownFolds_.end(), isGroup)}) > 0;
    for (Index row = 0; row < countOf(ownFolds_); ++row)
      ownFolds_[row] = foldOfRow(ownFolds_[row], problem_.folds.siteOf[row]);
    evidence_.folds = ofSurvey(ownFolds_);
    std::vector<std::uint32_t> sites = ofSurvey(problem_.folds.siteOf);
    keepRows(rowsNotFlagged(surveyRowsWhere([&](Index row) { return evidence_.folds[row] == neverHeldOut; })),
             sites);
    std::sort(sites.begin(), sites.end());
    evidence_.siteCount = static_cast<Index>(std::unique(sites.begin(), sites.end()) - sites.begin());
  }

  [[nodiscard]] Flags rowsOfFold(Index fold) const {
    return surveyRowsWhere([&](Index row) { return evidence_.folds[row] == fold; });
  }

  void takeRefitsOfSpline(const Progress& progress) {
    MeshFit<Dim>& fit = *refined_.fit;
    std::vector<Eigen::MatrixXd> solutions = fit.validatedSolutions();
    const Index validated = countOf(solutions);
    if (fit.operations() <= operationsOfRefit) {
      for (Eigen::MatrixXd& solution : fit.solutionsWithoutEach(ownFolds_, groupFoldCount, progress))
        solutions.push_back(std::move(solution));
    }
    solutions.push_back(fit.coefficients());
    std::vector<Eigen::MatrixXd> residuals = fit.residualsOf(solutions, evidence_.survey);
    evidence_.residuals = std::move(residuals.back());
    residuals.pop_back();
    Folds folds = problem_.folds;
    folds.siteFold = ofSurvey(folds.siteFold);
    folds.blockFold = ofSurvey(folds.blockFold);
    for (Index fold = 0; fold < validated; ++fold) {
      const Flags isHeldOut = surveyRowsWhere([&](Index row) { return folds.holdsOut(fold, row); });
      const auto isInBlock = [&](Index row) { return folds.blockFold[row] == fold; };
      evidence_.inBlocks.push_back(Refit::of(isHeldOut, residuals[fold], isInBlock));
      evidence_.atSites.push_back(Refit::of(isHeldOut, residuals[fold], std::not_fn(isInBlock)));
    }
    for (Index k = validated; k < countOf(residuals); ++k)
      evidence_.ofEachFold.push_back(Refit::of(rowsOfFold(k - validated), residuals[k]));
  }

  void takeRefitsOfKriging(const Progress& progress) {
    evidence_.residuals = refined_.fit->residualsOf({refined_.fit->coefficients()}, evidence_.survey)[0];
    const RefittedRows<Dim>& refitted = *refined_.refitted;
    for (Index fold = 0; fold < countOf(refitted.foldResiduals); ++fold) {
      evidence_.atSites.push_back(
          Refit::of(surveyRowsWhere([&](Index row) { return refitted.foldOf[row] == fold; }),
                    refitted.foldResiduals[fold]));
    }
    for (int fold = 0; fold < refitted.gapFoldCount; ++fold) {
      const auto isHeldOut = [&](Index row) {
        return refitted.gaps.value().foldOf(refitted.points[row]) == fold;
      };
      evidence_.inWideGaps.push_back(Refit::of(surveyRowsWhere(isHeldOut), refitted.gapResiduals));
    }
    evidence_.ofEachFold = evidence_.atSites;
    if (!evidence_.hasGroups) return;
    evidence_.ofEachFold.resize(groupFoldCount);
    parallelTasks(groupFoldCount, progress, [&](Index fold) {
      evidence_.ofEachFold[fold] = Refit::of(rowsOfFold(fold), refined_.residualsWithout(rowsOfFold(fold)));
    });
  }

  template <class Change>
  void forEachRefit(const Change& change) {
    for (auto* refits :
         {&evidence_.atSites, &evidence_.inBlocks, &evidence_.inWideGaps, &evidence_.ofEachFold})
      std::for_each(refits->begin(), refits->end(), change);
  }

  /// Imposing the limits on each refit would take many more solves, so its values are cut off at them.
  void imposeLimits() {
    if (!problem_.options.hasLimits()) return;
    const Eigen::ArrayXXd values = evidence_.survey.values + problem_.trend.at(evidence_.survey.points);
    const std::array<double, 2>& limits = problem_.options.limits;
    forEachRefit([&](Refit& refit) {
      const Eigen::ArrayXXd own = values(refit.rows, Eigen::indexing::all);
      refit.residuals = refit.residuals.array().min(own - limits[0]).max(own - limits[1]);
    });
  }

  /// The squares of the values then stay in range, and the components count alike.
  void divideByUnits() {
    constexpr double leastUnit = 1e-250;
    Eigen::MatrixXd& values = evidence_.survey.values;
    const Eigen::RowVectorXd rounding =
        std::numeric_limits<double>::epsilon() *
        problem_.trend.at(evidence_.survey.points).cwiseAbs().colwise().maxCoeff();
    evidence_.units = values.cwiseAbs().colwise().maxCoeff().cwiseMax(rounding).cwiseMax(leastUnit);
    evidence_.unseenErrors = (rounding.array() + refined_.miss) / evidence_.units.array();
    const auto divide = [&](Eigen::MatrixXd& table) {
      if (table.size() > 0) table.array().rowwise() /= evidence_.units.array();
    };
    divide(values);
    divide(evidence_.residuals);
    forEachRefit([&](Refit& refit) { divide(refit.residuals); });
  }

  void divideWeightsByUnit() {
    std::vector<double>& weights = evidence_.survey.weights;
    double sum = 0;
    double count = 0;
    for (Index row = 0; row < countOf(weights); ++row) {
      if (evidence_.folds[row] == neverHeldOut) continue;
      sum += problem_.judgingWeightOf(weights[row]);
      ++count;
    }
    const double unit = count > 0 ? sum / count : 1;
    for (double& weight : weights) weight /= unit;
    evidence_.weightUnit *= unit;
    evidence_.mostJudgingWeight = problem_.mostJudgingWeight / unit;
    if (evidence_.field) evidence_.field->noiseVariance /= unit;
  }

  const FitProblem<Dim>& problem_;
  RefinedFit<Dim>& refined_;
  std::vector<Index> chosen_;     ///< this rank's rows in the sample
  std::vector<Index> valueRows_;  ///< the rows of the sample that are no slopes
  std::vector<GroupFold> ownFolds_;
  FitEvidence<Dim> evidence_;
};

}  // namespace

template <int Dim>
std::shared_ptr<const FitEvidence<Dim>> gatherEvidence(const FitSetup<Dim>& setup, RefinedFit<Dim>& refined,
                                                       const FitFindings& findings,
                                                       const Progress& progress) {
  return std::make_shared<FitEvidence<Dim>>(EvidenceGatherer<Dim>(setup, refined).gather(findings, progress));
}

template std::shared_ptr<const FitEvidence<2>> gatherEvidence(const FitSetup<2>&, RefinedFit<2>&,
                                                              const FitFindings&, const Progress&);
template std::shared_ptr<const FitEvidence<3>> gatherEvidence(const FitSetup<3>&, RefinedFit<3>&,
                                                              const FitFindings&, const Progress&);

}  // namespace simplex_splines
