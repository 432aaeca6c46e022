#include "Fitting/System/CellErrors.h"

namespace simplex_splines {
namespace {

/// The rows whose residuals are held at a time, which bounds the memory for a large set.
constexpr Index residualsHeld = 1 << 17;
constexpr Index residualGrainSize = 1024;

/// Over the components of one row.
struct RowResidual {
  double meanSquare = 0;
  double largest = 0;
};

template <int Dim, int Order>
void findResiduals(const Observations<Dim>& data, const Spline<Dim>& spline, const Index* cells, Index first,
                   Index count, RowResidual* results) {
  const int components = spline.componentCount();
  std::vector<Jet<Dim, Order>> jets(static_cast<size_t>(count) * components);
  spline.jetsAt(&data.points[first], cells + first, count, jets.data());
  for (Index i = 0; i < count; ++i) {
    results[i] = {};
    for (int c = 0; c < components; ++c) {
      const Affine<Dim> fitted = jets[c * count + i].tangent();
      const double residual =
          data.values(first + i, c) -
          (data.isValue(first + i) ? fitted.offset : fitted.gradient.dot(data.directions[first + i]));
      results[i] = {results[i].meanSquare + residual * residual / components,
                    std::max(results[i].largest, std::abs(residual))};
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
  std::vector<RowResidual> residuals(std::min(data.count(), residualsHeld));
  for (Index first = 0; first < data.count(); first += countOf(residuals)) {
    progress.report(static_cast<double>(first) / data.count());
    const Index count = std::min(countOf(residuals), data.count() - first);
    parallelRanges(count, residualGrainSize, [&](Index begin, Index end) {
      (data.directions.empty() ? findResiduals<Dim, 0> : findResiduals<Dim, 1>)(data, spline, cellOf.data(),
                                                                                first + begin, end - begin,
                                                                                &residuals[begin]);
    });
    for (Index row = first; row < first + count; ++row) {
      const auto [square, largest] = residuals[row - first];
      CellError own;
      if (data.isValue(row)) {
        own.pointCount = 1;
        own.squares = square;
        own.maximum = largest;
      }
      own.rowCount = 1;
      own.weight = data.weights[row];
      own.weightedSquares = data.residualWeightOf(row) * square;
      own.lowestSite = own.highestSite = problem.folds.siteOf[row];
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
