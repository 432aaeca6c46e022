#include "Fitting/Detail/Refitting.h"
#include "Fitting/System/GapFolds.h"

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

/// The residuals of all rows, if base and detail are fitted without those that pass the test.
template <int Dim>
Eigen::MatrixXd residualsWithout(const PlaceTest<Dim>& isHeldOut, SortedRows<Dim> all, MeshFit<Dim>& base,
                                 const DetailRecipe<Dim>& recipe, const Progress& progress) {
  Ranks& alone = Ranks::alone();
  all.subtract(*base.changeWithout(isHeldOut, progress), progress);
  std::vector<Index> kept;
  for (Index row = 0; row < all.count(); ++row) {
    if (!isHeldOut(all.points[row])) kept.push_back(row);
  }
  SortedRows<Dim> fitted = all.joined(kept, alone);
  for (int c = 0; c < countOf(recipe.levels); ++c) {
    for (const auto& [octave, prior] : recipe.levels[c]) {
      const Tiling<Dim> tiling({fitted, fitted.residuals[c], recipe.ladder, octave}, binsOfFittedBlock<Dim>,
                               alone);
      const LatticeSpline<Dim> level(tiling.basis(),
                                     LevelFit<Dim>(tiling, recipe.pieces).with(prior, progress));
      fitted.subtract(level, c, progress);
      all.subtract(level, c, progress);
    }
  }
  return residualColumnsOf(all);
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

  constexpr double refitCount = foldsOfDetail + gapFoldsOfLargeSet;
  for (int fold = 0; fold < foldsOfDetail; ++fold) {
    result->foldResiduals.push_back(
        residualsWithout<Dim>([&](const Point<Dim>& u) { return foldAt(u) == fold; }, ofBase, base, recipe,
                              progress.at(fold / refitCount)));
  }
  const GapFolds<Dim>& gaps = result->gaps.emplace(ofBase.points, base.problem(), alone);
  result->gapResiduals = result->residuals;
  for (int fold = 0; fold < gapFoldsOfLargeSet; ++fold) {
    const auto isHeldOut = [&](const Point<Dim>& u) { return gaps.foldOf(u) == fold; };
    const Eigen::MatrixXd residuals = residualsWithout<Dim>(isHeldOut, ofBase, base, recipe,
                                                            progress.at((foldsOfDetail + fold) / refitCount));
    for (Index row = 0; row < ofBase.count(); ++row) {
      if (isHeldOut(ofBase.points[row])) result->gapResiduals.row(row) = residuals.row(row);
    }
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
