#include "Fitting/BaseRows.h"
#include "Fitting/EvenSample.h"

namespace simplex_splines {
namespace {

// The constants of this file are set by judgement. docs/heuristics.md gives what a smaller base costs.

/// A set with more rows than this is thinned.
constexpr std::int64_t mostRowsUnthinned = 150'000;
/// Where rows cover the whole domain, the detail can mend whatever the base misses. So the base gets only so
/// many rows, and refinement adds only so many coefficients to its first mesh.
template <int Dim>
constexpr double rowsOfEvenBase = Dim == 2 ? 40'000 : 20'000;
template <int Dim>
constexpr Index coefficientsOfEvenBase = Dim == 2 ? 4'000 : 1'000;
/// The rows leave gaps if the median gap is more than this many mean spacings, which is twice that of random
/// points. The base alone bridges those, so it then gets more rows, and the usual budget of work.
constexpr double widestEvenGap = 1;
constexpr double rowsOfUnevenBase = 100'000;
/// So does a base whose values come within this share of their range of a limit, since detail has little
/// leeway there.
constexpr double nearLimitInRanges = 0.01;
/// A kept sign is no request of the user's, so it takes that time only if a coarse base passes 0 by this
/// share of the range.
constexpr double lostSignInRanges = 1e-4;

}  // namespace

template <int Dim>
bool mayHaveDetail(const FitProblem<Dim>& problem) {
  const FitOptions& options = problem.options;
  return options.wantsDetail && options.refinement != Refinement::Fixed && options.basis == BasisKind::Dms &&
         !options.smoothing && !problem.cuttingFaults &&
         !(options.maximumCoefficients && *options.maximumCoefficients <= usualMeshCeiling) &&
         problem.ranks->maximum(problem.data.directions.size()) == 0;
}

template <int Dim>
bool isLargeSet(const FitProblem<Dim>& problem) {
  return problem.ranks->sum(std::int64_t{problem.data.count()}) > mostRowsUnthinned;
}

template <int Dim>
void thinRowsForBase(FitSetup<Dim>& setup) {
  FitProblem<Dim>& problem = setup.problem;
  Ranks& ranks = *problem.ranks;
  const Observations<Dim>& data = problem.data;
  if (!isLargeSet(problem)) return;

  const auto thinnedTo = [&](double wanted) {
    return data.joined(evenSampleOf(data.points, wanted, ranks), ranks);
  };
  Observations<Dim> thinned = thinnedTo(rowsOfEvenBase<Dim>);
  const double spacing = std::pow(problem.domain->mesh().volume() / thinned.count(), 1.0 / Dim);
  problem.valueRange = data.rangeOfValues(ranks);
  const double clearance = nearLimitInRanges * problem.valueRange;
  const bool nearsLimit =
      problem.keptSign == 0 && (thinned.values.minCoeff() < problem.options.limits[0] + clearance ||
                                thinned.values.maxCoeff() > problem.options.limits[1] - clearance);
  problem.isDenseAndEven =
      measureGaps(thinned.points, *problem.domain, 1).medianInSpace <= widestEvenGap * spacing;
  if (!nearsLimit && problem.isDenseAndEven) {
    problem.role = BaseRole::Coarse;
    problem.refinementCeiling = coefficientsOfEvenBase<Dim>;
  } else {
    problem.role = BaseRole::Fine;
    thinned = thinnedTo(rowsOfUnevenBase);
  }
  setup.allRows = std::exchange(problem.data, std::move(thinned));
  problem.ranks = &Ranks::alone();
}

template <int Dim>
bool isTooCoarseForSign(MeshFit<Dim>& base) {
  const FitProblem<Dim>& problem = base.problem();
  if (problem.role != BaseRole::Coarse || problem.keptSign == 0) return false;
  const Eigen::VectorXd coefficients = problem.keptSign * base.coefficientsWithTrend();
  const Points<Dim> abscissae = base.space()->abscissae();
  for (Index i = 0; i < countOf(abscissae); ++i) {
    if (coefficients[i] < -lostSignInRanges * problem.valueRange && problem.domain->contains(abscissae[i]))
      return true;
  }
  return false;
}

template <int Dim>
void makeBaseFine(FitSetup<Dim>& setup) {
  FitProblem<Dim>& problem = setup.problem;
  const Observations<Dim>& all = setup.allRows.value();
  problem.data = all.joined(evenSampleOf(all.points, rowsOfUnevenBase, setup.allRanks), setup.allRanks);
  problem.role = BaseRole::Fine;
  problem.refinementCeiling = FitProblem<Dim>().refinementCeiling;
}

template <int Dim>
Observations<Dim> takeAllRows(FitSetup<Dim>& setup) {
  if (setup.allRows) return std::move(*setup.allRows);
  Observations<Dim> rows = setup.problem.data;
  rows.values += setup.problem.trend.at(rows.points);
  return rows;
}

template Observations<2> takeAllRows(FitSetup<2>&);
template Observations<3> takeAllRows(FitSetup<3>&);
template bool mayHaveDetail(const FitProblem<2>&);
template bool mayHaveDetail(const FitProblem<3>&);
template bool isLargeSet(const FitProblem<2>&);
template bool isLargeSet(const FitProblem<3>&);
template bool isTooCoarseForSign(MeshFit<2>&);
template bool isTooCoarseForSign(MeshFit<3>&);
template void makeBaseFine(FitSetup<2>&);
template void makeBaseFine(FitSetup<3>&);
template void thinRowsForBase(FitSetup<2>&);
template void thinRowsForBase(FitSetup<3>&);

}  // namespace simplex_splines
