#include "Intervals/HeldOutFits.h"
#include "Fitting/System/LeastSquares.h"
#include "Intervals/DesignMatrix.h"

namespace simplex_splines {

template <int Dim>
HeldOutFits<Dim>::HeldOutFits(const FitInput<Dim>& input, const FitResult<Dim>& fit,
                              std::array<double, 2> limits, const Progress& progress) {
  if (fit.refitted) {
    const RefittedRows<Dim>& rows = *fit.refitted;
    std::tie(sources, points, foldOf, residuals, foldResiduals, gaps, gapFoldCount, gapResiduals) =
        std::tie(rows.sources, rows.points, rows.foldOf, rows.residuals, rows.foldResiduals, rows.gaps,
                 rows.gapFoldCount, rows.gapResiduals);
    design = designMatrix(*fit.model, points, progress);
    if (residuals.size() == 0)
      residuals = input.values(sources, Eigen::indexing::all) - design * fit.model->spline().coefficients();
  } else {
    refitBase(input, fit, progress);
  }
  // Imposing the limits on each fold would take many more solves, so its values are cut off at them.
  if (fit.keptSign != 0) limits[fit.keptSign > 0 ? 0 : 1] = 0;
  const Eigen::ArrayXXd values = input.values(sources, Eigen::indexing::all);
  const auto cutOff = [&](Eigen::MatrixXd& unlimited) {
    unlimited = unlimited.array().min(values - limits[0]).max(values - limits[1]);
  };
  std::for_each(foldResiduals.begin(), foldResiduals.end(), cutOff);
  cutOff(gapResiduals);
  unseenResiduals = residuals;
  for (Index i = 0; i < count(); ++i) unseenResiduals.row(i) = foldResiduals[foldOf[i]].row(i);
}

template <int Dim>
void HeldOutFits<Dim>::refitBase(const FitInput<Dim>& input, const FitResult<Dim>& fit,
                                 const Progress& progress) {
  // Ten folds are usual. Each costs a factorisation, so a large set gets five. Set by judgement.
  constexpr Index foldsOfSmallSet = 10;
  constexpr Index foldsOfLargeSet = 5;
  constexpr Index rowsOfLargeSet = 30'000;
  // Every site is held out exactly once here, so the fit's own folds are replaced in a copy of its problem.
  FitProblem<Dim> problem = *fit.problem;
  const Observations<Dim>& data = problem.data;
  Folds& folds = problem.folds;
  folds.count = data.count() > rowsOfLargeSet ? foldsOfLargeSet : foldsOfSmallSet;
  std::vector<Index> rows;
  for (Index row = 0; row < data.count(); ++row) {
    folds.siteFold[row] = folds.blockFold[row] = static_cast<std::uint8_t>(folds.siteOf[row] % folds.count);
    if (!data.isValue(row)) continue;
    rows.push_back(row);
    sources.push_back(data.sources[row]);
    points.push_back(data.points[row]);
    foldOf.push_back(folds.siteFold[row]);
  }
  design = designMatrix(*fit.model, points, progress.part(0, 0.1));
  residuals = input.values(sources, Eigen::indexing::all) - design * fit.model->spline().coefficients();

  LeastSquares<Dim> system(problem, fit.model->space(), progress.part(0.1, 0.4), fit.penaltyScales);
  system.holdOut(folds.count, progress.at(0.4));
  foldResiduals.resize(folds.count);
  const Eigen::MatrixXd values = data.values(rows, Eigen::indexing::all);
  system.forEachSolve(folds.count, progress.part(0.4, 0.8), [&](Index fold) {
    foldResiduals[fold] = values - design * system.solveWithout(fold, fit.smoothing.weight);
  });

  const GapFolds<Dim>& blocks = gaps.emplace(points, problem, Ranks::alone());
  if (data.count() <= rowsOfLargeSet) gapFoldCount = blocks.count;
  gapResiduals = residuals;
  for (int fold = 0; fold < gapFoldCount; ++fold) {
    const auto isHeldOut = [&](const Point<Dim>& u) { return blocks.foldOf(u) == fold; };
    const Eigen::MatrixXd ofFold =
        values - design * system.solveWithout(isHeldOut, fit.smoothing.weight, progress.at(0.8));
    for (Index i = 0; i < count(); ++i) {
      if (isHeldOut(points[i])) gapResiduals.row(i) = ofFold.row(i);
    }
  }
}

template struct HeldOutFits<2>;
template struct HeldOutFits<3>;

}  // namespace simplex_splines
