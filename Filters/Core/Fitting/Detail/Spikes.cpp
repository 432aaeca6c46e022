#include "Fitting/Detail/Spikes.h"
#include "Fitting/Detail/SortedRows.h"

namespace simplex_splines {
namespace {

/// The problem's rows, with their numbers over all ranks as their sources.
template <int Dim>
SortedRows<Dim> numberedAndSorted(const FitProblem<Dim>& problem, Index firstNumber,
                                  const Ladder<Dim>& ladder) {
  Observations<Dim> rows = problem.data;
  rows.sources.resize(rows.points.size());
  std::iota(rows.sources.begin(), rows.sources.end(), firstNumber);
  return {std::move(rows), ladder, *problem.ranks};
}

template <int Dim>
Flags verdictsBetween(Index begin, Index end, const SortedRows<Dim>& rows, const FacetSet<Dim>& barriers,
                      double zScale, double leastSpike) {
  Points<Dim> points(rows.points.begin() + begin, rows.points.begin() + end);
  for (Point<Dim>& p : points) p[Dim - 1] *= zScale;
  Eigen::MatrixXd values(end - begin, rows.residuals.size());
  for (Index c = 0; c < values.cols(); ++c)
    std::copy_n(&rows.residuals[c][begin], end - begin, values.col(c).begin());
  return testForSpikes(points, values, {rows.weights.begin() + begin, rows.weights.begin() + end}, barriers,
                       leastSpike);
}

}  // namespace

template <int Dim>
Flags spikeVerdictsOf(const FitProblem<Dim>& problem, const FacetSet<Dim>& barriers, double zScale,
                      double leastSpike, const Progress& progress) {
  Ranks& ranks = *problem.ranks;
  const Ladder<Dim> ladder(boundsOf(problem.domain->mesh().vertices), problem.spacing, lowestLatticeDegree);
  const auto firstNumber = static_cast<Index>(ranks.countBefore(problem.data.count()));
  const SortedRows<Dim> rows = numberedAndSorted(problem, firstNumber, ladder);
  std::vector<Index> starts;
  for (Index row = 0; row <= rows.count(); ++row) {
    if (row == 0 || row == rows.count() || ladder.coarsestCellOf(rows.keys[row] ^ rows.keys[row - 1]) != 0)
      starts.push_back(row);
  }
  Flags verdicts(rows.points.size());
  parallelTasks(countOf(starts) - 1, progress, [&](Index cell) {
    const Flags own = verdictsBetween(starts[cell], starts[cell + 1], rows, barriers, zScale, leastSpike);
    std::copy(own.begin(), own.end(), verdicts.begin() + starts[cell]);
  });

  // Each verdict goes back to the rank from which its row came.
  struct Verdict {
    Index number;
    Index kind;
  };
  std::vector<Verdict> sent;
  for (Index row = 0; row < rows.count(); ++row) {
    if (verdicts[row] != Confirmed) sent.push_back({rows.sources[row], verdicts[row]});
  }
  std::sort(sent.begin(), sent.end(), [](Verdict a, Verdict b) { return a.number < b.number; });
  std::vector<Index> ends;
  for (const Index end : ranks.joined<Index>({firstNumber + problem.data.count()}))
    ends.push_back(
        std::partition_point(sent.begin(), sent.end(), [&](Verdict one) { return one.number < end; }) -
        sent.begin());
  Flags ofOwnRows(problem.data.points.size(), Confirmed);
  for (const Verdict one : ranks.exchanged(sent, ends))
    ofOwnRows[one.number - firstNumber] = static_cast<char>(one.kind);
  return ofOwnRows;
}

template Flags spikeVerdictsOf(const FitProblem<2>&, const FacetSet<2>&, double, double, const Progress&);
template Flags spikeVerdictsOf(const FitProblem<3>&, const FacetSet<3>&, double, double, const Progress&);

}  // namespace simplex_splines
