#include "Fitting/NormalEquations.h"

namespace simplex_splines {
namespace {

struct CellSums {
  std::vector<Index> coefficients;
  Eigen::MatrixXd rightSides;
};

template <int Dim>
void addRows(const CellRows& rows, const Observations<Dim>& data, Span<Index> points, Element& element,
             CellSums& sums) {
  const Index size = countOf(rows.coefficients);
  element.matrix.conservativeResizeLike(Eigen::MatrixXd::Zero(size, size));
  sums.rightSides.conservativeResizeLike(Eigen::MatrixXd::Zero(size, data.values.cols()));
  for (Index i = 0; i < points.size(); ++i) {
    const Span<CellRows::Entry> row = rows.row(i);
    for (const CellRows::Entry* a = row.begin(); a != row.end(); ++a) {
      const double weighted = data.weights[points[i]] * a->value;
      for (Eigen::Index c = 0; c < data.values.cols(); ++c)
        sums.rightSides(a->column, c) += weighted * data.values(points[i], c);
      for (const CellRows::Entry* b = a; b != row.end(); ++b)
        element.matrix(b->column, a->column) += weighted * b->value;
    }
  }
}

}  // namespace

template <int Dim>
NormalEquations normalEquations(const BasisRows<Dim>& basis, Index coefficientCount,
                                const Observations<Dim>& data, const Groups<>& pointsIn, KeptRows* kept,
                                const Progress& progress) {
  std::vector<Index> occupied;
  for (Index cell = 0; cell < pointsIn.size(); ++cell) {
    if (!pointsIn[cell].empty()) occupied.push_back(cell);
  }
  std::vector<CellSums> sums(occupied.size());
  if (kept != nullptr) kept->resize(occupied.size());

  const auto makeElement = [&](Index number, Element& element) {
    const Span<Index> points = pointsIn[occupied[number]];
    const Index batch = kept != nullptr ? points.size() : 1024;
    CellRows rows;
    for (Index first = 0; first < points.size(); first += batch) {
      const Span<Index> some{points.begin() + first, points.begin() + std::min(points.size(), first + batch)};
      basis.evaluate(occupied[number], data.points, some, rows);
      addRows(rows, data, some, element, sums[number]);
    }
    element.matrix.triangularView<Eigen::StrictlyUpper>() = element.matrix.transpose();
    element.coefficients = sums[number].coefficients = rows.coefficients;
    if (kept != nullptr) (*kept)[number] = {occupied[number], std::move(rows)};
  };
  NormalEquations equations{assemble(coefficientCount, countOf(occupied), makeElement, progress),
                            Eigen::MatrixXd::Zero(coefficientCount, data.values.cols())};
  for (const CellSums& cell : sums) {
    for (Index i = 0; i < countOf(cell.coefficients); ++i)
      equations.rightSides.row(cell.coefficients[i]) += cell.rightSides.row(i);
  }
  return equations;
}

template NormalEquations normalEquations(const BasisRows<2>&, Index, const Observations<2>&, const Groups<>&,
                                         KeptRows*, const Progress&);
template NormalEquations normalEquations(const BasisRows<3>&, Index, const Observations<3>&, const Groups<>&,
                                         KeptRows*, const Progress&);

}  // namespace simplex_splines
