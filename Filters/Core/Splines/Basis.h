#pragma once

// The interface through which a fit evaluates the basis functions of a spline space, and the rows of the
// design matrix that result. The design matrix has a row for each data point, with the value of each basis
// function there.

#include <utility>
#include "Geometry/Mesh.h"
#include "Splines/KnotSplines.h"

namespace simplex_splines {

/// The rows of the design matrix for the points of one cell, in compressed sparse row form. Only a few
/// coefficients occur in a cell, so the columns are numbered among those.
struct CellRows {
  struct Entry {
    int column;
    double value;
  };

  [[nodiscard]] Span<Entry> row(Index i) const {
    return {entries.data() + starts[i], entries.data() + starts[i + 1]};
  }

  std::vector<Index> coefficients;  ///< for each column, the number of its coefficient in the space
  std::vector<Entry> entries;
  std::vector<size_t> starts{0};  ///< where each row begins in `entries`, and where the last one ends
};

/// Builds CellRows one row at a time. Several terms may contribute to the same coefficient, so `add` sums
/// them, and `finishRow` appends the non-zero sums as a row.
class RowWriter {
 public:
  explicit RowWriter(CellRows& rows) : rows_(rows), sums_(rows.coefficients.size()) {}

  /// The column of a coefficient. One that has not occurred yet gets the next free column.
  int columnOf(Index coefficient) {
    const int column = positionOf(rows_.coefficients, coefficient);
    if (column == countOf(rows_.coefficients)) {
      rows_.coefficients.push_back(coefficient);
      sums_.push_back(0);
    }
    return column;
  }

  void add(int column, double value) { sums_[column] += value; }

  void finishRow() {
    for (int column = 0; column < countOf(sums_); ++column) {
      if (sums_[column] != 0) rows_.entries.push_back({column, std::exchange(sums_[column], 0)});
    }
    rows_.starts.push_back(rows_.entries.size());
  }

 private:
  CellRows& rows_;
  std::vector<double> sums_;
};

/// The jet of the basis function that belongs to a coefficient, or one term of that jet.
template <int Dim, int Order>
struct BasisJet {
  Index coefficient;
  Jet<Dim, Order> jet;
};

/// What a Basis must support. `Values` allows only addRows, and can be cheaper to prepare. `Everything` also
/// allows slopesAt and splinesOver.
enum class BasisUse { Values, Everything };

template <int Dim>
class Basis {
 public:
  Basis() = default;
  Basis(const Basis&) = delete;
  Basis& operator=(const Basis&) = delete;
  virtual ~Basis() = default;

  /// Appends a row for each of the points whose numbers are in `chosen`. They must lie in the cell, and
  /// `writer` must hold rows of this cell only.
  virtual void addRows(Index cell, const Points<Dim>& points, Span<Index> chosen,
                       RowWriter& writer) const = 0;

  /// Lists the basis functions at u, which lies in the cell, with their gradients. If a coefficient is listed
  /// more than once, its function is the sum of those entries.
  virtual void slopesAt(Index cell, const Point<Dim>& u, std::vector<BasisJet<Dim, 1>>& jets) const = 0;

  /// The simplex splines whose knot planes cut the cell into polynomial pieces.
  [[nodiscard]] virtual std::vector<const KnotSplines<Dim>*> splinesOver(Index cell) const = 0;
};

/// Implements Basis::addRows for any `form` that lists the basis functions with `basisAt(cell, u, jets)`.
template <int Dim, class Form>
void addRowsOf(const Form& form, Index cell, const Points<Dim>& points, Span<Index> chosen,
               RowWriter& writer) {
  std::vector<BasisJet<Dim, 0>> basis;
  for (const Index point : chosen) {
    form.basisAt(cell, points[point], basis);
    for (const auto& function : basis)
      writer.add(writer.columnOf(function.coefficient), function.jet.value());
    writer.finishRow();
  }
}

/// Implements JetSource::jetsAt for such a `form`, as the sum of its basis functions times their
/// coefficients.
template <int Dim, int Order, class Form>
void sumBasisOf(const Form& form, const Eigen::MatrixXd& coefficients, const Point<Dim>* points,
                const Index* cells, Index count, Jet<Dim, Order>* jets) {
  std::vector<BasisJet<Dim, Order>> basis;
  for (Index i = 0; i < count; ++i) {
    if (cells[i] == noIndex) continue;
    form.basisAt(cells[i], points[i], basis);
    for (Eigen::Index component = 0; component < coefficients.cols(); ++component) {
      // A large offset common to all coefficients would cause cancellation in the derivatives. The basis sums
      // to 1, so one coefficient can be subtracted from all and added back to the value alone.
      const double base = basis.empty() ? notANumber : coefficients(basis[0].coefficient, component);
      Jet<Dim, Order> sum;
      for (const auto& function : basis)
        sum.addScaled(function.jet, coefficients(function.coefficient, component) - base);
      sum.entries[0] += base;
      jets[component * count + i] = sum;
    }
  }
}

}  // namespace simplex_splines
