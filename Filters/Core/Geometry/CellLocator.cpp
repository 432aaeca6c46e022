#include "Geometry/CellLocator.h"

#include "Geometry/MultiIndex.h"

namespace simplex_splines {
namespace {

constexpr double bucketsPerCell(int dimension) { return dimension == 2 ? 4 : 1; }
/// A bucket with more small cells than this gets a finer grid.
constexpr Index crowd(int dimension) { return dimension == 2 ? 6 : 32; }
constexpr int deepestGrid = 12;

/// A conservative test of whether a cell meets a box. It fails only if the box lies wholly outside one facet.
template <int Dim>
bool mayMeet(const SimplexForms<Dim>& distances, const Box<Dim>& box, double tolerance) {
  const Point<Dim> centre = box.center();
  const Point<Dim> half = box.sizes() / 2;
  return std::all_of(distances.begin(), distances.end(), [&](const Affine<Dim>& distance) {
    return distance(centre) + distance.gradient.cwiseAbs().dot(half) >= -2 * tolerance;
  });
}

}  // namespace

template <int Dim>
inline auto CellLocator<Dim>::Grid::indexOf(const Point<Dim>& p) const -> GridIndex {
  GridIndex index;
  for (int axis = 0; axis < Dim; ++axis) {
    const double position = (p[axis] - origin[axis]) * inverseStep[axis];
    index[axis] = static_cast<int>(std::min<double>(std::max(position, 0.0), last[axis]));
  }
  return index;
}

template <int Dim>
inline Index CellLocator<Dim>::Grid::offsetOf(const GridIndex& index) const {
  Index offset = 0;
  for (int axis = Dim - 1; axis >= 0; --axis) offset = offset * (last[axis] + 1) + index[axis];
  return offset;
}

template <int Dim>
Box<Dim> CellLocator<Dim>::Grid::boxOf(const GridIndex& index) const {
  const Point<Dim> step = inverseStep.cwiseInverse();
  Point<Dim> low = origin;
  for (int axis = 0; axis < Dim; ++axis) low[axis] += index[axis] * step[axis];
  return {low, low + step};
}

template <int Dim>
CellLocator<Dim>::CellLocator(const Mesh<Dim>& mesh, double tolerance, Index cellCount)
    : tolerance_(tolerance), distances_(cellCount == noIndex ? mesh.cellCount() : cellCount) {
  std::vector<Box<Dim>> cellBoxes(distances_.size());
  std::vector<Index> cells;
  for (Index cell = 0; cell < countOf(distances_); ++cell) {
    const Corners<Dim> corners = mesh.corners(cell);
    // A flat cell is skipped, because rounding decides the planes of its facets. Its points are still found,
    // as they lie within the tolerance of a neighbour.
    if (smallestHeight<Dim>(corners) <= 1e-14 * longestEdge(corners)) continue;
    distances_[cell] = distanceForms<Dim>(corners, Point<Dim>::Zero());
    cellBoxes[cell] = boundsOf(corners);
    cellBoxes[cell].min().array() -= tolerance;
    cellBoxes[cell].max().array() += tolerance;
    bounds_.extend(cellBoxes[cell]);
    cells.push_back(cell);
  }
  if (!cells.empty()) addGrid(bounds_, {cells.data(), cells.data() + cells.size()}, cellBoxes, 0);
}

template <int Dim>
auto CellLocator<Dim>::chooseGrid(const Box<Dim>& box, Span<Index> cells,
                                  const std::vector<Box<Dim>>& cellBoxes) const -> Grid {
  const double wanted = bucketsPerCell(Dim) * cells.size();
  // Long thin cells each cross many buckets, and a flat box gets far more buckets than wanted. Either could
  // make the work quadratic, so the buckets grow until both counts are bounded.
  double step = std::pow(box.volume() / wanted, 1.0 / Dim);
  for (;; step *= 1.5) {
    const Point<Dim> counts = (box.sizes() / step).array().ceil().max(1);
    if (counts.prod() > 8 * wanted) continue;
    Grid grid{box.min(), counts.cwiseQuotient(box.sizes()), {}, countOf(buckets_)};
    for (int axis = 0; axis < Dim; ++axis) grid.last[axis] = static_cast<int>(counts[axis]) - 1;
    double visits = 0;
    for (const Index cell : cells) {
      visits += (cellBoxes[cell].intersection(box).sizes().cwiseProduct(grid.inverseStep).array() + 1).prod();
    }
    if (visits <= 100.0 * cells.size() + 1e5) return grid;
  }
}

template <int Dim>
Index CellLocator<Dim>::addGrid(const Box<Dim>& box, Span<Index> cells,
                                const std::vector<Box<Dim>>& cellBoxes, int depth) {
  const Grid grid = chooseGrid(box, cells, cellBoxes);
  const Index number = countOf(grids_);
  const Index bucketCount = grid.offsetOf(grid.last) + 1;
  grids_.push_back(grid);
  buckets_.resize(buckets_.size() + bucketCount);

  std::vector<std::array<Index, 2>> meetings;
  for (const Index cell : cells) {
    const Box<Dim>& cellBox = cellBoxes[cell];
    forEachGridIndex(grid.indexOf(cellBox.min()), grid.indexOf(cellBox.max()), [&](const GridIndex& index) {
      if (mayMeet<Dim>(distances_[cell], grid.boxOf(index), tolerance_)) {
        meetings.push_back({grid.offsetOf(index), cell});
      }
    });
  }
  const Groups<> members(bucketCount, [&](const auto& add) {
    for (const auto& [offset, cell] : meetings) add(offset, cell);
  });

  forEachGridIndex(GridIndex{}, grid.last, [&](const GridIndex& index) {
    const Index offset = grid.offsetOf(index);
    const Span<Index> inBucket = members[offset];
    const Box<Dim> bucketBox = grid.boxOf(index);
    // Only cells smaller than the bucket count towards dividing it. Large cells that meet in a vertex would
    // share a bucket however fine the grid is.
    const auto isSmall = [&](Index cell) {
      return cellBoxes[cell].sizes().maxCoeff() < bucketBox.sizes().maxCoeff();
    };
    const bool divide = depth < deepestGrid && inBucket.size() > crowd(Dim) && bucketCount > 1 &&
                        bucketBox.sizes().minCoeff() > 16 * tolerance_ &&
                        std::count_if(inBucket.begin(), inBucket.end(), isSmall) > crowd(Dim);
    const Bucket bucket = divide ? Bucket{addGrid(bucketBox, inBucket, cellBoxes, depth + 1), noIndex}
                                 : addCandidates(bucketBox.center(), inBucket);
    buckets_[grid.firstBucket + offset] = bucket;
  });
  return number;
}

/// Stores the cells of a bucket. The one that holds the bucket's centre most deeply goes first, because it is
/// the most likely to contain a point of the bucket.
template <int Dim>
auto CellLocator<Dim>::addCandidates(const Point<Dim>& centre, Span<Index> cells) -> Bucket {
  if (cells.empty()) return {};
  const Index first = countOf(candidates_);
  candidates_.insert(candidates_.end(), cells.begin(), cells.end());
  const auto likeliest =
      std::max_element(candidates_.begin() + first, candidates_.end(), [&](Index a, Index b) {
        return leastOf<Dim>(distances_[a], centre) < leastOf<Dim>(distances_[b], centre);
      });
  std::swap(candidates_[first], *likeliest);
  return {first, cells.size()};
}

template <int Dim>
inline auto CellLocator<Dim>::bucketOf(const Point<Dim>& p) const -> Bucket {
  if (!bounds_.contains(p)) return {};
  Bucket bucket{0, noIndex};
  while (bucket.count == noIndex) {
    const Grid& grid = grids_[bucket.first];
    bucket = buckets_[grid.firstBucket + grid.offsetOf(grid.indexOf(p))];
  }
  return bucket;
}

/// The first candidate that contains p, or else the one that p is least far outside of, within the tolerance.
template <int Dim>
inline Index CellLocator<Dim>::search(Bucket bucket, const Point<Dim>& p) const {
  Index best = noIndex;
  double bestDepth = -tolerance_;
  for (Index i = 0; i < bucket.count; ++i) {
    const Index cell = candidates_[bucket.first + i];
    const double depth = leastOf<Dim>(distances_[cell], p);
    if (depth >= 0) return cell;
    if (depth >= bestDepth) {
      best = cell;
      bestDepth = depth;
    }
  }
  return best;
}

template <int Dim>
void CellLocator<Dim>::locate(const Point<Dim>* points, Index count, Index* cells) const {
  // Each round tests one candidate for every point that is not yet located. A hit or a miss is turned into
  // arithmetic instead of a branch, because the processor could not predict it.
  constexpr Index batch = 256;
  std::array<Bucket, batch> buckets;
  std::array<Index, batch> open{};
  for (Index start = 0; start < count; start += batch) {
    const Point<Dim>* p = points + start;
    Index* found = cells + start;
    const Index size = std::min(batch, count - start);
    Index openCount = 0;
    for (Index i = 0; i < size; ++i) {
      buckets[i] = bucketOf(p[i]);
      found[i] = noIndex;
      open[openCount] = i;
      openCount += static_cast<Index>(buckets[i].count > 0);
    }
    for (Index round = 0; openCount > 0; ++round) {
      for (Index k = 0; k < openCount; ++k) {
        found[open[k]] = candidates_[buckets[open[k]].first + round];
        __builtin_prefetch(&distances_[found[open[k]]].front());
        __builtin_prefetch(&distances_[found[open[k]]].back().offset);
      }
      Index stillOpen = 0;
      for (Index k = 0; k < openCount; ++k) {
        const Index i = open[k];
        const auto missed = static_cast<Index>(leastOf<Dim>(distances_[found[i]], p[i]) < 0);
        const Index exhausted = missed & static_cast<Index>(round + 1 == buckets[i].count);
        if (exhausted != 0) found[i] = search(buckets[i], p[i]);
        open[stillOpen] = i;
        stillOpen += missed - exhausted;
      }
      openCount = stillOpen;
    }
  }
}

template class CellLocator<2>;
template class CellLocator<3>;

}  // namespace simplex_splines
