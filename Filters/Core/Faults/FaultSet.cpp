#include "Faults/FaultSet.h"

#include <map>
#include "Support/DisjointSets.h"

namespace simplex_splines {
namespace {

template <int Dim>
double distanceBetween(const std::array<Point<Dim>, 2>& path, const std::array<Point<Dim>, 2>& axis) {
  // Of the path's points, take the one nearest to the axis's line. Going from there to the axis and back
  // finds the nearest pair, also where one of them is an end.
  const Point<Dim> along = (axis[1] - axis[0]).normalized();
  const auto across = [&](const Point<Dim>& v) -> Point<Dim> { return v - v.dot(along) * along; };
  const Point<Dim> step = across(path[1] - path[0]);
  const double share =
      step.isZero(0) ? 0 : std::clamp(across(axis[0] - path[0]).dot(step) / step.squaredNorm(), 0.0, 1.0);
  const Point<Dim> onAxis = nearestOnFacet(axis, Point<Dim>(path[0] + share * (path[1] - path[0])));
  return (nearestOnFacet(path, onAxis) - onAxis).norm();
}

template <int Dim>
std::vector<FacetCorners<Dim>> cornersOfFacets(const FaultMesh<Dim>& mesh) {
  std::vector<FacetCorners<Dim>> facets(mesh.facets.size());
  for (size_t i = 0; i < facets.size(); ++i) {
    for (int k = 0; k < Dim; ++k) facets[i][k] = mesh.vertices[mesh.facets[i][k]];
  }
  return facets;
}

}  // namespace

template <int Dim>
std::vector<std::vector<CellSide>> ridgesOf(const std::vector<Facet<Dim>>& facets) {
  std::map<std::array<Index, Dim - 1>, std::vector<CellSide>> byVertices;
  for (Index facet = 0; facet < countOf(facets); ++facet) {
    for (int corner = 0; corner < Dim; ++corner)
      byVertices[sorted(without(facets[facet], corner))].push_back({facet, corner});
  }
  std::vector<std::vector<CellSide>> ridges;
  ridges.reserve(byVertices.size());
  for (auto& [vertices, sides] : byVertices) ridges.push_back(std::move(sides));
  return ridges;
}

template <int Dim>
FaultSet<Dim>::FaultSet(FaultMesh<Dim> mesh, std::vector<Seal<Dim>> seals, std::vector<FaultTip<Dim>> tips)
    : mesh_(std::move(mesh)),
      facets_(cornersOfFacets(mesh_)),
      seals_(std::move(seals)),
      tips_(std::move(tips)) {
  DisjointSets sheets(countOf(mesh_.facets));
  for (const std::vector<CellSide>& ridge : ridgesOf<Dim>(mesh_.facets)) {
    if (ridge.size() == 2) sheets.join(ridge[0].cell, ridge[1].cell);
  }
  for (Index facet = 0; facet < countOf(mesh_.facets); ++facet) sheetOf_.push_back(sheets.find(facet));

  std::vector<Box<Dim>> boxes;
  boxes.reserve(std::max(seals_.size(), tips_.size()));
  for (const Seal<Dim>& seal : seals_) boxes.push_back(grown(boundsOf(seal.axis), seal.radius));
  sealTree_ = BoxTree<Dim>(boxes);
  boxes.clear();
  for (const FaultTip<Dim>& tip : tips_) boxes.push_back(boundsOf(tip.ends));
  tipTree_ = BoxTree<Dim>(boxes);
}

template <int Dim>
bool FaultSet<Dim>::separates(const Path& path, const Nearby& nearby) const {
  return anyFacetAlong(path, nearby, [&](Index i) { return facets_.crossingOf(i, path).has_value(); }) ||
         (nearby.hasSeals && sealTree_.anyAlong(path, [&](Index i) {
           return distanceBetween(path, seals_[i].axis) < seals_[i].radius;
         }));
}

template <int Dim>
Index FaultSet<Dim>::sheetsBetween(const Path& path, const Nearby& nearby) const {
  constexpr size_t usualCount = 8;
  boost::container::small_vector<Index, usualCount> odd;
  anyFacetAlong(path, nearby, [&](Index i) {
    if (!facets_.crossingOf(i, path)) return false;
    const auto earlier = std::find(odd.begin(), odd.end(), sheetOf_[i]);
    if (earlier == odd.end()) {
      odd.push_back(sheetOf_[i]);
    } else {
      odd.erase(earlier);
    }
    return false;
  });
  return countOf(odd);
}

template <int Dim>
bool FaultSet<Dim>::isClear(const Point<Dim>& p, double clearance) const {
  return !facets_.passesWithin(p, clearance) && !sealTree_.anyNear(Box<Dim>(p), [&](Index i) {
    return (nearestOnFacet(seals_[i].axis, p) - p).norm() <= seals_[i].radius;
  });
}

template <int Dim>
Point<Dim> FaultSet<Dim>::nearestPoint(const Point<Dim>& p) const {
  return nearestAmong(facets_.tree(), p, [&](Index i) { return facets_.facets()[i]; });
}

template <int Dim>
template <class Test>
bool FaultSet<Dim>::anyPartIn(const Corners<Dim>& simplex, double margin, const Test& test) const {
  const SimplexForms<Dim> sides = distanceForms<Dim>(simplex, Point<Dim>::Zero());
  const Box<Dim> box = grown(boundsOf(simplex), std::max(margin, 0.0));
  return facets_.tree().anyNear(box, [&](Index i) {
    const FacetCorners<Dim>& corners = facets_.facets()[i];
    if (!box.intersects(boundsOf(corners))) return false;
    Part part{i, {corners.begin(), corners.end()}};
    for (int k = 0; k <= Dim && !part.corners.empty(); ++k) clip(part.corners, sides[k], -margin);
    return !part.corners.empty() && test(part);
  });
}

template <int Dim>
bool FaultSet<Dim>::meets(const Corners<Dim>& simplex, double margin) const {
  return anyPartIn(simplex, margin, [](const Part&) { return true; }) || maySealMeet(simplex);
}

template <int Dim>
auto FaultSet<Dim>::nearbyIn(const Corners<Dim>& simplex) const -> Nearby {
  // A search takes about as long as trying so many.
  constexpr size_t mostTriedInTurn = 256;
  // Rounding may put a point of the simplex this far outside it.
  constexpr double margin = 1e-7;
  Nearby nearby{{}, maySealMeet(simplex)};
  const bool areMany = anyPartIn(simplex, margin, [&](const Part& part) {
    nearby.facets.push_back(part.facet);
    return nearby.facets.size() > mostTriedInTurn;
  });
  if (areMany) nearby.facets = {};
  return nearby;
}

template <int Dim>
bool FaultSet<Dim>::maySealMeet(const Corners<Dim>& simplex) const {
  return sealTree_.anyNear(boundsOf(simplex), [&](Index i) {
    return clippedSegment(seals_[i].axis, distanceForms<Dim>(simplex, Point<Dim>::Zero()), -seals_[i].radius)
        .has_value();
  });
}

template <int Dim>
auto FaultSet<Dim>::partsIn(const Corners<Dim>& simplex, double margin) const -> std::vector<Part> {
  std::vector<Part> parts;
  anyPartIn(simplex, margin, [&](const Part& part) {
    parts.push_back(part);
    return false;
  });
  return parts;
}

template <int Dim>
std::vector<FaultTip<Dim>> FaultSet<Dim>::tipsIn(const Corners<Dim>& simplex) const {
  std::vector<FaultTip<Dim>> found;
  const SimplexForms<Dim> sides = distanceForms<Dim>(simplex, Point<Dim>::Zero());
  tipTree_.anyNear(boundsOf(simplex), [&](Index i) {
    if (const auto ends = clippedSegment(tips_[i].ends, sides))
      found.push_back({*ends, tips_[i].outwards, tips_[i].faultSize});
    return false;
  });
  return found;
}

template class FaultSet<2>;
template class FaultSet<3>;
template std::vector<std::vector<CellSide>> ridgesOf<2>(const std::vector<Facet<2>>&);
template std::vector<std::vector<CellSide>> ridgesOf<3>(const std::vector<Facet<3>>&);

}  // namespace simplex_splines
