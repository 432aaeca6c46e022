#include "Fitting/CellErrors.h"

namespace simplex_splines {
namespace {

/// The mean square and the largest magnitude of each row's residuals.
template <int Dim, int Order>
void findResiduals(const Observations<Dim>& data, const Spline<Dim>& spline, const Index* cells, Index first,
                   Index count, std::array<double, 2>* results) {
  const int components = spline.componentCount();
  std::vector<Jet<Dim, Order>> jets(static_cast<size_t>(count) * components);
  spline.jetsAt(&data.points[first], cells + first, count, jets.data());
  for (Index i = 0; i < count; ++i) {
    results[i] = {};
    for (int c = 0; c < components; ++c) {
      const double residual = data.values(first + i, c) -
                              jets[c * count + i].entries[Order == 0 ? 0 : 1 + data.axisOf(first + i)];
      results[i] = {results[i][0] + residual * residual / components,
                    std::max(results[i][1], std::abs(residual))};
    }
  }
}

}  // namespace

template <int Dim>
std::vector<CellError> cellErrorsOf(const FitProblem<Dim>& problem, const Spline<Dim>& spline,
                                    const std::vector<Index>& cellOf, Index cellCount,
                                    const Progress& progress) {
  const Observations<Dim>& data = problem.data;
  std::vector<CellError> errors(cellCount);
  std::vector<std::array<double, 2>> residuals(std::min(data.count(), 1 << 17));
  for (Index first = 0; first < data.count(); first += countOf(residuals)) {
    progress.report(static_cast<double>(first) / data.count());
    const Index count = std::min(countOf(residuals), data.count() - first);
    parallelRanges(count, 1024, [&](Index begin, Index end) {
      (data.axes.empty() ? findResiduals<Dim, 0> : findResiduals<Dim, 1>)(data, spline, cellOf.data(),
                                                                          first + begin, end - begin,
                                                                          &residuals[begin]);
    });
    for (Index row = first; row < first + count; ++row) {
      const auto [square, largest] = residuals[row - first];
      const std::uint32_t site = problem.folds.siteOf[row];
      CellError own{1, square, largest, 1, data.weights[row], data.strengthOf(row) * square, site, site};
      if (!data.isValue(row)) own.squares = own.maximum = own.pointCount = 0;
      errors[cellOf[row]] = errors[cellOf[row]] + own;
    }
  }
  return problem.ranks->reduced(std::move(errors), std::plus<>());
}

template std::vector<CellError> cellErrorsOf(const FitProblem<2>&, const Spline<2>&,
                                             const std::vector<Index>&, Index, const Progress&);
template std::vector<CellError> cellErrorsOf(const FitProblem<3>&, const Spline<3>&,
                                             const std::vector<Index>&, Index, const Progress&);

}  // namespace simplex_splines
