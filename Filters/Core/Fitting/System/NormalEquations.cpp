#include "Fitting/System/NormalEquations.h"

namespace simplex_splines {
namespace {

/// The rows of a crowded cell are evaluated and summed in batches that fit in the cache.
constexpr Index rowsInBatch = 1024;

struct CellRightSides {
  std::vector<Index> coefficients;
  Eigen::MatrixXd sums;
};

/// Evaluates the basis for the chosen rows of a cell. Consecutive values go together, which is faster.
template <int Dim>
void appendRows(const Basis<Dim>& basis, Index cell, const Observations<Dim>& data, Span<Index> chosen,
                CellRows& rows) {
  RowWriter writer(rows);
  std::vector<BasisJet<Dim, 1>> jets;
  for (const Index* next = chosen.begin(); next != chosen.end();) {
    const Index* slope = std::find_if(next, chosen.end(), [&](Index row) { return !data.isValue(row); });
    basis.addRows(cell, data.points, {next, slope}, writer);
    for (next = slope; next != chosen.end() && !data.isValue(*next); ++next) {
      basis.slopesAt(cell, data.points[*next], jets);
      for (const auto& [coefficient, jet] : jets)
        writer.add(writer.columnOf(coefficient), jet.tangent().gradient.dot(data.directions[*next]));
      writer.finishRow();
    }
  }
}

/// Adds the rows to the lower triangle of the cell's element and to its right sides.
template <int Dim>
void addProducts(const CellRows& rows, const Observations<Dim>& data, Span<Index> chosen,
                 double addedVariance, Element& element, CellRightSides& right) {
  const Index size = countOf(rows.coefficients);
  element.matrix.conservativeResizeLike(Eigen::MatrixXd::Zero(size, size));
  right.sums.conservativeResizeLike(Eigen::MatrixXd::Zero(size, data.values.cols()));
  for (Index i = 0; i < chosen.size(); ++i) {
    const Span<CellRows::Entry> row = rows.row(i);
    const double weight = data.residualWeightOf(chosen[i]) / (1 + data.weights[chosen[i]] * addedVariance);
    for (const CellRows::Entry* a = row.begin(); a != row.end(); ++a) {
      const double weighted = weight * a->value;
      for (Eigen::Index c = 0; c < data.values.cols(); ++c)
        right.sums(a->column, c) += weighted * data.values(chosen[i], c);
      for (const CellRows::Entry* b = a; b != row.end(); ++b)
        element.matrix(b->column, a->column) += weighted * b->value;
    }
  }
}

}  // namespace

void NormalEquations::sumOver(Ranks& ranks) {
  if (ranks.count() == 1) return;
  using Entry = Eigen::Triplet<double, Index>;
  const auto entriesOf = [](const SparseMatrix& sparse) {
    std::vector<Entry> entries;
    for (Index column = 0; column < sparse.cols(); ++column) {
      for (SparseMatrix::InnerIterator entry(sparse, column); entry; ++entry)
        entries.emplace_back(entry.index(), column, entry.value());
    }
    return entries;
  };
  const std::vector<Entry> all =
      ranks.merged(entriesOf(matrix), [&](std::vector<Entry>& earlier, const std::vector<Entry>& later) {
        earlier.insert(earlier.end(), later.begin(), later.end());
        matrix.setFromTriplets(earlier.begin(), earlier.end());
        earlier = entriesOf(matrix);
      });
  matrix.setFromTriplets(all.begin(), all.end());
  const std::vector<double> sums = ranks.reduced(
      std::vector<double>(rightSides.data(), rightSides.data() + rightSides.size()), std::plus<>());
  std::copy(sums.begin(), sums.end(), rightSides.data());
}

template <int Dim>
NormalEquations normalEquations(const Basis<Dim>& basis, Index coefficientCount,
                                const Observations<Dim>& data, const Groups<>& rowsIn,
                                const std::vector<double>& addedVariances, KeptRows* kept,
                                const Progress& progress) {
  std::vector<Index> occupied;
  for (Index cell = 0; cell < rowsIn.size(); ++cell) {
    if (!rowsIn[cell].empty()) occupied.push_back(cell);
  }
  std::vector<CellRightSides> right(occupied.size());
  if (kept != nullptr) kept->resize(occupied.size());

  const auto makeElement = [&](Index number, Element& element) {
    const Index cell = occupied[number];
    const Span<Index> chosen = rowsIn[cell];
    const Index batch = kept != nullptr ? chosen.size() : rowsInBatch;
    thread_local CellRows rows;
    rows.coefficients.clear();
    for (Index first = 0; first < chosen.size(); first += batch) {
      const Span<Index> some{chosen.begin() + first, chosen.begin() + std::min(chosen.size(), first + batch)};
      for (const Index row : some) {
        __builtin_prefetch(&data.points[row]);
        __builtin_prefetch(&data.weights[row]);
        __builtin_prefetch(&data.values(row, 0));
      }
      rows.entries.clear();
      rows.starts.resize(1);
      appendRows(basis, cell, data, some, rows);
      addProducts(rows, data, some, addedVariances[cell], element, right[number]);
    }
    element.mirrorLowerTriangle();
    element.coefficients = right[number].coefficients = rows.coefficients;
    if (kept != nullptr) (*kept)[number] = {cell, rows};
  };
  NormalEquations equations{assemble(coefficientCount, countOf(occupied), makeElement, progress),
                            Eigen::MatrixXd::Zero(coefficientCount, data.values.cols())};
  for (const CellRightSides& cell : right) {
    for (Index i = 0; i < countOf(cell.coefficients); ++i)
      equations.rightSides.row(cell.coefficients[i]) += cell.sums.row(i);
  }
  return equations;
}

template NormalEquations normalEquations(const Basis<2>&, Index, const Observations<2>&, const Groups<>&,
                                         const std::vector<double>&, KeptRows*, const Progress&);
template NormalEquations normalEquations(const Basis<3>&, Index, const Observations<3>&, const Groups<>&,
                                         const std::vector<double>&, KeptRows*, const Progress&);

}  // namespace simplex_splines
