#pragma once

#include <utility>
#include "Geometry/Mesh.h"
#include "Splines/KnotSplines.h"

namespace simplex_splines {

/// Rows of the design matrix for points of one cell. Columns are numbered among the coefficients that occur.
struct CellRows {
  struct Entry {
    int column;
    double value;
  };

  [[nodiscard]] Span<Entry> row(Index i) const {
    return {entries.data() + starts[i], entries.data() + starts[i + 1]};
  }

  std::vector<Index> coefficients;
  std::vector<Entry> entries;
  std::vector<size_t> starts{0};
};

/// Sums the contributions to one row after another, and appends it.
class RowWriter {
 public:
  explicit RowWriter(CellRows& rows) : rows_(rows), sums_(rows.coefficients.size()) {}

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

template <int Dim, int Order>
struct BasisJet {
  Index coefficient;
  Jet<Dim, Order> jet;
};

/// What a basis is prepared for. Values alone are cheaper.
enum class BasisUse { Values, Everything };

/// The basis functions of a space, prepared for assembly.
template <int Dim>
class Basis {
 public:
  Basis() = default;
  Basis(const Basis&) = delete;
  Basis& operator=(const Basis&) = delete;
  virtual ~Basis() = default;

  /// Appends a row for each of the chosen points, which lie in the cell.
  virtual void addRows(Index cell, const Points<Dim>& points, Span<Index> chosen,
                       RowWriter& writer) const = 0;

  /// The functions at u with their gradients. A coefficient may be listed more than once.
  virtual void slopesAt(Index cell, const Point<Dim>& u, std::vector<BasisJet<Dim, 1>>& jets) const = 0;

  /// The simplex splines whose knot planes cut the cell into polynomial pieces.
  [[nodiscard]] virtual std::vector<const KnotSplines<Dim>*> splinesOver(Index cell) const = 0;
};

// These serve any form of the basis that has `basisAt(cell, u, jets)`.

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

template <int Dim, int Order, class Form>
void sumBasisOf(const Form& form, const Eigen::MatrixXd& coefficients, const Point<Dim>* points,
                const Index* cells, Index count, Jet<Dim, Order>* jets) {
  std::vector<BasisJet<Dim, Order>> basis;
  for (Index i = 0; i < count; ++i) {
    if (cells[i] == noIndex) continue;
    form.basisAt(cells[i], points[i], basis);
    for (Eigen::Index component = 0; component < coefficients.cols(); ++component) {
      // Differences keep a large common offset out of the derivatives.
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
