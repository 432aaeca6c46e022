#include "Fitting/RowSample.h"

namespace simplex_splines {
namespace {

/// The faults, and in 2D also the creases and the boundary of a domain that the user drew.
template <int Dim>
FacetSet<Dim> barriersOf(const FitProblem<Dim>& problem) {
  if (Dim == 3 && problem.cuttingFaults) return problem.cuttingFaults->facets();
  std::vector<FacetCorners<Dim>> barriers;
  if constexpr (Dim == 2) {
    barriers = problem.breaks.faults;
    barriers.insert(barriers.end(), problem.breaks.creases.begin(), problem.breaks.creases.end());
    if (problem.hasGivenDomain) {
      for (const Segment& edge : segmentsOf(problem.domain->mesh(), problem.domain->boundary()))
        barriers.push_back(edge);
    }
  }
  return FacetSet<Dim>(barriers);
}

}  // namespace

template <int Dim>
RowSample<Dim> RowSample<Dim>::of(const FitProblem<Dim>& problem) {
  const Ranks::Sample chosen = problem.ranks->sample(problem.data.count(), sampleSize);
  return {problem.data.joined(chosen.own, *problem.ranks), chosen.share};
}

template <int Dim>
Survey<Dim> RowSample<Dim>::survey(const FitProblem<Dim>& problem) const {
  Observations<Dim> values = rows.withoutSlopes();
  const Gaps gaps = measureGaps(values.points, *problem.domain, share);
  return {std::move(values.points),
          std::move(values.values),
          std::move(values.weights),
          barriersOf(problem),
          gaps.inPlan,
          gaps.siteSize};
}

template struct RowSample<2>;
template struct RowSample<3>;

}  // namespace simplex_splines
