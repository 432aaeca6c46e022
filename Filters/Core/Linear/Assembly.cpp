#include "Linear/Assembly.h"

#include <algorithm>

#include "Support/Groups.h"

namespace simplex_splines {
namespace {

struct ElementColumn {
  Index element;
  Index column;
};

struct ColumnRange {
  std::vector<Index> rows;
  std::vector<double> values;
};

/// Each thread gathers whole columns, so none needs a lock.
SparseMatrix sumOf(Index size, const std::vector<Element>& elements) {
  const Groups<ElementColumn> sources(size, [&](const auto& add) {
    for (Index e = 0; e < countOf(elements); ++e) {
      for (Index j = 0; j < countOf(elements[e].coefficients); ++j) add(elements[e].coefficients[j], {e, j});
    }
  });
  // Each range needs work arrays as long as a column, so there are only a few.
  constexpr Index rangeCount = 16;
  const Index grainSize = size / rangeCount + 1;
  std::vector<ColumnRange> ranges(rangeCount);
  SparseMatrix sum(size, size);
  Index* starts = sum.outerIndexPtr();
  parallelRanges(size, grainSize, [&](Index begin, Index end) {
    ColumnRange& range = ranges[begin / grainSize];
    std::vector<double> totals(size);
    std::vector<Index> lastColumn(size, noIndex);
    for (Index column = begin; column < end; ++column) {
      const Index first = countOf(range.rows);
      for (const auto [e, j] : sources[column]) {
        for (Index i = 0; i < countOf(elements[e].coefficients); ++i) {
          const Index row = elements[e].coefficients[i];
          if (row < column || elements[e].matrix(i, j) == 0) continue;
          if (std::exchange(lastColumn[row], column) != column) range.rows.push_back(row);
          totals[row] += elements[e].matrix(i, j);
        }
      }
      std::sort(range.rows.begin() + first, range.rows.end());
      for (Index k = first; k < countOf(range.rows); ++k)
        range.values.push_back(std::exchange(totals[range.rows[k]], 0));
      starts[column + 1] = countOf(range.rows) - first;
    }
  });
  std::partial_sum(starts, starts + size + 1, starts);
  sum.resizeNonZeros(starts[size]);
  Index filled = 0;
  for (const ColumnRange& range : ranges) {
    std::copy(range.rows.begin(), range.rows.end(), sum.innerIndexPtr() + filled);
    std::copy(range.values.begin(), range.values.end(), sum.valuePtr() + filled);
    filled += countOf(range.rows);
  }
  return sum;
}

}  // namespace

SparseMatrix assemble(Index size, Index count, const std::function<void(Index, Element&)>& make,
                      const Progress& progress) {
  // Elements are summed whenever they hold this many numbers, 64 MB. They are made in batches that grow while
  // the elements are small, so that no batch goes far beyond that.
  constexpr Eigen::Index numbersHeld = 8'000'000;
  constexpr Eigen::Index numbersOfSmallBatch = numbersHeld / 16;
  constexpr Index smallestBatch = 64;
  constexpr Index largestBatch = 2048;
  constexpr Index tasksInBatch = 32;
  SparseMatrix total(size, size);
  std::vector<Element> elements;
  Eigen::Index held = 0;
  Index batch = smallestBatch;
  for (Index begin = 0; begin < count;) {
    progress.report(static_cast<double>(begin) / count);
    const Index length = std::min(batch, count - begin);
    const size_t first = elements.size();
    elements.resize(first + length);
    parallelEach(
        length, [&](Index i) { make(begin + i, elements[first + i]); }, length / tasksInBatch + 1);
    Eigen::Index made = 0;
    for (size_t e = first; e < elements.size(); ++e) made += elements[e].matrix.size();
    batch = made < numbersOfSmallBatch ? std::min(2 * batch, largestBatch) : smallestBatch;
    begin += length;
    held += made;
    if (held < numbersHeld && begin < count) continue;
    total = total.nonZeros() == 0 ? sumOf(size, elements) : SparseMatrix(total + sumOf(size, elements));
    elements.clear();
    held = 0;
  }
  return total;
}

}  // namespace simplex_splines
