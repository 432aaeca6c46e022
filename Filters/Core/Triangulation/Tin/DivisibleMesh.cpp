#include "Triangulation/Tin/DivisibleMesh.h"

#include <map>

namespace simplex_splines {
namespace {

/// The space between two parallel planes.
struct SearchSlab {
  Point<3> normal;
  double low = infinity;
  double high = -infinity;

  [[nodiscard]] bool misses(const Corners<3>& corners) const {
    Box<1> range;
    for (const Point<3>& p : corners) range.extend(Point<1>(normal.dot(p)));
    return range.max()[0] < low || range.min()[0] > high;
  }
};

/// Slabs that each hold all places within `reach` of a segment or triangle, and together little else.
template <size_t Count>
std::vector<SearchSlab> slabsAround(const std::array<Point<3>, Count>& shape, double reach) {
  Points<3> normals;
  if constexpr (Count == 2) {
    const Point<3> along = (shape[1] - shape[0]).normalized();
    const Point<3> across = along.unitOrthogonal();
    normals = {across, along.cross(across), along};
  } else {
    normals = {facetNormal<3>(shape).normalized()};
    for (int k = 0; k < 3; ++k)
      normals.push_back(normals[0].cross(shape[(k + 1) % 3] - shape[k]).normalized());
  }
  std::vector<SearchSlab> slabs;
  for (const Point<3>& normal : normals) {
    SearchSlab& slab = slabs.emplace_back(SearchSlab{normal});
    for (const Point<3>& p : shape) {
      slab.low = std::min(slab.low, normal.dot(p) - reach);
      slab.high = std::max(slab.high, normal.dot(p) + reach);
    }
  }
  return slabs;
}

Box<3> widenedBoundsOf(const Corners<3>& corners, double reach) {
  const Box<3> box = boundsOf(corners);
  return {box.min().array() - reach, box.max().array() + reach};
}

}  // namespace

DivisibleMesh::DivisibleMesh(Mesh<3> mesh, double reach)
    : all_(std::move(mesh)), parts_(all_.cells.size()), cellCount_(all_.cellCount()), reach_(reach) {
  std::vector<Box<3>> boxes(all_.cells.size());
  for (Index cell = 0; cell < cellCount_; ++cell) boxes[cell] = widenedBoundsOf(all_.corners(cell), reach);
  originals_ = BoxTree<3>(boxes);
}

Mesh<3> DivisibleMesh::mesh() const {
  Mesh<3> whole{all_.vertices, {}};
  whole.cells.reserve(cellCount_);
  for (Index cell = 0; cell < all_.cellCount(); ++cell) {
    if (parts_[cell].end == 0) whole.cells.push_back(all_.cells[cell]);
  }
  return whole;
}

template <size_t Count>
std::vector<Index> DivisibleMesh::cellsNear(const std::array<Point<3>, Count>& shape) const {
  const Box<3> box = boundsOf(shape);
  std::vector<Index> open;
  const auto note = [&](Index cell) {
    open.push_back(cell);
    return false;
  };
  if constexpr (Count == 2) {
    originals_.anyAlong(shape, note);
  } else {
    originals_.anyNear(box, note);
  }
  const std::vector<SearchSlab> slabs = slabsAround(shape, reach_);
  std::vector<Index> near;
  while (!open.empty()) {
    const Index cell = open.back();
    open.pop_back();
    const Corners<3> corners = all_.corners(cell);
    if (std::any_of(slabs.begin(), slabs.end(),
                    [&](const SearchSlab& slab) { return slab.misses(corners); }) ||
        !widenedBoundsOf(corners, reach_).intersects(box))
      continue;
    if (parts_[cell].end == 0) near.push_back(cell);
    for (Index part = parts_[cell].begin; part < parts_[cell].end; ++part) open.push_back(part);
  }
  return near;
}

template <size_t Count>
void DivisibleMesh::split(std::vector<Index>& cells, const std::function<bool(const Point<3>&)>& isExempt,
                          const PlaceOn<Count>& placeOn) {
  using Target = std::array<Index, Count>;
  const Index firstNew = all_.vertexCount();
  std::map<Target, Index> vertexOn;
  std::vector<Index> open = std::exchange(cells, {});
  while (!open.empty()) {
    const Index cell = open.back();
    open.pop_back();
    const Cell<3> whole = all_.cells[cell];
    Cell<3> exempt = whole;
    for (Index& corner : exempt) corner = corner >= firstNew || isExempt(vertex(corner)) ? corner : noIndex;

    // Two cells divide their common face alike only if they split its edges in the same order. The longest
    // goes first, which gives the better shapes.
    std::pair<double, Target> first{-1, {}};
    Point<3> place = Point<3>::Zero();
    for (const Target& target : partsOfCell<Count>(whole)) {
      if (std::find_first_of(target.begin(), target.end(), exempt.begin(), exempt.end()) != target.end())
        continue;
      const std::optional<Point<3>> found = placeOn(pointsOf(target));
      if (!found) continue;
      if (const std::pair rank(longestEdge(pointsOf(target)), target); rank > first) {
        first = rank;
        place = *found;
      }
    }
    if (first.first < 0) {
      cells.push_back(cell);
      continue;
    }

    const auto [entry, isNew] = vertexOn.emplace(first.second, all_.vertexCount());
    if (isNew) all_.vertices.push_back(place);
    parts_[cell] = {all_.cellCount(), all_.cellCount() + countOf(first.second)};
    for (const Index replaced : first.second) {
      open.push_back(all_.cellCount());
      all_.cells.emplace_back(whole)[positionOf(whole, replaced)] = entry->second;
    }
    parts_.resize(all_.cells.size());
    cellCount_ += countOf(first.second) - 1;
  }
}

template std::vector<Index> DivisibleMesh::cellsNear(const std::array<Point<3>, 2>&) const;
template std::vector<Index> DivisibleMesh::cellsNear(const std::array<Point<3>, 3>&) const;
template void DivisibleMesh::split<2>(std::vector<Index>&, const std::function<bool(const Point<3>&)>&,
                                      const PlaceOn<2>&);
template void DivisibleMesh::split<3>(std::vector<Index>&, const std::function<bool(const Point<3>&)>&,
                                      const PlaceOn<3>&);

}  // namespace simplex_splines
