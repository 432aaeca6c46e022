#include "Fitting/Detail/Refitting.h"

namespace simplex_splines {
namespace {

/// Each fold costs a whole fit of the detail. Set by judgement.
constexpr int foldsOfDetail = 5;

template <int Dim>
Eigen::MatrixXd residualColumnsOf(const SortedRows<Dim>& rows) {
  Eigen::MatrixXd columns(rows.count(), rows.residuals.size());
  for (Index c = 0; c < columns.cols(); ++c)
    std::copy_n(rows.residuals[c].begin(), rows.count(), columns.col(c).begin());
  return columns;
}

}  // namespace

template <int Dim>
std::shared_ptr<const RefittedRows<Dim>> refitInFolds(const SortedRows<Dim>& ofBase,
                                                      const SortedRows<Dim>& ofModel, MeshFit<Dim>& base,
                                                      const DetailRecipe<Dim>& recipe,
                                                      const Progress& progress) {
  Ranks& alone = Ranks::alone();
  const Domain<Dim>& domain = *base.problem().domain;
  const FoldKeys<Dim> keys(domain, measureGapsOnRanks(ofBase.points, domain, alone));
  const auto foldAt = [&](const Point<Dim>& u) {
    return static_cast<std::uint8_t>(keys.siteOf(u) % foldsOfDetail);
  };
  auto result = std::make_shared<RefittedRows<Dim>>(
      RefittedRows<Dim>{ofBase.sources, ofBase.points, residualColumnsOf(ofModel)});
  for (const Point<Dim>& u : ofBase.points) result->foldOf.push_back(foldAt(u));

  for (int fold = 0; fold < foldsOfDetail; ++fold) {
    const Progress step = progress.at(1.0 * fold / foldsOfDetail);
    SortedRows<Dim> all = ofBase;
    all.subtract(*base.changeWithout([&](const Point<Dim>& u) { return foldAt(u) == fold; }, step), step);
    std::vector<Index> kept;
    for (Index row = 0; row < all.count(); ++row) {
      if (result->foldOf[row] != fold) kept.push_back(row);
    }
    SortedRows<Dim> fitted = all.joined(kept, alone);
    for (int c = 0; c < countOf(recipe.levels); ++c) {
      for (const auto& [octave, prior] : recipe.levels[c]) {
        const Tiling<Dim> tiling({fitted, fitted.residuals[c], recipe.ladder, octave}, binsOfFittedBlock<Dim>,
                                 alone);
        const LatticeSpline<Dim> level(tiling.basis(),
                                       LevelFit<Dim>(tiling, recipe.pieces).with(prior, step));
        fitted.subtract(level, c, step);
        all.subtract(level, c, step);
      }
    }
    result->foldResiduals.push_back(residualColumnsOf(all));
  }
  return result;
}

template std::shared_ptr<const RefittedRows<2>> refitInFolds(const SortedRows<2>&, const SortedRows<2>&,
                                                             MeshFit<2>&, const DetailRecipe<2>&,
                                                             const Progress&);
template std::shared_ptr<const RefittedRows<3>> refitInFolds(const SortedRows<3>&, const SortedRows<3>&,
                                                             MeshFit<3>&, const DetailRecipe<3>&,
                                                             const Progress&);

}  // namespace simplex_splines
