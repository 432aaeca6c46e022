#include "Fitting/ErrorEstimates.h"

#include <set>

#include "Fitting/RowSample.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// A place lies in a gap if it is farther from the data than any place in a square lattice, at 0.71 spacings.
constexpr double narrowestGapInSpacings = 0.75;
/// Wide gaps are validated if they hold this share of the places in gaps. Set by judgement.
constexpr double leastShareOfWideGaps = 0.02;
/// As many folds are solved as these operations pay for, about a second's worth, but no fewer than two.
constexpr double operationsForWideGaps = 2e10;
constexpr int fewestGapFolds = 2;
/// A plane takes up Dim + 1 sites. With fewer than this many more, the 90% interval of an RMS error spans
/// more than a factor of four.
constexpr Index fewestSpareSites = 4;

}  // namespace

template <int Dim>
WideGaps validateWideGaps(MeshFit<Dim>& base, const GapFolds<Dim>& gaps, const Progress& progress) {
  const FitProblem<Dim>& problem = base.problem();
  const double narrowest = narrowestGapInSpacings * problem.spacing;
  const double beyond = std::max(narrowest, problem.folds.blockSize);
  const double share = gaps.holdsOutContours() ? 1 : gaps.shareBeyond(beyond) / gaps.shareBeyond(narrowest);
  if (!(share > leastShareOfWideGaps)) return {};
  const Survey<Dim> rows = RowSample<Dim>::of(problem).survey(problem);
  const auto foldCount = static_cast<int>(
      std::clamp<double>(operationsForWideGaps / base.operations(), fewestGapFolds, gaps.count));
  const std::vector<GapProxy> proxies = gaps.proxiesAmong(rows.points, foldCount, beyond);
  std::vector<Eigen::MatrixXd> solutions(foldCount);
  for (int fold = 0; fold < foldCount; ++fold) {
    solutions[fold] = base.solutionWithout([&](const Point<Dim>& u) { return gaps.foldOf(u) == fold; },
                                           progress.at(1.0 * fold / foldCount));
  }
  std::vector<Refit> refits;
  double squares = 0;
  double total = 0;
  for (const Eigen::MatrixXd& residuals : base.residualsOf(solutions, rows)) {
    const auto isHeldOut = [&](Index row) { return gaps.foldOf(rows.points[row]) == countOf(refits); };
    refits.push_back(Refit::of(rowsWhere(rows.count(), isHeldOut), residuals));
    for (const auto& [row, distance, weight, errorScale] : proxies) {
      if (weight == 0 || !refits.back().isHeldOut[row]) continue;
      const double whole = weight * problem.judgingWeightOf(rows.weights[row]);
      for (const double residual : residuals.row(row)) {
        squares += whole * std::pow(errorScale * residual, 2);
        total += whole;
      }
    }
  }
  if (!(total > 0)) return {};
  return {share, squares / total, std::move(refits)};
}

template <int Dim>
std::optional<std::string> reasonAgainstValidation(const FitProblem<Dim>& problem) {
  constexpr Index fewest = Dim + 1 + fewestSpareSites;
  // A measured slope tells as much as another site.
  using SiteAndDirection = std::array<double, 1 + Dim>;
  std::set<SiteAndDirection> own;
  for (Index row = 0; row < problem.data.count() && countOf(own) < fewest; ++row) {
    SiteAndDirection key{static_cast<double>(problem.folds.siteOf[row])};
    if (!problem.data.isValue(row)) std::copy_n(problem.data.directions[row].data(), Dim, &key[1]);
    own.insert(key);
  }
  const std::vector<SiteAndDirection> all = problem.ranks->joined(std::vector(own.begin(), own.end()));
  const Index count = countOf(std::set(all.begin(), all.end()));
  if (count >= fewest) return std::nullopt;
  return joinText("The error of the map cannot be estimated from ", count,
                  " distinct positions, so the expected errors are NaN. It needs at least ", fewest, ".");
}

template WideGaps validateWideGaps(MeshFit<2>&, const GapFolds<2>&, const Progress&);
template WideGaps validateWideGaps(MeshFit<3>&, const GapFolds<3>&, const Progress&);
template std::optional<std::string> reasonAgainstValidation(const FitProblem<2>&);
template std::optional<std::string> reasonAgainstValidation(const FitProblem<3>&);

}  // namespace simplex_splines
