#include "Errors/HeldOutRows.h"

namespace simplex_splines {
namespace {

constexpr Index heldOutGrainSize = 64;

}  // namespace

template <int Dim>
std::vector<Index> HoldingOut<Dim>::measuredRows() const {
  return rowsNotFlagged(rowsWhere(survey_.count(), [&](Index row) { return folds_[row] == neverHeldOut; }));
}

template <int Dim>
HeldOutRow HoldingOut<Dim>::byKriging(Index row, LocalEstimate estimate) const {
  HeldOutRow result{row, std::move(estimate)};
  for (Index c = 0; c < survey_.values.cols(); ++c)
    result.residuals.push_back(survey_.values(row, c) - result.estimate.components[c].prediction);
  return result;
}

/// A refit without residuals gets those of kriging.
template <int Dim>
HeldOutRows HoldingOut<Dim>::ofRefits(const std::vector<Refit>& refits, double wanted,
                                      const Progress& progress) const {
  Index total = 0;
  for (const Refit& refit : refits) total += countOf(refit.rows);
  std::vector<HeldOutRows> parts(refits.size());
  parallelTasks(countOf(refits), progress, [&](Index k) {
    const Refit& refit = refits[k];
    std::vector<Index> chosen;
    for (Index i = 0; i < countOf(refit.rows); ++i) {
      if (folds_[refit.rows[i]] != neverHeldOut && isAmong(wanted, i, total)) chosen.push_back(i);
    }
    if (chosen.empty()) return;
    const Survey<Dim> rest = survey_.without(refit.isHeldOut);
    const LocalKriging<Dim> kriging(rest, field_);
    parts[k].resize(chosen.size());
    const auto judge = [&](Index i) {
      const Index row = refit.rows[chosen[i]];
      HeldOutRow& result = parts[k][i] = byKriging(row, kriging.at(survey_.points[row]));
      for (Index c = 0; c < refit.residuals.cols(); ++c) result.residuals[c] = refit.residuals(chosen[i], c);
    };
    parallelEach(countOf(chosen), judge, heldOutGrainSize);
  });
  HeldOutRows all;
  for (HeldOutRows& part : parts) std::move(part.begin(), part.end(), std::back_inserter(all));
  return all;
}

template <int Dim>
HeldOutRows HoldingOut<Dim>::withoutSites(const std::vector<Index>& rows, const Progress& progress) const {
  return withoutDiscs(rows, 0, 0, progress);
}

template <int Dim>
HeldOutRows HoldingOut<Dim>::withoutDiscs(const std::vector<Index>& rows, double leastRadius,
                                          double largestRadius, const Progress& progress) const {
  HeldOutRows results(rows.size());
  parallelRanges(countOf(rows), heldOutGrainSize, progress, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const double radius =
          leastRadius > 0 ? leastRadius * std::pow(largestRadius / leastRadius, scrambledFraction(i)) : 0;
      results[i] = byKriging(rows[i], kriging_.without(survey_.points[rows[i]], radius));
    }
  });
  return results;
}

template <int Dim>
HeldOutRows HoldingOut<Dim>::withoutFolds(Index count, const Progress& progress) const {
  std::vector<Refit> refits(groupFoldCount);
  for (Index fold = 0; fold < groupFoldCount; ++fold)
    refits[fold].isHeldOut = rowsWhere(survey_.count(), [&](Index row) { return folds_[row] == fold; });
  for (Index row = 0; row < count; ++row) {
    if (folds_[row] < groupFoldCount) refits[folds_[row]].rows.push_back(row);
  }
  return ofRefits(refits, infinity, progress);
}

template class HoldingOut<2>;
template class HoldingOut<3>;

}  // namespace simplex_splines
