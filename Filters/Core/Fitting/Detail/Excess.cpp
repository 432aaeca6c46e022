#include "Fitting/Detail/Excess.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// A level aims at this share of the tolerance, because it takes up most of what it is given but not all. Set
/// by judgement.
constexpr double aimedShareOfTolerance = 0.7;
/// So many rows on either side of one with an excess are fitted with it. Set by judgement.
constexpr Index neighboursOnCurve = 16;

}  // namespace

template <int Dim>
std::vector<CellError> cellErrorsOf(const SortedRows<Dim>& rows, Index cellCount, Ranks& ranks) {
  std::vector<CellError> errors(cellCount);
  for (Index row = 0; row < rows.count(); ++row) {
    CellError& error = errors[rows.meshCells[row]];
    ++error.pointCount;
    for (const std::vector<double>& residuals : rows.residuals) {
      error.squares += residuals[row] * residuals[row] / countOf(rows.residuals);
      error.maximum = std::max(error.maximum, std::abs(residuals[row]));
    }
  }
  return ranks.reduced(std::move(errors), std::plus<>());
}

template <int Dim>
SortedRows<Dim> excessOver(double tolerance, ErrorNorm norm, const std::vector<CellError>& errors,
                           const SortedRows<Dim>& rows, const Ladder<Dim>& ladder) {
  const double aim = aimedShareOfTolerance * tolerance;
  const auto excessOf = [&](Index row, double residual) {
    const double error =
        norm == ErrorNorm::Maximum ? std::abs(residual) : errors[rows.meshCells[row]].in(norm);
    return error > tolerance ? residual * (1 - aim / error) : 0;
  };
  Flags isLeftOut(rows.count(), 1);
  for (Index row = 0; row < rows.count(); ++row) {
    const auto exceeds = [&](const std::vector<double>& list) { return excessOf(row, list[row]) != 0; };
    if (std::none_of(rows.residuals.begin(), rows.residuals.end(), exceeds)) continue;
    const Index end = std::min(rows.count(), row + neighboursOnCurve + 1);
    for (Index near = std::max(0, row - neighboursOnCurve); near < end; ++near) {
      if (ladder.coarsestCellOf(rows.keys[near] ^ rows.keys[row]) == 0) isLeftOut[near] = 0;
    }
  }
  const std::vector<Index> kept = rowsNotFlagged(isLeftOut);
  SortedRows<Dim> excess = rows.joined(kept, Ranks::alone());
  excess.stretchStarts = rows.stretchStarts;
  excess.weights.assign(kept.size(), 1);
  for (std::vector<double>& list : excess.residuals) {
    for (size_t i = 0; i < kept.size(); ++i) list[i] = excessOf(kept[i], list[i]);
  }
  return excess;
}

template std::vector<CellError> cellErrorsOf(const SortedRows<2>&, Index, Ranks&);
template std::vector<CellError> cellErrorsOf(const SortedRows<3>&, Index, Ranks&);
template SortedRows<2> excessOver(double, ErrorNorm, const std::vector<CellError>&, const SortedRows<2>&,
                                  const Ladder<2>&);
template SortedRows<3> excessOver(double, ErrorNorm, const std::vector<CellError>&, const SortedRows<3>&,
                                  const Ladder<3>&);

}  // namespace simplex_splines
