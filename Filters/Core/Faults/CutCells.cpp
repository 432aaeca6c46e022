#include "Faults/CutCells.h"

#include "Support/DisjointSets.h"

namespace simplex_splines {

template <int Dim>
void CutCells<Dim>::findNearbyFaults(const Mesh<Dim>& originals) {
  nearby.resize(originalCount());
  parallelEach(originalCount(), [&](Index cell) {
    if (!witnesses[cell].empty()) nearby[cell] = faults->nearbyIn(originals.corners(cell));
  });
}

template <int Dim>
Index CutCells<Dim>::copyAt(Index original, const Point<Dim>& p) const {
  const Span<Witness<Dim>> own = witnesses[original];
  if (own.empty()) return original;
  constexpr size_t usualCount = 32;
  boost::container::small_vector<std::pair<double, Index>, usualCount> byDistance;
  for (Index i = 0; i < own.size(); ++i) byDistance.emplace_back((own[i].place - p).squaredNorm(), i);
  std::sort(byDistance.begin(), byDistance.end());
  for (const auto& [distance, i] : byDistance) {
    if (!faults->separates({p, own[i].place}, nearby[original])) return own[i].of;
  }
  // The point lies in a hollow of a fault, or in a seal.
  Index fewest = std::numeric_limits<Index>::max();
  Index copy = original;
  for (const auto& [distance, i] : byDistance) {
    const Index sheets = faults->sheetsBetween({p, own[i].place}, nearby[original]);
    if (sheets == 0) return own[i].of;
    if (sheets >= fewest) continue;
    fewest = sheets;
    copy = own[i].of;
  }
  return copy;
}

template <int Dim>
Point<Dim> CutCells<Dim>::placeIn(Index copy, const Point<Dim>& wanted) const {
  Point<Dim> nearest = wanted;
  double least = infinity;
  for (const auto& [place, owner] : witnesses[originalOf(copy)]) {
    if (owner != copy || (place - wanted).squaredNorm() >= least) continue;
    least = (place - wanted).squaredNorm();
    nearest = place;
  }
  return nearest;
}

template <int Dim>
std::vector<Index> CutCells<Dim>::blocks() const {
  std::vector<Index> lowest(isMasked.size());
  DisjointSets joined(countOf(lowest));
  for (const Link& link : links) joined.join(link.side.cell, link.other);
  for (Index copy = 0; copy < countOf(lowest); ++copy) lowest[copy] = joined.find(copy);
  return lowest;
}

template struct CutCells<2>;
template struct CutCells<3>;

}  // namespace simplex_splines
