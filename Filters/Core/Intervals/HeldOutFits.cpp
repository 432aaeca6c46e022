#include "Intervals/HeldOutFits.h"

#include "Fitting/LeastSquares.h"

namespace simplex_splines {

template <int Dim>
HeldOutFits<Dim>::HeldOutFits(const FitInput<Dim>& input, const FitResult<Dim>& fit,
                              const Progress& progress) {
  const DmsModel<Dim>& model = *fit.model;
  Observations<Dim> data;
  std::vector<Index> cells;
  for (Index i = 0; i < countOf(input.points); ++i) {
    const Point<Dim> u = model.frame().toModel(input.points[i]);
    const Index cell = model.cellAt(u);
    if (cell == noIndex) continue;
    sources.push_back(i);
    cells.push_back(cell);
    points.push_back(u);
    data.weights.push_back(input.weights.empty() ? 1 : input.weights[i]);
  }
  data.points = points;
  data.values = input.values(sources, Eigen::all);
  data.normaliseWeights();
  design = designMatrix(model, points, progress.part(0, 0.1));
  residuals = data.values - design * model.spline().coefficients();
  data.values -= Trend<Dim>(data).at(points);

  Folds folds = makeFolds(points, model.domain());
  folds.count = count() > 30'000 ? 5 : 10;
  for (Index i = 0; i < count(); ++i)
    folds.siteFold[i] = static_cast<std::uint8_t>(folds.siteOf[i] % folds.count);
  folds.blockFold = foldOf = folds.siteFold;
  const LeastSquares<Dim> system(model.spline().space(), data, cells, folds,
                                 meanSpacing(model.domain(), count()), progress.part(0.1, 0.4));
  unseenResiduals = residuals;
  for (Index fold = 0; fold < folds.count; ++fold) {
    progress.report(0.4 + 0.6 * fold / folds.count);
    foldResiduals.emplace_back(data.values - design * system.solveWithout(fold, fit.smoothing));
    for (Index i = 0; i < count(); ++i) {
      if (foldOf[i] == fold) unseenResiduals.row(i) = foldResiduals[fold].row(i);
    }
  }
}

template struct HeldOutFits<2>;
template struct HeldOutFits<3>;

}  // namespace simplex_splines
