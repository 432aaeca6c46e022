#include "Intervals/DesignMatrix.h"

namespace simplex_splines {

template <int Dim>
RowMatrix designMatrix(const SplineModel<Dim>& model, const Points<Dim>& points, const Progress& progress) {
  const SplineSpace<Dim>& space = model.space();
  std::vector<Index> cells(points.size());
  parallelEach(countOf(points), [&](Index i) { cells[i] = model.cellAt(points[i]); });
  const auto pointsIn = Groups<>::byKey(space.mesh().cellCount(), cells);
  const auto basis = space.basis(BasisUse::Values, progress.at(0));
  constexpr Index grainSize = 16;
  std::vector<Entries> ranges(pointsIn.size() / grainSize + 1);
  parallelRanges(pointsIn.size(), grainSize, progress, [&](Index begin, Index end) {
    for (Index cell = begin; cell < end; ++cell) {
      CellRows rows;
      RowWriter writer(rows);
      basis->addRows(cell, points, pointsIn[cell], writer);
      for (Index i = 0; i < pointsIn[cell].size(); ++i) {
        for (const auto [column, value] : rows.row(i)) {
          // Smaller values are rounding errors. They may be negative, which the covering programme forbids.
          if (value > 1e-15)
            ranges[begin / grainSize].emplace_back(pointsIn[cell][i], rows.coefficients[column], value);
        }
      }
    }
  });
  Entries entries;
  for (const Entries& range : ranges) entries.insert(entries.end(), range.begin(), range.end());
  return matrixOf(countOf(points), space.coefficientCount(), entries);
}

template RowMatrix designMatrix(const SplineModel<2>&, const Points<2>&, const Progress&);
template RowMatrix designMatrix(const SplineModel<3>&, const Points<3>&, const Progress&);

}  // namespace simplex_splines
